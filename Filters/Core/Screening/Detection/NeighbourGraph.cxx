#include "Core/Screening/Detection/NeighbourGraph.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Error.h"
#include "Core/Samples/Plane.h"
#include "Core/Samples/Sorting.h"

#include <cmath>

namespace vfr
{

NeighbourGraph::NeighbourGraph(const RawSamples& rows, const Progress& progress)
  : neighbours_(rows.rows.size())
{
  // Each place carries its row's number as a column.
  RawSamples places;
  places.width = 1;
  for (std::size_t row = 0; row < rows.size(); ++row)
  {
    if (const Point& position = rows.rows[row].position;
        rows.roles[row] != RowRole::Ghost && isUsable(position))
    {
      const auto number = static_cast<double>(row);
      places.add({ position, {}, {}, 1 }, &number);
    }
  }
  if (places.size() == 0)
  {
    throw Error("The input has no points. Connect a dataset that holds samples.");
  }
  places.roles.assign(places.size(), RowRole::Measured);
  const RowGeometry geometry(places, *Team::alone(), progress.part(0, 0));
  bounds_ = geometry.bounds();
  const Layout layout = choosePlane(geometry, places.size(), {}).layout;
  const CoordinateSystem& coordinates = coordinates_ = layout.coordinates;
  for (Sample& place : places.rows)
  {
    place.position = coordinates.positionToFit(place.position);
  }
  Samples::Pointer samples = sortSamples({ coordinates.dimension }, std::move(places),
    MortonCurve(layout.boundsInFit(), coordinates.dimension), Team::alone(), progress.part(0, 0.1))
                               .samples;
  std::vector<char> repeats(samples->size());
  for (std::size_t i = 1; i < samples->size(); ++i)
  {
    repeats[i] = (*samples)[i].position == (*samples)[i - 1].position ? 1 : 0;
  }
  samples = samples->without(repeats);

  const std::size_t count = coordinates.dimension == 2 ? 8 : 26;
  std::vector<double> gaps(neighbours_.size());
  samples->forEach(
    neighbours_.size(),
    [&](std::size_t row)
    {
      thread_local Neighbours found;
      if (!isUsable(rows.rows[row].position))
      {
        return;
      }
      samples->findNearest(coordinates.positionToFit(rows.rows[row].position), count + 1, found);
      std::sort(found.begin(), found.end(), nearerOrEarlier);
      for (std::size_t i = 1; i < std::min(found.size(), count + 1); ++i)
      {
        neighbours_[row].push_back(
          static_cast<std::uint32_t>(*samples->columnsOf(*found[i].sample)));
      }
      gaps[row] = rows.roles[row] == RowRole::Ghost ? 0 : std::sqrt(found[1].squaredDistance);
    },
    progress.part(0.1, 1));
  gaps.erase(std::remove(gaps.begin(), gaps.end(), 0), gaps.end());
  spacing_ = median(gaps) * coordinates.length;
}

} // namespace vfr
