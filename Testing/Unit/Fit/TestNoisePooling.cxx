#include "Core/Fit/NoisePooling.h"
#include "Core/Samples/Spacing.h"
#include "RandomSamples.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

// Errors of variance 1 on a grid, each the mean of white noise over a square window of nodes.
RawSamples windowedErrors(int side, int window)
{
  std::mt19937 random(side);
  std::normal_distribution<double> normal;
  const int padded = side + window;
  std::vector<Point> white(static_cast<std::size_t>(padded) * padded);
  for (Point& value : white)
  {
    value = { normal(random), normal(random), 0 };
  }
  RawSamples raw;
  for (int node = 0; node < side * side; ++node)
  {
    const int i = node % side;
    const int j = node / side;
    Point sum{};
    for (int k = 0; k < window * window; ++k)
    {
      sum += white[i + k % window + (j + k / window) * padded];
    }
    raw.rows.push_back({ { 1.0 * i, 1.0 * j, 0 }, 1.0 / window * sum, {}, 1 });
    raw.roles.push_back(RowRole::Measured);
  }
  return raw;
}

TEST(NoisePooling, ForeseesTheVarianceThatItLeavesOfSharedErrors)
{
  for (const int window : { 4, 6 })
  {
    const Survey survey = surveyAlone(windowedErrors(300, window));
    Problem problem;
    problem.samples = survey.samples;
    NoiseEstimate estimate;
    NoiseModel& noise = estimate.model;
    noise.grid = findGrid(*survey.samples);
    noise.width = window * noise.grid.sides[0];
    noise.independentShare = 0;
    noise.variance = 1 / squared(survey.layout.coordinates.speed) * Point{ 1, 1, 0 };

    const Samples::Pointer pooled = poolOnce(problem, estimate, false);
    ASSERT_TRUE(pooled);
    double squares = 0;
    for (std::size_t i = 0; i < pooled->size(); ++i)
    {
      squares += dot((*pooled)[i].value, (*pooled)[i].value);
    }
    const Point foreseen = varianceOfPooled(*survey.samples, noise);
    EXPECT_NEAR(
      squares / static_cast<double>(pooled->size()) / (foreseen[0] + foreseen[1]), 1, 0.05)
      << window;
  }
}

} // namespace
} // namespace vfr
