# What is installed beside the programs. Nothing refers to the prefix, so an installation may be moved.
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/data DESTINATION ${CMAKE_INSTALL_DATADIR}/polecut PATTERN programs EXCLUDE)
install(FILES ${PROJECT_SOURCE_DIR}/profiles/schema/profile.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/polecut)

# The Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The polecut maintainers" CACHE STRING "Who answers for the package, as Name <address>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "milling programs from digitised points or CAD models")
set(CPACK_PACKAGE_DESCRIPTION "polecut turns a probe log, a CAD model or a mesh into three-axis G-code, and
proves that no move cuts deeper into the part than a given tolerance. It also
simulates the G-code of other programs against a part.")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/debian_layout.cmake)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS make)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
include(CPack)
