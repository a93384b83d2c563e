#include "Core/Fit/Preparation.h"

#include "Core/Samples/Spacing.h"
#include "Core/Screening/NoiseEstimation.h"
#include "Core/Screening/NoiseWeights.h"
#include "Core/Screening/PeakLocking.h"

namespace vfr
{
namespace
{

// Samples whose errors are shared say no more than their means over half a window do. Methods
// work on a fixed number of samples, which then span several windows.
constexpr double cellPerWindow = 0.5;
// Errors along a smoothed track are smooth themselves, so the width that is found is only that of
// their rough part, and the rest would pass for flow. Off a grid the cells are therefore wider.
constexpr double cellPerRoughWidth = 2;
// Samples with less than this weight are pooled as long as their sum stays below it too, so that a
// patch among them reaches out to better ones.
constexpr double feebleWeight = 0.1;
// Where noise hides the flow, samples are pooled until about this many are left.
constexpr std::size_t leastToPool = 4000;
// A cell's samples stay apart if their scatter is more than this many noise variances: there the
// flow does show.
constexpr double mostScatter = 4;
// Pooling that leaves more than this share of the samples is not worth its bias.
constexpr double mostLeft = 0.7;
constexpr std::size_t leastLeft = 60;

// Cells of about this side. On a grid they hold whole numbers of nodes.
PoolingCells cellsOf(const Samples& samples, const NoiseModel& noise, double side)
{
  if (noise.grid.sides[0] == 0)
  {
    return PoolingCells::within(samples.bounds(), side);
  }
  PoolingCells cells = noise.grid;
  for (double& step : cells.sides)
  {
    step *= step > 0 ? std::max(std::floor(side / step + 0.25), 1.0) : 0;
  }
  return cells;
}

// Null if the pooled samples are nearly as many, or too few to find their noise again.
Samples::Pointer ifFewerThan(const Samples& samples, const Samples::Pointer& pooled)
{
  return pooled->size() >= leastLeft &&
      static_cast<double>(pooled->size()) < mostLeft * static_cast<double>(samples.size())
    ? pooled
    : nullptr;
}

// Null if there is no call for pooling.
Samples::Pointer poolOnce(const Problem& problem, const NoiseEstimate& estimate, bool widthIsGiven)
{
  const NoiseModel& noise = estimate.model;
  const Samples& samples = *problem.samples;
  const bool isWindow = widthIsGiven || noise.grid.sides[0] > 0;
  const PoolingCells cells =
    cellsOf(samples, noise, noise.width * (isWindow ? cellPerWindow : cellPerRoughWidth));
  if (noise.isShared() && cells.sides != noise.grid.sides)
  {
    return ifFewerThan(samples,
      poolSamples(samples, cells,
        [&](const std::vector<Sample>& members, const Sample&)
        { return noise.weightOfMean(members); }));
  }
  if (!estimate.hidesFlow || samples.size() < leastToPool)
  {
    return nullptr;
  }
  const auto weighIfAlike = [&](const std::vector<Sample>& members, const Sample& mean)
  {
    double squares = 0;
    for (const Sample& member : members)
    {
      squares += member.weight * squaredDistance(member.value, mean.value);
    }
    const auto freedom = static_cast<double>(members.size() - 1);
    return squares <= mostScatter * noise.totalVariance() * freedom ? noise.weightOfMean(members)
                                                                    : 0;
  };
  return ifFewerThan(
    samples, poolGraded(samples, cellsOf(samples, noise, 2 * problem.model.spacing), weighIfAlike));
}

// Pools the samples that their noise has left with little weight, in ever wider cells.
Samples::Pointer poolFeeble(Samples::Pointer samples, const NoiseModel& noise, double spacing)
{
  const Sample* own = &(*samples)[samples->ownBegin()];
  if (!samples->team().any(std::any_of(own, own + (samples->ownEnd() - samples->ownBegin()),
        [](const Sample& sample) { return 2 * sample.weight < feebleWeight; })))
  {
    return samples;
  }
  for (const double side : { 2 * spacing, 4 * spacing })
  {
    samples = poolSamples(
      *samples, cellsOf(*samples, noise, side),
      [&](const std::vector<Sample>& members, const Sample& mean)
      { return mean.weight < feebleWeight ? noise.weightOfMean(members) : 0; },
      false);
  }
  return samples;
}

} // namespace

void measureProblem(Problem& problem, const Progress& progress)
{
  const int components = problem.format().components;
  problem.magnitudes = measureMagnitudes(*problem.samples, progress, problem.lines);
  if (problem.noise.isShared())
  {
    // A cubic through a few samples follows the errors that they share.
    problem.magnitudes.noise = std::sqrt(problem.noise.meanVariance(components));
  }
  problem.model.noise = problem.magnitudes.noise * std::sqrt(components);
}

Problem plainProblem(
  Samples::Pointer samples, FlowModel model, const Spacing& spacing, const Progress& progress)
{
  Problem problem{ std::move(samples), {}, std::move(model), {}, nullptr };
  problem.model.spacing = spacing.typical;
  problem.stretched = spacing.stretched;
  problem.lines = spacing.stretched ? measureLineVariation(*problem.samples) : LineVariation();
  measureProblem(problem, progress);
  if (problem.format().walls)
  {
    problem.wallSamples = std::make_shared<const WallSamples>(
      *problem.samples, problem.model.domain->bounds, spacing.typical, spacing.stretched);
  }
  return problem;
}

Problem withSamples(const Problem& problem, Samples::Pointer samples)
{
  const Spacing spacing = measureSpacing(*samples, {});
  Problem pooled = plainProblem(std::move(samples), problem.model, spacing);
  pooled.pooled = true;
  pooled.precedent = problem.precedent.about("pooled");
  return pooled;
}

Problem pooledForKernel(const Problem& problem, double length)
{
  // A patch then spans a few lengths. A cell's mean is off by about (side / length)^2 / 8 of the
  // flow, which must stay well below independent noise. Shared errors do not average out so far.
  constexpr double widestCell = 0.25;
  const double noiseShare = problem.model.noise / (problem.magnitudes.typical + 1e-100);
  const double side = length *
    (problem.noise.isShared() ? widestCell : std::min(widestCell, std::sqrt(2 * noiseShare)));
  const Samples& samples = *problem.samples;
  const Samples::Pointer pooled = samples.format().directional() || side < problem.model.spacing
    ? nullptr
    : ifFewerThan(samples, poolSamples(samples, cellsOf(samples, problem.noise, side)));
  return pooled ? withSamples(problem, pooled) : problem;
}

PreparedProblem prepareProblem(
  const Problem& plain, Automatic<double> noiseWidth, bool reweigh, const Progress& progress)
{
  Problem problem = plain;
  // Close samples in a layer are alike, as if they shared their errors, and round splines would
  // take the layer for a noisy region. So the noise stays as plainProblem() found it.
  if (plain.lines.showsLayers() && noiseWidth.value_or(0) == 0)
  {
    problem.plain = std::make_shared<const Problem>(plain);
    return { std::move(problem), {} };
  }
  NoiseEstimate estimate = estimateNoise(*plain.samples, plain.model.spacing,
    plain.magnitudes.typical, noiseWidth, progress.part(0, 0.3), plain.precedent);
  NoiseModel given = estimate.model;
  const UnlockedSamples unlocked = given.isShared() && given.grid.sides[0] > 0
    ? withoutPeakLocking(*plain.samples)
    : UnlockedSamples();
  if (unlocked.samples)
  {
    problem.samples = unlocked.samples;
    estimate = estimateNoise(*problem.samples, plain.model.spacing, plain.magnitudes.typical,
      given.width, progress.part(0.3, 0.3), plain.precedent.about("unlocked"));
  }
  const std::optional<ProportionalNoise> law = reweigh ? given.proportional : std::nullopt;
  if (law)
  {
    problem.samples = weighByValue(*problem.samples, *law);
    measureProblem(problem);
    estimate = estimateNoise(*problem.samples, plain.model.spacing, plain.magnitudes.typical, 0.0,
      progress.part(0.3, 0.3));
  }
  while (const Samples::Pointer pooled = poolOnce(problem, estimate, noiseWidth.has_value()))
  {
    problem = withSamples(problem, pooled);
    // A window stays as wide as it was. Tracks and copies are looked at afresh.
    const bool afresh = given.isShared() && !noiseWidth && given.grid.sides[0] == 0;
    estimate = estimateNoise(*pooled, problem.model.spacing, plain.magnitudes.typical,
      afresh ? Automatic<double>() : given.width, progress.part(0.3, 0.3), problem.precedent);
    // Near copies hide their noise until they are pooled. A mean has no more than its members.
    given.variance = norm(estimate.model.variance) > norm(given.variance) ? estimate.model.variance
                                                                          : given.variance;
  }
  problem.noise = estimate.model;
  problem.noise.proportional = law;
  // The law says which component is noisy where, so a sample is judged by all of them together.
  NoiseModel judge = problem.noise;
  if (const int components = plain.format().components; law)
  {
    std::fill_n(judge.variance.begin(), components, judge.meanVariance(components));
  }
  const Samples::Pointer unweighted = problem.samples;
  const Samples::Pointer weighted = reweigh
    ? weighByNoise(problem.samples, judge, problem.magnitudes.typical, progress.part(0.3, 1))
    : problem.samples;
  if (weighted != unweighted)
  {
    problem.samples = poolFeeble(weighted, problem.noise, problem.model.spacing);
  }
  if (weighted != unweighted || problem.noise.isShared())
  {
    measureProblem(problem);
  }
  problem.plain = std::make_shared<const Problem>(plain);
  return { std::move(problem), given, unlocked.period };
}

} // namespace vfr
