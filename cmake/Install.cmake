include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The commands link the library's code in, so they run from any prefix.
install(TARGETS laycan_command)
if(TARGET laycan_mpi)
  install(TARGETS laycan_mpi COMPONENT mpi)
endif()

install(TARGETS laycan EXPORT laycan INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/laycan TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/laycan)
install(EXPORT laycan NAMESPACE laycan:: FILE laycan-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(laycan-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/laycan-config-version.cmake DESTINATION ${package_folder})

# The paths are relative to the file, since `cmake --install --prefix` chooses them late.
file(RELATIVE_PATH LAYCAN_PC_TO_PREFIX ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" LAYCAN_PC_TO_PREFIX ${LAYCAN_PC_TO_PREFIX})
configure_file(cmake/laycan.pc.in laycan.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/laycan.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

add_custom_command(OUTPUT laycan.1 laycan.bash
  COMMAND laycan_command --man-page > laycan.1
  COMMAND laycan_command --bash-completion > laycan.bash
  DEPENDS laycan_command)
add_custom_target(laycan_manual ALL DEPENDS laycan.1 laycan.bash)
install(FILES ${PROJECT_BINARY_DIR}/laycan.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/laycan.bash RENAME laycan
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

install(FILES README.md COPYING CITATION.cff TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)
install(DIRECTORY results/study DESTINATION ${CMAKE_INSTALL_DOCDIR}/results)

# laycan-mpi is a package of its own, so that laycan does not depend on Open MPI.
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The laycan project")
set(CPACK_PACKAGE_DESCRIPTION "Plans order books under on-time and time-window dispatching,
simulates the plans and compares their costs.")
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_UNSPECIFIED_PACKAGE_NAME laycan)
set(CPACK_DEBIAN_UNSPECIFIED_PACKAGE_SUGGESTS "coinor-cbc, laycan-mpi")
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS openmpi-bin)
file(WRITE ${PROJECT_BINARY_DIR}/triggers "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_UNSPECIFIED_PACKAGE_CONTROL_EXTRA ${PROJECT_BINARY_DIR}/triggers)
include(CPack)
