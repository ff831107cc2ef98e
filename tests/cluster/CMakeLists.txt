if(TARGET laycan_mpi)
  add_dependencies(test_cluster_mpi laycan_mpi)
endif()
