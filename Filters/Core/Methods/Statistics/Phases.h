#pragma once

#include "Core/Runtime/Automatic.h"

#include <vector>

namespace vfr
{

/// With neither a period nor phases, all frames make one average.
struct PhaseOptions
{
  double period = 0;
  std::vector<double> phases; ///< One for each frame, in cycles.
  Automatic<int> bins;

  bool isPhased() const { return period != 0 || !phases.empty(); }
  /// In the output's time.
  double cycleLength() const { return period > 0 ? period : 1; }
};

/// The frames that are averaged together.
struct FrameGroup
{
  struct Member
  {
    std::size_t step;
    double phaseOffset; ///< From that of the group, in cycles.
  };

  double phase = 0; ///< The mean of theirs.
  double time = 0;  ///< The phase times the period, if there is one.
  std::vector<Member> members;
};

/// In the order of their phases, each with two frames or more if there are phases. Throws an Error
/// for options that do not suit the frames' times.
std::vector<FrameGroup> groupByPhase(const std::vector<double>& times, const PhaseOptions& options);

/// Around the cycle.
std::size_t groupNearest(const std::vector<FrameGroup>& groups, double phase);

} // namespace vfr
