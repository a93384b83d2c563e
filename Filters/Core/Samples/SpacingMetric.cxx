#include "Core/Samples/SpacingMetric.h"

#include "Core/Numerics/Statistics.h"

#include <cstring>

namespace vfr
{
namespace
{

constexpr std::size_t cellsAveraged = 12;
constexpr std::size_t fewestCells = 8;
// The mean of a dozen cells of random samples, each quite lopsided, stays well below this. So do
// grids that round stencils cope with.
constexpr double leastAspect = 3;
// The squares of thinner cells are lost in round-off.
constexpr double mostAspect = 1e6;
constexpr double alikeLengths = 1.5;

// The second nearest, so that pairs of near copies are not taken for a fine mesh.
Neighbour closeNeighbour(const Samples& samples, const Point& position)
{
  thread_local Neighbours found;
  samples.findNearest(position, 3, found);
  std::sort(found.begin(), found.end(), nearerOrEarlier);
  return found[std::min<std::size_t>(2, found.size() - 1)];
}

SampleCell measureCell(const Samples& samples, const Point& position)
{
  SampleCell cell;
  const Sample* next = closeNeighbour(samples, position).sample;
  for (int known = 0; next && known < samples.dimension(); ++known)
  {
    Point step = next->position - position;
    for (int axis = 0; axis < known; ++axis)
    {
      step += -dot(step, cell.axes[axis]) * cell.axes[axis];
    }
    cell.steps[known] = norm(step);
    if (cell.steps[known] == 0)
    {
      break;
    }
    cell.ends[known] = next;
    cell.axes.axes[known] = unitVector(step);
    next = known + 1 < samples.dimension()
      ? samples.findNearestAcross(position, cell.axes, known + 1)
      : nullptr;
  }
  return cell;
}

// Overlapping stencils ask about the same samples many times, so each thread keeps its last
// answers.
template <auto measure>
auto remembered(const Samples& samples, const Point& position)
{
  struct Entry
  {
    std::uint64_t set = 0;
    Point position;
    decltype(measure(samples, position)) answer;
  };
  // Most fits ask little. The table grows while one set's answers keep displacing one another.
  constexpr std::size_t mostEntries = 1 << 16;
  thread_local std::vector<Entry> entries(mostEntries / 16);
  thread_local std::size_t displaced = 0;
  if (displaced > entries.size() / 8 && entries.size() < mostEntries)
  {
    entries.assign(mostEntries, {});
  }
  std::uint64_t hash = 0;
  for (const double coordinate : position)
  {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &coordinate, sizeof bits);
    hash = (hash ^ (hash >> 32) ^ bits) * 0x9E3779B97F4A7C15; // Fibonacci hashing
  }
  Entry& entry = entries[(hash >> 48) & (entries.size() - 1)];
  if (entry.set != samples.serialNumber() || entry.position != position)
  {
    displaced += entry.set == samples.serialNumber() ? 1 : 0;
    entry = { samples.serialNumber(), position, measure(samples, position) };
  }
  return entry.answer;
}

double longestStep(const SampleCell& cell)
{
  return *std::max_element(cell.steps.begin(), cell.steps.end());
}

// The sum of s s^T over the cell's steps s, scaled to a trace of 1. A direction without samples
// counts as the coarsest that has some.
template <Rows rows>
Matrix3 measureShape(const Samples& samples, const Point& position)
{
  const SampleCell cell = cellOf(samples, position);
  const double coarse = longestStep(cell);
  Matrix3 shape{};
  for (int axis = 0; axis < samples.dimension(); ++axis)
  {
    shape[axis][axis] += 1;
    if (cell.steps[axis] > 0)
    {
      addOuter(shape, -1, cell.axes[axis]);
      addOuter(shape, 1 / squared(coarse),
        rows == Rows::Slanted && axis > 0 && cell.isInLine()
          ? sameRow(samples, cell, axis).position - position
          : cell.steps[axis] * cell.axes[axis]);
    }
  }
  const double trace = shape[0][0] + shape[1][1] + shape[2][2];
  return { 1 / trace * shape[0], 1 / trace * shape[1], 1 / trace * shape[2] };
}

// Whether samples fill the metric's balls as a lattice of that spacing would. Short rows of samples
// that lie far apart do not: a thin ball passes between them.
bool fillsBalls(const Samples& samples, const Point& centre, const Metric& metric, double spacing)
{
  // This radius would hold 50 or 270 nodes. In a corner, or towards coarser cells, it holds fewer.
  constexpr double radiusInSteps = 4;
  return samples.holdsMoreThan(
    { centre, radiusInSteps * spacing }, samples.dimension() == 2 ? 12 : 30, metric);
}

} // namespace

SampleCell cellOf(const Samples& samples, const Point& position)
{
  return remembered<measureCell>(samples, position);
}

double fineSpacing(const Samples& samples, const Point& position)
{
  return std::sqrt(remembered<closeNeighbour>(samples, position).squaredDistance);
}

