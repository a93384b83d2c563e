#include "Bridge/Images/VortexHistory.h"

#include "Core/Runtime/TimeSteps.h"

#include <vtkAlgorithm.h>

namespace vfr
{

void VortexHistory::follow(vtkAlgorithm* algorithm, const Team& team)
{
  const InputTimes times = InputTimes::of(algorithm);
  const std::pair settings(algorithm->GetMTime(), team.size());
  const bool isSameSeries =
    times.steps.size() > 1 ? upstream_ == upstreamTime(algorithm) : times.advancedFrom(times_);
  // An abort can leave the ranks a step apart.
  const auto known = static_cast<double>(steps_.size());
  const bool isInStep = team.sum(known) == known * team.size();
  if (team.any(!isSameSeries || !isInStep || settings != settings_))
  {
    tracker_ = {};
    steps_.clear();
  }
  if (times.inSitu)
  {
    steps_.clear();
  }
  times_ = times;
  upstream_ = upstreamTime(algorithm);
  settings_ = settings;
}

const StepVortices& VortexHistory::at(std::optional<double> time, const PlacedFlow& present,
  const Finder& find, ImageSeries& series, double timeScale, const Progress& progress)
{
  const std::vector<double> times = times_.steps.empty() ? std::vector{ 0.0 } : times_.steps;
  const std::size_t wanted = stepAt(times, time);
  for (std::size_t first = steps_.size(), step = first; step <= wanted; ++step)
  {
    const auto count = static_cast<double>(wanted + 1 - first);
    const Progress part = progress.part((step - first) / count, (step + 1 - first) / count);
    const std::optional<PlacedFlow> flow =
      step == wanted ? present : series.read(times[step], part.part(0, 0));
    StepVortices found = flow ? find(*flow, part) : StepVortices();
    tracker_.identify(found.vortices, times[step] * timeScale);
    steps_.push_back(std::move(found));
  }
  return steps_[wanted];
}

} // namespace vfr
