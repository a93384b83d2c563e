#pragma once

#include "Core/Runtime/Automatic.h"

namespace vfr
{

/// The options that all methods share, in the user's units. docs/noise.md explains them.
struct FitOptions
{
  bool rejectOutliers = true;
  Automatic<double> noiseCorrelationLength;
  Automatic<double> smoothingLength; ///< The wavelength that keeps half its amplitude.
  Automatic<double> largestGap;

  void validate() const;
};

} // namespace vfr
