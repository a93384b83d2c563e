find_package(MPI QUIET)
if(NOT PARAVIEW_USE_MPI OR NOT MPIEXEC_EXECUTABLE OR NOT VFR_PVPYTHON)
  message(STATUS "No parallel tests: they need a ParaView with MPI and Python")
  return()
endif()

# A plain Python drives them: pvpython is an MPI job itself, and cannot start another.
find_program(VFR_DRIVER_PYTHON python3 HINTS /usr/bin REQUIRED DOC "A Python with pytest and NumPy")
get_filename_component(programs "${VFR_PVPYTHON}" DIRECTORY)
set(environment
  "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:VectorFieldReconstruction>"
  "VFR_PARAVIEW_BIN=${programs}"
  "VFR_MPIEXEC=${MPIEXEC_EXECUTABLE}"
  PYTHONDONTWRITEBYTECODE=1)

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(name "${script}" NAME_WE)
  string(REGEX REPLACE "^test_" "Parallel." name "${name}")
  add_test(NAME ${name}
    COMMAND "${VFR_DRIVER_PYTHON}" -m pytest -q --tb=short -p no:cacheprovider "${script}")
  set_tests_properties(${name} PROPERTIES TIMEOUT 900 PROCESSORS 2 ENVIRONMENT "${environment}")
endforeach()
