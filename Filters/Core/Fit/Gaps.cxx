#include "Core/Fit/Gaps.h"

#include "Core/Geometry/Lattice.h"

namespace vfr
{
namespace
{

// Space is divided into cells this many spacings wide. One counts as measured if this share of the
// rows in it and the cells around it are samples, so that a stray vector in an empty region bridges
// nothing.
constexpr double cellInSpacings = 3;
constexpr double leastMeasuredShare = 0.25;
// A margin is filled if it is no more cells wide than this, as where the light sheet fades. That
// is about as far as a fit carries a flow.
constexpr int widestMargin = 3;
constexpr double mostCells = 0x1p20;

} // namespace

std::vector<Point> placesDropped(const Samples& given, const Samples& used)
{
  std::vector<Point> places;
  std::size_t next = used.ownBegin();
  for (std::size_t i = given.ownBegin(); &given != &used && i < given.ownEnd(); ++i)
  {
    if (next < used.ownEnd() && used[next].position == given[i].position)
    {
      ++next;
    }
    else
    {
      places.push_back(given[i].position);
    }
  }
  return places;
}

std::vector<Point> bridgeableGaps(
  const Samples& samples, std::vector<Point> gaps, const Box& bounds, double spacing)
{
  if (!samples.team().any(!gaps.empty()))
  {
    return gaps;
  }
  const int dimension = samples.dimension();
  const Lattice cells = Lattice::over(bounds, dimension, cellInSpacings * spacing, mostCells);
  const auto cellOf = [&](const Point& point)
  {
    Index3 indices{};
    for (int axis = 0; axis < dimension; ++axis)
    {
      indices[axis] = cells.nearestAlong(axis, point);
    }
    return cells.index(indices[0], indices[1], indices[2]);
  };
  // Positive where a cell is measured. Its terms are whole numbers, so its sum is exact.
  std::vector<double> surplus(cells.size());
  for (std::size_t i = samples.ownBegin(); i < samples.ownEnd(); ++i)
  {
    surplus[cellOf(samples[i].position)] += 1 / leastMeasuredShare - 1;
  }
  for (const Point& gap : gaps)
  {
    surplus[cellOf(gap)] -= 1;
  }
  samples.team().sumEach(surplus.data(), surplus.size());
  for (int axis = 0; axis < dimension; ++axis)
  {
    const std::vector<double> own = surplus;
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
    {
      if (cells.indicesOf(cell)[axis] > 0)
      {
        surplus[cell] += own[cell - cells.stride(axis)];
        surplus[cell - cells.stride(axis)] += own[cell];
      }
    }
  }

  // Along each line of cells, all from the first that is measured to the last.
  std::vector<char> bridged(cells.size());
  for (int axis = 0; axis < dimension; ++axis)
  {
    const int length = cells.shape[axis];
    for (std::size_t start = 0; start < cells.size(); ++start)
    {
      if (cells.indicesOf(start)[axis] > 0)
      {
        continue;
      }
      int first = length;
      int last = -1;
      for (int i = 0; i < length; ++i)
      {
        if (surplus[start + i * cells.stride(axis)] > 0)
        {
          first = std::min(first, i);
          last = i;
        }
      }
      const int end = last >= 0 && length - 1 - last <= widestMargin ? length : last + 1;
      for (int i = first <= widestMargin ? 0 : first; i < end; ++i)
      {
        bridged[start + i * cells.stride(axis)] = 1;
      }
    }
  }
  gaps.erase(std::remove_if(
               gaps.begin(), gaps.end(), [&](const Point& gap) { return !bridged[cellOf(gap)]; }),
    gaps.end());
  return gaps;
}

} // namespace vfr
