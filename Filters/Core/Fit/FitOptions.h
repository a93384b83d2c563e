#pragma once

#include "Core/Runtime/Automatic.h"
#include "Core/Runtime/Precedent.h"

namespace vfr
{

/// The options that all methods share, in the user's units. docs/noise.md explains them.
struct FitOptions
{
  bool rejectOutliers = true;
  Automatic<double> noiseCorrelationLength;
  Automatic<double> smoothingLength; ///< The wavelength that keeps half its amplitude.
  Automatic<double> largestGap;
  Precedent precedent{};

  void validate() const;
};

} // namespace vfr
