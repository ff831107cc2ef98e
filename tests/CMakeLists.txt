find_library(LAYCAN_cmocka_LIBRARY cmocka)
find_library(LAYCAN_glpk_LIBRARY glpk) # an oracle that shares nothing with our own solver
if(NOT LAYCAN_cmocka_LIBRARY OR NOT LAYCAN_glpk_LIBRARY)
  message(STATUS "No tests, since cmocka or GLPK is missing; scripts/test installs them")
  return()
endif()

file(GLOB kit_sources CONFIGURE_DEPENDS kit/*.c)
add_library(test_kit STATIC EXCLUDE_FROM_ALL ${kit_sources})
target_link_libraries(test_kit PUBLIC laycan_internal ${LAYCAN_cmocka_LIBRARY} ${LAYCAN_glpk_LIBRARY})
target_compile_definitions(test_kit PUBLIC
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" BINARY_DIR="${PROJECT_BINARY_DIR}")
laycan_expose(test_kit tests/kit)

# Not part of `all`, so that a user's first build is quick.
add_custom_target(tests)
add_dependencies(tests laycan_command laycan)

file(GLOB_RECURSE programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.c)
foreach(program ${programs})
  string(REGEX REPLACE "/test_|/" "_" name ${program})
  string(REGEX REPLACE "\\.c$" "" name ${name})
  add_executable(test_${name} EXCLUDE_FROM_ALL ${program})
  target_link_libraries(test_${name} PRIVATE test_kit)
  add_dependencies(tests test_${name})
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endforeach()

# No two headers may give one name to different things.
find_package(MPI QUIET COMPONENTS C)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
  ${PROJECT_SOURCE_DIR}/include/*.h ${PROJECT_SOURCE_DIR}/support/*.h ${PROJECT_SOURCE_DIR}/sim/*.h
  ${PROJECT_SOURCE_DIR}/policies/*.h ${PROJECT_SOURCE_DIR}/scenarios/*.h
  ${PROJECT_SOURCE_DIR}/chains/*.h ${PROJECT_SOURCE_DIR}/analysis/*.h ${PROJECT_SOURCE_DIR}/cli/*.h)
if(NOT TARGET MPI::MPI_C)
  list(FILTER headers EXCLUDE REGEX "^cli/mpi/")
endif()
list(TRANSFORM headers REPLACE ".+" "#include \"\\0\"\n")
list(JOIN headers "" includes)
file(CONFIGURE OUTPUT all_headers.c CONTENT "${includes}")
add_library(all_headers OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/all_headers.c)
target_include_directories(all_headers PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(all_headers PRIVATE laycan_internal $<TARGET_NAME_IF_EXISTS:MPI::MPI_C>)
add_dependencies(tests all_headers)

# Benchmarks and fuzzers have targets of their own.
file(GLOB extras CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(extra ${extras})
  get_filename_component(folder ${extra} DIRECTORY)
  add_subdirectory(${folder})
endforeach()

# It runs scripts/reproduce, which calls the build.
set_tests_properties(docs_readme PROPERTIES RUN_SERIAL ON)
