#include "Core/Methods/Kernel/Tuning.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Samples/Pooling.h"

#include <cmath>

namespace vfr
{
namespace
{

// The length and the noise ratio that follow from the size of a stencil and of its values.
Hyperparameters scaledTo(const Stencil& stencil, Hyperparameters at, double noise)
{
  // In RMS radii. A kernel longer than its stencil acts as a spline does, whatever the spacing.
  constexpr double lengthPerRadius = 10;
  // Weak for so long a kernel, as Tuning::fitAt can only lower the noise ratio.
  constexpr double signalPerVariance = 4;
  constexpr double mostNoiseRatio = 100; // Leaves the trend alone.
  Sample mean{ {}, {}, {}, 0 };
  for (const Neighbour& neighbour : stencil.samples)
  {
    absorb(mean, *neighbour.sample);
  }
  double squaredRadius = 1e-30;
  double variance = 1e-250;
  for (const auto& [sample, distance] : stencil.samples)
  {
    const double share = sample->weight / mean.weight;
    squaredRadius += share * stencil.metric.squaredDistance(sample->position, mean.position);
    variance += share * squaredDistance(sample->value, mean.value);
  }
  at[logLength] = std::log(lengthPerRadius * std::sqrt(squaredRadius));
  at[logNoise] = std::log(
    std::clamp(squared(noise) / (signalPerVariance * variance), leastNoiseRatio, mostNoiseRatio));
  return at;
}

} // namespace

bool Tuning::lengthVaries() const
{
  // A kernel may oscillate unseen in the faint tails of a feature.
  constexpr double faintShare = 1e-4;
  double strongest = 0;
  for (const LocalParameters& patch : local)
  {
    strongest = std::max(strongest, patch.signal);
  }
  std::vector<double> changes{ 0 };
  for (const LocalParameters& patch : local)
  {
    const auto change = [&](int k) { return std::abs(patch.at[k] - common[k]); };
    changes.push_back(patch.signal < faintShare * strongest
        ? 0
        : change(logLength) + stretchBetween(patch.at, common) -
          std::log(patch.metric.shortest(3)) * change(meshPower));
  }
  return quantile(changes, 0.9) > std::log(2);
}

Hyperparameters Tuning::at(const Point& point, const Stencil& stencil) const
{
  if (noiseInLayers)
  {
    return scaledTo(stencil, common, *noiseInLayers);
  }
  const Metric& metric = stencil.metric;
  // Shepard's interpolation, with the weight 1 / (r^2 + radius^2)^4: flat within a patch, and
  // falling steeply outside it. Far away it falls by two more powers of r / radius. Otherwise the
  // many small patches of a dense cluster would outweigh the few large ones in the sparse samples
  // around it.
  constexpr double farInRadii = 10;
  Hyperparameters sum{};
  double total = 0;
  for (const LocalParameters& patch : local)
  {
    const auto in = [&](const Metric& either)
    {
      return either.isEuclidean() ? squaredDistance(point, patch.ball.centre)
                                  : either.squaredDistance(point, patch.ball.centre);
    };
    const double distance =
      squared(patch.ball.radius) + 1e-30 + std::max(in(patch.metric), in(metric));
    const double fading = 1 + distance / squared(farInRadii * patch.ball.radius + 1e-15);
    const double weight = 1 / (fading * squared(squared(distance)));
    total += weight;
    for (int k = 0; k < hyperparameterCount; ++k)
    {
      sum[k] += weight * (patch.at[k] - common[k]);
    }
  }
  Hyperparameters result = common;
  for (int k = 0; k < hyperparameterCount && total > 0; ++k)
  {
    result[k] += sum[k] / total;
  }
  return result;
}

double guessLogNoise(const Problem& problem)
{
  return 2 * std::log((problem.model.noise + 1e-100) / (problem.magnitudes.typical + 1e-100));
}

std::pair<std::size_t, Hyperparameters> likeliestCandidate(const TrialPatches& trials,
  const std::vector<Candidate>& candidates, const Precedent& precedent, const Progress& progress)
{
  std::pair<std::size_t, Hyperparameters> likeliest{ 0,
    candidates[0].limits.clamp(candidates[0].starts[0]) };
  if (candidates.size() == 1 && !candidates[0].limits.anyFree())
  {
    return likeliest;
  }
  if (const auto* first = precedent.find<decltype(likeliest)>())
  {
    return { first->first, candidates.at(first->first).limits.clamp(first->second) };
  }
  Optimum best{ {}, -infinity, 0 };
  for (std::size_t i = 0; i < candidates.size(); ++i)
  {
    const Optimum optimum = trials.tuneTogether(candidates[i], progress);
    if (optimum.value > best.value)
    {
      best = optimum;
      likeliest = { i, optimum.at };
    }
    progress.report((i + 1.0) / static_cast<double>(candidates.size()));
  }
  // Values that their trend explains gain nothing by any parameters, and say nothing of the kernel.
  if (best.gain > 0)
  {
    precedent.note(likeliest);
  }
  return likeliest;
}

std::vector<LocalParameters> tuneLocally(const Problem& problem, const Candidate& candidate,
  const Hyperparameters& common, const LocalTrials& trials, const Precedent& precedent,
  const Progress& progress)
{
  if (!candidate.limits.isFree(logLength) && !candidate.limits.isFree(logNoise))
  {
    return {};
  }
  // One patch's estimate is noisy, so each sample lies in several, and Tuning::at averages them.
  constexpr std::size_t patchesPerSample = 8;
  const std::size_t count =
    std::min(patchesPerSample * problem.samples->size() / trials.patchSize + 1, trials.mostPatches);
  const Likeness likeness(problem, trials.patchSize, precedent);
  std::vector<LocalParameters> local =
    TrialPatches(problem, count, trials.patchSize, progress.part(0, 0.05), likeness)
      .tuneEach(candidate, common, progress.part(0.05, 1));
  if (const auto* first = precedent.find<std::vector<LocalParameters>>())
  {
    std::copy_if(first->begin(), first->end(), std::back_inserter(local),
      [&](const LocalParameters& patch) { return likeness.holdsAt(patch.ball.centre); });
  }
  precedent.note(local);
  return local;
}

} // namespace vfr
