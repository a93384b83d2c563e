#include "Core/Methods/Kernel/TrialPatches.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Samples/SpacingMetric.h"

#include <cmath>

namespace vfr
{
namespace
{

// A gain in log likelihood that is not worth another step: it moves the parameters by about one
// standard error.
constexpr double gainTolerance = 0.5;

// The log likelihood plus a prior on the stretch. One sharp feature can make a whole patch favour a
// direction, so it takes strong evidence to stretch the kernel further than the mesh is. The prior
// is a Laplace distribution.
Objective logPosterior(const GaussianModel& model, const Metric& spacing, const Hyperparameters& at,
  HyperparameterLimits limits, double negligible)
{
  constexpr double rate = 15;      // So a stretch of 2 must gain 10 in log likelihood.
  constexpr double rounding = 0.1; // Of the prior's corner, as Newton's method needs a curvature.
  if (spacing.isEuclidean())
  {
    limits.fix(meshPower, 0);
  }
  Objective objective = logLikelihood(model, at, limits, negligible);
  const double size = std::hypot(stretchBetween(at, {}), rounding);
  objective.value -= rate * size;
  for (int k = logStretch; k < hyperparameterCount && limits.isFree(k); ++k)
  {
    objective.gradient[k] -= rate * at[k] / size;
    objective.information[k][k] += rate / size;
  }
  return objective;
}

// About what a step in the stretch alone would gain.
double gainOfStretch(const Objective& objective)
{
  double gain = 0;
  for (int k = logStretch; k < hyperparameterCount; ++k)
  {
    gain += squared(objective.gradient[k]) / (2 * objective.information[k][k] + 1e-30);
  }
  return gain;
}

using Posterior = std::function<Objective(const Hyperparameters&, const HyperparameterLimits&)>;

Optimum maximiseFromBest(const Posterior& objective, const std::vector<Hyperparameters>& starts,
  const HyperparameterLimits& limits, double firstTolerance)
{
  std::vector<double> values;
  for (std::size_t i = 0; starts.size() > 1 && i < starts.size(); ++i)
  {
    values.push_back(objective(limits.clamp(starts[i]), {}).value);
  }
  const std::size_t best = std::max_element(values.begin(), values.end()) - values.begin();
  return maximise([&](const Hyperparameters& at) { return objective(at, limits); }, starts[best],
    limits, firstTolerance, gainTolerance);
}

} // namespace

TrialPatches::TrialPatches(const Problem& problem, std::size_t count, std::size_t patchSize,
  const Progress& progress, const Likeness& likeness)
  : team_(problem.team())
  , negligible_(1e-11 * problem.magnitudes.typical)
{
  const Samples& samples = *problem.samples;
  const std::vector<Sample> centres =
    likeness.whereUnlike(samples.ownSelection(samples.size() <= patchSize ? 1 : count));
  balls_.resize(centres.size());
  patches_.resize(centres.size());
  samples.forEach(
    centres.size(),
    [&](std::size_t i)
    {
      const Point& centre = centres[i].position;
      const Metric metric = problem.metricAt(centre, patchSize);
      patches_[i] = findStencil(samples,
        { centre, metric, patchSize, {}, problem.stretched ? fineSpacing(samples, centre) : 0 });
      const Neighbours& found = patches_[i].samples;
      balls_[i] = { centre,
        std::sqrt(std::max_element(found.begin(), found.end(), nearer)->squaredDistance) };
      // As samples, not as exact: so many values that agree would say that the flow is smooth.
      problem.addWallConditions(centre, patches_[i]);
    },
    progress);
  std::vector<double> radii;
  for (const Ball& ball : team_.gather(balls_))
  {
    radii.push_back(ball.radius);
  }
  if (!radii.empty())
  {
    radius_ = std::max(median(radii), 1e-12);
    widestRadius_ = quantile(radii, 1);
  }
}

void TrialPatches::allowForSparseSamples(Candidate& candidate) const
{
  const double shift = std::log(widestRadius_ / radius_);
  // Up to this ratio the usual starts lie within a few steps of the widest patch's length.
  constexpr double ratioInReach = 8;
  if (shift < std::log(ratioInReach) || !candidate.limits.isFree(logLength))
  {
    return;
  }
  candidate.limits.high[logLength] += shift;
  for (Hyperparameters start : std::vector(candidate.starts))
  {
    start[logLength] += shift;
    candidate.starts.push_back(start);
  }
}

Optimum TrialPatches::tuneTogether(const Candidate& candidate, const Progress& progress) const
{
  std::vector<std::unique_ptr<GaussianModel>> models;
  for (const Stencil& patch : patches_)
  {
    models.push_back(candidate.model(patch));
  }
  const auto pooled = [&](const Hyperparameters& at, const HyperparameterLimits& limits)
  {
    Objective sum;
    for (const Objective& objective : team_.gather(parallelChunks(
           models.size(), 1,
           [&](std::size_t i, std::size_t)
           { return logPosterior(*models[i], patches_[i].metric, at, limits, negligible_); },
           progress.part(0, 0))))
    {
      sum.add(objective);
      sum.value -= candidate.penalty;
    }
    return sum;
  };
  return maximiseFromBest(pooled, candidate.starts, candidate.limits, gainTolerance);
}

std::vector<LocalParameters> TrialPatches::tuneEach(
  const Candidate& candidate, const Hyperparameters& common, const Progress& progress) const
{
  HyperparameterLimits limits = candidate.limits;
  limits.fix(logitShare, common[logitShare]);
  // A patch's own parameters are weighed against the common ones as two models are, by their gain
  // in log likelihood less a penalty for each free parameter. Chance alone gains 0.5 for each; the
  // penalty is three times that, on top of prior odds of e^2 for the common ones. The stretch's
  // prior leaves it only one parameter's freedom for each axis but the last.
  constexpr double penaltyPerParameter = 1.5;
  constexpr double logPriorOdds = 2;
  double threshold = logPriorOdds;
  for (const int k : { logLength, logNoise, logStretch, logStretch + 2 })
  {
    threshold += limits.isFree(k) ? penaltyPerParameter : 0;
  }
  return team_.gather(parallelChunks(
    patches_.size(), 1,
    [&](std::size_t i, std::size_t)
    {
      const auto model = candidate.model(patches_[i]);
      // The stretch's derivatives are most of a step's cost. They are dropped once it has little
      // left to gain, or has had a few steps.
      int stepsLeft = 2;
      const auto objective = [&](const Hyperparameters& at, HyperparameterLimits free)
      {
        for (int k = logStretch; stepsLeft <= 0 && k < hyperparameterCount; ++k)
        {
          free.fix(k, at[k]);
        }
        const Objective result = logPosterior(*model, patches_[i].metric, at, free, negligible_);
        stepsLeft = gainOfStretch(result) > penaltyPerParameter ? stepsLeft - 1 : 0;
        return result;
      };
      const Optimum own = maximiseFromBest(objective, { common }, limits, threshold / 2);
      const double probability = 1 / (1 + std::exp(threshold - own.gain));
      LocalParameters local{ balls_[i], patches_[i].metric, common,
        std::sqrt(dot(model->values(), model->values()) / model->values().rows()) };
      for (int k = 0; k < hyperparameterCount; ++k)
      {
        local.at[k] += probability * (own.at[k] - common[k]);
      }
      return local;
    },
    progress));
}

} // namespace vfr
