#include "Core/Samples/Spacing.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Samples/SpacingMetric.h"
#include "Core/Samples/Stencil.h"

#include <cmath>

namespace vfr
{
namespace
{

// The side of the square or cube that a sample near `centre` has to itself. It comes from the mean
// squared distance to the nearest `count`, which over a ball of radius r is r^2 D / (D + 2). Unlike
// the distance to the last of them, that does not jump on a grid.
double spacingAround(const Samples& samples, const Point& centre, std::size_t count)
{
  thread_local Neighbours found;
  const int dimension = samples.dimension();
  double sum = 0;
  double places = 0;
  // Repeated measurements at one place count once. They follow one another in the order.
  for (std::size_t reach = count; places < 0.7 * count && reach < 4 * samples.size() + 2 * count;
       reach *= 4)
  {
    findAmongNearest(samples, centre, reach, 4 * count, found);
    std::sort(found.begin(), found.end(), earlier);
    sum = places = 0;
    for (std::size_t i = 0; i < found.size(); ++i)
    {
      if (i == 0 || found[i].sample->position != found[i - 1].sample->position)
      {
        sum += found[i].squaredDistance;
        ++places;
      }
    }
  }
  const double radius = std::sqrt(sum / places * (dimension + 2) / dimension);
  return radius * std::pow(unitBallVolume(dimension) / places, 1.0 / dimension);
}

// A probe that is read many times gives a tight cluster of samples, whose own spacing says nothing
// of the gaps between probes. The distance to the k-th neighbour leaps as k passes the cluster's
// size. Returns the distance after that leap, or 0 if there is none.
double distanceToNextCluster(const Samples& samples, const Point& centre, std::size_t count)
{
  constexpr double leap = 8; // As k doubles; among even samples it is at most 2.
  constexpr std::size_t largestCluster = 1000;
  thread_local Neighbours found;
  double inner = infinity;
  for (std::size_t reach = count / 2; reach < std::min(samples.size() / 2, 2 * largestCluster);
       reach *= 2)
  {
    const double outer = findAmongNearest(samples, centre, reach, count, found);
    if (outer > leap * inner)
    {
      return outer;
    }
    inner = outer;
  }
  return 0;
}

double distanceBetweenClusters(const Samples& samples, std::size_t count, const Progress& progress)
{
  const std::vector<Sample> probes = samples.ownSelection(24);
  std::vector<double> distances(probes.size());
  samples.forEach(
    probes.size(),
    [&](std::size_t i)
    { distances[i] = distanceToNextCluster(samples, probes[i].position, count); },
    progress);
  return quantile(samples.team().gather(distances), 0.75);
}

// Within this share of a step, as after a camera's calibration, nodes still count as a grid's.
constexpr double gridTolerance = 0.1;

// The cell around a sample, if it is a node: each axis leads to the nearest sample that lies
// across the earlier axes.
PoolingCells cellAround(const Samples& samples, const Point& centre)
{
  thread_local Neighbours found;
  samples.findNearest(centre, 64, found);
  std::sort(found.begin(), found.end(), nearerOrEarlier);
  PoolingCells cell;
  cell.corner = centre;
  int known = 0;
  for (std::size_t i = 1; i < found.size() && known < samples.dimension(); ++i)
  {
    const Point offset = found[i].sample->position - centre;
    Point across = offset;
    for (int axis = 0; axis < known; ++axis)
    {
      across += -dot(offset, cell.axes[axis]) * cell.axes[axis];
    }
    if (norm(offset - across) < gridTolerance * norm(across))
    {
      cell.corner += -0.5 * across;
      cell.axes[known] = unitVector(across);
      cell.sides[known++] = norm(across);
    }
  }
  return known == samples.dimension() ? cell : PoolingCells();
}

} // namespace

PoolingCells findGrid(const Samples& samples)
{
  const std::vector<Sample> probes = samples.ownSelection(40);
  std::vector<PoolingCells> cells(probes.size());
  samples.forEach(
    probes.size(), [&](std::size_t i) { cells[i] = cellAround(samples, probes[i].position); });
  cells = samples.team().gather(cells);
  // Beside a missing node a probe may find a wider cell, so three in four must agree.
  for (const PoolingCells& cell : cells)
  {
    const auto agreeing = std::count_if(cells.begin(), cells.end(),
      [&](const PoolingCells& other)
      { return norm(other.sides - cell.sides) < gridTolerance * cell.sides[0]; });
    if (4 * static_cast<std::size_t>(agreeing) >= 3 * cells.size())
    {
      return cell;
    }
  }
  return {};
}

Spacing measureSpacing(const Samples& samples, const Progress& progress)
{
  const std::size_t count = samples.dimension() == 2 ? 12 : 24;
  const std::vector<Sample> probes = samples.ownSelection(600);
  std::vector<double> spacings(probes.size());
  std::vector<double> reaches(probes.size());
  std::vector<char> stretched(probes.size());
  samples.forEach(
    probes.size(),
    [&](std::size_t i)
    {
      thread_local Neighbours found;
      const Point& centre = probes[i].position;
      spacings[i] = spacingAround(samples, centre, count);
      const double coarse = coarseSpacing(samples, centre);
      const double radius = samples.findNearest(centre, count, found);
      reaches[i] = std::max(coarse, radius);
      // The nearest samples of any clearly stretched mesh end before its next line or plane.
      stretched[i] =
        1.5 * coarse > radius && !metricAround(samples, centre, 4 * count).isEuclidean() ? 1 : 0;
    },
    progress.part(0, 0.9));
  const double clusters = distanceBetweenClusters(samples, count, progress.part(0.9, 1));
  const double typical = std::max(median(samples.team().gather(spacings)), 1e-12);
  return { typical,
    std::max({ typical, 2 * clusters, quantile(samples.team().gather(reaches), 0.98) }),
    samples.team().any(std::count(stretched.begin(), stretched.end(), 1) > 0) };
}

Point measureFringe(const Samples& samples)
{
  // The chance that so many samples of one draw all lie beyond those of another is 2^-16.
  constexpr std::size_t outermost = 16;
  // For each face, the least depths behind it so far, as a heap with the greatest first.
  std::vector<std::vector<double>> faces(2 * static_cast<std::size_t>(samples.dimension()));
  for (std::size_t i = samples.ownBegin(); i < samples.ownEnd(); ++i)
  {
    for (std::size_t face = 0; face < faces.size(); ++face)
    {
      std::vector<double>& least = faces[face];
      const double depth = (face % 2 == 0 ? 1 : -1) * samples[i].position[face / 2];
      if (least.size() < outermost || depth < least.front())
      {
        least.push_back(depth);
        std::push_heap(least.begin(), least.end());
      }
      if (least.size() > outermost)
      {
        std::pop_heap(least.begin(), least.end());
        least.pop_back();
      }
    }
  }
  Point fringe{};
  for (std::size_t face = 0; face < faces.size(); ++face)
  {
    std::vector<double> least = samples.team().gather(std::move(faces[face]));
    std::sort(least.begin(), least.end());
    fringe[face / 2] =
      std::max(fringe[face / 2], least[std::min(outermost, least.size()) - 1] - least[0]);
  }
  return fringe;
}

} // namespace vfr
