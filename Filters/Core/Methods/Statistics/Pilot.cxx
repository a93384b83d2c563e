#include "Core/Methods/Statistics/Pilot.h"

#include "Core/Numerics/Scramble.h"
#include "Core/Samples/Census.h"

#include <cstring>
#include <map>

namespace vfr
{
namespace
{

constexpr double leastPilotFrames = 4;
// Places that are seen so often on average are meant to be the same. Two frames of a grid give 2.
constexpr double leastVisits = 1.5;

struct Place
{
  std::uint64_t hash;
  Sample row; ///< With the sums of its values and of its weights' logarithms.
  double measured;
  bool wasSolid;

  void add(const Place& other)
  {
    row.value += other.row.value;
    row.weight += other.row.weight;
    measured += other.measured;
    wasSolid = wasSolid || other.wasSolid;
  }
};

// The distinct places whose hash is below a limit. They are an even share of all, whatever the
// order of the rows and their split among the ranks.
class PlaceSketch
{
public:
  void add(const Sample& row, RowRole role)
  {
    std::uint64_t hash = 0;
    for (const double coordinate : row.position)
    {
      const double withoutNegativeZero = coordinate + 0.0;
      std::uint64_t bits = 0;
      std::memcpy(&bits, &withoutNegativeZero, sizeof bits);
      hash = scrambled(hash, bits);
    }
    add(role == RowRole::Measured
        ? Place{ hash, { row.position, row.value, {}, std::log(row.weight) }, 1, false }
        : Place{ hash, { row.position, {}, {}, 0 }, 0, role == RowRole::Solid });
  }

  /// Collective.
  void thinTo(double capacity, const Team& team)
  {
    while (team.sum(static_cast<double>(places_.size())) > capacity)
    {
      highest_ /= 2;
      places_.erase(places_.upper_bound(highest_), places_.end());
    }
  }

  /// Collective. Those of all ranks.
  std::vector<Place> gathered(const Team& team)
  {
    const std::vector<Place> all = team.gather(taken());
    std::for_each(all.begin(), all.end(), [&](const Place& place) { add(place); });
    return taken();
  }

private:
  void add(const Place& place)
  {
    if (place.hash > highest_)
    {
      return;
    }
    if (const auto [known, isNew] = places_.emplace(place.hash, place); !isNew)
    {
      known->second.add(place);
    }
  }

  std::vector<Place> taken()
  {
    std::vector<Place> list;
    for (const auto& [hash, place] : places_)
    {
      list.push_back(place);
    }
    places_.clear();
    return list;
  }

  std::map<std::uint64_t, Place> places_;
  std::uint64_t highest_ = std::numeric_limits<std::uint64_t>::max();
};

// Both ends, and then ever between those before, so that any beginning is spread over the series.
std::vector<std::size_t> spreadOrder(std::size_t steps)
{
  std::vector<std::size_t> order(steps);
  std::iota(order.begin(), order.end(), 0);
  const auto stride = [&](std::size_t step)
  { return step == 0 || step + 1 == steps ? steps : step & (~step + 1); };
  std::stable_sort(order.begin(), order.end(),
    [&](std::size_t a, std::size_t b) { return stride(a) > stride(b); });
  return order;
}

} // namespace

Pilot takePilot(std::size_t steps, double wantedRows, bool readsAll, const StepReader& read,
  const Team& team, const Progress& progress)
{
  Pilot pilot;
  PlaceSketch sketch;
  double looked = 0;
  double frames = 0;
  double rows = 0;
  double samples = 0;
  for (const std::size_t step : spreadOrder(steps))
  {
    const double enough = readsAll ? 0 : std::min(samples / wantedRows, frames / leastPilotFrames);
    if (enough >= 1)
    {
      break;
    }
    progress.report(std::max(enough, looked++ / static_cast<double>(steps)));
    const std::optional<RawSamples> raw = read(step);
    double counts[2] = {};
    for (std::size_t i = 0; raw && i < raw->size(); ++i)
    {
      const RowRole role = settledRole(raw->rows[i], raw->roles[i], raw->kind);
      if (role != RowRole::Ghost && isUsable(raw->rows[i].position))
      {
        sketch.add(raw->rows[i], role);
        counts[0] += 1;
        counts[1] += role == RowRole::Measured ? 1 : 0;
      }
    }
    team.sumEach(counts, 2);
    if (counts[0] == 0)
    {
      continue;
    }
    pilot.places.valueComponents = raw->valueComponents;
    if (rows == 0 || raw->walls != pilot.places.walls)
    {
      pilot.places.walls = rows == 0 ? raw->walls : std::vector<RawWalls>();
    }
    frames += counts[1] > 0 ? 1 : 0;
    rows += counts[0];
    samples += counts[1];
    sketch.thinTo(2 * std::max(wantedRows, leastPilotFrames * rows / std::max(frames, 1.0)), team);
  }

  double measuredPlaces = 0;
  double visits = 0;
  for (const auto& [hash, row, measured, wasSolid] : sketch.gathered(team))
  {
    const double share = 1 / std::max(measured, 1.0);
    pilot.places.rows.push_back(
      { row.position, share * row.value, {}, std::exp(share * row.weight) });
    pilot.places.roles.push_back(
      measured > 0 ? RowRole::Measured : (wasSolid ? RowRole::Solid : RowRole::Gap));
    measuredPlaces += measured > 0 ? 1 : 0;
    visits += measured;
  }
  pilot.placesRepeat = visits >= leastVisits * measuredPlaces;
  pilot.samplesPerFrame = samples / std::max(frames, 1.0);
  return pilot;
}

} // namespace vfr
