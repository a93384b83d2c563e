if(NOT VFR_PVPYTHON)
  message(STATUS "No pipeline tests: they need a ParaView with Python")
  return()
endif()

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(name "${script}" NAME_WE)
  string(REGEX REPLACE "^test_" "Pipeline." name "${name}")
  add_test(NAME ${name}
    COMMAND "${VFR_PVPYTHON}" --dr "${CMAKE_CURRENT_SOURCE_DIR}/run_pytest.py" "${script}")
  set_tests_properties(${name} PROPERTIES
    TIMEOUT 600
    ENVIRONMENT "VFR_PLUGIN=$<TARGET_FILE:VectorFieldReconstruction>;PYTHONDONTWRITEBYTECODE=1")
endforeach()
