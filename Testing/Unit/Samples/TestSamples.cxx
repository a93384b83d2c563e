#include "Core/Samples/Candidates.h"
#include "Core/Samples/Samples.h"
#include "RandomSamples.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

class SamplesIn : public testing::TestWithParam<int>
{
};

TEST_P(SamplesIn, SearchesAgreeWithBruteForce)
{
  const Survey survey = surveyAlone(randomSamples(GetParam(), 3000, gentleFlow));
  const Samples& samples = *survey.samples;
  std::mt19937 random(3);
  Neighbours found;
  for (const std::size_t count : { 1, 7, 33, 200, 2999 })
  {
    const Point centre = survey.layout.coordinates.positionToFit(randomPoint(GetParam(), random));
    std::vector<double> distances;
    for (std::size_t i = 0; i < samples.size(); ++i)
    {
      distances.push_back(std::sqrt(squaredDistance(samples[i].position, centre)));
    }
    std::sort(distances.begin(), distances.end());
    EXPECT_NEAR(samples.findNearest(centre, count, found), distances[count - 1], 1e-14);
    EXPECT_EQ(found.size(), count);
    const Ball ball{ centre, (distances[count - 1] + distances[count]) / 2 };
    samples.findInBall(ball, found);
    EXPECT_EQ(found.size(), count);
    EXPECT_TRUE(samples.holdsMoreThan(ball, count - 1));
    EXPECT_FALSE(samples.holdsMoreThan(ball, count));
  }
}

TEST_P(SamplesIn, CandidatesGiveTheSamplesOfABallInOrder)
{
  const Survey survey = surveyAlone(randomSamples(GetParam(), 1001, gentleFlow));
  const Samples& samples = *survey.samples;
  const Point centre = samples[500].position;
  Neighbours found;
  samples.findInNode(samples.tree().nodes()[0], found);
  Candidates all;
  Candidates near;
  PackedSamples nearest;
  all.assign(samples.format(), found);
  // From many to none and back, as they keep their memory.
  for (const double radius : { 0.3, 0.1, 0.0, 1e-9, infinity })
  {
    near.narrow(all, { centre, 1.5 * radius });
    near.pick({ centre, radius }, nearest);
    samples.findInBall({ centre, radius }, found);
    const int count = static_cast<int>(found.size());
    ASSERT_EQ(nearest.count(), count);
    for (int i = 0; i < wholePacks(count); ++i)
    {
      const Sample expected = i < count ? *found[i].sample : Sample{};
      const auto numbers = nearest.pack(i / lanes);
      EXPECT_EQ(numbers[PackedSample::Weight][i % lanes], expected.weight);
      for (int axis = 0; axis < 3; ++axis)
      {
        EXPECT_EQ(numbers[axis][i % lanes], expected.position[axis]);
        EXPECT_EQ(numbers[PackedSample::Value + axis][i % lanes], expected.value[axis]);
      }
    }
  }
}

TEST_P(SamplesIn, SearchesInAMetricAgreeWithBruteForce)
{
  const Survey survey = surveyAlone(randomSamples(GetParam(), 3000, gentleFlow));
  const Samples& samples = *survey.samples;
  const Metric metric{ { { { { 0.6, 0.8, 0 }, { -0.8, 0.6, 0 }, { 0, 0, 1 } } } },
    { 1, 0.01, 0.3 } };
  const Point centre{ 0.1, -0.2, 0 };
  std::vector<double> distances;
  for (std::size_t i = 0; i < samples.size(); ++i)
  {
    const Point x = samples[i].position - centre;
    distances.push_back(
      std::hypot(0.6 * x[0] + 0.8 * x[1], (0.6 * x[1] - 0.8 * x[0]) / 0.01, x[2] / 0.3));
  }
  std::sort(distances.begin(), distances.end());
  Neighbours found;
  for (const std::size_t count : { 1, 33, 900 })
  {
    EXPECT_NEAR(samples.findNearest(centre, count, found, metric), distances[count - 1], 1e-12);
    const Ball ball{ centre, (distances[count - 1] + distances[count]) / 2 };
    samples.findInBall(ball, found, metric);
    EXPECT_EQ(found.size(), count);
    EXPECT_TRUE(samples.holdsMoreThan(ball, count - 1, metric));
    EXPECT_FALSE(samples.holdsMoreThan(ball, count, metric));
  }
}

INSTANTIATE_TEST_SUITE_P(Dimension, SamplesIn, testing::Values(2, 3));

} // namespace
} // namespace vfr
