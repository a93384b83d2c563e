#include "Core/Samples/TrendSpace.h"
#include "FormulaField.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

Point linearFlow(const Point& x)
{
  return { 1 + 2 * x[0] - x[1], 3 * x[1] - 0.5 };
}

Neighbours allOf(const std::vector<Sample>& samples)
{
  Neighbours neighbours;
  for (const Sample& sample : samples)
  {
    neighbours.push_back({ &sample, 0 });
  }
  return neighbours;
}

FieldPointer fittedTrend(
  const TrendSpace& space, const std::vector<Sample>& samples, int components)
{
  Matrix values = weightedValues(allOf(samples), 0, components);
  return std::make_shared<Polynomial>(space.polynomial(space.removeFrom(values)));
}

TEST(TrendSpace, RecoversALinearFlowFromVectorsOrFromDirections)
{
  const std::vector<Point> points = pointsIn(centredBox(2), 21);
  std::vector<Sample> vectors;
  std::vector<Sample> directional;
  for (const Point& x : points)
  {
    const Point direction{ std::cos(40 * x[0]), std::sin(40 * x[0]), 0 };
    vectors.push_back({ x, linearFlow(x), {}, 2 + x[1] });
    directional.push_back({ x, { dot(linearFlow(x), direction) }, direction, 2 + x[1] });
  }
  const TrendSpace ofVectors({ 2, 2 }, 1, allOf(vectors));
  EXPECT_LT(errorAgainst(linearFlow, fittedTrend(ofVectors, vectors, 2), points), 1e-13);
  const TrendSpace ofDirections({ 2, 2, SampleKind::Directional }, 1, allOf(directional));
  EXPECT_LT(errorAgainst(linearFlow, fittedTrend(ofDirections, directional, 1), points), 1e-13);
}

TEST(TrendSpace, LeavesOutWhatSamplesOnALineCannotDetermine)
{
  std::vector<Sample> samples;
  for (const double t : { -1.0, -0.2, 0.1, 0.5, 1.0 })
  {
    samples.push_back({ { t, 0.5 * t, 0 }, { t * t }, {}, 1 });
  }
  const TrendSpace space({ 2, 1 }, 2, allOf(samples));
  EXPECT_EQ(space.basis().columns(), 3);
  EXPECT_NEAR(
    flowsAt(fittedTrend(space, samples, 1), { { 0.8, 0.4, 0 } })[0].velocity[0], 0.64, 1e-13);
}

} // namespace
} // namespace vfr
