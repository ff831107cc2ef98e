file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/main(_mpi)?\\.c$")
add_library(laycan_cli STATIC ${sources})
target_link_libraries(laycan_cli PUBLIC laycan_internal laycan_popt)
laycan_expose(laycan_cli cli)
laycan_embed(laycan_cli cli)

add_executable(laycan_command main.c)
target_link_libraries(laycan_command PRIVATE laycan_cli)
set_target_properties(laycan_command PROPERTIES
  OUTPUT_NAME laycan RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
