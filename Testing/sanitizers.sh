# The commands of ./run sanitize, which reads this file.

memory_checks="-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"

# Arguments: the compiler's flags, then options for GoogleTest.
run_unit_tests_with() {
  install_on_debian core
  # A folder as one file compiles in a fraction of the time.
  cmake -S "$root" -B "$build" --log-level=WARNING -DVFR_CORE_ONLY=ON -DCMAKE_UNITY_BUILD=ON \
    -DCMAKE_BUILD_TYPE=None "-DCMAKE_CXX_FLAGS=-O1 -g1 $1"
  cmake --build "$build" --parallel "$jobs"
  "$build/Testing/Unit/vfrUnitTests" "${@:2}"
}

sanitize_address() {
  run_unit_tests_with "$memory_checks" "$@"
}

sanitize_thread() {
  [[ -n ${TBB_DIR:-} ]] ||
    fail "the thread sanitizer cannot see the locks of an ordinary TBB." \
      "Build oneTBB with -DTBB_SANITIZE=thread, and set TBB_DIR to its lib/cmake/TBB."
  run_unit_tests_with -fsanitize=thread "$@"
}

# The numerics stay as they are: under the sanitizers these tests would take hours.
sanitize_bridge() {
  more_options=("-DVFR_BRIDGE_FLAGS=-O1 -g1 $memory_checks")
  configure ON demo bench test
  cmake --build "$build" --parallel "$jobs" --target VectorFieldReconstruction
  # ParaView is not built with the sanitizer, whose library must be the first loaded. That in turn
  # must find C++'s, to see exceptions. Python and MPI do not free all that they hold at exit.
  local compiler=${CXX:-c++}
  cd "$build"
  LD_PRELOAD="$("$compiler" -print-file-name=libasan.so) $("$compiler" -print-file-name=libstdc++.so)" \
    ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 UBSAN_OPTIONS=print_stacktrace=1 \
    ctest --parallel "$jobs" --output-on-failure --no-tests=error \
    --tests-regex '^(Pipeline|Parallel|Compatibility)' "$@"
}
