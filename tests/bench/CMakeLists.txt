# scripts/bench builds and runs this.
file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/test_[^/]*$")
add_executable(laycan_bench EXCLUDE_FROM_ALL ${sources})
target_link_libraries(laycan_bench PRIVATE test_kit laycan_popt)
add_dependencies(laycan_bench laycan_command)
set_target_properties(laycan_bench PROPERTIES
  OUTPUT_NAME laycan-bench RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(test_bench_bench laycan_bench)
