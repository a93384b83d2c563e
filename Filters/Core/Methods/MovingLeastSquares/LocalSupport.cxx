#include "Core/Methods/MovingLeastSquares/LocalSupport.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Samples/Sorting.h"

namespace vfr
{
namespace
{

// The probes whose misses are summed for one place. With fewer the radius would change so fast
// that it showed in the derivatives.
constexpr std::size_t probesPerPlace = 200;
// A support counts in proportion to its summed misses to the minus this power. So those within a
// tenth of the best are averaged, and the result is continuous.
constexpr double sharpness = 8;

struct Verdict
{
  double logMiss;  ///< Of the best support.
  double logCount; ///< The mean over the supports.
};

// From the probes around a point, whose columns are their misses.
Verdict verdictAt(
  const Samples& probes, const Point& point, const std::vector<SupportChoice>& choices, int degree)
{
  thread_local Neighbours found;
  const double radius = 1.01 * probes.findNearest(point, probesPerPlace, found) + 1e-30;
  std::sort(found.begin(), found.end(), earlier);
  std::vector<double> sums(choices.size(), infinity);
  for (std::size_t k = 0; k < choices.size(); ++k)
  {
    if (choices[k].degree == degree)
    {
      sums[k] = 1e-200;
      for (const Neighbour& probe : found)
      {
        sums[k] +=
          squared(1 - probe.squaredDistance / squared(radius)) * probes.columnsOf(*probe.sample)[k];
      }
    }
  }
  const double least = *std::min_element(sums.begin(), sums.end());
  double total = 0;
  double logCount = 0;
  for (std::size_t k = 0; k < choices.size(); ++k)
  {
    const double share = std::pow(least / sums[k], sharpness);
    total += share;
    logCount += share * std::log(choices[k].neighbours);
  }
  return { std::log(least), logCount / total };
}

} // namespace

SupportChoice chooseLocally(
  const Samples& samples, SampleTable probes, const std::vector<SupportChoice>& choices)
{
  const Samples::Pointer all = sortSamples(samples.format(), std::move(probes),
    MortonCurve(samples.bounds(), samples.dimension()), Team::alone())
                                 .samples;

  // One degree must serve everywhere, for the field to be continuous.
  const std::vector<Sample> places = all->ownSelection(100);
  SupportChoice best{};
  double leastLogMiss = infinity;
  for (int degree = choices.front().degree; degree <= choices.back().degree; ++degree)
  {
    double logMiss = 0;
    std::vector<double> logCounts;
    for (const Sample& place : places)
    {
      const Verdict verdict = verdictAt(*all, place.position, choices, degree);
      logMiss += verdict.logMiss;
      logCounts.push_back(verdict.logCount);
    }
    if (logMiss < leastLogMiss)
    {
      leastLogMiss = logMiss;
      best = { degree, static_cast<std::size_t>(std::lround(std::exp(median(logCounts)))) };
    }
  }
  best.neighboursAt = [all, choices, degree = best.degree](const Point& point)
  { return std::exp(verdictAt(*all, point, choices, degree).logCount); };
  return best;
}

} // namespace vfr
