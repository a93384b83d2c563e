file(GLOB_RECURSE numeric_sources CONFIGURE_DEPENDS *.cxx)
file(GLOB baseline_sources CONFIGURE_DEPENDS Runtime/*.cxx ../IO/Tables/*.cxx ../IO/Units/*.cxx
  ../IO/Tracks/*.cxx ../IO/DaVis/*.cxx ../IO/Series/*.cxx ../IO/OpenFOAM/*.cxx ../IO/Export/*.cxx)
list(REMOVE_ITEM numeric_sources ${baseline_sources})

# Threads, errors and the file parsers: no VTK, and fit for any processor.
add_library(vfrBaseline STATIC ${baseline_sources})
target_include_directories(vfrBaseline PUBLIC "${PROJECT_SOURCE_DIR}/Filters")
target_compile_definitions(vfrBaseline PRIVATE VFR_X86_LEVEL=${VFR_BUILT_X86_LEVEL})
target_compile_options(vfrBaseline PRIVATE ${VFR_WARNING_FLAGS})
target_precompile_headers(vfrBaseline PRIVATE ${VFR_STANDARD_HEADERS})
target_link_libraries(vfrBaseline PRIVATE TBB::tbb Iconv::Iconv)

add_library(vfrCore STATIC ${numeric_sources})
target_compile_definitions(vfrCore PRIVATE EIGEN_MPL2_ONLY EIGEN_DONT_PARALLELIZE)
target_compile_options(vfrCore PRIVATE ${VFR_WARNING_FLAGS} ${VFR_NUMERIC_FLAGS})
target_precompile_headers(vfrCore PRIVATE ${VFR_STANDARD_HEADERS} <xsimd/xsimd.hpp>)
target_link_libraries(vfrCore PUBLIC vfrBaseline PRIVATE Eigen3::Eigen xsimd)
