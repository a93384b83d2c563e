vfr_add_pvpython_test(GUI.panels test_panels.py)

find_program(VFR_XVFB_RUN xvfb-run)
if(NOT TARGET ParaView::paraview OR NOT VFR_PVPYTHON OR NOT VFR_XVFB_RUN)
  message(STATUS "No recorded GUI test: it needs a ParaView with Qt and Python, and xvfb-run")
  return()
endif()

# Without -noreset the server restarts between ParaView's connections, and may refuse one.
set(display "${VFR_XVFB_RUN}" -a -s "-screen 0 1600x1000x24 -noreset")
set(here "${CMAKE_CURRENT_SOURCE_DIR}")

add_test(NAME GUI.clean COMMAND "${CMAKE_COMMAND}" -E rm -f state.pvsm traced.py shown.npz)
add_test(NAME GUI.replay COMMAND ${display} $<TARGET_FILE:ParaView::paraview> --dr
  "--data-directory=${PROJECT_SOURCE_DIR}/Testing/Data"
  "--test-directory=${CMAKE_CURRENT_BINARY_DIR}"
  "--script=${here}/session.py" "--test-script=${here}/FirstSteps.xml" --exit)
set_tests_properties(GUI.clean PROPERTIES FIXTURES_SETUP NoSession)
set_tests_properties(GUI.replay PROPERTIES
  TIMEOUT 180
  FIXTURES_REQUIRED NoSession
  FIXTURES_SETUP Session
  FAIL_REGULAR_EXPRESSION "ERR\\|;WARN\\|;ERROR;[Ww]arning:;critical:;Traceback"
  ENVIRONMENT "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:VectorFieldReconstruction>;PYTHONPATH=${here};PYTHONDONTWRITEBYTECODE=1")

vfr_add_pvpython_test(GUI.first_display test_first_display.py ${display})
set_tests_properties(GUI.first_display PROPERTIES RESOURCE_LOCK display)

vfr_add_pvpython_test(GUI.reload test_reload.py ${display})
set_tests_properties(GUI.reload PROPERTIES FIXTURES_REQUIRED Session)
