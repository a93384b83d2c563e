# The packages hold the component "plugin": the one library, its licence and its manual.
set(VFR_PACKAGE_NAME paraview-vector-field-reconstruction)

# ParaView's own rules would also install the static libraries that are already inside the plugin.
set_property(DIRECTORY Plugin PROPERTY EXCLUDE_FROM_ALL ON)
set_property(TARGET ${PROJECT_NAME} PROPERTY EXCLUDE_FROM_ALL OFF)
set(folder "${CMAKE_INSTALL_LIBDIR}/${PARAVIEW_PLUGIN_SUBDIR}/${PROJECT_NAME}")
install(TARGETS ${PROJECT_NAME} LIBRARY DESTINATION "${folder}" COMPONENT plugin)

set(manual "${CMAKE_INSTALL_DATAROOTDIR}/doc/${VFR_PACKAGE_NAME}")
install(FILES LICENSE DESTINATION "${manual}" RENAME copyright COMPONENT plugin)
install(DIRECTORY docs DESTINATION "${manual}" COMPONENT plugin)

# Debian's ParaView reads no list of plugins. The one folder that it searches unasked is plugins/
# beside its programs, so the .deb puts a link there.
get_filename_component(target "${folder}" ABSOLUTE BASE_DIR /usr)
file(RELATIVE_PATH target /usr/bin/plugins "${target}")
set(link "${PROJECT_BINARY_DIR}/autoload/${PROJECT_NAME}")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/autoload")
file(CREATE_LINK "${target}" "${link}" SYMBOLIC)
install(FILES "${link}" DESTINATION bin/plugins COMPONENT autoload EXCLUDE_FROM_ALL)

set(processor "${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_PACKAGE_DESCRIPTION "\
A ParaView plugin that fits smooth vector fields, with their derivatives,
to PIV, particle and finite-volume data.")
list(GET VFR_LEVELS 0 lowest)
if(lowest GREATER 1)
  set(processor "x86-64-v${lowest}")
  string(APPEND CPACK_PACKAGE_DESCRIPTION "\nIt needs an ${processor} processor.")
endif()

set(CPACK_PACKAGE_NAME ${VFR_PACKAGE_NAME})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "smooth vector fields from scattered and noisy samples")
set(CPACK_PACKAGE_CONTACT "The ${PROJECT_NAME} contributors" CACHE STRING "The packages' maintainer")
set(CPACK_PACKAGE_FILE_NAME
  "${VFR_PACKAGE_NAME}-${PROJECT_VERSION}-pv${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR}-${processor}")
set(CPACK_GENERATOR TGZ)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_LIST_DIR}/PackageComponents.cmake")

# dpkg-shlibdeps ties the package to the very ParaView that it was built against.
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS python3-paraview)
include(CPack)
