#!/usr/bin/env bash
set -euo pipefail

if ! grep -q "^project(.* VERSION $PKG_VERSION " CMakeLists.txt; then
  echo "recipe.yaml has the version $PKG_VERSION, and CMakeLists.txt another. Make them agree." >&2
  exit 1
fi

# shellcheck disable=SC2086  # CMAKE_ARGS is a list of options
cmake -S . -B build -G Ninja $CMAKE_ARGS \
  -DPython3_EXECUTABLE="$PREFIX/bin/python" \
  -DVFR_X86_LEVEL=all
cmake --build build --parallel "$CPU_COUNT"
cmake --install build --strip --component plugin
# A link where this ParaView looks unasked. PV_PLUGIN_PATH would need the environment activated,
# and would offer the plugin to every other ParaView started from that shell.
cmake --install build --component autoload
