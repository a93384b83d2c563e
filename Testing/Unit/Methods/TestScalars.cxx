#include "Core/Methods/Kernel/MatrixKernel/MatrixKernel.h"
#include "Core/Methods/Kernel/RadialBasis/RadialBasis.h"
#include "Core/Methods/MovingLeastSquares/MovingLeastSquares.h"
#include "Core/Methods/PartitionOfUnity/PartitionOfUnity.h"
#include "Methods/MethodFixtures.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

Point smoothScalar(const Point& x)
{
  return { std::sin(2 * x[0] + 0.3) * std::cos(1.5 * x[1]) + 0.5 * std::sin(1.5 * x[2] + x[1]) };
}

Point linearScalar(const Point& x)
{
  return { 0.1 + 0.7 * x[0] - 0.4 * x[1] + 0.2 * x[2] };
}

struct ScalarCase
{
  const char* name;
  Method method;
  int samples;
  double tolerance; ///< On the error, as a share of the RMS value.
  Formula truth = smoothScalar;
};

void PrintTo(const ScalarCase& scalarCase, std::ostream* stream)
{
  *stream << scalarCase.name;
}

const ScalarCase scalarCases[] = {
  { "PartitionOfUnity", methodOf(fitPartitionOfUnity), 2000, 0.01 },
  { "MovingLeastSquares", methodOf(fitMovingLeastSquares), 2000, 0.01 },
  { "Rbf", methodOf(fitRadialBasis), 2000, 0.01 },
  { "Kernel", methodOf(fitMatrixKernel), 2000, 0.01 },
  { "FixedRidge", methodOf(fitPartitionOfUnity, { 3, 3, 0.0, 1e-4 }), 2000, 0.02 },
  { "FixedRadius", methodOf(fitMovingLeastSquares, { Weighting::Compact, 2, {}, 0.5 }), 2000,
    0.02 },
  { "InverseDistance", methodOf(fitMovingLeastSquares, { Weighting::InverseDistance, 3 }), 500,
    0.08 },
  { "OnePolynomial", methodOf(fitMovingLeastSquares, { Weighting::Global }), 100, 1e-9,
    linearScalar },
  { "RbfInterpolation", methodOf(fitRadialBasis, { {}, RbfMode::Interpolation }), 390, 0.03 },
  { "RbfApproximation", methodOf(fitRadialBasis, { {}, RbfMode::Approximation }), 600, 0.03 },
  { "RbfSparse", compactRbf(RbfMode::Smoothing, RbfSolver::Sparse, 0.35), 300, 0.02 },
  { "RbfSparseApproximation", compactRbf(RbfMode::Approximation, RbfSolver::Sparse, 0.35), 600,
    0.03 },
  { "RbfPatchApproximation", compactRbf(RbfMode::Approximation, RbfSolver::Patches, 0.35), 600,
    0.05 },
  { "KernelGlobal", methodOf(fitMatrixKernel), 300, 0.01 },
  { "KernelTrend", methodOf(fitMatrixKernel), 100, 1e-6, linearScalar },
};

class EachScalarFit : public testing::TestWithParam<std::tuple<ScalarCase, int>>
{
protected:
  const ScalarCase& scalarCase = std::get<0>(GetParam());
  const int dimension = std::get<1>(GetParam());
  const std::vector<Point> points = pointsIn(centredBox(dimension, 0.95), 300);
  Summary summary;
};

TEST_P(EachScalarFit, IsAccurateWithItsTrueGradient)
{
  const FieldPointer field =
    scalarCase
      .method(problemOf({ dimension, 1 }, scalarCase.samples, scalarCase.truth), summary, {})
      .field;
  EXPECT_EQ(field->components(), 1);
  EXPECT_LT(errorAgainst(scalarCase.truth, field, points), scalarCase.tolerance);
  EXPECT_LT(jacobianMismatch(field, { points.begin(), points.begin() + 10 }), 1e-3);
  EXPECT_THAT(summary.warnings, testing::IsEmpty());
}

// Centring leaves nothing of a scalar that is the same everywhere.
TEST_P(EachScalarFit, KeepsZero)
{
  const FieldPointer field =
    scalarCase
      .method(problemOf({ dimension, 1 }, 450, [](const Point&) { return Point{}; }), summary, {})
      .field;
  for (const LocalFlow& flow : flowsAt(field, points))
  {
    ASSERT_EQ(flow.velocity[0], 0);
  }
}

INSTANTIATE_TEST_SUITE_P(
  All, EachScalarFit, testing::Combine(testing::ValuesIn(scalarCases), testing::Values(2, 3)));

TEST(ScalarFit, EveryMethodSmoothsNoise)
{
  constexpr double noise = 0.05;
  const Problem problem = problemOf({ 2, 1 }, 1500, smoothScalar, noise);
  EXPECT_NEAR(problem.magnitudes.noise, noise, 0.15 * noise);
  for (const Method& method : { methodOf(fitPartitionOfUnity), methodOf(fitMovingLeastSquares),
         methodOf(fitRadialBasis), methodOf(fitMatrixKernel) })
  {
    Summary summary;
    EXPECT_LT(
      errorAgainst(smoothScalar, method(problem, summary, {}).field, pointsIn(centredBox(2), 300)),
      0.4 * noise / problem.magnitudes.typical);
  }
}

TEST(ScalarFit, TheKernelIgnoresTheOptionsOfVectors)
{
  MatrixKernelOptions options{ Constraint::DivergenceFree, {}, Loss::EpsilonMax };
  options.lambda = 10;
  options.epsilon = 0.5;
  options.gamma = 0.3;
  options.uncertainty = true;
  for (const int count : { 100, 450 })
  {
    const Problem problem = problemOf({ 2, 1 }, count, smoothScalar, 0.01);
    Summary plain;
    Summary summary;
    const FieldPointer expected = fitMatrixKernel(problem, {}, plain, {}).field;
    const FieldPointer field = fitMatrixKernel(problem, options, summary, {}).field;
    EXPECT_EQ(summary.entries, plain.entries);
    EXPECT_EQ(flowsAt(field, { Point{} })[0].velocity, flowsAt(expected, { Point{} })[0].velocity);
    EXPECT_FALSE(field->hasUncertainty() || field->hasCurlFreePart());
  }
}

} // namespace
} // namespace vfr
