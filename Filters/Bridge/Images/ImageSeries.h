#pragma once

#include "Bridge/Images/AnalysedImage.h"
#include "Bridge/Pipeline/Upstream.h"
#include "Core/Analysis/Curves/FlowWindow.h"
#include "Core/Runtime/Automatic.h"

namespace vfr
{

/// The time at which a filter's output is asked for, within its input's steps, and that of a step
/// if it differs only by rounding. None if there are no two steps.
std::optional<double> presentTime(vtkAlgorithm* algorithm);

/// The unit of an image's time steps, in its unit of length over that of its vectors: 1000 for
/// seconds with millimetres and metres a second. Collective. Notes the scales.
double timeScaleOf(vtkAlgorithm* algorithm, vtkDataObject* image, Automatic<double> lengthScale,
  const Team& team, Summary& summary);

/// Reads the flows of an algorithm's input image at any time step, from within its RequestData. The
/// input is overwritten by that. At the end everything upstream is back at the step where it was.
/// Collective, and so is that end.
class ImageSeries
{
public:
  ImageSeries(vtkAlgorithm* algorithm, const Team& team);

  /// None if that step's image is empty, as after an error upstream.
  std::optional<PlacedFlow> read(double time, const Progress& progress);

  /// The series about the flow at presentTime(). It reads through this object. Throws an Error if
  /// the input changes in time but has no steps to read.
  FlowSeries around(PlacedFlow present, double timeScale, const Progress& progress);

private:
  vtkAlgorithm* algorithm_;
  const Team& team_;
  std::optional<InputPreview> preview_;
};

} // namespace vfr
