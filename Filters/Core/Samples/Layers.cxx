#include "Core/Samples/Layers.h"

#include "Core/Samples/SpacingMetric.h"

namespace vfr
{
namespace
{

constexpr std::size_t lineProbes = 600;

// The squares at one sample.
LineVariation variationAt(const Samples& samples, const Sample& sample)
{
  const SampleCell cell = cellOf(samples, sample.position);
  if (!cell.isInLine())
  {
    return {};
  }
  const auto differenceAt = [&](const Point& point)
  {
    thread_local Neighbours found;
    samples.findNearest(point, 1, found);
    return squaredDistance(
      std::min_element(found.begin(), found.end(), earlier)->sample->value, sample.value);
  };
  // Where the lines fan out, as from a curved wall, the chord between two points of one level is
  // normal to the mean of their directions.
  const Point& own = cell.axes[0];
  const Point& start = cell.ends[1]->position;
  const Point other = cellOf(samples, start).axes[0];
  const Point mean = own + std::copysign(1.0, dot(own, other)) * other;
  return { (differenceAt(sample.position + cell.steps[1] * own) +
             differenceAt(sample.position - cell.steps[1] * own)) /
      2,
    differenceAt(start + dot(sample.position - start, mean) / dot(other, mean) * other),
    squaredDistance(sameRow(samples, cell, 1).value, sample.value) };
}

} // namespace

LineVariation measureLineVariation(const Samples& samples)
{
  if (samples.format().directional())
  {
    return {};
  }
  const std::vector<Sample> probes = samples.ownSelection(lineProbes);
  std::vector<LineVariation> squares(probes.size());
  samples.forEach(
    probes.size(), [&](std::size_t i) { squares[i] = variationAt(samples, probes[i]); });
  LineVariation sum;
  double count = 1e-30;
  for (const LineVariation& square : samples.team().gather(squares))
  {
    sum = { sum.along + square.along, sum.across + square.across,
      sum.withinRows + square.withinRows };
    count += square.along + square.across > 0 ? 1 : 0;
  }
  return { std::sqrt(sum.along / count), std::sqrt(sum.across / count),
    std::sqrt(sum.withinRows / count) };
}

} // namespace vfr
