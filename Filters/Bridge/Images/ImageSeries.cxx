#include "Bridge/Images/ImageSeries.h"

#include "Bridge/Pipeline/InputUnits.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/TimeSteps.h"

#include <vtkAlgorithm.h>
#include <vtkDataSet.h>

namespace vfr
{

std::optional<double> presentTime(vtkAlgorithm* algorithm)
{
  const std::vector<double> steps = InputTimes::of(algorithm).steps;
  if (steps.size() < 2)
  {
    return std::nullopt;
  }
  constexpr double rounding = 1e-3; // Of the interval.
  const double asked = requestedTime(algorithm->GetOutputInformation(0)).value_or(steps.front());
  const std::size_t step = stepAt(steps, asked);
  const bool isBetween =
    step + 1 < steps.size() && asked - steps[step] > rounding * (steps[step + 1] - steps[step]);
  return isBetween ? asked : steps[step];
}

double timeScaleOf(vtkAlgorithm* algorithm, vtkDataObject* image, Automatic<double> lengthScale,
  const Team& team, Summary& summary)
{
  Fluid scales;
  Summary unused;
  chooseScales(algorithm, scales, lengthScale, image, team, unused);
  scales.validate();
  summary.addNumber("LengthScale", scales.lengthScale);
  summary.addNumber("VelocityScale", scales.velocityScale);
  return scales.velocityScale / scales.lengthScale;
}

ImageSeries::ImageSeries(vtkAlgorithm* algorithm, const Team& team)
  : algorithm_(algorithm)
  , team_(team)
{
}

std::optional<PlacedFlow> ImageSeries::read(double time, const Progress& progress)
{
  progress.checkAbort();
  InputPreview& preview = preview_ ? *preview_ : preview_.emplace(algorithm_, team_);
  vtkDataSet* image = vtkDataSet::SafeDownCast(preview.readTogether(time));
  if (!image || !team_.any(image->GetNumberOfPoints() > 0))
  {
    return std::nullopt;
  }
  Summary unused;
  return AnalysedImage(algorithm_, image, team_).sharedFlow(unused, progress);
}

FlowSeries ImageSeries::around(PlacedFlow present, double timeScale, const Progress& progress)
{
  const InputTimes times = InputTimes::of(algorithm_);
  const std::optional<double> now = presentTime(algorithm_);
  if (!now && times.isSeries)
  {
    throw Error("The input changes in time, but has no other steps to read, as in situ or after "
                "Temporal Interpolator. Give it a series of stored steps.");
  }
  FlowSeries series{ std::move(present) };
  // Force Time offers its one time twice.
  if (!now || times.steps.front() == times.steps.back())
  {
    return series;
  }
  if (const auto step =
        std::adjacent_find(times.steps.begin(), times.steps.end(), std::greater_equal<>());
      step != times.steps.end())
  {
    throw Error("The time steps do not rise after ", *step, ". Give each frame a time of its own.");
  }
  for (const double time : times.steps)
  {
    series.delays.push_back((time - *now) * timeScale);
  }
  series.read = [this, steps = times.steps, progress](std::size_t step)
  {
    if (std::optional<PlacedFlow> flow = read(steps[step], progress))
    {
      return *flow;
    }
    throw Error(
      "The image at time ", steps[step], " is empty. Leave that step out with Extract Time Steps.");
  };
  return series;
}

} // namespace vfr
