# Installs into a scratch prefix, moves that elsewhere, and uses the plugin from there.
file(REMOVE_RECURSE "${scratch}")
execute_process(COMMAND "${CMAKE_COMMAND}" --install "${build}" --prefix "${scratch}/first"
  OUTPUT_QUIET RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "cmake --install failed.")
endif()
set(prefix "${scratch}/moved elsewhere")
file(RENAME "${scratch}/first" "${prefix}")

file(GLOB_RECURSE plugin RELATIVE "${prefix}" "${prefix}/*")
list(FILTER plugin EXCLUDE REGEX "^share/doc/")
if(NOT plugin MATCHES "^[^;]*/VectorFieldReconstruction\\.so$")
  message(FATAL_ERROR "Beside the manual, only the plugin should be installed, not: ${plugin}")
endif()

# Its libraries must all be found, and none in the checkout or the build.
file(GET_RUNTIME_DEPENDENCIES MODULES "${prefix}/${plugin}" RESOLVED_DEPENDENCIES_VAR libraries
  CONFLICTING_DEPENDENCIES_PREFIX ambiguous)
foreach(library IN LISTS libraries)
  string(FIND "${library}" "${source}/" in_source)
  string(FIND "${library}" "${build}/" in_build)
  if(in_source EQUAL 0 OR in_build EQUAL 0)
    message(FATAL_ERROR "The installed plugin needs ${library}.")
  endif()
endforeach()

if(pvpython)
  get_filename_component(folder "${prefix}/${plugin}" DIRECTORY)
  set(ENV{PV_PLUGIN_PATH} "${folder}")
  execute_process(COMMAND "${pvpython}" --dr "${CMAKE_CURRENT_LIST_DIR}/use_plugin.py"
    WORKING_DIRECTORY "${scratch}" RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "The installed plugin did not work through PV_PLUGIN_PATH.")
  endif()
endif()
