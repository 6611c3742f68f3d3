cmake_minimum_required(VERSION 3.25)
project(plan_heats LANGUAGES CXX)

find_package(lotpack REQUIRED)
add_executable(plan_heats main.cpp)
target_link_libraries(plan_heats PRIVATE lotpack::lotpack)
