find_package(GTest REQUIRED)
include(GoogleTest)

set(LOTPACK_TEST_FILES "*.cpp" CACHE STRING "Which files of each folder of tests to build")
mark_as_advanced(LOTPACK_TEST_FILES)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src
  ${PROJECT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC LOTPACK_TEST_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC
  lotpack::lotpack fmt::fmt nlohmann_json::nlohmann_json GTest::gmock GTest::gtest_main)

add_custom_target(unit_tests)
foreach(layer ${LOTPACK_LAYERS})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/${LOTPACK_TEST_FILES})
  if(sources)
    add_executable(${layer}_tests ${sources})
    target_link_libraries(${layer}_tests PRIVATE test_support)
    gtest_discover_tests(${layer}_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS unit)
    add_dependencies(unit_tests ${layer}_tests)
  endif()
endforeach()

if(NOT LOTPACK_SANITIZERS)
  add_subdirectory(cli)
  add_subdirectory(python)
  add_subdirectory(bench)
endif()
