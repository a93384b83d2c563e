#include "Core/Patches/Tuning.h"

#include "Core/Common/Parallel.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Patches/Cover.h"
#include "Core/Samples/Surroundings.h"

#include <cmath>

namespace vfr
{

Sites::Sites(
  const Problem& problem, std::size_t count, std::size_t patchSize, const Progress& progress)
  : team_(problem.team())
  , negligible_(1e-11 * problem.magnitudes.typical)
{
  const Samples& samples = *problem.samples;
  const std::vector<Sample> centres = samples.ownSelection(samples.size() <= patchSize ? 1 : count);
  balls_.resize(centres.size());
  patches_.resize(centres.size());
  samples.forEach(
    centres.size(),
    [&](std::size_t i)
    {
      const Point& centre = centres[i].position;
      balls_[i] = { centre, samples.findNearest(centre, patchSize, patches_[i]) };
      findPatchSamples(
        samples, Ball{ centre, balls_[i].radius / 2 }.bounds(), patchSize, patches_[i]);
    },
    progress);
  std::vector<double> radii;
  for (const Ball& ball : team_.gather(balls_))
  {
    radii.push_back(ball.radius);
  }
  radius_ = std::max(median(radii), 1e-12);
}

Optimum Sites::tuneTogether(const Candidate& candidate, const Progress& progress) const
{
  std::vector<std::unique_ptr<GaussianModel>> models;
  for (const Neighbours& patch : patches_)
  {
    models.push_back(candidate.model(patch));
  }
  const auto pooled = [&](const Hyperparameters& at, const HyperparameterLimits& limits)
  {
    Score sum;
    for (const Score& score : team_.gather(parallelChunks(
           models.size(), 1,
           [&](std::size_t i, std::size_t) { return scoreOf(*models[i], at, limits, negligible_); },
           progress.part(0, 0))))
    {
      sum.add(score);
      sum.value -= candidate.handicap;
    }
    return sum;
  };
  Optimum start{ candidate.starts.front() };
  for (std::size_t i = 0; candidate.starts.size() > 1 && i < candidate.starts.size(); ++i)
  {
    const Hyperparameters at = candidate.limits.clamp(candidate.starts[i]);
    if (const double value = pooled(at, {}).value; value > start.value)
    {
      start = { at, value };
    }
  }
  return maximise([&](const Hyperparameters& at) { return pooled(at, candidate.limits); }, start.at,
    candidate.limits, 0.5, 0.5);
}

std::vector<Sites::Local> Sites::tuneEach(
  const Candidate& candidate, const Hyperparameters& common, const Progress& progress) const
{
  HyperparameterLimits limits = candidate.limits;
  limits.fix(logitShare, common[logitShare]);
  // Chance alone gains about 1. A site is believed as its gain passes this.
  const double occam = 5;
  return team_.gather(parallelChunks(
    patches_.size(), 1,
    [&](std::size_t i, std::size_t)
    {
      const auto model = candidate.model(patches_[i]);
      const Optimum own = maximise([&](const Hyperparameters& at)
        { return scoreOf(*model, at, limits, negligible_); },
        common, limits, occam / 2, 0.5);
      const double belief = 1 / (1 + std::exp(occam - own.gain));
      Local local{ balls_[i].centre, balls_[i].radius, common };
      for (int k = 0; k < 3; ++k)
      {
        local.at[k] += belief * (own.at[k] - common[k]);
      }
      return local;
    },
    progress));
}

Hyperparameters Tuning::at(const Point& point) const
{
  // Shepard's weights, flat near each site. A site's word carries about as far as its patch.
  Hyperparameters sum{};
  double total = 0;
  for (const Sites::Local& site : local)
  {
    const double distance =
      squaredDistance(point, site.position) + squared(0.4 * site.radius) + 1e-30;
    const double weight = 1 / squared(squared(distance));
    total += weight;
    for (int k = 0; k < 3; ++k)
    {
      sum[k] += weight * (site.at[k] - common[k]);
    }
  }
  Hyperparameters result = common;
  for (int k = 0; k < 3 && total > 0; ++k)
  {
    result[k] += sum[k] / total;
  }
  return result;
}

Tuning chooseCandidate(
  const Sites& sites, const std::vector<Candidate>& candidates, const Progress& progress)
{
  Tuning tuning{ 0, candidates[0].limits.clamp(candidates[0].starts[0]), {} };
  if (candidates.size() == 1 && !candidates[0].limits.anyFree())
  {
    return tuning;
  }
  double best = -infinity;
  for (std::size_t i = 0; i < candidates.size(); ++i)
  {
    const Optimum optimum = sites.tuneTogether(candidates[i], progress);
    if (optimum.value > best)
    {
      best = optimum.value;
      tuning = { static_cast<int>(i), optimum.at, {} };
    }
    progress.report((i + 1.0) / static_cast<double>(candidates.size()));
  }
  return tuning;
}

void adaptLocally(Tuning& tuning, const Problem& problem, const Candidate& candidate,
  std::size_t patchSize, std::size_t mostSites, const Progress& progress)
{
  if (!candidate.limits.isFree(logLength) && !candidate.limits.isFree(logNoise))
  {
    return;
  }
  const std::size_t count =
    std::min<std::size_t>(6 * problem.samples->size() / patchSize + 1, mostSites);
  tuning.local = Sites(problem, count, patchSize, progress.part(0, 0.05))
                   .tuneEach(candidate, tuning.common, progress.part(0.05, 1));
}

} // namespace vfr