const Sample& sameRow(const Samples& samples, const SampleCell& cell, int step)
{
  // Rows that lie more than about 60 degrees from square are missed.
  constexpr double reach = 2;
  // The nearer wins what is nearly a tie, as on an even line.
  constexpr double mismatchPerStep = 0.05;
  // Along the next line, and well short of those beside it.
  const double width = cell.steps[1] / 2;
  Neighbours found;
  samples.findInBall({ cell.ends[step]->position, 1 }, found,
    { cell.axes, { reach * cell.steps[step], width, width } });
  std::sort(found.begin(), found.end(), nearerOrEarlier);
  const Sample* best = cell.ends[step];
  double least = infinity;
  for (const Neighbour& other : found)
  {
    const Point& position = other.sample->position;
    const Point coarser = remembered<closeNeighbour>(samples, position).sample->position - position;
    const double mismatch = std::abs(std::log((norm(coarser) + 1e-30) / cell.steps[0])) +
      mismatchPerStep * reach * std::sqrt(other.squaredDistance) +
      (dot(coarser, cell.axes[0]) < 0 ? 1 : 0);
    best = mismatch < least ? other.sample : best;
    least = std::min(least, mismatch);
  }
  return *best;
}

double coarseSpacing(const Samples& samples, const Point& position)
{
  return longestStep(cellOf(samples, position));
}

std::optional<Metric> metricAmong(const Samples& samples, Neighbours among, Rows rows)
{
  if (among.size() < fewestCells)
  {
    return std::nullopt;
  }
  std::sort(among.begin(), among.end(), earlier);
  const int dimension = samples.dimension();
  const std::size_t count = std::min(cellsAveraged, among.size());
  Matrix3 sum{};
  std::vector<std::pair<double, Point>> spacings;
  for (std::size_t i = 0; i < count; ++i)
  {
    const Point& position = among[(2 * i + 1) * among.size() / (2 * count)].sample->position;
    const Matrix3 shape = rows == Rows::Slanted
      ? remembered<measureShape<Rows::Slanted>>(samples, position)
      : measureShape<Rows::Square>(samples, position);
    sum = { sum[0] + shape[0], sum[1] + shape[1], sum[2] + shape[2] };
    spacings.emplace_back(coarseSpacing(samples, position), position);
  }
  const Eigensystem mean = eigensystemOf(sum, dimension);
  Metric metric{ mean.axes };
  for (int axis = 0; axis < dimension; ++axis)
  {
    metric.lengths[axis] =
      std::sqrt(std::max(mean.values[axis] / mean.values[dimension - 1], 1 / squared(mostAspect)));
  }
  const auto& [spacing, centre] = spacings[count / 2];
  for (; leastAspect * metric.shortest(dimension) < 1; metric = metric.power(0.7))
  {
    if (fillsBalls(samples, centre, metric, spacing))
    {
      return metric;
    }
  }
  return Metric();
}

Metric metricOfFinestRows(const Samples& samples, Rows rows, Neighbours among, const Metric& ofAll)
{
  constexpr double finestShare = 0.3;
  for (Neighbour& neighbour : among)
  {
    const Point& position = neighbour.sample->position;
    neighbour.squaredDistance =
      squared(fineSpacing(samples, position) / coarseSpacing(samples, position));
  }
  std::sort(among.begin(), among.end(), nearerOrEarlier);
  among.resize(std::min(among.size(),
    std::max<std::size_t>(
      cellsAveraged, std::lround(finestShare * static_cast<double>(among.size())))));
  Metric metric = metricAmong(samples, among, rows).value_or(Metric());
  if (metric.isEuclidean())
  {
    return ofAll;
  }
  for (int axis = 0; axis < samples.dimension(); ++axis)
  {
    const double most = ofAll.lengthAlong(metric.axes[axis]);
    metric.lengths[axis] = std::clamp(metric.lengths[axis], most / mostMismatch, most);
  }
  return metric;
}

double mostExcessOf(const Metric& metric, const Metric& other, int dimension)
{
  double most = 0;
  for (int axis = 0; axis < dimension; ++axis)
  {
    most = std::max(most, metric.lengthAlong(other.axes[axis]) / other.lengths[axis]);
  }
  return most;
}

bool areAlike(const Metric& a, const Metric& b, int dimension)
{
  for (int axis = 0; axis < dimension; ++axis)
  {
    if (std::max(norm(b.scaled(a.lengths[axis] * a.axes[axis])),
          norm(a.scaled(b.lengths[axis] * b.axes[axis]))) > alikeLengths)
    {
      return false;
    }
  }
  return true;
}

Metric metricAround(const Samples& samples, const Point& centre, std::size_t count, Rows rows)
{
  // The nearest may lie on one line, which shows nothing of how the mesh bends. Later rounds take
  // in the lines beside it, and leave out its coarse end.
  const int dimension = samples.dimension();
  thread_local Neighbours found;
  Metric metric;
  for (std::size_t nearest = std::min(count, 2 * cellsAveraged);;
       nearest = std::min(count, samplesForMetric))
  {
    const double before = metric.shortest(dimension);
    samples.findNearest(centre, nearest, found, metric);
    metric = metricAmong(samples, found, rows).value_or(Metric());
    if (alikeLengths * metric.shortest(dimension) > before)
    {
      return metric;
    }
  }
}

ScaledSamples::ScaledSamples(Neighbours neighbours, const Metric& metric)
  : metric_(metric)
  , copies_(metric.isEuclidean() ? 0 : neighbours.size())
  , neighbours_(std::move(neighbours))
{
  for (std::size_t i = 0; i < copies_.size(); ++i)
  {
    copies_[i] = *neighbours_[i].sample;
    copies_[i].position = metric.scaled(copies_[i].position);
    neighbours_[i].sample = &copies_[i];
  }
}

} // namespace vfr
