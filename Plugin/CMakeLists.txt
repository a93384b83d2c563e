include(ProxyDefinitions)
vfr_expand_proxy_definitions(proxy_definitions)

include(PythonPackage)
vfr_embed_python_package(python_package vector_field_reconstruction)

# The modules are linked in statically, and the Python is embedded, so there is one file to load.
paraview_add_plugin(VectorFieldReconstruction
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES VectorFieldReconstruction::Filters VectorFieldReconstruction::Domains
    VectorFieldReconstruction::Display
  MODULE_FILES
    "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
    "${CMAKE_CURRENT_SOURCE_DIR}/Domains/vtk.module"
    "${CMAKE_CURRENT_SOURCE_DIR}/Display/vtk.module"
  SOURCES "${python_package}"
  SERVER_MANAGER_XML ${proxy_definitions}
  DOCUMENTATION_DEPENDENCIES ${proxy_definitions})
target_link_libraries(VectorFieldReconstruction PRIVATE ParaView::RemotingCore)

# Nearly all the time of ParaView's wrappers of our classes goes in the headers that they share.
get_property(targets DIRECTORY PROPERTY BUILDSYSTEM_TARGETS)
list(FILTER targets INCLUDE REGEX "CS$")
set_property(TARGET ${targets} PROPERTY UNITY_BUILD ON)
set_property(TARGET ${targets} PROPERTY UNITY_BUILD_BATCH_SIZE 0)

vfr_link_cores(VectorFieldReconstruction)
