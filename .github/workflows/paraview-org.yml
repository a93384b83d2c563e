# Builds the plugin for the Linux downloads of paraview.org, in the image that Kitware keeps for
# that, and tries it in the download itself. UNTESTED: it has never been run.
name: Plugin for paraview.org

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix: &versions
        paraview: ["6.0.1", "6.1.1"]
    container: kitware/paraview_org-plugin-devel:${{ matrix.paraview }}
    env:
      SDK: /builds/gitlab-kitware-sciviz-ci/build/install
    steps:
      # The image's GCC 10 has no std::from_chars for floating point. A toolset links in what its
      # libstdc++ adds to the system's, so the plugin asks for no newer one than ParaView does.
      - name: Install the tools
        run: dnf install -y gcc-toolset-12-gcc-c++ git libxslt make

      - uses: actions/checkout@v6
        with:
          persist-credentials: false

      # TBB is the SDK's: the plugin shares it with ParaView.
      - name: Install Eigen and xsimd
        run: |
          source /opt/rh/gcc-toolset-12/enable
          git clone --depth 1 --branch 3.4.0 https://gitlab.com/libeigen/eigen.git build/eigen
          git clone --depth 1 --branch 14.2.0 https://github.com/xtensor-stack/xsimd.git build/xsimd
          for name in eigen xsimd; do
            cmake -S "build/$name" -B "build/$name/build" -DBUILD_TESTING=OFF \
              -DCMAKE_INSTALL_PREFIX="$PWD/build/headers"
            cmake --install "build/$name/build"
          done

      # No run path: the image's folders are not on a user's machine.
      - name: Build
        run: |
          source /opt/rh/gcc-toolset-12/enable
          export LD_LIBRARY_PATH="/.gitlab/qt6/lib:$LD_LIBRARY_PATH"  # for qhelpgenerator
          cmake -S . -B build/plugin -DVFR_X86_LEVEL=all -DCMAKE_SKIP_INSTALL_RPATH=ON \
            -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_PREFIX_PATH="$PWD/build/headers;$SDK"
          cmake --build build/plugin --parallel "$(nproc)" --target package

      - uses: actions/upload-artifact@v4
        with:
          name: plugin-for-paraview-${{ matrix.paraview }}
          path: build/plugin/*.tar.gz
          if-no-files-found: error

  # Outside the image, so that a library which only the image has is missed.
  try:
    needs: build
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix: *versions
    env:
      VERSION: ${{ matrix.paraview }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false

      - uses: actions/download-artifact@v4
        with:
          name: plugin-for-paraview-${{ matrix.paraview }}

      - name: Download ParaView
        run: |
          sudo apt-get update
          sudo apt-get install -y libgl1 libopengl0 libxcursor1
          mkdir paraview
          name="ParaView-$VERSION-MPI-Linux-Python3.12-x86_64.tar.gz"
          curl -fL "https://www.paraview.org/files/v${VERSION%.*}/$name" |
            tar -xz --strip-components=1 -C paraview

      - name: Use the plugin
        run: |
          mkdir prefix
          tar -xf paraview-vector-field-reconstruction-*.tar.gz --strip-components=1 -C prefix
          export PV_PLUGIN_PATH="$PWD/prefix/lib/paraview-${VERSION%.*}/plugins"
          paraview/bin/pvpython --dr Testing/Install/use_plugin.py
