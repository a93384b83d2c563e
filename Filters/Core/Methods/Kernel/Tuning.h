#pragma once

// The choice of a kernel's family and parameters by maximum likelihood, for both kernel methods.

#include "Core/Methods/Kernel/TrialPatches.h"
#include "Core/Runtime/Error.h"

#include <algorithm>

namespace vfr
{

/// Up to this many samples, a global fit is as quick as the few patches that would cover them.
constexpr std::size_t fewKernelSamples = 400;
/// The least fall in the number of samples for which they are condensed, as that takes time too.
constexpr double leastKernelCondensation = 1.3;

/// The least ratio of noise to signal variance that is tuned for a smooth kernel. Below it the
/// coefficients grow until their round-off shows in the field.
constexpr double leastNoiseRatio = 1e-10;

/// Parameters that vary from place to place.
struct Tuning
{
  Hyperparameters common{};
  std::vector<LocalParameters> local; ///< Empty if `common` holds everywhere.

  /// Set in layers, to the deviation of the samples' noise. There the spacing and the signal's
  /// strength change by orders of magnitude from one patch to the next, so that no trial patch
  /// speaks for another. Each stencil then gives its own length and noise ratio.
  std::optional<double> noiseInLayers = std::nullopt;

  /// For a fit of that stencil. Local parameters are interpolated smoothly.
  Hyperparameters at(const Point& point, const Stencil& stencil) const;

  /// The result of `fit(parameters)`, whose `misfit` is the RMS residual of a value of weight 1. In
  /// layers the noise ratio is lowered until that is about the noise (Morozov's principle).
  template <typename Fit>
  auto fitAt(const Point& point, const Stencil& stencil, const Fit& fit) const
  {
    constexpr double mostMisfitInNoises = 1.3;
    constexpr int mostRounds = 4;
    const double most = mostMisfitInNoises * noiseInLayers.value_or(infinity);
    Hyperparameters parameters = at(point, stencil);
    auto result = fit(parameters);
    for (int round = 0; round < mostRounds && result.misfit > most; ++round)
    {
      parameters[logNoise] -= 2 + 2 * std::log(result.misfit / most);
      result = fit(parameters);
    }
    return result;
  }

  /// Whether a tenth of the local lengths differ from the common ones by a factor of two.
  bool lengthVaries() const;
};

/// A family, as one of a method's own enumeration, with its candidate and its tuned parameters.
template <typename Family>
struct TunedKernel
{
  Family family;
  Candidate candidate;
  Tuning tuning;
  Precedent precedent; ///< About this choice.
};

/// The trial patches on which local parameters are tuned.
struct LocalTrials
{
  std::size_t patchSize;
  std::size_t mostPatches;
};

/// Where a search for the noise ratio should start.
double guessLogNoise(const Problem& problem);

/// Collective. The index of the likeliest candidate, and its parameters. Those of the
/// precedent, which must be about these very candidates, are kept.
std::pair<std::size_t, Hyperparameters> likeliestCandidate(const TrialPatches& trials,
  const std::vector<Candidate>& candidates, const Precedent& precedent, const Progress& progress);

/// Collective. The local parameters around `common`, or none if the length and the noise are fixed.
/// The precedent's are kept where this frame is like the first.
std::vector<LocalParameters> tuneLocally(const Problem& problem, const Candidate& candidate,
  const Hyperparameters& common, const LocalTrials& trials, const Precedent& precedent,
  const Progress& progress);

/// Collective. Gives local parameters to a kernel that `choose(families, progress)` returned.
///
/// A Gaussian oscillates wherever its length is wrong. If its length turns out to vary much, and
/// there are other families, the kernel is chosen again from those.
template <typename Family, typename Choose>
void adaptLocally(TunedKernel<Family>& kernel, std::vector<Family> families, const Choose& choose,
  const Problem& problem, const LocalTrials& trials, const Progress& progress)
{
  const HyperparameterLimits& limits = kernel.candidate.limits;
  if (limits.followsMesh() && limits.isFree(logNoise))
  {
    // A misfit below this share of the values' spread is not worth another solution.
    constexpr double negligible = 1e-4;
    kernel.tuning.noiseInLayers =
      problem.magnitudes.noise + negligible * problem.magnitudes.typical + 1e-100;
    return;
  }
  const auto adapt = [&](const Progress& share)
  {
    kernel.tuning.local = tuneLocally(problem, kernel.candidate, kernel.tuning.common, trials,
      kernel.precedent.about(text("local ", static_cast<int>(kernel.family))), share);
  };
  adapt(progress.part(0, 0.85));
  if (kernel.family == Family::Gaussian && families.size() > 1 && kernel.tuning.lengthVaries())
  {
    families.erase(std::find(families.begin(), families.end(), Family::Gaussian));
    kernel = choose(families, progress.part(0.85, 0.9));
    adapt(progress.part(0.9, 1));
  }
}

} // namespace vfr
