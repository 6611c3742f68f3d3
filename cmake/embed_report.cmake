# Puts report.html, with the styles and scripts that it names inside it, into a source of `target`.
# This runs while configuring, and again whenever one of those files changes.
function(lotpack_embed_report target)
  set(assets ${PROJECT_SOURCE_DIR}/src/io/report/assets)
  set(inputs ${assets}/report.html)
  file(READ ${assets}/report.html page)

  string(REGEX MATCHALL "<link rel=\"stylesheet\" href=\"[^\"]+\">|<script src=\"[^\"]+\"></script>"
         tags "${page}")
  foreach(tag IN LISTS tags)
    string(REGEX MATCH "[a-z_]+\\.(css|js)" name "${tag}")
    list(APPEND inputs ${assets}/${name})
    file(READ ${assets}/${name} content)
    if(name MATCHES "css$")
      string(REPLACE "${tag}" "<style>\n${content}</style>" page "${page}")
    else()
      string(REPLACE "${tag}" "<script>\n${content}</script>" page "${page}")
    endif()
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${inputs})

  # As bytes, since compilers may limit the length of a string literal.
  string(HEX "${page}" bytes)
  string(REGEX REPLACE "(..)" "'\\\\x\\1',\n" bytes "${bytes}")
  set(source ${CMAKE_CURRENT_BINARY_DIR}/report_template.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
// Made by cmake/embed_report.cmake. NOLINTBEGIN
#include "io/report/report_template.hpp"

std::string_view lotpack::report_template() {
  static constexpr char kBytes[] = {@bytes@};
  return {kBytes, sizeof kBytes};
}
// NOLINTEND
]])
  target_sources(${target} PRIVATE ${source})
endfunction()
