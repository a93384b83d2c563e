#pragma once

#include "Bridge/Images/ImageSeries.h"
#include "Core/Analysis/Vortices/VortexTracker.h"

namespace vfr
{

/// The vortices of one time step, and what was noted of them.
struct StepVortices
{
  std::vector<Vortex> vortices;
  Summary summary;
};

/// The vortices of an algorithm's input at every step so far. Ids are always handed on from the
/// first step, so they do not depend on the order in which steps are asked for.
class VortexHistory
{
public:
  using Finder = std::function<StepVortices(const PlacedFlow&, const Progress&)>;

  /// Collective. Forgets all steps if the algorithm or anything upstream has changed, other than by
  /// a simulation's taking a step.
  void follow(vtkAlgorithm* algorithm, const Team& team);

  /// Collective. The vortices at that time, where the flow is `present`. It reads the earlier steps
  /// that it does not know yet.
  const StepVortices& at(std::optional<double> time, const PlacedFlow& present, const Finder& find,
    ImageSeries& series, double timeScale, const Progress& progress);

private:
  InputTimes times_;
  vtkMTimeType upstream_ = 0;
  std::pair<vtkMTimeType, int> settings_; ///< The algorithm's time, and the number of ranks.
  VortexTracker tracker_;
  std::vector<StepVortices> steps_;
};

} // namespace vfr
