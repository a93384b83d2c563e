include(ProxyDefinitions)
vfr_expand_proxy_definitions(proxy_definitions)

file(GLOB python_modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
  vector_field_reconstruction/*.py)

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
  PYTHON_MODULES ${python_modules}
  SERVER_MANAGER_XML ${proxy_definitions}
  DOCUMENTATION_DEPENDENCIES ${proxy_definitions})
