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

option(LAYCAN_MPI "Build laycan-mpi, where Open MPI is installed" ${LAYCAN_IS_TOP_LEVEL})
if(LAYCAN_MPI)
  find_package(MPI QUIET COMPONENTS C)
endif()
if(LAYCAN_MPI AND MPI_C_FOUND)
  file(GLOB mpi_sources CONFIGURE_DEPENDS mpi/*.c)
  add_executable(laycan_mpi main_mpi.c ${mpi_sources})
  target_link_libraries(laycan_mpi PRIVATE laycan_cli MPI::MPI_C)
  set_target_properties(laycan_mpi PROPERTIES
    OUTPUT_NAME laycan-mpi RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
