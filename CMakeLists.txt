cmake_minimum_required(VERSION 3.25)
project(lotpack VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Batch consolidation: the fewest batches, with a proof")

option(LOTPACK_BUILD_TESTS "Build the tests" OFF)
option(LOTPACK_WARNINGS_AS_ERRORS "Fail on a compiler warning" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${LOTPACK_WARNINGS_AS_ERRORS})
# Fused multiply-adds would make plans depend on the processor.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers -ffp-contract=off -fno-semantic-interposition)

include(cmake/dependencies.cmake)
add_subdirectory(src)

if(LOTPACK_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
