#include "Core/Methods/Kernel/Optimiser.h"

#include "Core/Numerics/SmallCholesky.h"

namespace vfr
{
namespace
{

// The trust region at its largest: how far each parameter may move in one step. The likelihood is
// much flatter in the noise and the share than in the lengths.
constexpr Hyperparameters largestSteps{ 1, 4, 3, 0.4, 1, 1, 1, 1, 1 };
// A failed step shrinks the region by this factor. After three failures the gradient is too
// inexact to go on.
constexpr double shrinkage = 3;
constexpr double leastTrustRadius = 0.05;
// Enough to cross the whole range of a length. Each step costs several factorisations.
constexpr int mostSteps = 16;

struct Step
{
  Hyperparameters change{};
  double predictedGain = 0;
};

// The step of Levenberg and Marquardt: its damping grows until it lies in the trust region.
// A parameter that the gradient presses against a limit stays there.
Step newtonStep(const Objective& objective, const Hyperparameters& at,
  const HyperparameterLimits& limits, double trustRadius)
{
  // Some damping always, as the information is singular if the samples ignore a parameter.
  constexpr double leastDamping = 0.05;
  for (double damping = leastDamping;; damping *= 3)
  {
    double entries[hyperparameterCount + 1][hyperparameterCount] = {};
    double* change = entries[hyperparameterCount];
    const auto moves = [&](int k)
    { return objective.gradient[k] > 0 ? at[k] < limits.high[k] : at[k] > limits.low[k]; };
    for (int k = 0; k < hyperparameterCount; ++k)
    {
      for (int l = 0; l <= k; ++l)
      {
        entries[k][l] = moves(k) && moves(l) ? objective.information[k][l] : 0;
      }
      entries[k][k] += damping / squared(largestSteps[k]);
      change[k] = moves(k) ? objective.gradient[k] : 0;
    }
    SmallSystem<double>{ &entries[0][0], hyperparameterCount, hyperparameterCount, 1 }.solve();
    Step step;
    bool tooLong = false;
    for (int k = 0; k < hyperparameterCount; ++k)
    {
      tooLong |= std::abs(change[k]) > trustRadius * largestSteps[k];
      step.change[k] = change[k];
      step.predictedGain += objective.gradient[k] * step.change[k];
      for (int l = 0; l < hyperparameterCount; ++l)
      {
        step.predictedGain -= objective.information[k][l] * change[k] * change[l] / 2;
      }
    }
    if (!tooLong)
    {
      return step;
    }
  }
}

} // namespace

void Objective::add(const Objective& other)
{
  value += other.value;
  for (int k = 0; k < hyperparameterCount; ++k)
  {
    gradient[k] += other.gradient[k];
    for (int l = 0; l < hyperparameterCount; ++l)
    {
      information[k][l] += other.information[k][l];
    }
  }
}

Optimum maximise(const std::function<Objective(const Hyperparameters&)>& objective,
  const Hyperparameters& start, const HyperparameterLimits& limits, double firstTolerance,
  double tolerance)
{
  Hyperparameters at = limits.clamp(start);
  Objective best = objective(at);
  while (best.value == -infinity && at[logNoise] < limits.high[logNoise])
  {
    at[logNoise] = std::min(at[logNoise] + 3, limits.high[logNoise]);
    best = objective(at);
  }
  const double first = best.value;
  double trustRadius = 1;
  for (int round = 0; round < mostSteps && trustRadius > leastTrustRadius && first > -infinity;
       ++round)
  {
    const Step step = newtonStep(best, at, limits, trustRadius);
    if (!(step.predictedGain > (round == 0 ? firstTolerance : tolerance)))
    {
      break;
    }
    Hyperparameters next = at;
    for (int k = 0; k < hyperparameterCount; ++k)
    {
      next[k] += step.change[k];
    }
    next = limits.clamp(next);
    if (const Objective trial = objective(next); trial.value > best.value)
    {
      const double gain = trial.value - best.value;
      at = next;
      best = trial;
      if (gain < tolerance)
      {
        break;
      }
    }
    else
    {
      trustRadius /= shrinkage;
    }
  }
  return { at, best.value, first > -infinity ? best.value - first : 0 };
}

} // namespace vfr
