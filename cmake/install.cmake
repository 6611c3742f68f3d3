include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# What is installed is a shared library of the same objects, so that its users need not find, or
# even have the headers of, the libraries that it is built on.
add_library(lotpack_shared SHARED $<TARGET_OBJECTS:lotpack> $<TARGET_OBJECTS:lotpack_verify>)
target_link_libraries(lotpack_shared PRIVATE lotpack)
target_compile_features(lotpack_shared PUBLIC cxx_std_20)
set_target_properties(lotpack_shared PROPERTIES
  EXPORT_NAME lotpack OUTPUT_NAME lotpack LINKER_LANGUAGE CXX
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lotpack)
write_basic_package_version_file(lotpack-config-version.cmake COMPATIBILITY SameMinorVersion)

install(TARGETS lotpack_cli lotpack_verify_cli)
install(TARGETS lotpack_shared EXPORT lotpack INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/lotpack TYPE INCLUDE)
install(EXPORT lotpack NAMESPACE lotpack:: FILE lotpack-config.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/lotpack-config-version.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/cli/lotpack.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/cli/lotpack.bash RENAME lotpack
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES LICENSE RENAME copyright TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The lotpack authors")
  set(CPACK_PACKAGE_DESCRIPTION
      "Packs orders into as few batches as possible, and bounds how few there can be.
Holds the lotpack command, and the C++ library with its CMake package.")
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
