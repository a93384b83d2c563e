#include "Core/Samples/LocalSpline.h"
#include "Core/Samples/Pooling.h"
#include "Core/Screening/Magnitudes.h"
#include "Core/Screening/NoiseModel.h"
#include "Core/Screening/Outliers.h"
#include "RandomSamples.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

class ScreeningIn : public testing::TestWithParam<int>
{
};

TEST_P(ScreeningIn, SpacingAndNoiseAreMeasured)
{
  const Survey survey = surveyAlone(randomSamples(GetParam(), 8000, gentleFlow, 0.05));
  const CoordinateSystem& coordinates = survey.layout.coordinates;
  EXPECT_EQ(coordinates.dimension, GetParam());
  EXPECT_NEAR(
    survey.spacing.typical * coordinates.length * std::pow(8000, 1.0 / GetParam()), 1, 0.08);
  EXPECT_NEAR(measureMagnitudes(*survey.samples, {}).noise * coordinates.speed, 0.05, 0.003);
}

TEST_P(ScreeningIn, ExactlyTheOutliersAreRejected)
{
  RawSamples raw = randomSamples(GetParam(), 4000, gentleFlow, 0.01);
  for (std::size_t i = 0; i < 100; ++i)
  {
    raw.rows[i].value[i % 2] += i % 3 == 0 ? 2 : -1e6;
  }
  const Survey survey = surveyAlone(raw);
  const Samples::Pointer clean = withoutOutliers(survey.samples, {}, {});
  EXPECT_EQ(clean->size(), 3900);
  const CoordinateSystem& coordinates = survey.layout.coordinates;
  for (std::size_t i = 0; i < clean->size(); ++i)
  {
    const Sample& sample = (*clean)[i];
    ASSERT_LT(squaredDistance(coordinates.speed * sample.value,
                gentleFlow(coordinates.origin + coordinates.length * sample.position)),
      0.01);
  }
}

TEST_P(ScreeningIn, OutliersAreRejectedAmongManyReadingsAtOnePlace)
{
  RawSamples raw = randomSamples(GetParam(), 1000, gentleFlow, 0.01);
  const Point place{ 0.5, 0.5, GetParam() == 3 ? 0.5 : 0 };
  for (int i = 0; i < 500; ++i)
  {
    const double error = i < 498 ? 0.01 * std::sin(i) : i;
    raw.rows.push_back({ place, gentleFlow(place) + Point{ error, 0, 0 }, {}, 1 });
    raw.roles.push_back(RowRole::Measured);
  }
  const Survey survey = surveyAlone(raw);
  const Samples::Pointer clean = withoutOutliers(survey.samples, {}, {});
  EXPECT_GT(clean->size(), 900);
  for (std::size_t i = 0; i < clean->size(); ++i)
  {
    ASSERT_LT(survey.layout.coordinates.speed * norm((*clean)[i].value), 100);
  }
}

TEST(Pooling, AnUnknownAccelerationDoesNotWipeOutAKnownOneAtTheSamePlace)
{
  RawSamples raw = randomSamples(2, 50, gentleFlow);
  raw.kind = SampleKind::VectorsWithAccelerations;
  for (std::size_t row = 0; row < 50; ++row)
  {
    raw.rows.push_back({ raw.rows[row].position, raw.rows[row].value, { std::nan(""), 0, 0 }, 1 });
    raw.roles.push_back(RowRole::Measured);
  }
  const Samples::Pointer merged = mergeRepeats(surveyAlone(raw).samples);
  ASSERT_EQ(merged->size(), 50);
  for (std::size_t i = 0; i < merged->size(); ++i)
  {
    EXPECT_EQ((*merged)[i].extra, Point{});
  }
}

TEST(Pooling, KeepsALinearFlowAndTheRatiosOfTheWeights)
{
  const Survey survey = surveyAlone(randomSamples(2, 3000, [](const Point& x) { return x; }));
  const CoordinateSystem& coordinates = survey.layout.coordinates;
  const Samples::Pointer pooled =
    poolSamples(*survey.samples, PoolingCells::within(survey.samples->bounds(), 0.25), {}, false);
  EXPECT_EQ(pooled->size(), 81);
  double total = 0;
  for (std::size_t i = 0; i < pooled->size(); ++i)
  {
    const Sample& sample = (*pooled)[i];
    total += sample.weight;
    EXPECT_LT(squaredDistance(coordinates.speed * sample.value,
                coordinates.origin + coordinates.length * sample.position),
      1e-24);
  }
  EXPECT_EQ(total, 3000);
}

TEST(NoiseModel, TheMeanOfFourHalfOverlappingWindowsHasNineSixteenthsOfTheVariance)
{
  NoiseModel noise;
  noise.width = 2;
  noise.independentShare = 0;
  std::vector<Sample> members;
  for (const Point& position : { Point{ 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 1, 1, 0 } })
  {
    members.push_back({ position, {}, {}, 1 });
  }
  EXPECT_DOUBLE_EQ(noise.weightOfMean(members), 16.0 / 9);
}

TEST(NoiseModel, ItsMatrixHoldsTheCorrelationOfEachPair)
{
  NoiseModel noise;
  noise.width = 0.7;
  noise.independentShare = 0.2;
  noise.grid.axes = Orientation::across({ 0.6, 0, 0.8 }).axes;
  RawSamples raw = randomSamples(3, 21, gentleFlow, 0);
  Neighbours all;
  for (Sample& sample : raw.rows)
  {
    sample.weight = 0.1 + squared(sample.position[0]);
    all.push_back({ &sample, 0 });
  }
  const Matrix matrix = noise.correlations(all);
  for (int i = 0; i < 21; ++i)
  {
    for (int j = 0; j < 21; ++j)
    {
      ASSERT_NEAR(matrix(i, j), i == j ? 1 : noise.correlation(raw.rows[i], raw.rows[j]), 1e-14);
    }
  }
}

TEST(LocalSpline, ItsPrecisionGivesTheChangeOfEvidenceAsASampleIsLeftOut)
{
  const Survey survey = surveyAlone(randomSamples(2, 40, gentleFlow, 0.1));
  Neighbours all;
  survey.samples->findInNode(survey.samples->tree().nodes()[0], all);
  // One that does not touch the box, by which the spline is scaled.
  const auto inner = std::min_element(all.begin(), all.end(),
    [](const Neighbour& a, const Neighbour& b)
    { return norm(a.sample->position) < norm(b.sample->position); });
  std::iter_swap(inner, all.end() - 1);
  constexpr int step = 6;
  LocalSpline whole(survey.samples->format(), all, 3);
  all.pop_back();
  LocalSpline without(survey.samples->format(), all, 3);

  const Matrix precision = whole.precisionAt(step);
  const double pull = dot(precision.column(39), whole.values().column(0), 40);
  EXPECT_NEAR(whole.evidenceAt(step).squares[0] - without.evidenceAt(step).squares[0],
    squared(pull) / precision(39, 39), 1e-10);
}

INSTANTIATE_TEST_SUITE_P(Dimension, ScreeningIn, testing::Values(2, 3));

} // namespace
} // namespace vfr
