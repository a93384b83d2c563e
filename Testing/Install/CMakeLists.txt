add_test(NAME Install COMMAND "${CMAKE_COMMAND}"
  "-Dsource=${PROJECT_SOURCE_DIR}"
  "-Dbuild=${PROJECT_BINARY_DIR}"
  "-Dscratch=${CMAKE_CURRENT_BINARY_DIR}/scratch"
  "-Dpvpython=${VFR_PVPYTHON}"
  -P "${CMAKE_CURRENT_SOURCE_DIR}/CheckInstall.cmake")
set_tests_properties(Install PROPERTIES TIMEOUT 120)
