#include "Core/Fit/NoisePooling.h"

namespace vfr
{
namespace
{

// Samples whose errors are shared say no more than their means over half a window do. Methods
// work on a fixed number of samples, which then span several windows.
constexpr double cellPerWindow = 0.5;
// Errors along a smoothed track are smooth themselves, so the width that is found is only that of
// their rough part, and the rest would pass for flow. Off a grid the cells are therefore wider.
constexpr double cellPerRoughWidth = 2;
// Samples with less than this weight are pooled as long as their sum stays below it too, so that a
// patch among them reaches out to better ones.
constexpr double feebleWeight = 0.1;
// Where noise hides the flow, samples are pooled until about this many are left.
constexpr std::size_t leastToPool = 4000;
// A cell's samples stay apart if their scatter is more than this many noise variances: there the
// flow does show.
constexpr double mostScatter = 4;
// Pooling that leaves more than this share of the samples is not worth its bias.
constexpr double mostLeft = 0.7;
constexpr std::size_t leastLeft = 60;

// Cells of about this side. On a grid they hold whole numbers of nodes.
PoolingCells cellsOf(const Samples& samples, const NoiseModel& noise, double side)
{
  if (noise.grid.sides[0] == 0)
  {
    return PoolingCells::within(samples.bounds(), side);
  }
  PoolingCells cells = noise.grid;
  for (double& step : cells.sides)
  {
    step *= step > 0 ? std::max(std::floor(side / step + 0.25), 1.0) : 0;
  }
  return cells;
}

// Null if the pooled samples are nearly as many, or too few to find their noise again.
Samples::Pointer ifFewerThan(const Samples& samples, const Samples::Pointer& pooled)
{
  return pooled->size() >= leastLeft &&
      static_cast<double>(pooled->size()) < mostLeft * static_cast<double>(samples.size())
    ? pooled
    : nullptr;
}

// The cells whose samples share their errors, if they hold more than a node of a grid.
std::optional<PoolingCells> cellsOfSharing(
  const Samples& samples, const NoiseModel& noise, bool widthIsGiven)
{
  const bool isWindow = widthIsGiven || noise.grid.sides[0] > 0;
  const PoolingCells cells =
    cellsOf(samples, noise, noise.width * (isWindow ? cellPerWindow : cellPerRoughWidth));
  return noise.isShared() && cells.sides != noise.grid.sides ? std::optional(cells) : std::nullopt;
}

bool poolsHiddenFlow(const Samples& samples, const NoiseEstimate& estimate)
{
  return estimate.hidesFlow && samples.size() >= leastToPool;
}

} // namespace

Samples::Pointer poolOnce(const Problem& problem, const NoiseEstimate& estimate, bool widthIsGiven)
{
  const NoiseModel& noise = estimate.model;
  const Samples& samples = *problem.samples;
  if (const auto cells = cellsOfSharing(samples, noise, widthIsGiven))
  {
    return ifFewerThan(samples,
      poolSamples(samples, *cells,
        [&](const std::vector<Sample>& members, const Sample&)
        { return noise.weightOfMean(members); }));
  }
  if (!poolsHiddenFlow(samples, estimate))
  {
    return nullptr;
  }
  const auto weighIfAlike = [&](const std::vector<Sample>& members, const Sample& mean)
  {
    double squares = 0;
    for (const Sample& member : members)
    {
      squares += member.weight * squaredDistance(member.value, mean.value);
    }
    const auto freedom = static_cast<double>(members.size() - 1);
    return squares <= mostScatter * noise.totalVariance() * freedom ? noise.weightOfMean(members)
                                                                    : 0;
  };
  return ifFewerThan(
    samples, poolGraded(samples, cellsOf(samples, noise, 2 * problem.model.spacing), weighIfAlike));
}

bool poolsByFlow(const Samples& samples, const NoiseEstimate& estimate)
{
  return !cellsOfSharing(samples, estimate.model, true) && poolsHiddenFlow(samples, estimate);
}

Point varianceOfPooled(const Samples& samples, const NoiseModel& noise)
{
  const std::optional<PoolingCells> cells = cellsOfSharing(samples, noise, true);
  if (!cells || noise.grid.sides[0] == 0)
  {
    return {};
  }
  std::vector<Sample> nodes{ { {}, {}, {}, 1 } };
  for (int axis = 0; axis < samples.dimension(); ++axis)
  {
    const double step = noise.grid.sides[axis];
    const std::size_t inLayer = nodes.size();
    for (std::size_t i = 0; i < inLayer * (std::lround(cells->sides[axis] / step) - 1); ++i)
    {
      Sample next = nodes[i];
      next.position += step * noise.grid.axes[axis];
      nodes.push_back(next);
    }
  }
  return 1 / noise.weightOfMean(nodes) * noise.variance;
}

Samples::Pointer poolFeeble(Samples::Pointer samples, const NoiseModel& noise, double spacing)
{
  const Sample* own = &(*samples)[samples->ownBegin()];
  if (!samples->team().any(std::any_of(own, own + (samples->ownEnd() - samples->ownBegin()),
        [](const Sample& sample) { return 2 * sample.weight < feebleWeight; })))
  {
    return samples;
  }
  for (const double side : { 2 * spacing, 4 * spacing })
  {
    samples = poolSamples(
      *samples, cellsOf(*samples, noise, side),
      [&](const std::vector<Sample>& members, const Sample& mean)
      { return mean.weight < feebleWeight ? noise.weightOfMean(members) : 0; },
      false);
  }
  return samples;
}

Samples::Pointer poolInCells(const Samples& samples, const NoiseModel& noise, double side)
{
  return ifFewerThan(samples, poolSamples(samples, cellsOf(samples, noise, side)));
}

} // namespace vfr
