# LEMON 1.3.1 does not compile as C++20.
find_path(LEMON_INCLUDE_DIR lemon/matching.h REQUIRED)
find_library(LEMON_LIBRARY lemon REQUIRED)
add_executable(lemon_matching lemon_matching.cpp)
set_target_properties(lemon_matching PROPERTIES CXX_STANDARD 17)
target_include_directories(lemon_matching SYSTEM PRIVATE ${LEMON_INCLUDE_DIR})
target_link_libraries(lemon_matching PRIVATE ${LEMON_LIBRARY})
