cmake_minimum_required(VERSION 3.18)
project(top_up LANGUAGES C)

find_package(laycan REQUIRED)
add_executable(top-up top_up.c)
target_link_libraries(top-up PRIVATE laycan::laycan)
