# The libraries that lotpack uses, as one static library for whichever toolchain CMake is given.
# scripts/build-dependencies runs this. Their own builds would spend minutes on probing the compiler,
# and on parts that lotpack never calls.
cmake_minimum_required(VERSION 3.25)
project(lotpack_dependencies LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 14)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_INSTALL_MESSAGE NEVER)
add_compile_options(-w -ffp-contract=off -ffunction-sections -fdata-sections -fvisibility=hidden)
add_compile_definitions(NDEBUG)
set(generated ${PROJECT_BINARY_DIR}/generated)

add_library(dependencies STATIC)
install(TARGETS dependencies DESTINATION lib)

# add_part(NAME LEVEL FOLDER FILES pattern... [EXCEPT regex] [APART regex] [DEFINE ...] [INCLUDE ...])
# The files compile as one, but for those APART, whose private names or macros would clash.
function(add_part name level folder)
  cmake_parse_arguments(PARSE_ARGV 3 part "" "EXCEPT;APART" "FILES;DEFINE;INCLUDE")
  list(TRANSFORM part_FILES PREPEND ${folder}/)
  file(GLOB files ${part_FILES})
  if(part_EXCEPT)
    list(FILTER files EXCLUDE REGEX ${part_EXCEPT})
  endif()
  add_library(${name} OBJECT ${files})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  if(part_APART)
    list(FILTER files INCLUDE REGEX ${part_APART})
    set_source_files_properties(${files} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endif()
  target_compile_options(${name} PRIVATE ${level})
  target_compile_definitions(${name} PRIVATE ${part_DEFINE})
  target_include_directories(${name} PRIVATE ${generated} ${folder} ${part_INCLUDE})
  target_sources(dependencies PRIVATE $<TARGET_OBJECTS:${name}>)
endfunction()

function(add_headers)
  file(GLOB headers ${ARGN})
  install(FILES ${headers} DESTINATION include)
endfunction()

include(clp.cmake)
include(formats.cmake)

add_part(fmt -O2 ${SOURCES}/fmtlib/src FILES format.cc INCLUDE ${SOURCES}/fmtlib/include)
install(DIRECTORY ${SOURCES}/fmtlib/include/fmt /usr/include/CLI /usr/include/nlohmann
        /usr/include/toml++ DESTINATION include)
