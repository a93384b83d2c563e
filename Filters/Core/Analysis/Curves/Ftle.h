#pragma once

// The finite-time Lyapunov exponent: ln(s) / T, where s is the largest singular value of the
// gradient F of the flow map over the time T (Haller, 2001). Each particle carries its own F, by
// dF/dt = J F, so the result does not depend on how far apart the particles are.

#include "Core/Analysis/Curves/FlowWindow.h"
#include "Core/Runtime/Automatic.h"

namespace vfr
{

struct FtleOptions
{
  bool backward = false;
  Automatic<double> duration; ///< In the user's unit of length over that of speed.
};

/// In the user's units.
struct Stretching
{
  double exponent = 0;
  /// Less than the duration if the particle left the data. It is stretched no further from then on.
  double timeFollowed = 0;
  bool isComplete = false;
};

struct Ftle
{
  std::vector<Stretching> particles;
  double duration = 0; ///< That asked for, or less if the series ends sooner.
};

/// Collective. All ranks pass all the starts, in the user's coordinates, and get all the results.
Ftle computeFtle(const FlowSeries& series, const std::vector<Point>& starts,
  const FtleOptions& options, const Progress& progress);

} // namespace vfr
