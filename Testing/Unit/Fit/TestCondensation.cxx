#include "Core/Fit/Condensation.h"
#include "Core/Fit/FitSamples.h"
#include "Core/Methods/PartitionOfUnity/PartitionOfUnity.h"
#include "Methods/MethodFixtures.h"
#include "RandomSamples.h"
#include "ThreadTeam.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

constexpr int denseCount = 400'000;
constexpr double denseNoise = 0.01;

Point shortWaves(const Point& x)
{
  return { std::sin(70 * x[1]), std::cos(70 * x[0]), 0 };
}

Problem denseProblem(const Formula& formula, double noise = denseNoise)
{
  Problem problem = problemOf({ 2, 2 }, denseCount, formula, noise);
  problem.noise.variance = { squared(denseNoise), squared(denseNoise), 0 };
  return problem;
}

// Of each component, weighted so that it is 1 for samples that err only by their noise.
double meanSquaredError(const Samples& samples, const Formula& formula)
{
  double sum = 0;
  for (std::size_t i = 0; i < samples.size(); ++i)
  {
    sum += samples[i].weight * squaredDistance(samples[i].value, formula(samples[i].position));
  }
  return sum / (2 * squared(denseNoise) * static_cast<double>(samples.size()));
}

// The waves are short enough for their curvature to bias a plain mean.
TEST(Condensation, PoolsErrOnlyByTheNoiseOfTheirMeans)
{
  const Problem problem = condense(denseProblem(shortWaves), 1.3, {});
  const Samples& samples = *problem.samples;
  EXPECT_LT(samples.size(), denseCount / 2);
  EXPECT_GE(samples.size(), manySamples);
  EXPECT_EQ(problem.nominalCount(), denseCount);
  double weight = 0;
  for (std::size_t i = 0; i < samples.size(); ++i)
  {
    weight += samples[i].weight;
  }
  EXPECT_EQ(weight, denseCount);
  EXPECT_NEAR(meanSquaredError(samples, shortWaves), 1, 0.06);
}

TEST(Condensation, SparesASheetThatItsTrendCannotFollow)
{
  const auto sheet = [](const Point& x) { return Point{ std::tanh((x[1] - 0.3 * x[0]) / 0.003) }; };
  const Problem problem = condense(denseProblem(sheet), 1.3, {});
  const Samples& samples = *problem.samples;
  EXPECT_LT(samples.size(), denseCount / 2);
  int inSheet = 0;
  int pooled = 0;
  for (std::size_t i = 0; i < samples.size(); ++i)
  {
    const bool isIn = std::abs(sheet(samples[i].position)[0]) < 0.9;
    inSheet += isIn ? 1 : 0;
    pooled += isIn && samples[i].weight > 1 ? 1 : 0;
  }
  EXPECT_GT(inSheet, 1500);
  EXPECT_LT(pooled, inSheet / 100);
}

TEST(Condensation, LeavesExactSamplesAndSmallGainsAlone)
{
  const Problem exact = denseProblem(shortWaves, 0);
  EXPECT_EQ(condense(exact, 1.3, {}).samples, exact.samples);
  const Problem noisy = denseProblem(shortWaves);
  EXPECT_EQ(condense(noisy, 5, {}).samples, noisy.samples);
}

TEST(Condensation, IsTheSameOnSeveralRanks)
{
  const Problem whole = denseProblem(shortWaves);
  const Samples::Pointer expected = condense(whole, 1.3, {}).samples;
  ThreadTeam::run(3,
    [&](const std::shared_ptr<const Team>& team)
    {
      SampleTable share;
      for (std::size_t i = team->rank(); i < denseCount; i += team->size())
      {
        share.rows.push_back((*whole.samples)[i]);
      }
      Problem own = whole;
      own.samples =
        sortSamples(whole.format(), std::move(share), MortonCurve(centredBox(2), 2), team).samples;
      const Samples::Pointer found = condense(own, 1.3, {}).samples;
      ASSERT_EQ(found->size(), expected->size());
      for (std::size_t i = found->ownBegin(); i < found->ownEnd(); ++i)
      {
        ASSERT_EQ((*found)[i].value, (*expected)[i].value);
      }
    });
}

TEST(Reconstruction, FreesTheSamplesThatItsFieldDoesNotNeed)
{
  std::weak_ptr<const Samples> fitted;
  const auto fit = fitSamples(surveyAlone(randomSamples(2, 2000, gentleFlow, 0.01)), {},
    [&](const Problem& problem, Summary& summary, const Progress& progress)
    {
      fitted = problem.samples;
      EXPECT_FALSE(fitted.expired());
      return fitPartitionOfUnity(problem, {}, summary, progress);
    },
    {});
  EXPECT_TRUE(fitted.expired());
  EXPECT_EQ(fit->modelFor({}, {}).field, fit->model().field);
}

} // namespace
} // namespace vfr
