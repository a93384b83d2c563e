#include "Core/Methods/Kernel/Likelihood.h"

#include "Core/Numerics/DenseView.h"
#include "Core/Runtime/Error.h"

namespace vfr
{
namespace
{

// Of the finite differences of C. It is wide because a nearly singular C magnifies their round-off.
constexpr double differenceStep = 0.004;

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

// The sum of the products of all entries of two symmetric matrices, from their lower triangles.
double traceOfProduct(const Matrix& a, const Matrix& b)
{
  double sum = 0;
  for (int j = 0; j < a.rows(); ++j)
  {
    sum += 2 * dot(a.column(j) + j, b.column(j) + j, a.rows() - j) - a(j, j) * b(j, j);
  }
  return sum;
}

} // namespace

double GaussianModel::scaleFrom(double squares, const Hyperparameters& at) const
{
  return (squares + knownSquares(*this, at)) / valueCount(*this);
}

Hyperparameters GaussianModel::factor(
  Hyperparameters at, Matrix& lower, const Progress& progress) const
{
  for (; at[logNoise] < mostLogNoise; at[logNoise] = moreLogNoise(at[logNoise]))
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
  thread_local Matrix covariance;
  thread_local Matrix lower;
  const double filled = model.covariance(at, lower);
  if (limits.anyFree())
  {
    covariance = lower;
  }
  if (!factorCholesky(lower))
  {
    return { -infinity };
  }
  const double logDeterminant = 2 * view(lower).diagonal().array().log().sum() - filled;
  Matrix whitened = values;
  solveLower(lower, whitened);
  const double squares = dot(whitened, whitened) + knownSquares(model, at);
  Objective result{ -0.5 *
    (values.columns() * logDeterminant + knownCount(model) * at[logNoise] +
      valueCount(model) * std::log(squares)) };
  if (!limits.anyFree())
  {
    return result;
  }

  // With D the derivative of C by a parameter and a = C^-1 y, log det C changes by tr(C^-1 D) and
  // the squares by -a^T D a. With w = L^-1 D a, the average information of Gilmour, Thompson and
  // Cullis (1995) is w_k . w_l / (2 s^2), less the part along L^-1 y, which a change of s absorbs.
  thread_local Matrix inverse;
  thread_local Matrix change;
  invertCholesky(lower, inverse);
  Matrix solution = whitened;
  solveUpper(lower, solution);
  const double perVariance = valueCount(model) / squares;
  const auto known = [&](int k, int l)
  { return k == logNoise && l == logNoise ? knownSquares(model, at) : 0; };
  std::array<Matrix, hyperparameterCount> w;
  Hyperparameters alongScale{};
  for (int k = 0; k < hyperparameterCount; ++k)
  {
    if (!limits.isFree(k))
    {
      continue;
    }
    Hyperparameters moved = at;
    moved[k] += differenceStep;
    const double filledMore = model.covariance(moved, change) - filled;
    view(change).triangularView<Eigen::Lower>() = view(change) - view(covariance);
    w[k] = multiplySymmetric(change, solution);
    view(w[k]) /= differenceStep;
    solveLower(lower, w[k]);
    alongScale[k] = dot(w[k], whitened) + known(k, k);
    result.gradient[k] = -0.5 *
      (values.columns() * (traceOfProduct(inverse, change) - filledMore) / differenceStep +
        (k == logNoise ? knownCount(model) : 0) - perVariance * alongScale[k]);
    for (int l = 0; l <= k; ++l)
    {
      if (limits.isFree(l))
      {
        result.information[k][l] = result.information[l][k] = perVariance / 2 *
          (dot(w[k], w[l]) + known(k, l) - alongScale[k] * alongScale[l] / squares);
      }
    }
  }
  return result;
}

} // namespace vfr
