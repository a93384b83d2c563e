#include "Core/Methods/Statistics/Bins.h"

#include "Core/Fit/ScreenedProblem.h"
#include "Core/Geometry/Walls.h"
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

// The centres of the cubes that hold a place, one on each side of a wall.
Samples::Pointer centresOfCubes(const Samples& places, const Box& bounds, double side)
{
  PoolingCells cubes{ bounds.low };
  for (int axis = 0; axis < places.dimension(); ++axis)
  {
    // A little more, so that the last face lies beyond the last place.
    cubes.sides[axis] = (1 + 1e-9) * bounds.side(axis) /
      std::max(std::round(bounds.side(axis) / PoolingCells::within(bounds, side).sides[axis]), 1.0);
  }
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

} // namespace

Bins::Bins(Pilot pilot, const PlaneOptions& plane, double samples, Automatic<double> side)
  : fixedWalls_(pilot.places.walls)
{
  const Survey survey = surveySamples(std::move(pilot.places), plane, Team::alone());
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
  if (!side && !pilot.placesRepeat)
  {
    const double wanted = std::clamp(samples / samplesPerBin, leastBins,
      std::max(mostBins(measured.dimension()), pilot.samplesPerFrame));
    side_ = survey.spacing.typical *
      std::pow(static_cast<double>(measured.size()) / wanted, 1.0 / measured.dimension());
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
