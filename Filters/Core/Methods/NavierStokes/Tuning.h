#pragma once

#include "Core/Methods/NavierStokes/SettingsSearch.h"

namespace vfr
{

/// What held-out samples say of a series, in its units.
struct SeriesVerdict
{
  FitSettings settings;
  double expectedMiss = 0;     ///< The RMS miss of those samples, as the fit weighs them.
  double relativeResidual = 0; ///< See TileFit::State.
  /// Their plain RMS miss in the middle frames: by this fit, and by the rival. NaN if unknown.
  double heldOutError = 0;
  double rivalError = 0;
  bool rivalIsBetter = false;
  bool isTimeResolved = true;

  bool momentumHolds() const
  {
    // Where it does, the residual is a few hundredths at most.
    constexpr double mostResidual = 0.05;
    return relativeResidual < mostResidual;
  }
  bool equationsHold() const { return momentumHolds() && settings.curlFreeShare == 0; }
};

struct TuningProblem
{
  SeriesPhysics physics;
  GivenSettings given;
  std::vector<FramePointer> frames; ///< Those of the longest window around the middle one.
  FramePointer middle;
  Box box;
  Box core; ///< Where the fit is compared with its rival: the rest would fade into other tiles.
  double noiseWidth = 0;
  /// A fit of one frame alone: the velocity at some points, from the samples that are left.
  std::function<std::vector<Point>(Survey, const std::vector<Point>&, const Progress&)> rival;
};

SeriesVerdict tuneSeries(const TuningProblem& problem, const Progress& progress);

} // namespace vfr
