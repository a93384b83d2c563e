#pragma once

#include "Core/Fit/FitOptions.h"
#include "Core/Fit/Problem.h"
#include "Core/Fit/Reconstruction.h"
#include "Core/Methods/Statistics/Phases.h"
#include "Core/Samples/SampleSeries.h"

namespace vfr
{

class Bins;
struct FrameTally;

/// What decides the bins and their frames, in the user's units.
struct EnsembleOptions
{
  Automatic<double> binSize;
  PhaseOptions phases;
  bool surveysAllFrames = false; ///< Or only enough to show where the samples lie.
};

/// The mean flow and the Reynolds stresses of any number of frames, of which it holds one at a
/// time. docs/filters/reconstruct-statistics.md gives the method.
class Ensemble
{
public:
  /// Collective. Lays out the bins, for the groups that groupByPhase() gave. Null if no frame could
  /// be read.
  static std::unique_ptr<Ensemble> survey(const SampleSeries& series,
    std::vector<FrameGroup> groups, const EnsembleOptions& options, const StepReader& read,
    std::shared_ptr<const Team> team, const Progress& progress);

  const Layout& layout() const;

  /// Collective. Averages one of the groups. The last one's sums are kept.
  std::shared_ptr<const Reconstruction> fit(std::size_t group, const FitOptions& options,
    const Method& method, const StepReader& read, const Region& region, const Progress& progress);

private:
  std::shared_ptr<const Team> team_;
  std::vector<FrameGroup> groups_;
  PhaseOptions phases_;
  std::shared_ptr<const Bins> bins_;
  std::shared_ptr<const FrameTally> tally_;
  std::pair<std::size_t, bool> tallied_; ///< Its group, and whether outliers were rejected.
};

} // namespace vfr
