# The commands of ./run check, which reads this file.

check_x86() {
  install_on_debian check-x86
  VFR_X86_LEVEL=auto build_plugin OFF demo
  export VFR_SINGLE_LEVEL_PLUGIN=$VFR_PLUGIN
  build=$build/package
  VFR_X86_LEVEL=all build_plugin OFF
  /usr/bin/python3 -B -m pytest -v -p no:cacheprovider "$root/Testing/Processors/test_emulated.py" "$@"
}

# Arguments: the name of the check, then options for CMake. Sets $tests.
build_unit_tests() {
  install_on_debian core "check-$1"
  local folder=$build/check-$1
  # A folder as one file at -O1 takes a fraction of the time, and runs fast enough to emulate.
  cmake -S "$root" -B "$folder" -G Ninja --log-level=WARNING -DVFR_CORE_ONLY=ON \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE=-O1 "${@:2}"
  cmake --build "$folder" --parallel "$jobs"
  tests=$folder/Testing/Unit/vfrUnitTests
}

# Debian's source of TBB. The lists are fetched into a folder of our own, to leave apt as it is.
fetch_tbb() {
  local folder=$1 apt
  [[ ! -d $folder/source ]] || return 0
  mkdir -p "$folder/lists/partial" "$folder/parts"
  apt-get update --print-uris | sed -nE \
    "s|^'(.*/debian)/dists/([a-z]+)/InRelease'.*|deb-src \1 \2 main|p" >"$folder/sources.list"
  apt=(apt-get -qq -o "Dir::Etc::SourceList=$folder/sources.list" -o "Dir::Cache=$folder"
    -o "Dir::Etc::SourceParts=$folder/parts" -o "Dir::State::Lists=$folder/lists")
  "${apt[@]}" update
  (cd "$folder" && "${apt[@]}" source onetbb && mv onetbb-*/ source)
}

# The same for another system, for which TBB and GoogleTest are built first.
cross_build_unit_tests() {
  uses_debian_packages || fail "this check needs Debian's packages, and ParaView_DIR unset."
  install_packages core cross "check-$1"
  fetch_tbb "$build/check-tbb"
  local prefix=$build/check-$1/prefix source
  local toolchain=-DCMAKE_TOOLCHAIN_FILE=$root/Testing/Processors/$1.cmake
  for source in "$build/check-tbb/source" /usr/src/googletest; do
    local folder=$prefix/build-${source##*/}
    cmake -S "$source" -B "$folder" -G Ninja --log-level=ERROR -Wno-dev --no-warn-unused-cli \
      "$toolchain" "-DCMAKE_INSTALL_PREFIX=$prefix" \
      -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE=-DNDEBUG -DBUILD_SHARED_LIBS=OFF \
      -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF -DTBB_ENABLE_IPO=OFF
    cmake --build "$folder" --parallel "$jobs" --target install >/dev/null
  done
  # Only the headers of Eigen and xsimd may be seen, and not the rest of /usr/include.
  ln -sfn /usr/include/xsimd "$prefix/include/xsimd"
  build_unit_tests "$1" "$toolchain" "-DCMAKE_PREFIX_PATH=$prefix" -DVFR_X86_LEVEL=1 \
    "-DVFR_XSIMD_INCLUDE_DIR=$prefix/include"
}

check_clang() {
  build_unit_tests clang -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++
  "$tests" "$@"
}

check_aarch64() {
  cross_build_unit_tests aarch64
  qemu-aarch64 -L /usr/aarch64-linux-gnu "$tests" "$@"
}

check_mingw() {
  cross_build_unit_tests mingw
  WINEPREFIX=$build/check-mingw/wine WINEDEBUG=-all wine "$tests.exe" "$@"
}
