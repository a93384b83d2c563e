file(GLOB_RECURSE numeric_sources CONFIGURE_DEPENDS *.cxx)
file(GLOB baseline_sources CONFIGURE_DEPENDS Runtime/*.cxx ../IO/Tables/*.cxx ../IO/Units/*.cxx
  ../IO/Tracks/*.cxx ../IO/DaVis/*.cxx ../IO/Series/*.cxx ../IO/OpenFOAM/*.cxx ../IO/Export/*.cxx)
list(REMOVE_ITEM numeric_sources ${baseline_sources})

# Threads, errors and the file parsers: no VTK, and fit for any processor.
add_library(vfrBaseline STATIC ${baseline_sources})
target_include_directories(vfrBaseline PUBLIC "${PROJECT_SOURCE_DIR}/Filters")
target_compile_options(vfrBaseline PRIVATE ${VFR_WARNING_FLAGS})
target_precompile_headers(vfrBaseline PRIVATE ${VFR_STANDARD_HEADERS})
target_link_libraries(vfrBaseline PRIVATE TBB::tbb)
vfr_unite_by_folder(vfrBaseline)

foreach(level IN LISTS VFR_LEVELS)
  vfr_core_target(core ${level})
  vfr_numeric_flags(flags ${level})
  add_library(${core} STATIC ${numeric_sources})
  target_compile_definitions(${core} PRIVATE EIGEN_MPL2_ONLY EIGEN_DONT_PARALLELIZE)
  target_compile_options(${core} PRIVATE ${VFR_WARNING_FLAGS} ${flags})
  target_precompile_headers(${core} PRIVATE ${VFR_STANDARD_HEADERS} <xsimd/xsimd.hpp>)
  target_link_libraries(${core} PUBLIC vfrBaseline PRIVATE Eigen3::Eigen vfrXsimd)
  vfr_unite_by_folder(${core})
endforeach()
