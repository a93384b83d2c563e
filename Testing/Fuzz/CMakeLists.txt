# A project of its own, since it needs Clang and no ParaView. Use ./fuzz.
cmake_minimum_required(VERSION 3.18)
project(VectorFieldReconstructionFuzz LANGUAGES CXX)

find_package(TBB REQUIRED CONFIG)
find_package(ZLIB REQUIRED)

set(CMAKE_CXX_STANDARD 17)
set(filters "${PROJECT_SOURCE_DIR}/../../Filters")
set(sanitizers address,undefined,float-cast-overflow)

file(GLOB sources CONFIGURE_DEPENDS "${filters}/Core/Runtime/*.cxx"
  "${filters}/IO/Tables/*.cxx" "${filters}/IO/Units/*.cxx" "${filters}/IO/DaVis/*.cxx"
  "${filters}/IO/Gzip.cxx")
list(FILTER sources EXCLUDE REGEX "/Foam[^/]*$")

file(WRITE "${PROJECT_BINARY_DIR}/vtk_zlib.h" "#include <zlib.h>\n")

add_executable(fuzzSampleFile FuzzSampleFile.cxx ${sources})
target_include_directories(fuzzSampleFile PRIVATE "${filters}" "${PROJECT_BINARY_DIR}")
target_compile_definitions(fuzzSampleFile PRIVATE _GLIBCXX_ASSERTIONS)
target_compile_options(fuzzSampleFile PRIVATE
  -O1 -gline-tables-only -fsanitize=fuzzer,${sanitizers} -fno-sanitize-recover=all)
target_link_options(fuzzSampleFile PRIVATE -fsanitize=fuzzer,${sanitizers})
target_link_libraries(fuzzSampleFile PRIVATE TBB::tbb ZLIB::ZLIB)

# Use ./fuzz-foam.
file(GLOB foam_sources CONFIGURE_DEPENDS
  "${filters}/Core/Runtime/*.cxx" "${filters}/IO/OpenFOAM/*.cxx")
add_executable(fuzzFoamCase EXCLUDE_FROM_ALL OpenFOAM/FuzzFoamCase.cxx ${foam_sources})
foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS LINK_OPTIONS LINK_LIBRARIES)
  get_target_property(value fuzzSampleFile ${property})
  set_property(TARGET fuzzFoamCase PROPERTY ${property} "${value}")
endforeach()
