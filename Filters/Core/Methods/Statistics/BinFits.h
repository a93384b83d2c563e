#pragma once

#include "Core/Fit/FitOptions.h"
#include "Core/Fit/Problem.h"
#include "Core/Fit/Reconstruction.h"
#include "Core/Methods/Statistics/Tally.h"

namespace vfr
{

/// Smooth fields through the sums of the bins.
struct BinFits
{
  const Bins& bins;
  const FrameTally& tally;
  FitOptions options;
  Method method;
  std::shared_ptr<const Team> team;
  Region region;

  /// Collective. The mean flow and the means of the scalars.
  std::shared_ptr<const Reconstruction> fitMean(const Progress& progress) const;

  /// Collective. A model whose channels are those of stressChannels().
  ///
  /// The error of a sample variance grows with the variance, which spans decades. Its logarithm has
  /// even errors, but a biased mean. So that is fitted first, as a level, and then each bin's
  /// covariance over the level: that has even errors and no bias.
  std::shared_ptr<const Reconstruction> fitStress(
    const FlowModel& mean, const Progress& progress) const;
};

} // namespace vfr
