find_package(ParaView QUIET)
if(NOT ParaView_FOUND)
  message(FATAL_ERROR
    "ParaView's SDK was not found. ${ParaView_NOT_FOUND_MESSAGE}\n"
    "Set ParaView_DIR to the folder that holds paraview-config.cmake. The downloads from "
    "paraview.org carry no headers: use a distribution's paraview-dev, or a build from source.")
endif()

find_package(Eigen3 3.3 QUIET NO_MODULE)
if(NOT Eigen3_FOUND)
  message(FATAL_ERROR "Eigen 3.3 or later was not found. Install it, or set Eigen3_DIR.")
endif()

find_package(xsimd QUIET CONFIG)
if(NOT xsimd_FOUND OR xsimd_VERSION VERSION_LESS 8.1)
  message(FATAL_ERROR "xsimd 8.1 or later was not found. Install it, or set xsimd_DIR.")
endif()
# Only its headers: Debian's target asks for xtl, which is neither needed nor installed with it.
set_property(TARGET xsimd PROPERTY INTERFACE_LINK_LIBRARIES "")

find_package(TBB QUIET CONFIG)
if(NOT TBB_FOUND)
  message(FATAL_ERROR "TBB was not found. Install oneTBB, or set TBB_DIR.")
endif()

# GNU libiconv is preferred where it exists: its header, beside TBB's, would hide the C library's.
find_library(VFR_GNU_ICONV iconv)
if(VFR_GNU_ICONV)
  set(Iconv_LIBRARY "${VFR_GNU_ICONV}")
endif()
find_package(Iconv REQUIRED)

set(VFR_PVPYTHON "")
if(TARGET ParaView::pvpython)
  get_target_property(VFR_PVPYTHON ParaView::pvpython LOCATION)
endif()
