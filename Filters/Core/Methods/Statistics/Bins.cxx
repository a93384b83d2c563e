#include "Core/Methods/Statistics/Bins.h"

#include "Core/Fit/ScreenedProblem.h"
#include "Core/Geometry/Walls.h"
#include "Core/Runtime/Error.h"
#include "Core/Samples/Sorting.h"

namespace vfr
{
namespace
{

// Enough for a rough variance. The fit does the rest of the averaging, and adapts it to the flow.
constexpr double samplesPerBin = 8;
// 128 along a side of a plane, and 32 of a volume, unless a frame has more samples. It bounds the
// memory, and the time of the fits.
double mostBins(int dimension)
{
  return dimension == 2 ? 0x1p14 : 0x1p15;
}

// Frames share their places if so many of their rows do: exactly, or to that share of a spacing.
constexpr double leastShareRepeated = 0.95;
constexpr double slightMove = 0.1;

// None if that frame cannot carry a field.
std::optional<Survey> surveyOfFirstFrame(const Pilot& pilot, const PlaneOptions& plane)
{
  RawSamples first = pilot.places;
  for (std::size_t i = 0; i < first.size(); ++i)
  {
    first.roles[i] = pilot.isInFirstFrame[i] ? first.roles[i] : RowRole::Ghost;
  }
  try
  {
    return surveySamples(std::move(first), plane, Team::alone());
  }
  catch (const Error&)
  {
    return std::nullopt;
  }
}

// Whether the other frames are the first one's mesh, but for a tremor or for rounding.
bool hardlyMove(const Pilot& pilot, const Survey& first)
{
  const CoordinateSystem& coordinates = first.layout.coordinates;
  double others = 0;
  double near = 0;
  Neighbours found;
  for (std::size_t i = 0; i < pilot.places.size(); ++i)
  {
    if (!pilot.isInFirstFrame[i] && pilot.places.roles[i] == RowRole::Measured)
    {
      const Point& position = pilot.places.rows[i].position;
      first.samples->findNearest(coordinates.positionToFit(position), 1, found);
      ++others;
      near += !found.empty() &&
        norm(coordinates.positionToUser(found[0].sample->position) - position) <
          slightMove * first.spacing.typical * coordinates.length;
    }
  }
  return others > 0 && near >= leastShareRepeated * others;
}

// Of about that side, and filling the bounds.
PoolingCells cubesOver(const Box& bounds, int dimension, double side)
{
  PoolingCells cubes{ bounds.low };
  const Point most = PoolingCells::within(bounds, side).sides;
  for (int axis = 0; axis < dimension; ++axis)
  {
    // A little more, so that the last face lies beyond the last place.
    cubes.sides[axis] =
      (1 + 1e-9) * bounds.side(axis) / std::max(std::round(bounds.side(axis) / most[axis]), 1.0);
  }
  return cubes;
}

// The centres of the cubes that hold a place, one on each side of a wall.
Samples::Pointer centresOfCubes(const Samples& places, const Box& bounds, double side)
{
  const PoolingCells cubes = cubesOver(bounds, places.dimension(), side);
  const Samples::Pointer means = poolSamples(places, cubes, {}, false);
  const Walls* walls = places.format().walls.get();
  SampleTable sites;
  for (std::size_t i = 0; i < means->size(); ++i)
  {
    Point& site = sites.rows.emplace_back((*means)[i]).position;
    Point centre{};
    for (int axis = 0; axis < places.dimension(); ++axis)
    {
      const double step = cubes.sides[axis];
      centre[axis] =
        bounds.low[axis] + (std::floor((site[axis] - bounds.low[axis]) / step) + 0.5) * step;
    }
    site = walls && walls->comesWithin(norm(cubes.sides) / 2, centre) ? site : centre;
  }
  return sortSamples(
    places.format(), std::move(sites), MortonCurve(bounds, places.dimension()), Team::alone())
    .samples;
}

// The side of which about so many cubes hold a place, however the places cluster.
double sideForCubes(const Samples& places, const Box& bounds, double wanted)
{
  constexpr int rounds = 5;
  double side = bounds.longestSide() / std::pow(wanted, 1.0 / places.dimension());
  for (int round = 0; round < rounds; ++round)
  {
    const auto held = static_cast<double>(centresOfCubes(places, bounds, side)->size());
    side *= std::pow(held / wanted, 1.0 / places.dimension());
  }
  return side;
}

} // namespace

Bins::Bins(Pilot pilot, const PlaneOptions& plane, double samples, Automatic<double> side)
  : fixedWalls_(pilot.places.walls)
{
  const bool repeat = pilot.shareRepeated >= leastShareRepeated;
  const std::optional<Survey> first = repeat ? std::nullopt : surveyOfFirstFrame(pilot, plane);
  const bool tremble = first && hardlyMove(pilot, *first);
  const Survey survey =
    tremble ? *first : surveySamples(std::move(pilot.places), plane, Team::alone());
  const Samples& measured = *survey.samples;
  layout_ = survey.layout;
  weightUnit_ = survey.weightUnit;
  notes_ = survey.notes;
  lines_ = survey.spacing.stretched ? measureLineVariation(measured) : LineVariation();

  // What is masked or invalid in the pilot may be measured in other frames.
  SampleTable places;
  places.rows.assign(&measured[0], &measured[0] + measured.size());
  for (const std::vector<Point>* markers : { &survey.gaps, &survey.solids })
  {
    for (const Point& marker : *markers)
    {
      places.rows.push_back({ marker, {}, {}, 1 });
    }
  }
  sites_ = sorted(measured.format(), std::move(places), Team::alone());

  const Box bounds = layout_.boundsInFit();
  side_ =
    lengthToFit("BinSize", side, layout_.coordinates.length, bounds.longestSide() / 4).value_or(0);
  if (!side && !repeat && !tremble)
  {
    // With more cubes than that, most would hold one place, whatever their side.
    const double mostCubes = static_cast<double>(sites_->size()) / 2;
    side_ = sideForCubes(*sites_, bounds,
      std::min(mostCubes,
        std::clamp(samples / samplesPerBin, leastBins,
          std::max(mostBins(measured.dimension()), pilot.samplesPerFrame))));
    if (first && first->spacing.stretched && measureLineVariation(*first->samples).showsLayers())
    {
      notes_.warnings.emplace_back("The samples resolve a thin layer, but move between time steps, "
                                   "so they are summed in cubes "
                                   "that blur it. Resample the frames onto one mesh first.");
    }
  }
  if (side_ > 0)
  {
    sites_ = centresOfCubes(*sites_, bounds, side_);
  }
  const Spacing spacing = measureSpacing(*sites_, {});
  reach_ = 2 * spacing.reach;
  layout_.spacing = spacing.typical;
  layout_.count = static_cast<double>(size());
}

PoolingCells Bins::cubes() const
{
  return cubesOver(layout_.boundsInFit(), format().dimension, side_);
}

Samples::Pointer Bins::sorted(
  const SampleFormat& format, SampleTable table, const std::shared_ptr<const Team>& team) const
{
  return sortSamples(format, std::move(table), MortonCurve(range(), format.dimension), team)
    .samples;
}

std::optional<std::size_t> Bins::binAt(const Point& point) const
{
  thread_local Neighbours found;
  sites_->findNearest(point, 1, found);
  const auto nearest = std::min_element(found.begin(), found.end(), nearerOrEarlier);
  return nearest != found.end() && nearest->squaredDistance <= squared(reach_)
    ? std::optional(sites_->indexOf(*nearest->sample))
    : std::nullopt;
}

std::vector<Bins::Near> Bins::around(const Point& point, std::size_t count) const
{
  thread_local Neighbours found;
  sites_->findNearest(point, count, found);
  std::sort(found.begin(), found.end(), nearerOrEarlier);
  std::vector<Near> near;
  near.reserve(found.size());
  for (const Neighbour& one : found)
  {
    near.push_back({ sites_->indexOf(*one.sample), std::sqrt(one.squaredDistance) });
  }
  return near;
}

} // namespace vfr
