# CPack runs this on the installed files before it packs them, to follow Debian's policy.
set(share "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share")
configure_file(${CMAKE_CURRENT_LIST_DIR}/changelog "${share}/doc/tpost" COPYONLY NO_SOURCE_PERMISSIONS)
execute_process(COMMAND gzip -9n doc/tpost/changelog man/man1/tpost.1
                WORKING_DIRECTORY "${share}" COMMAND_ERROR_IS_FATAL ANY)
