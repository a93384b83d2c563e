#include "Core/Methods/Statistics/Moments.h"

namespace vfr
{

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

Covariance Moments::covariance(const Matrix3& jacobian) const
{
  // Less is the round-off of the sums, which are in units of the flow's speed and of a cycle.
  constexpr double leastVariance = 1e-13;
  constexpr double leastFreedom = 0.1;
  Variables ofPhase{};
  ofPhase[phase] = 1;
  const double phaseVariance = covarianceOf(ofPhase, ofPhase);
  const bool hasTrend = phaseVariance > leastVariance;
  const double freedom = effectiveCount() - (hasTrend ? 2 : 1);
  if (freedom < leastFreedom)
  {
    return {};
  }
  std::array<Variables, 3> fluctuations{};
  for (int c = 0; c < 3; ++c)
  {
    Variables& factors = fluctuations[c];
    factors[firstVelocity + c] = 1;
    for (int axis = 0; axis < 3; ++axis)
    {
      factors[firstOffset + axis] = -jacobian[c][axis];
    }
    factors[phase] = hasTrend ? -covarianceOf(factors, ofPhase) / phaseVariance : 0;
  }
  Covariance result{ {}, freedom };
  for (int i = 0; i < 3; ++i)
  {
    for (int j = 0; j < 3; ++j)
    {
      result.tensor[i][j] =
        effectiveCount() / freedom * covarianceOf(fluctuations[i], fluctuations[j]);
    }
  }
  return result.trace() > leastVariance ? result : Covariance{ {}, freedom };
}

Covariance Moments::covarianceAbout(const Point& known, const Matrix3& jacobian) const
{
  Covariance result = covariance(jacobian);
  if (products_.back() > 0)
  {
    return result; // The samples have other phases than that mean.
  }
  const double share = 1 / ++result.freedom;
  const Point miss = mean() - known;
  for (int i = 0; i < 3; ++i)
  {
    result.tensor[i] = (1 - share) * result.tensor[i] + share * effectiveCount() * miss[i] * miss;
  }
  return result;
}

} // namespace vfr
