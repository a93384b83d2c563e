#include "Core/Methods/Kernel/Likelihood.h"

#include "Core/Numerics/DenseView.h"
#include "Core/Runtime/Error.h"

namespace vfr
{
namespace
{

// Of the finite differences. It is wide because a nearly singular C leaves much round-off in the
// value.
constexpr double differenceStep = 0.02;

// Within a patch, errors that are shared look much like flow. The noise that was found for all the
// samples decides, with the weight of this many values.
constexpr double knownNoiseCount = 200;

double knownCount(const GaussianModel& model)
{
  return model.knownNoise() > 0 ? knownNoiseCount : 0;
}

double valueCount(const GaussianModel& model)
{
  return model.values().columns() * model.freedom() + knownCount(model);
}

// What those values add to y^T C^-1 y.
double knownSquares(const GaussianModel& model, const Hyperparameters& at)
{
  return model.knownNoise() > 0 ? knownNoiseCount * model.knownNoise() / std::exp(at[logNoise]) : 0;
}

struct Evidence
{
  double value = -infinity;
  double squares = 0; // y^T C^-1 y
  Matrix whitened;    // L^-1 y
  Matrix solution;    // C^-1 y
};

Evidence evidenceOf(const GaussianModel& model, const Hyperparameters& at, Matrix& lower)
{
  Evidence evidence;
  double logDeterminant = -model.covariance(at, lower);
  if (!factorCholesky(lower))
  {
    return evidence;
  }
  for (int i = 0; i < lower.rows(); ++i)
  {
    logDeterminant += 2 * std::log(lower(i, i));
  }
  evidence.whitened = model.values();
  solveLower(lower, evidence.whitened);
  evidence.solution = evidence.whitened;
  solveUpper(lower, evidence.solution);
  evidence.squares = dot(evidence.whitened, evidence.whitened) + knownSquares(model, at);
  evidence.value = -0.5 *
    (model.values().columns() * logDeterminant + knownCount(model) * at[logNoise] +
      valueCount(model) * std::log(evidence.squares));
  return evidence;
}

} // namespace

double GaussianModel::scaleFrom(double squares, const Hyperparameters& at) const
{
  return (squares + knownSquares(*this, at)) / valueCount(*this);
}

Hyperparameters GaussianModel::factor(
  Hyperparameters at, Matrix& lower, const Progress& progress) const
{
  // From about the round-off of C's entries, up to a noise that swamps any kernel.
  for (; at[logNoise] < 80; at[logNoise] = std::max(at[logNoise] + 2, -30.0))
  {
    covariance(at, lower);
    if (factorCholesky(lower, progress))
    {
      return at;
    }
  }
  throw Error("The kernel's matrix is not positive definite, however much it is smoothed. Leave "
              "its parameters at -1.");
}

Objective logLikelihood(const GaussianModel& model, const Hyperparameters& at,
  const HyperparameterLimits& limits, double negligible)
{
  const Matrix& values = model.values();
  if (model.freedom() < 2 || dot(values, values) <= squared(negligible) * values.rows())
  {
    return {};
  }
  thread_local Matrix lower;
  thread_local Matrix otherLower;
  const Evidence here = evidenceOf(model, at, lower);
  Objective result{ here.value };

  // One more factorisation for each parameter gives forward differences of the value and of
  // a = C^-1 y. With w_k = L^T da/dk, the average information of Gilmour, Thompson and Cullis
  // (1995) is then w_k . w_l / (2 s^2), less the part along L^-1 y, which a change of s absorbs.
  const double perVariance = valueCount(model) / here.squares;
  const auto known = [&](int k, int l)
  { return k == logNoise && l == logNoise ? knownSquares(model, at) : 0; };
  std::array<Matrix, hyperparameterCount> w;
  for (int k = 0; k < hyperparameterCount && here.value > -infinity; ++k)
  {
    if (!limits.isFree(k))
    {
      continue;
    }
    // Less length and more noise both lead away from a singular matrix.
    const double step = k == logLength ? -differenceStep : differenceStep;
    Hyperparameters moved = at;
    moved[k] += step;
    const Evidence there = evidenceOf(model, moved, otherLower);
    if (there.value == -infinity)
    {
      continue;
    }
    w[k] = toMatrix((view(there.solution) - view(here.solution)) / step);
    multiplyUpper(lower, w[k]);
    for (int l = 0; l <= k; ++l)
    {
      if (w[l].rows() > 0)
      {
        const double alongScale = (dot(w[k], here.whitened) - known(k, k)) *
          (dot(w[l], here.whitened) - known(l, l)) / here.squares;
        result.information[k][l] = result.information[l][k] =
          perVariance / 2 * (dot(w[k], w[l]) + known(k, l) - alongScale);
      }
    }
    // A forward difference is the slope half a step on. The curvature takes it back.
    result.gradient[k] = (there.value - here.value) / step + result.information[k][k] * step / 2;
  }
  return result;
}

} // namespace vfr
