#include "Core/Flow/KnownFlow.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Memory.h"

#include <cmath>
#include <complex>
#include <random>

namespace vfr
{
namespace
{

using Complex = std::complex<double>;
using ComplexPoint = std::array<Complex, 3>;

ComplexPoint hillVortex(const Complex& x, const Complex& y, const Complex& z)
{
  const Complex axisSquared = x * x + y * y;
  const Complex radiusSquared = axisSquared + z * z;
  if (radiusSquared.real() < 1)
  {
    return { 1.5 * x * z, 1.5 * y * z, 1.5 * (1.0 - axisSquared - radiusSquared) };
  }
  const Complex decay = 1.0 / (radiusSquared * radiusSquared * std::sqrt(radiusSquared));
  return { 1.5 * x * z * decay, 1.5 * y * z * decay, (z * z - 0.5 * axisSquared) * decay - 1.0 };
}

ComplexPoint vortexAndSource(const Complex& x, const Complex& y)
{
  const Complex vortex = 8.0 * std::exp(-((x + 0.4) * (x + 0.4) + y * y) / 0.08);
  const Complex source = 8.0 * std::exp(-((x - 0.4) * (x - 0.4) + y * y) / 0.08);
  return { 0.25 - y * vortex + (x - 0.4) * source, (x + 0.4) * vortex + y * source, 0.0 };
}

ComplexPoint velocityOf(Flow flow, const ComplexPoint& position)
{
  const auto& [x, y, z] = position;
  const double a = std::sqrt(3.0);
  const double b = std::sqrt(2.0);
  switch (flow)
  {
    case Flow::TaylorGreen:
      return { std::sin(pi * x) * std::cos(pi * y), -std::cos(pi * x) * std::sin(pi * y), 0.0 };
    case Flow::Quadratic:
      return { y, x * x, 0.0 };
    case Flow::VortexAndSource:
      return vortexAndSource(x, y);
    case Flow::ABC:
      return { a * std::sin(z) + std::cos(y), b * std::sin(x) + a * std::cos(z),
        std::sin(y) + b * std::cos(x) };
    case Flow::HillVortex:
      return hillVortex(x, y, z);
  }
  return {};
}

// The standard fixes the engine's output but not its distributions', so these are spelled out.
class Random
{
public:
  explicit Random(int seed)
    : engine_(static_cast<std::uint64_t>(seed))
  {
  }

  double uniform(double low, double high)
  {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11), -53);
  }

  double normal()
  {
    const double radius = std::sqrt(-2 * std::log(1 - uniform(0, 1)));
    return radius * std::cos(uniform(0, 2 * pi));
  }

private:
  std::mt19937_64 engine_;
};

} // namespace

Box flowBounds(Flow flow)
{
  switch (flow)
  {
    case Flow::TaylorGreen:
      return { { -0.3, -0.3, 0 }, { 2.3, 2.3, 0 } };
    case Flow::Quadratic:
      return { { -2, -2, 0 }, { 2, 2, 0 } };
    case Flow::VortexAndSource:
      return { { -1.5, -1, 0 }, { 1.5, 1, 0 } };
    case Flow::ABC:
      return { { 0, 0, 0 }, { 2 * pi, 2 * pi, 2 * pi } };
    case Flow::HillVortex:
      return { { -1.5, -1.5, -1.5 }, { 1.5, 1.5, 1.5 } };
  }
  throw Error(
    "Flow is ", static_cast<int>(flow), ", which is no known flow. Choose one by its name.");
}

FlowState flowAt(Flow flow, const Point& position)
{
  // f(x + ih) = f(x) + ih f'(x) + O(h^2): the derivative with no cancellation.
  constexpr double step = 1e-30;
  FlowState state;
  for (int axis = 0; axis < 3; ++axis)
  {
    ComplexPoint shifted{ position[0], position[1], position[2] };
    shifted[axis].imag(step);
    const ComplexPoint velocity = velocityOf(flow, shifted);
    for (int component = 0; component < 3; ++component)
    {
      state.velocity[component] = velocity[component].real();
      state.jacobian[component][axis] = velocity[component].imag() / step;
    }
  }
  return state;
}

void FlowSampling::validate() const
{
  if (count < 1)
  {
    throw Error("NumberOfSamples is ", count, ". Set it to 1 or more.");
  }
  if (!(noise >= 0 && std::isfinite(noise)))
  {
    throw Error("Noise is ", noise, ". Set it to a share of the RMS speed, 0 or more.");
  }
  if (!(outliers >= 0 && outliers <= 1))
  {
    throw Error("Outliers is ", outliers, ". Set it to a share of the samples, from 0 to 1.");
  }
  requireMemory(2.5 * sizeof(FlowSample) * static_cast<double>(count),
    text("Making ", count, " samples"), "Lower NumberOfSamples.", NeededBy::OneRank);
}

std::vector<FlowSample> sampleFlow(const FlowSampling& sampling)
{
  sampling.validate();
  const Box bounds = flowBounds(sampling.flow);
  const int dimension = bounds.side(2) > 0 ? 3 : 2;

  Random random(sampling.seed);
  std::vector<FlowSample> samples(sampling.count);
  double energy = 0;
  for (FlowSample& sample : samples)
  {
    for (int axis = 0; axis < dimension; ++axis)
    {
      sample.position[axis] = random.uniform(bounds.low[axis], bounds.high[axis]);
    }
    sample.truth = flowAt(sampling.flow, sample.position);
    energy += dot(sample.truth.velocity, sample.truth.velocity);
  }

  const double speed = std::sqrt(energy / static_cast<double>(samples.size()));
  const double deviation = sampling.noise * speed / std::sqrt(dimension);
  for (FlowSample& sample : samples)
  {
    sample.outlier = random.uniform(0, 1) < sampling.outliers;
    for (int axis = 0; axis < dimension; ++axis)
    {
      const double noisy = sample.truth.velocity[axis] + deviation * random.normal();
      const double wild = random.uniform(-3 * speed, 3 * speed);
      sample.measured[axis] = sample.outlier ? wild : noisy;
    }
  }
  return samples;
}

} // namespace vfr
