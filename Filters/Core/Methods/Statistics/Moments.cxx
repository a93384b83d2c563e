#include "Core/Methods/Statistics/Moments.h"

namespace vfr
{
namespace
{

// Less is the round-off of the sums, which are in units of the flow's speed and of a cycle.
constexpr double leastVariance = 1e-13;

} // namespace

void Moments::add(
  const Point& offset, double phaseOffset, const Point& velocity, double weight, int batch)
{
  const Variables values{ offset[0], offset[1], offset[2], velocity[0], velocity[1], velocity[2],
    phaseOffset };
  ++count_;
  weight_ += weight;
  squaredWeights_ += weight * weight;
  for (int i = 0, at = 0; i < variables; ++i)
  {
    sums_[i] += weight * values[i];
    for (int j = 0; j <= i; ++j)
    {
      products_[at++] += weight * values[i] * values[j];
    }
  }
  batchWeights_[batch] += weight;
  batchSums_[batch] += weight * velocity;
}

double Moments::covarianceOf(const Variables& a, const Variables& b) const
{
  double sum = 0;
  for (int i = 0, at = 0; i < variables; ++i)
  {
    for (int j = 0; j <= i; ++j)
    {
      sum += (a[i] * b[j] + (j < i ? a[j] * b[i] : 0)) *
        (products_[at++] - sums_[i] * sums_[j] / weight_);
    }
  }
  return sum / weight_;
}

double Moments::phaseVariance() const
{
  const double variance = (products_.back() - squared(sums_[phase]) / weight_) / weight_;
  return variance > leastVariance ? variance : 0;
}

double Moments::freedom() const
{
  constexpr double leastFreedom = 0.1;
  const double left = effectiveCount() - (phaseVariance() > 0 ? 2 : 1);
  return left < leastFreedom ? 0 : left;
}

Covariance Moments::covariance(const Matrix3& jacobian) const
{
  Covariance result{ {}, freedom() };
  if (result.freedom == 0)
  {
    return result;
  }
  Variables ofPhase{};
  ofPhase[phase] = 1;
  const double spread = phaseVariance();
  std::array<Variables, 3> fluctuations{};
  for (int c = 0; c < 3; ++c)
  {
    Variables& factors = fluctuations[c];
    factors[firstVelocity + c] = 1;
    for (int axis = 0; axis < 3; ++axis)
    {
      factors[firstOffset + axis] = -jacobian[c][axis];
    }
    factors[phase] = spread > 0 ? -covarianceOf(factors, ofPhase) / spread : 0;
  }
  for (int i = 0; i < 3; ++i)
  {
    for (int j = 0; j < 3; ++j)
    {
      result.tensor[i][j] =
        effectiveCount() / result.freedom * covarianceOf(fluctuations[i], fluctuations[j]);
    }
  }
  return result.trace() > leastVariance ? result : Covariance{ {}, result.freedom };
}

Covariance Moments::about(const Point& known, Covariance scatter) const
{
  if (!isInPhase())
  {
    return scatter;
  }
  const double share = 1 / ++scatter.freedom;
  const Point miss = mean() - known;
  for (int i = 0; i < 3; ++i)
  {
    scatter.tensor[i] = (1 - share) * scatter.tensor[i] + share * effectiveCount() * miss[i] * miss;
  }
  return scatter;
}

} // namespace vfr
