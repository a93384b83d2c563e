#include "Core/Methods/NavierStokes/Cost.h"
#include "Core/Methods/NavierStokes/Resampling.h"

#include <gmock/gmock.h>

#include <random>

namespace vfr
{
namespace
{

struct WaveCase
{
  int dimension;
  int components;
  int intervals;
};

std::ostream& operator<<(std::ostream& stream, const WaveCase& shape)
{
  return stream << shape.dimension << "D_" << shape.components << "C_" << shape.intervals;
}

class NavierStokesCost : public testing::TestWithParam<WaveCase>
{
protected:
  NavierStokesCost()
  {
    const auto [dimension, components, intervals] = GetParam();
    space = { dimension, components, {},
      intervals > 0 ? TimeBasis(-1, 2, intervals) : TimeBasis() };
    for (int axis = 0; axis < dimension; ++axis)
    {
      space.axes[axis] = { -3, 8.0 + axis, 9 - axis };
      box.high[axis] = 2 + axis;
    }
    std::uniform_real_distribution<double> share;
    for (int i = 0; i < 60; ++i)
    {
      observations.push_back(
        { { share(random) * box.high[0], share(random) * box.high[1], share(random) * box.high[2] },
          i / 20.0 - 1, { share(random), share(random), share(random) }, { 1, 2, 0.5 } });
    }
    observations[7].normal = { 0.6, 0.8, 0 };
    observations[7].weight = { 2, 2, 2 };
  }

  Cost costIn(const WaveSpace& waves, const WaveFlow* force = nullptr) const
  {
    const MomentumTerms terms{ [](const Point& x, double time) { return x[0] + time > 0.3; },
      { 0.5, -0.2, 0 }, false, force };
    return { waves, box, observations, terms, 1.5,
      { 0.3, 0.7, 2, 0.5, GetParam().components == 2 ? 0.2 : 0, true } };
  }

  FloatPacks randomVariables()
  {
    FloatPacks variables = WaveFlow(space).amplitudes;
    std::normal_distribution<float> normal;
    std::generate_n(
      floatsOf(variables.data()), variables.size() * floatLanes, [&] { return normal(random); });
    return variables;
  }

  // The sum of the waves, one by one.
  static double valueOf(const WaveFlow& flow, int field, const Point& x, double time)
  {
    const WaveSpace& waves = flow.space;
    const Lattice modes{ {}, {},
      { waves.packsPerRow() * floatLanes, waves.axes[1].modes, waves.axes[2].modes } };
    double sum = 0;
    for (std::size_t wave = 0; wave < modes.size(); ++wave)
    {
      double product = 1;
      for (int axis = 0; axis < waves.dimension; ++axis)
      {
        product *= waves.axes[axis].valueAt(
          WaveSpace::waveOf(field, axis), modes.indicesOf(wave)[axis], x[axis]);
      }
      int mode = 0;
      for (const double inTime : waves.time.modesAt(time))
      {
        sum += product * inTime * floatsOf(&flow.amplitudes[waves.sliceStart(field, mode++)])[wave];
      }
    }
    return sum;
  }

  std::mt19937 random{ 1 };
  WaveSpace space;
  Box box{ {}, {} };
  std::vector<Observation> observations;
};

TEST_P(NavierStokesCost, GradientAgreesWithFiniteDifferences)
{
  const WaveFlow force = costIn(space).flowOf(randomVariables());
  Cost cost = costIn(space, &force);
  const FloatPacks point = randomVariables();
  FloatPacks gradient(point.size());
  FloatPacks unused(point.size());
  cost.evaluate(point, gradient);
  for (int trial = 0; trial < 4; ++trial)
  {
    // Signed as the gradient is, so that every term counts and none cancels.
    FloatPacks direction = randomVariables();
    double slope = 0;
    for (std::size_t i = 0; i < point.size(); ++i)
    {
      direction[i] = (trial > 0 ? direction[i] : FloatPack{}) + 0.3F * gradient[i];
      slope += sumOf(direction[i] * gradient[i]);
    }
    const auto at = [&](float step)
    {
      FloatPacks moved = point;
      for (std::size_t i = 0; i < point.size(); ++i)
      {
        moved[i] += step * direction[i];
      }
      return cost.evaluate(moved, unused);
    };
    // The cost is a quartic, for which this difference is exact.
    const double difference = (8 * (at(0.5F) - at(-0.5F)) - (at(1) - at(-1))) / 6;
    EXPECT_NEAR(difference / slope, 1, 1e-4);
  }
}

TEST_P(NavierStokesCost, MissesAreThoseOfTheWaves)
{
  Cost cost = costIn(space);
  const FloatPacks point = randomVariables();
  FloatPacks gradient(point.size());
  cost.evaluate(point, gradient);
  const WaveFlow flow = cost.flowOf(point);
  double errors = 0;
  double sizes = 0;
  for (std::size_t i = 10; i < 20; ++i)
  {
    for (int c = 0; c < space.components; ++c)
    {
      const double value = valueOf(flow, c, observations[i].position, observations[i].time);
      errors += squared(cost.misfit().missOf(i)[c] + observations[i].velocity[c] - value);
      sizes += squared(value);
    }
  }
  EXPECT_LT(std::sqrt(errors / sizes), 0.03);
}

TEST_P(NavierStokesCost, ResamplingKeepsTheFlowInTheBox)
{
  const WaveFlow flow = costIn(space).flowOf(randomVariables());
  WaveSpace other = space;
  other.time = space.time.steady() ? TimeBasis() : TimeBasis(-1, 2, 2 * GetParam().intervals);
  for (int axis = 0; axis < space.dimension; ++axis)
  {
    other.axes[axis] = { -2, 6.0 + axis, 13 };
  }
  const WaveFlow finer = resampled(flow, other, box);
  for (int field = 0; field <= space.components; ++field)
  {
    for (const std::size_t i : { 3, 40 })
    {
      const Observation& at = observations[i];
      EXPECT_NEAR(valueOf(finer, field, at.position, at.time),
        valueOf(flow, field, at.position, at.time), 2e-3);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Shapes, NavierStokesCost,
  testing::Values(WaveCase{ 2, 2, 0 }, WaveCase{ 2, 2, 3 }, WaveCase{ 2, 3, 2 },
    WaveCase{ 3, 3, 0 }, WaveCase{ 3, 3, 1 }));

} // namespace
} // namespace vfr
