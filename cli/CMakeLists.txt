file(GLOB sources CONFIGURE_DEPENDS *.cpp process/*.cpp)
add_executable(lotpack_cli ${sources})
target_link_libraries(lotpack_cli PRIVATE
  lotpack::lotpack CLI11::CLI11 fmt::fmt Threads::Threads)
lotpack_program(lotpack_cli lotpack *.txt)
set_target_properties(lotpack_cli PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
# CLI11 runs once, on a few words: optimising it would only slow the build.
set_source_files_properties(split.cpp PROPERTIES COMPILE_OPTIONS -O0)

if(WIN32)
  target_link_options(lotpack_cli PRIVATE -municode)
  # Or the macros of windows.h would reach the other files.
  set_source_files_properties(process/windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()

if(NOT SKBUILD AND NOT LOTPACK_DEPENDENCIES)
  add_executable(lotpack_manuals manuals/generate.cpp usage.cpp)
  target_include_directories(lotpack_manuals PRIVATE .)
  target_link_libraries(lotpack_manuals PRIVATE lotpack::lotpack fmt::fmt)
  target_compile_options(lotpack_manuals PRIVATE -O0)
  add_custom_command(TARGET lotpack_manuals POST_BUILD
    COMMAND lotpack_manuals ${PROJECT_VERSION} lotpack.1 lotpack.bash
    BYPRODUCTS lotpack.1 lotpack.bash)
endif()
add_dependencies(lotpack_cli lotpack_verify_cli)
