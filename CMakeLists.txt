cmake_minimum_required(VERSION 3.18)
project(VectorFieldReconstruction VERSION 1.0.0 LANGUAGES C CXX)

option(BUILD_TESTING "Build the tests" OFF)
option(VFR_CORE_ONLY "Build only the core, the parsers and their unit tests, with no ParaView" OFF)
set(VFR_BRIDGE_FLAGS "" CACHE STRING "Flags for all but the numerics, such as a sanitizer's")
mark_as_advanced(VFR_BRIDGE_FLAGS)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/CMake")
include(GNUInstallDirs)
include(Dependencies)
include(CompilerFlags)
include(ProcessorLevels)
include(FolderUnits)

add_subdirectory(Filters/Core)
if(VFR_CORE_ONLY)
  enable_testing()
  add_subdirectory(Testing/Unit)
  return()
endif()

if(VFR_BRIDGE_FLAGS)
  separate_arguments(flags NATIVE_COMMAND "${VFR_BRIDGE_FLAGS}")
  target_compile_options(vfrBaseline PRIVATE ${flags})
  add_compile_options(${flags})
  add_link_options(${flags})
endif()

set(BUILD_SHARED_LIBS ON)
# The installed plugin finds a ParaView or TBB outside the system's folders where the build did.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}")
paraview_plugin_scan(
  PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
  PROVIDES_PLUGINS plugins
  ENABLE_BY_DEFAULT ON
  HIDE_PLUGINS_FROM_CACHE ON)
paraview_plugin_build(
  PLUGINS ${plugins}
  RUNTIME_DESTINATION "${CMAKE_INSTALL_BINDIR}"
  LIBRARY_DESTINATION "${CMAKE_INSTALL_LIBDIR}"
  LIBRARY_SUBDIRECTORY "${PARAVIEW_PLUGIN_SUBDIR}"
  ADD_INSTALL_RPATHS OFF
  INSTALL_HEADERS OFF)
include(Packaging)

# For ./run, and for anyone who runs the examples by hand.
file(GENERATE OUTPUT environment.sh CONTENT "\
export VFR_PLUGIN='$<TARGET_FILE:VectorFieldReconstruction>'
export PV_PLUGIN_PATH='$<TARGET_FILE_DIR:VectorFieldReconstruction>'
export VFR_PVPYTHON='${VFR_PVPYTHON}'
")

if(BUILD_TESTING)
  enable_testing()
  include(PvpythonTest)
  add_subdirectory(Testing)
endif()
