#include "Core/Samples/LocalSpline.h"

#include "Core/Numerics/DenseView.h"
#include "Core/Samples/Positions.h"

namespace vfr
{
namespace
{

// The ratio of signal to noise at step 0, and its growth in a step. The likelihood's peak is
// several steps wide, so a parabola through three of them finds its top.
constexpr double leastRatio = 0.02;
constexpr double logGrowth = 1.25;

} // namespace

LocalSpline::LocalSpline(const SampleFormat& format, const Neighbours& neighbours, int power)
  : trend_(format, 2, neighbours)
  , values_(weightedValues(neighbours, 0, format.components))
  , signal_(values_.rows(), values_.rows())
{
  trend_.removeFrom(values_);
  const int count = values_.rows();
  Matrix positions = positionsOf(neighbours);
  view(positions) /= ballAround(neighbours).radius;
  Eigen::ArrayXd roots(count);
  for (int i = 0; i < count; ++i)
  {
    roots[i] = std::sqrt(neighbours[i].sample->weight);
  }
  // So that the steps mean the same whatever the weights' unit.
  roots /= std::sqrt(roots.square().mean());
  Eigen::ArrayXd squares(count);
  for (int j = 0; j < count; ++j)
  {
    const auto along = [&](int axis)
    { return (view(positions).col(axis).array() - positions(j, axis)).square(); };
    squares = along(0) + along(1) + along(2);
    auto column = view(signal_).col(j).array();
    column = roots[j] * roots * squares * squares.sqrt();
    if (power == 5)
    {
      column *= -squares;
    }
  }
  trend_.removeFromBothSides(signal_);
}

void LocalSpline::setCorrelation(Matrix correlation)
{
  // The identity fills the quadratics' own space, where it adds nothing to the determinant.
  noise_ = std::move(correlation);
  view(noise_).diagonal().array() -= 1;
  trend_.removeFromBothSides(noise_);
  known_ = {};
}

bool LocalSpline::factorAt(int step, Matrix& lower) const
{
  lower.reshape(signal_.rows(), signal_.rows());
  const double ratio = leastRatio * std::exp(logGrowth * step);
  view(lower) = ratio * view(signal_);
  if (noise_.rows() > 0)
  {
    view(lower) += view(noise_);
  }
  view(lower).diagonal().array() += 1;
  return factorCholesky(lower);
}

const LocalSpline::Evidence& LocalSpline::evidenceAt(int step)
{
  if (known_[step])
  {
    return *known_[step];
  }
  thread_local Matrix lower;
  Evidence& evidence = *(known_[step] = Evidence{});
  if (factorAt(step, lower))
  {
    evidence.logDeterminant = 2 * view(lower).diagonal().array().log().sum();
    Matrix whitened = values_;
    solveLower(lower, whitened);
    for (int component = 0; component < whitened.columns(); ++component)
    {
      evidence.squares[component] = view(whitened).col(component).squaredNorm();
    }
  }
  return evidence;
}

LocalSpline::Peak LocalSpline::climb(const std::function<double(const Evidence&)>& score, int step)
{
  const auto scoreAt = [&](int at)
  {
    const bool exists = at >= 0 && at <= lastStep && evidenceAt(at).logDeterminant < infinity;
    return exists ? score(evidenceAt(at)) : -infinity;
  };
  const int direction = scoreAt(step + 1) > scoreAt(step) ? 1 : -1;
  while (scoreAt(step + direction) > scoreAt(step))
  {
    step += direction;
  }
  Peak peak{ scoreAt(step), step, evidenceAt(step).squares };
  const double slope = (scoreAt(step + 1) - scoreAt(step - 1)) / 2;
  const double bend = 2 * peak.score - scoreAt(step + 1) - scoreAt(step - 1);
  if (std::isfinite(bend) && bend > 0)
  {
    const double shift = slope / bend;
    peak.score += slope * shift / 2;
    const Point& beside = evidenceAt(shift > 0 ? step + 1 : step - 1).squares;
    peak.squares += std::abs(shift) * (beside - peak.squares);
  }
  return peak;
}

Matrix LocalSpline::precisionAt(int step) const
{
  Matrix lower;
  Matrix precision(signal_.rows(), signal_.rows());
  if (factorAt(step, lower))
  {
    view(precision).setIdentity();
    trend_.removeFrom(precision);
    solveCholesky(lower, precision);
  }
  return precision;
}

} // namespace vfr
