# For rattler-build, against conda-forge's ParaView. docs/install.md has the commands.
package:
  name: paraview-vector-field-reconstruction
  version: 1.0.0

source:
  path: ../..

build:
  number: 0
  skip: not linux
  script: build.sh

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('cxx') }}
    - ${{ stdlib('c') }}
    - cmake
    - ninja
    - libxslt  # for the help pages
  host:
    - paraview ${{ paraview }}.*
    - eigen 3.4.*
    - libnetcdf
    - tbb-devel
    - xsimd
    - zlib
    # find_package(ParaView) looks for these, and its package does not bring them.
    - expat
    - libboost-headers
    - libgl-devel
    - liblzma-devel
    - libopengl-devel
    - libxml2-devel
    - vtk-io-ffmpeg
    - xorg-xorgproto
  run:
    - numpy

tests:
  - files:
      source:
        - Testing/Install/use_plugin.py
    script:
      - pvpython --dr Testing/Install/use_plugin.py
      - python Testing/Install/use_plugin.py

about:
  summary: A ParaView plugin that fits smooth vector fields to scattered and noisy samples
  license: BSD-3-Clause
  license_file: LICENSE
