# Files that the library holds. This runs while configuring, and again whenever one of them changes.

# Reads an HTML file into `result`, with the styles and scripts that it names inside it.
function(lotpack_read_page result file)
  cmake_path(GET file PARENT_PATH folder)
  file(READ ${file} page)
  string(REGEX MATCHALL "<link rel=\"stylesheet\" href=\"[^\"]+\">|<script src=\"[^\"]+\"></script>"
         tags "${page}")
  foreach(tag IN LISTS tags)
    string(REGEX MATCH "[a-z_/]+\\.(css|js)" name "${tag}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${name})
    file(READ ${folder}/${name} content)
    if(name MATCHES "css$")
      string(REPLACE "${tag}" "<style>\n${content}</style>" page "${page}")
    else()
      string(REPLACE "${tag}" "<script>\n${content}</script>" page "${page}")
    endif()
  endforeach()
  set(${result} "${page}" PARENT_SCOPE)
endfunction()

# Gives `target` the function of io/embedded.hpp, for these paths in the checkout.
function(lotpack_embed target)
  set(cases "")
  foreach(name IN LISTS ARGN)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${name})
    lotpack_read_page(content ${PROJECT_SOURCE_DIR}/${name})
    # As bytes, since compilers may limit the length of a string literal.
    string(HEX "${content}" bytes)
    string(REGEX REPLACE "(..)" "'\\\\x\\1',\n" bytes "${bytes}")
    string(APPEND cases "  if (path == \"${name}\") {\n    static constexpr char kBytes[] = {${bytes}};\n"
                        "    return {kBytes, sizeof kBytes};\n  }\n")
  endforeach()
  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
// Made by cmake/embed.cmake. NOLINTBEGIN
#include "io/embedded.hpp"

std::string_view lotpack::io::embedded_file(std::string_view path) {
@cases@  return {};
}
// NOLINTEND
]])
  target_sources(${target} PRIVATE ${source})
endfunction()
