# Adds a pytest file from outside Testing/Pipeline, with that folder's harness and fixtures. Further
# arguments go before the command. It does nothing if ParaView has no Python.
function(vfr_add_pvpython_test name script)
  if(NOT VFR_PVPYTHON)
    return()
  endif()
  set(testing "${PROJECT_SOURCE_DIR}/Testing")
  add_test(NAME ${name} COMMAND ${ARGN} "${VFR_PVPYTHON}" --dr "${testing}/Pipeline/run_pytest.py"
    "${CMAKE_CURRENT_SOURCE_DIR}/${script}")
  set(environment
    "VFR_PLUGIN=$<TARGET_FILE:VectorFieldReconstruction>"
    "PYTHONPATH=${testing}/Pipeline:${testing}/Compatibility"
    PYTEST_PLUGINS=conftest
    PYTHONDONTWRITEBYTECODE=1)
  set_tests_properties(${name} PROPERTIES TIMEOUT 300 ENVIRONMENT "${environment}")
endfunction()
