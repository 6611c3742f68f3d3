# What the programs that users run have in common.
if(WIN32)
  enable_language(RC)
  configure_file(cmake/windows/program.rc.in program.rc @ONLY)
endif()

# lotpack_program(TARGET NAME [LICENCE...]) gives the program its name and its place, and a header
# "licences.hpp". That holds lotpack's licence, and those of what is linked into the program: the
# files of LOTPACK_DEPENDENCIES/licences that match the patterns.
function(lotpack_program target name)
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  if(WIN32)
    target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/program.rc)
  endif()

  file(READ ${PROJECT_SOURCE_DIR}/LICENSE text)
  if(LOTPACK_DEPENDENCIES)
    string(APPEND text "\nThis program also holds the parts below. Its libraries are built from the "
                       "source packages\nof Debian 12, which anyone can get from Debian.\n")
    list(TRANSFORM ARGN PREPEND ${LOTPACK_DEPENDENCIES}/licences/)
    file(GLOB files ${ARGN})
    foreach(file IN LISTS files)
      cmake_path(GET file STEM LAST_ONLY part)
      file(READ ${file} licence)
      string(APPEND text "\n======== ${part} ========\n\n${licence}")
    endforeach()
  endif()
  # In short literals, since compilers may limit their length.
  string(REPLACE "\n" "\n)licence\", R\"licence(" lines "${text}")
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/generated)
  file(CONFIGURE OUTPUT ${folder}/licences.hpp @ONLY CONTENT [[
// Made by cmake/programs.cmake.
#pragma once
inline constexpr const char* kLicenceLines[] = {R"licence(@lines@)licence"};
]])
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
