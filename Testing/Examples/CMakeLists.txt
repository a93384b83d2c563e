find_program(VFR_XVFB_RUN xvfb-run)
if(NOT VFR_XVFB_RUN OR NOT VFR_PVPYTHON)
  message(STATUS "No tests of the examples: they need pvpython and xvfb-run")
  return()
endif()

# The last two draw nothing, and are run on several ranks by the parallel tests.
file(GLOB scripts CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/Examples/*.py")
list(FILTER scripts EXCLUDE REGEX "/(drawing|simulated_.*|time_series|frames_over_ranks)\\.py$")
foreach(script IN LISTS scripts)
  get_filename_component(name "${script}" NAME_WE)
  add_test(NAME Examples.${name}
    COMMAND "${VFR_XVFB_RUN}" -a -s "-screen 0 1920x1200x24 -noreset" "${VFR_PVPYTHON}" --dr
      "${CMAKE_CURRENT_SOURCE_DIR}/check_example.py" "${script}" "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  set_tests_properties(Examples.${name} PROPERTIES
    TIMEOUT 300
    # Two xvfb-run that start together may pick the same display.
    RESOURCE_LOCK display
    FAIL_REGULAR_EXPRESSION "ERR\\|"
    ENVIRONMENT "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:VectorFieldReconstruction>;PYTHONDONTWRITEBYTECODE=1")
endforeach()
