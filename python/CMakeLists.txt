if(LOTPACK_PYTHON)
  find_package(Python 3.11 REQUIRED COMPONENTS Interpreter)
  include(other_python.cmake)
  # nanobind heeds this from Python 3.12.
  set(abi STABLE_ABI)
  set(scripts lotpack-${PROJECT_VERSION}.data/scripts)
else()
  find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
  set(scripts ${SKBUILD_SCRIPTS_DIR})
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS bindings/*.cpp)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS ${abi} ${sources})
get_target_property(nanobind_library _core LINK_LIBRARIES)
target_link_libraries(_core PRIVATE lotpack::lotpack)
# nanobind's own sources are not held to this project's warnings.
target_compile_options(${nanobind_library} PRIVATE -w)
set_target_properties(${nanobind_library} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# All that a wheel holds beside the files of python/lotpack.
if(scripts)
  install(TARGETS _core LIBRARY DESTINATION lotpack)
  install(TARGETS lotpack_cli lotpack_verify_cli RUNTIME DESTINATION ${scripts})
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/page/ DESTINATION lotpack/web/assets
          PATTERN "report.*" EXCLUDE PATTERN ".*" EXCLUDE)
endif()
