#include "Core/Methods/Kernel/MatrixKernel/WallEmphasis.h"

#include "Core/Methods/Kernel/MatrixKernel/KernelSystem.h"

namespace vfr
{
namespace
{

// The last makes a sample at the wall as good as exact.
constexpr std::array<double, 5> candidates{ 0, 2, 4, 6, 8 };
constexpr std::size_t mostTrials = 32;
constexpr std::size_t trialSize = 80;
// The samples that count are then those within a quarter of a spacing, which show the shear.
constexpr int nearnessPower = 8;

// The squared misses of the samples when each value is left out, summed by their nearness.
double heldOutMiss(const KernelSystem& system, const Hyperparameters& at)
{
  Matrix factor;
  Matrix inverse;
  system.factor(at, factor);
  invertCholesky(factor, inverse);
  Matrix solution = system.values();
  solveCholesky(factor, solution);
  double sum = 0;
  for (int c = 0; c < solution.columns(); ++c)
  {
    for (int row = 0; row < solution.rows(); ++row)
    {
      // Rasmussen and Williams (2006), equation 5.12.
      sum += std::pow(system.nearnessToWall(row % system.samples()), nearnessPower) *
        squared(solution(row, c) / inverse(row, row));
    }
  }
  return sum;
}

} // namespace

double chooseWallEmphasis(
  const Problem& problem, KernelForm form, const Tuning& tuning, const Progress& progress)
{
  // A layer's rows resolve the profile as it is, and errors that are shared predict one another.
  if (!problem.wallSamples || problem.wallSamples->conditions().empty() ||
    problem.lines.showsLayers() || problem.noise.isShared())
  {
    return 0;
  }
  const std::vector<Sample>& conditions = problem.wallSamples->conditions();
  const std::size_t trials = std::min(mostTrials, conditions.size());
  std::vector<std::array<double, candidates.size()>> misses(trials);
  problem.samples->forEach(
    trials,
    [&](std::size_t i)
    {
      const Point& centre = conditions[(2 * i + 1) * conditions.size() / (2 * trials)].position;
      Stencil stencil =
        findStencil(*problem.samples, { centre, problem.metricAt(centre, trialSize), trialSize });
      stencil.onWalls = problem.addWallConditions(centre, stencil);
      KernelForm trial = form;
      for (std::size_t k = 0; k < candidates.size(); ++k)
      {
        trial.wallEmphasis = candidates[k];
        misses[i][k] = heldOutMiss(KernelSystem(trial, stencil), tuning.at(centre, stencil));
      }
    },
    progress);
  // By the logarithm, so that a corner or a few bad samples do not decide for all walls.
  std::array<double, candidates.size()> scores{};
  for (const auto& ofTrial : misses)
  {
    for (std::size_t k = 0; k < candidates.size(); ++k)
    {
      scores[k] += std::log(ofTrial[k] + 1e-100);
    }
  }
  // A miss is bias and scatter alike, but over a wall the bias adds up and the scatter averages
  // out. So the strongest emphasis is taken that keeps most of the best one's gain.
  constexpr double keptShareOfGain = 0.75;
  const double gain = scores[0] - *std::min_element(scores.begin(), scores.end());
  std::size_t chosen = 0;
  for (std::size_t k = 0; k < candidates.size(); ++k)
  {
    chosen = scores[0] - scores[k] > keptShareOfGain * gain ? k : chosen;
  }
  return candidates[chosen];
}

} // namespace vfr
