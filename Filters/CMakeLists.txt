# Every vtk*.h is a class that ParaView wraps. Bridge/ holds what they share and it need not see.
file(GLOB headers CONFIGURE_DEPENDS vtk*.h IO/vtk*.h)
file(GLOB sources CONFIGURE_DEPENDS vtk*.cxx IO/*.cxx Bridge/*/*.cxx)

vtk_module_add_module(VectorFieldReconstruction::Filters
  FORCE_STATIC
  HEADERS ${headers}
  SOURCES ${sources})
vtk_module_include(VectorFieldReconstruction::Filters
  PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/IO>")
vtk_module_compile_options(VectorFieldReconstruction::Filters PRIVATE ${VFR_WARNING_FLAGS})
get_target_property(module VectorFieldReconstruction::Filters ALIASED_TARGET)
target_precompile_headers(${module} PRIVATE ${VFR_STANDARD_HEADERS}
  <vtkAlgorithm.h> <vtkDataArray.h> <vtkDoubleArray.h> <vtkImageData.h> <vtkInformation.h>
  <vtkPointData.h> <vtkPolyData.h>)

# The core joins it in CMake/ProcessorLevels.cmake, once for each level.
vtk_module_link(VectorFieldReconstruction::Filters PRIVATE vfrBaseline)
