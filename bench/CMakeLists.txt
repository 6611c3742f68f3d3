# LEMON 1.3.1 does not compile as C++20.
find_path(LEMON_INCLUDE_DIR lemon/matching.h REQUIRED)
find_library(LEMON_LIBRARY lemon REQUIRED)
add_executable(lemon_matching lemon_matching.cpp)
set_target_properties(lemon_matching PROPERTIES CXX_STANDARD 17)
target_include_directories(lemon_matching SYSTEM PRIVATE ${LEMON_INCLUDE_DIR})
target_link_libraries(lemon_matching PRIVATE ${LEMON_LIBRARY})

add_executable(without_technique without_technique.cpp)
target_include_directories(without_technique PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(without_technique PRIVATE lotpack::lotpack)
