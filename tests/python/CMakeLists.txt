# The wheel is always an optimised build without sanitizers, so other builds leave it out.
if(CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT LOTPACK_SANITIZERS)
  add_test(NAME python.wheel COMMAND ${PROJECT_SOURCE_DIR}/scripts/test-python)
  set_tests_properties(python.wheel PROPERTIES LABELS python COST 200)
endif()
