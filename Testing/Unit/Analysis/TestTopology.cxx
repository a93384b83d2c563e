#include "Core/Analysis/CriticalPoints/CriticalPoints.h"
#include "Core/Analysis/Curves/IntegralCurves.h"
#include "FormulaField.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

PlacedFlow planeFlow(const Formula& formula)
{
  return { formulaModel(2, 0.05, formula), centredBox(2), { 41, 41, 1 } };
}

TEST(CriticalPoints, OfAPendulumAreACentreAndASaddle)
{
  const PlacedFlow flow = planeFlow(
    [](const Point& x) {
      return Point{ x[1] - 0.013, -std::sin(pi * (x[0] + 0.41)), 0 };
    });
  Summary summary;
  std::vector<CriticalPoint> points = findCriticalPoints(flow, {}, summary, {});
  ASSERT_EQ(points.size(), 2);
  std::sort(points.begin(), points.end(),
    [](const auto& a, const auto& b) { return a.position < b.position; });
  EXPECT_LT(norm(points[0].position - Point{ -0.41, 0.013, 0 }), 1e-6);
  EXPECT_EQ(points[0].type, CriticalType::Centre);
  EXPECT_LT(norm(points[1].position - Point{ 0.59, 0.013, 0 }), 1e-6);
  EXPECT_EQ(points[1].type, CriticalType::Saddle);
  EXPECT_NEAR(points[1].eigenvalues[1].real(), std::sqrt(pi), 1e-5);
}

TEST(IntegralCurves, FollowALogarithmicSpiralToTheBounds)
{
  const PlacedFlow flow = planeFlow(
    [](const Point& x) {
      return Point{ 0.2 * x[0] - x[1], x[0] + 0.2 * x[1], 0 };
    });
  CurveOptions options;
  options.direction = TraceDirection::Forward;
  options.maximumLength = 100;
  Summary summary;
  const auto curves = traceCurves({ flow }, { { 0.1, 0, 0 } }, options, summary, {});
  ASSERT_EQ(curves.size(), 1);
  EXPECT_EQ(curves[0].end, CurveEnd::Bounds);
  EXPECT_GT(curves[0].vertices.back().time, std::log(10) / 0.2 - 0.01);
  for (const CurveVertex& vertex : curves[0].vertices)
  {
    const double t = vertex.time;
    ASSERT_LT(
      norm(vertex.position - 0.1 * std::exp(0.2 * t) * Point{ std::cos(t), std::sin(t), 0 }), 1e-5);
  }
}

} // namespace
} // namespace vfr
