#pragma once

#include "Core/Samples/Layers.h"

namespace vfr
{

/// How far a sample may be from the fit of its neighbours, beside what the flow explains:
/// threshold (2 scatter + tolerance), where the scatter is their own median miss.
struct OutlierLimit
{
  double threshold = 2; ///< Gaussian noise in two components passes it once in 60,000 times.
  double tolerance = 0; ///< In the units of the values.
};

/// Collective. The samples without their gross errors. Each is judged by its neighbours alone.
/// If the `lines` show layers, those are the nearest in the metric of the spacing.
Samples::Pointer withoutOutliers(Samples::Pointer samples, const OutlierLimit& limit,
  const Progress& progress, const LineVariation& lines = {});

/// Collective. The samples without a program's mark for "no value", such as -9999 or 9.97e36: a
/// large magnitude that repeats, far above all the others. A block of them agrees with itself, so
/// no neighbour can tell. `unit` converts the values to the user's.
Samples::Pointer withoutFillValues(const Samples::Pointer& samples, double unit);

} // namespace vfr
