cmake_minimum_required(VERSION 3.18)
project(laycan VERSION 1.0.0 LANGUAGES C DESCRIPTION "What is a delivery window worth?")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" LAYCAN_IS_TOP_LEVEL)
option(LAYCAN_TESTS "Build the tests, where cmocka is installed" ${LAYCAN_IS_TOP_LEVEL})
option(LAYCAN_WERROR "Treat warnings as errors" OFF)
option(LAYCAN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(LAYCAN_FUZZ "Build the libFuzzer programs, with clang" OFF)

if(LAYCAN_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

laycan_layer(support USES laycan_dependencies)
laycan_layer(sim USES laycan_support)
laycan_layer(policies USES laycan_sim)
laycan_layer(scenarios USES laycan_sim)
laycan_layer(chains USES laycan_support)
laycan_layer(analysis USES laycan_policies laycan_scenarios laycan_chains)
set(layers laycan_support laycan_sim laycan_policies laycan_scenarios laycan_chains laycan_analysis)

# The commands and the tests see every layer. Users see the public headers alone.
add_library(laycan_internal STATIC)
target_link_libraries(laycan_internal PUBLIC ${layers})

add_library(laycan SHARED)
add_library(laycan::laycan ALIAS laycan)
target_link_libraries(laycan PRIVATE ${layers})
target_include_directories(laycan INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_options(laycan PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/laycan.map)
set_target_properties(laycan PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

add_subdirectory(cli)

if(LAYCAN_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()

if(LAYCAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
