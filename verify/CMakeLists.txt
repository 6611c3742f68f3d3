# It sees no folder of the solver, and links nothing but the standard library.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_executable(lotpack_verify_cli main.cpp $<TARGET_OBJECTS:lotpack_verify>)
add_library(lotpack_verify OBJECT ${sources})
set_target_properties(lotpack_verify PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
set_target_properties(lotpack_verify_cli PROPERTIES
  OUTPUT_NAME lotpack-verify RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(lotpack_verify_cli PRIVATE LOTPACK_VERSION="${PROJECT_VERSION}")
