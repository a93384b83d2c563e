#include "Core/Methods/Tracks/TrackModel.h"

#include "Core/Geometry/Point.h"
#include "Core/Numerics/Simd.h"

namespace vfr
{
namespace
{

/// Stirling's series less its constant, good to 1e-5 from x = 1.5. std::lgamma sets a global.
double logGamma(double x)
{
  return (x - 0.5) * std::log(x) - x + (1 - 1 / (30 * x * x)) / (12 * x);
}

} // namespace

int TrackModel::dimension() const
{
  return static_cast<int>(
    std::count_if(axes.begin(), axes.end(), [](const AxisModel& axis) { return axis.noise > 0; }));
}

LevelPosterior::LevelPosterior(
  const AxisModel& axis, const ByLevel& logDeterminant, const ByLevel& misfit, int freedom)
{
  const double degrees = axis.tail + freedom;
  const double priorMisfit = axis.tail * squared(axis.noise);
  ByLevel logJoint;
  for (int lane = 0; lane < levelCount; lane += lanes)
  {
    const Pack excess = 1 + load(&misfit[lane]) / priorMisfit;
    const Pack value =
      load(&axis.logShares[lane]) - (load(&logDeterminant[lane]) + degrees * log(excess)) / 2;
    store(&logJoint[lane], where(value + excess < infinity, value, -infinity));
    store(&noiseVariances[lane], excess * (priorMisfit / degrees));
  }
  const double peak = *std::max_element(logJoint.begin(), logJoint.end());
  Pack sums{};
  for (int lane = 0; lane < levelCount; lane += lanes)
  {
    store(&shares[lane], exp(load(&logJoint[lane]) - peak));
    sums += load(&shares[lane]);
  }
  const double sum = sumOf(sums);
  for (int level = 0; level < levelCount; ++level)
  {
    shares[level] = logJoint[level] > -infinity ? shares[level] / sum : 0;
  }
  logEvidence = peak + std::log(sum) + logGamma(degrees / 2) - logGamma(axis.tail / 2) -
    freedom * std::log(pi * priorMisfit) / 2;
}

} // namespace vfr
