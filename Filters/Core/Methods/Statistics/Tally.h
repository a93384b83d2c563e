#pragma once

#include "Core/Methods/Statistics/Bins.h"
#include "Core/Methods/Statistics/Moments.h"
#include "Core/Methods/Statistics/Phases.h"

namespace vfr
{

/// The sums over some frames, the same on all ranks.
struct FrameTally
{
  std::vector<Moments> bins;
  std::vector<ScalarArray> scalars;
  int columns = 0;
  /// For each bin and column of the scalars: the sum of the weights, and of the weighted values.
  std::vector<std::array<double, 2>> scalarSums;
  /// For each step: the number of its samples that were used, and the sum of their speeds.
  std::vector<std::array<double, 2>> speedSums;

  double frames = 0; ///< Those that had a sample.
  double used = 0;
  double skipped = 0;
  double rejected = 0;
  double outside = 0; ///< Of all bins.
  bool wallsMove = false;
};

/// Collective. Reads the frames one at a time.
FrameTally tallyFrames(const Bins& bins, const FrameGroup& group, bool rejectOutliers,
  const StepReader& read, const std::shared_ptr<const Team>& team, const Progress& progress);

} // namespace vfr
