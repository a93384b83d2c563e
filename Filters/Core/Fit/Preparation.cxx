#include "Core/Fit/Preparation.h"

#include "Core/Fit/NoisePooling.h"
#include "Core/Samples/Spacing.h"
#include "Core/Screening/NoiseWeights.h"
#include "Core/Screening/PeakLocking.h"

namespace vfr
{
namespace
{

// The noise of a first frame, with the Magnitudes::noise of its plain problem.
struct NotedNoise
{
  NoiseEstimate estimate;
  double scatter;
};

// Collective. For the samples of a plain problem, or what has become of them. A later frame takes
// the first one's noise, in proportion to its own scatter.
NoiseEstimate findNoise(
  const Problem& problem, const Problem& plain, Automatic<double> width, const Progress& progress)
{
  const Samples& samples = *problem.samples;
  const Precedent precedent = problem.precedent.about("noise");
  if (const NotedNoise* first = precedent.find<NotedNoise>())
  {
    NoiseModel model = first->estimate.model;
    model.variance = squared(plain.magnitudes.noise / first->scatter) * model.variance;
    model.grid = model.isShared() ? findGrid(samples) : model.grid;
    return { model, first->estimate.hidesFlow };
  }
  const NoiseEstimate estimate =
    estimateNoise(samples, problem.model.spacing, plain.magnitudes.typical, width, progress);
  const NoiseModel& model = estimate.model;
  // Shared errors that hide one frame's flow would let pooling blur a feature of the next, unseen.
  const bool poolsBlindly = model.isShared() && poolsByFlow(samples, estimate);
  if (!poolsBlindly && !model.proportional)
  {
    precedent.note(NotedNoise{ estimate, plain.magnitudes.noise });
  }
  return estimate;
}

// Collective. Peak locking comes of the optics, so a series has it in its first frame or in none.
UnlockedSamples unlock(const Problem& plain)
{
  const Precedent precedent = plain.precedent.about("peak locking");
  const bool* locked = precedent.find<bool>();
  UnlockedSamples unlocked =
    locked && !*locked ? UnlockedSamples() : withoutPeakLocking(*plain.samples);
  precedent.note(unlocked.samples != nullptr);
  return unlocked;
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
    : poolInCells(samples, problem.noise, side);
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
  NoiseEstimate estimate = findNoise(plain, plain, noiseWidth, progress.part(0, 0.3));
  NoiseModel given = estimate.model;
  const UnlockedSamples unlocked =
    given.isShared() && given.grid.sides[0] > 0 ? unlock(plain) : UnlockedSamples();
  if (unlocked.samples)
  {
    problem.samples = unlocked.samples;
    problem.precedent = problem.precedent.about("unlocked");
    estimate = findNoise(problem, plain, given.width, progress.part(0.3, 0.3));
  }
  const std::optional<ProportionalNoise> law = reweigh ? given.proportional : std::nullopt;
  if (law)
  {
    problem.samples = weighByValue(*problem.samples, *law);
    problem.precedent = problem.precedent.about("proportional");
    measureProblem(problem);
    estimate = estimateNoise(*problem.samples, plain.model.spacing, plain.magnitudes.typical, 0.0,
      progress.part(0.3, 0.3));
  }
  while (const Samples::Pointer pooled = poolOnce(problem, estimate, noiseWidth.has_value()))
  {
    const Point least = varianceOfPooled(*problem.samples, estimate.model);
    problem = withSamples(problem, pooled);
    // A window stays as wide as it was. Tracks and copies are looked at afresh.
    const bool afresh = given.isShared() && !noiseWidth && given.grid.sides[0] == 0;
    estimate = findNoise(
      problem, plain, afresh ? Automatic<double>() : given.width, progress.part(0.3, 0.3));
    // Among wider samples a spline may take all of a component's noise for flow.
    for (int c = 0; c < 3; ++c)
    {
      estimate.model.variance[c] = std::max(estimate.model.variance[c], least[c]);
    }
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
