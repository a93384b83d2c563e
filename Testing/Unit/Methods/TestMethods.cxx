#include "Core/Fit/FitSamples.h"
#include "Core/Flow/Quantities.h"
#include "Core/Methods/Kernel/MatrixKernel/MatrixKernel.h"
#include "Core/Methods/Kernel/RadialBasis/RadialBasis.h"
#include "Core/Methods/MovingLeastSquares/MovingLeastSquares.h"
#include "Core/Methods/PartitionOfUnity/PartitionOfUnity.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"
#include "Methods/MethodFixtures.h"
#include "RandomSamples.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

struct Variant
{
  const char* name;
  Method method;
  int samples;
  double tolerance; ///< On the RMS error. The noise is 0.01 a component.
  /// A share of the method's progress that its last long step reaches; 0 if it has no such step.
  double lateProgress;
};

void PrintTo(const Variant& variant, std::ostream* stream)
{
  *stream << variant.name;
}

const Variant variants[] = {
  { "PartitionOfUnity", methodOf(fitPartitionOfUnity), 2500, 0.01, 0.2 },
  { "MovingLeastSquares", methodOf(fitMovingLeastSquares), 700, 0.015, 0.55 },
  { "InverseDistance", methodOf(fitMovingLeastSquares, { Weighting::InverseDistance, 3 }), 500,
    0.06, 0 },
  { "RbfPatches", methodOf(fitRadialBasis), 600, 0.012, 0.9 },
  { "RbfSparse", compactRbf(RbfMode::Smoothing, RbfSolver::Sparse, 0.7), 300, 0.02, 0.2 },
  { "RbfApproximation", compactRbf(RbfMode::Approximation, RbfSolver::Dense, 0.7), 600, 0.03,
    0.09 },
  { "KernelGlobal", methodOf(fitMatrixKernel), 120, 0.02, 0.2 },
  { "KernelProjected",
    methodOf(fitMatrixKernel, { Constraint::DivergenceFree, KernelFamily::Gaussian }), 450, 0.01,
    0.75 },
  { "KernelInsensitive",
    methodOf(fitMatrixKernel, { Constraint::None, KernelFamily::Matern72, Loss::EpsilonMax }), 120,
    0.04, 0.99 },
};

// Divergence-free.
Point cellularFlow(const Point& x)
{
  return { std::sin(3 * x[0]) * std::cos(3 * x[1]) + x[2], -std::cos(3 * x[0]) * std::sin(3 * x[1]),
    0 };
}

class EachMethod : public testing::TestWithParam<std::tuple<Variant, int>>
{
protected:
  const Variant& variant = std::get<0>(GetParam());
  const int dimension = std::get<1>(GetParam());

  std::shared_ptr<const Reconstruction> fit() const
  {
    return fitSamples(surveyAlone(randomSamples(dimension, variant.samples, cellularFlow, 0.01)),
      {}, variant.method, {});
  }

  struct Values
  {
    std::vector<Point> velocity;
    std::vector<std::array<Point, 3>> jacobian;
  };

  static Values valuesAt(const FlowModel& model, const std::vector<Point>& points)
  {
    Values values{ std::vector<Point>(points.size()),
      std::vector<std::array<Point, 3>>(points.size()) };
    QuantityArrays arrays;
    arrays[Quantity::Velocity] = values.velocity.data();
    arrays[Quantity::Jacobian] = values.jacobian.data();
    forEachBatch(
      points.size(), [&](std::size_t i) { return model.coordinates.positionToFit(points[i]); },
      writeQuantities(model, nullptr, arrays));
    return values;
  }
};

TEST_P(EachMethod, IsAccurateWithItsTrueDerivativeOnAnyThreads)
{
  // Each point is followed by its two neighbours along Y.
  constexpr double step = 3e-5;
  std::mt19937 random(5);
  std::vector<Point> points;
  for (int i = 0; i < 70; ++i)
  {
    const Point x = randomPoint(dimension, random);
    for (const double shift : { 0.0, step, -step })
    {
      points.push_back(
        { 0.1 + 0.8 * x[0], 0.1 + 0.8 * x[1] + shift, dimension == 3 ? 0.1 + 0.8 * x[2] : 0 });
    }
  }
  const Values values = valuesAt(fit()->model(), points);
  double squares = 0;
  for (std::size_t i = 0; i < points.size(); i += 3)
  {
    squares += squaredDistance(values.velocity[i], cellularFlow(points[i])) / 70;
    for (int component = 0; component < 3; ++component)
    {
      ASSERT_NEAR(values.jacobian[i][component][1],
        (values.velocity[i + 1][component] - values.velocity[i + 2][component]) / (2 * step), 1e-5);
    }
  }
  EXPECT_LT(std::sqrt(squares), variant.tolerance);
  withThreadLimit(
    1, [&] { EXPECT_EQ(valuesAt(fit()->model(), points).velocity, values.velocity); });
}

INSTANTIATE_TEST_SUITE_P(
  All, EachMethod, testing::Combine(testing::ValuesIn(variants), testing::Values(2, 3)));

// The methods are called directly, as the steps around them would notice the abort in their place.
TEST(Methods, CanBeAborted)
{
  for (const Variant& variant : variants)
  {
    if (variant.lateProgress == 0)
    {
      continue;
    }
    const Problem problem = problemOf({ 2, 2 }, variant.samples, cellularFlow, 0.01);
    for (const double abortAt : { 0.0, variant.lateProgress })
    {
      // On one thread, as only the thread that made the Progress asks its listener.
      const auto fit = [&]
      {
        Summary summary;
        variant.method(problem, summary, Progress([=](double done) { return done < abortAt; }));
      };
      EXPECT_THROW(withThreadLimit(1, fit), Aborted) << variant.name << " at " << abortAt;
    }
  }
}

} // namespace
} // namespace vfr
