find_package(Threads REQUIRED)

if(LOTPACK_DEPENDENCIES)
  foreach(name CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus
               PkgConfig::Clp PkgConfig::Formats PkgConfig::Utf8proc)
    add_library(${name} INTERFACE IMPORTED)
    target_include_directories(${name} INTERFACE ${LOTPACK_DEPENDENCIES}/include)
    target_compile_definitions(${name} INTERFACE UTF8PROC_STATIC XML_STATIC)
    target_link_libraries(${name} INTERFACE ${LOTPACK_DEPENDENCIES}/lib/libdependencies.a)
  endforeach()
  return()
endif()

find_package(PkgConfig REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(Clp REQUIRED IMPORTED_TARGET clp)
pkg_check_modules(Utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(Formats REQUIRED IMPORTED_TARGET expat libzip uchardet zlib)

# Not by pkg-config: on Debian 13 its file asks for libraries that its package does not install.
find_path(XLSXWRITER_INCLUDE_DIR xlsxwriter.h REQUIRED)
find_library(XLSXWRITER_LIBRARY xlsxwriter REQUIRED)
target_include_directories(PkgConfig::Formats INTERFACE ${XLSXWRITER_INCLUDE_DIR})
target_link_libraries(PkgConfig::Formats INTERFACE ${XLSXWRITER_LIBRARY})
