if(VFR_LEVELS STREQUAL "1" OR NOT VFR_PVPYTHON)
  return()
endif()

# A plain Python drives it: pvpython is an MPI job itself, and cannot start another.
find_program(VFR_DRIVER_PYTHON python3 HINTS /usr/bin REQUIRED DOC "A Python with pytest and NumPy")
list(GET VFR_LEVELS 0 lowest)
add_test(NAME Processors COMMAND "${VFR_DRIVER_PYTHON}" -B -m pytest -q -p no:cacheprovider
  "${CMAKE_CURRENT_SOURCE_DIR}/test_entry.py")
set(environment
  "VFR_PLUGIN=$<TARGET_FILE:VectorFieldReconstruction>"
  "VFR_PVPYTHON=${VFR_PVPYTHON}"
  "VFR_NM=${CMAKE_NM}"
  "VFR_LOWEST_LEVEL=${lowest}"
  "VFR_MAIN_LEVEL=${VFR_MAIN_LEVEL}")
set_tests_properties(Processors PROPERTIES TIMEOUT 120 ENVIRONMENT "${environment}")
