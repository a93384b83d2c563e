if(NOT VFR_CORE_ONLY)
  find_package(ParaView QUIET)
  if(NOT ParaView_FOUND)
    message(FATAL_ERROR
      "ParaView's SDK was not found. ${ParaView_NOT_FOUND_MESSAGE}\n"
      "Set ParaView_DIR to the folder that holds paraview-config.cmake. The downloads from "
      "paraview.org carry no headers: use a distribution's paraview-dev, or a build from source.")
  endif()
endif()

find_package(Eigen3 3.3 QUIET NO_MODULE)
if(NOT Eigen3_FOUND)
  message(FATAL_ERROR "Eigen 3.3 or later was not found. Install it, or set Eigen3_DIR.")
endif()

# Not by its own CMake files: Debian's ask for xtl, which is neither needed nor installed with it.
find_path(VFR_XSIMD_INCLUDE_DIR xsimd/xsimd.hpp)
if(NOT VFR_XSIMD_INCLUDE_DIR)
  message(FATAL_ERROR
    "xsimd was not found. Install version 8.1 or later, or add its prefix to CMAKE_PREFIX_PATH.")
endif()
add_library(vfrXsimd INTERFACE IMPORTED)
target_include_directories(vfrXsimd INTERFACE "${VFR_XSIMD_INCLUDE_DIR}")

find_package(Threads REQUIRED) # A static TBB links it, and does not look for it.
find_package(TBB QUIET CONFIG)
if(NOT TBB_FOUND)
  message(FATAL_ERROR "TBB was not found. Install oneTBB, or set TBB_DIR.")
endif()

set(VFR_PVPYTHON "")
if(TARGET ParaView::pvpython)
  get_target_property(VFR_PVPYTHON ParaView::pvpython LOCATION)
endif()
