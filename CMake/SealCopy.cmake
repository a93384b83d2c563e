# Links `objects` and what they need of `archives` into the one object `copy`. It offers only
# vfr_plugin_<level>, and its static initializers wait in a section that the loader does not run.
function(run)
  execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE output RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "${ARGV0} failed: ${failed}")
  endif()
  set(output "${output}" PARENT_SCOPE)
endfunction()

# The sections of inline functions leave their groups, of which the last link would keep but one.
run("${ld}" -r --force-group-allocation -o "${copy}.open"
  ${objects} --start-group ${archives} --end-group)

# objcopy cannot make GCC's "unique" symbols local, so they get names of their own.
run("${nm}" -P --extern-only --defined-only "${copy}.open")
string(REGEX MATCHALL "[^\n ]+ u " unique "${output}")
list(TRANSFORM unique REPLACE "^(.+) u $" "\\1 \\1.level${level}\n")
file(WRITE "${copy}.names" ${unique} "pv_plugin_instance vfr_plugin_${level}\n")

run("${objcopy}" "--redefine-syms=${copy}.names" --keep-global-symbol=vfr_plugin_${level}
  --rename-section .init_array=vfr_initializers_${level} "${copy}.open" "${copy}")
file(REMOVE "${copy}.open" "${copy}.names")
