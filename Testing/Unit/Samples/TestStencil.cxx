#include "Core/Samples/Layers.h"
#include "Core/Samples/SpacingMetric.h"
#include "Core/Samples/Stencil.h"
#include "RandomSamples.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

constexpr Point alongWall{ 0.8, 0.6, 0 };
constexpr Point offWall{ -0.6, 0.8, 0 };

// 60 lines, 1 / 60 apart, that stand on a slanted wall. `heightOf` gives the place of each row.
template <typename Height, typename Speed>
Survey slantedMesh(int rows, const Height& heightOf, const Speed& speedAt)
{
  RawSamples raw = randomSamples(2, 60 * rows, gentleFlow);
  for (int i = 0; i < 60 * rows; ++i)
  {
    const double along = (i % 60) / 60.0;
    const double height = heightOf(i / 60);
    raw.rows[i].position = along * alongWall + height * offWall;
    raw.rows[i].value = speedAt(along, height) * alongWall;
  }
  return surveyAlone(raw);
}

Survey wallLayer()
{
  return slantedMesh(
    50, [](int row) { return 1e-5 * std::pow(1.25, row); },
    [](double, double height) { return std::tanh(height / 1e-3); });
}

Survey scanLines()
{
  return slantedMesh(
    400, [](int row) { return row / 1200.0; },
    [](double along, double height) { return std::sin(5 * along + 4 * height); });
}

Point placeOn(const Survey& survey, double along, double height)
{
  return survey.layout.coordinates.positionToFit(along * alongWall + height * offWall);
}

TEST(SpacingMetric, HasTheAspectAndDirectionOfTheCells)
{
  const Survey survey = scanLines();
  EXPECT_TRUE(survey.spacing.stretched);
  const Metric metric = metricAround(*survey.samples, placeOn(survey, 0.5, 0.2), 96);
  EXPECT_NEAR(norm(metric.scaled(alongWall)), 1, 1e-6);
  EXPECT_NEAR(norm(metric.scaled(offWall)), 20, 1e-4);
}

TEST(SpacingMetric, IsEuclidsAmongRandomSamples)
{
  for (const int dimension : { 2, 3 })
  {
    EXPECT_FALSE(surveyAlone(randomSamples(dimension, 3000, gentleFlow)).spacing.stretched);
  }
}

TEST(Layers, ShowInAWallMeshAndNotInScanLines)
{
  EXPECT_TRUE(measureLineVariation(*wallLayer().samples).showsLayers());
  EXPECT_FALSE(measureLineVariation(*scanLines().samples).showsLayers());
}

TEST(Stencil, ReachesAcrossAGap)
{
  RawSamples raw = randomSamples(2, 3000, gentleFlow);
  for (Sample& sample : raw.rows)
  {
    sample.position[1] += sample.position[1] > 0.5 ? 0.3 : 0;
  }
  const Survey survey = surveyAlone(raw);
  const Point centre = survey.layout.coordinates.positionToFit({ 0.5, 0.57, 0 });
  const auto beyond = [&](const std::vector<Point>& targets)
  {
    const Neighbours found = findStencil(*survey.samples, { centre, {}, 40, targets }).samples;
    return std::count_if(found.begin(), found.end(),
      [&](const Neighbour& other) { return other.sample->position[1] > centre[1]; });
  };
  EXPECT_EQ(beyond({}), 0);
  EXPECT_GT(beyond({ centre }), 0);
}

TEST(Stencil, LeavesOutAFarFinerLayer)
{
  const Survey survey = wallLayer();
  const double height = 1e-5 * std::pow(1.25, 40);
  const Point centre = placeOn(survey, 0.5, height);
  const auto lowest = [&](double spacing)
  {
    double least = infinity;
    for (const Neighbour& other :
      findStencil(*survey.samples, { centre, {}, 200, {}, spacing }).samples)
    {
      least = std::min(
        least, dot(survey.layout.coordinates.positionToUser(other.sample->position), offWall));
    }
    return least;
  };
  EXPECT_LT(lowest(0), height / 100);
  EXPECT_GT(lowest(fineSpacing(*survey.samples, centre)), height / 5);
}

} // namespace
} // namespace vfr
