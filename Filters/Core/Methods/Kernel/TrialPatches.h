#pragma once

#include "Core/Fit/Likeness.h"
#include "Core/Methods/Kernel/Likelihood.h"

namespace vfr
{

/// A family of kernels that may explain the samples.
struct Candidate
{
  std::function<std::unique_ptr<GaussianModel>(const Stencil&)> model;
  HyperparameterLimits limits;
  std::vector<Hyperparameters> starts; ///< The search begins at the likeliest.
  double penalty = 0; ///< A prior against the family: taken off its log likelihood in each patch.
};

/// The parameters that suit the samples of one trial patch.
struct LocalParameters
{
  Ball ball;
  Metric metric; ///< Of the ball.
  Hyperparameters at;
  double signal = 0; ///< The RMS of its values, less their trend.
};

/// Small patches around an even choice of the samples, on which the likelihood is cheap to
/// evaluate.
class TrialPatches
{
public:
  /// Collective. It leaves out the patches at which `likeness` holds.
  TrialPatches(const Problem& problem, std::size_t count, std::size_t patchSize,
    const Progress& progress, const Likeness& likeness = {});

  /// The median radius of the patches.
  double radius() const { return radius_; }

  /// If most samples crowd together, radius() is far too short for the rest. This then widens the
  /// candidate's limits, and adds starts, for the lengths of the widest patch.
  void allowForSparseSamples(Candidate& candidate) const;

  /// Collective. The parameters that maximise the sum of all the patches' log posteriors.
  Optimum tuneTogether(const Candidate& candidate, const Progress& progress) const;

  /// Collective. Each patch's own optimum, shrunk towards `common` unless it is significantly
  /// better.
  std::vector<LocalParameters> tuneEach(
    const Candidate& candidate, const Hyperparameters& common, const Progress& progress) const;

private:
  const Team& team_;
  double negligible_;
  std::vector<Ball> balls_; ///< This rank's.
  std::vector<Stencil> patches_;
  double radius_ = 0;
  double widestRadius_ = 0;
};

} // namespace vfr
