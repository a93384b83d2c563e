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

struct Place
{
  std::uint64_t hash;
  Sample row;
  RowRole role;
  std::size_t frame; ///< The first to have it, in the order of reading.
  double visits = 1;

  // A vector that is not 0 tells most of the flow, and a gap least. A mean would not do, as one
  // fill value among the frames would spoil it.
  int worth() const
  {
    return role == RowRole::Measured ? 2 + (row.value != Point{}) : role == RowRole::Solid;
  }

  void add(const Place& other)
  {
    if (std::pair(other.worth(), frame) > std::pair(worth(), other.frame))
    {
      row = other.row;
      role = other.role;
    }
    frame = std::min(frame, other.frame);
    visits += other.visits;
  }
};

// The distinct places whose hash is below a limit. They are an even share of all, whatever the
// order of the rows and their split among the ranks.
class PlaceSketch
{
public:
  void add(const Sample& row, RowRole role, std::size_t frame)
  {
    std::uint64_t hash = 0;
    for (const double coordinate : row.position)
    {
      const double withoutNegativeZero = coordinate + 0.0;
      std::uint64_t bits = 0;
      std::memcpy(&bits, &withoutNegativeZero, sizeof bits);
      hash = scrambled(hash, bits);
    }
    add({ hash, row, role, frame });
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

// Both ends, and then by the golden ratio: any beginning is spread over the series, and over the
// phases of any cycle in it.
std::vector<std::size_t> spreadOrder(std::size_t steps)
{
  std::vector<std::size_t> order(steps);
  std::iota(order.begin(), order.end(), 0);
  const auto turnOf = [&](std::size_t step)
  {
    return step + 1 == steps ? 0 : std::fmod(static_cast<double>(step) * (std::sqrt(5) - 1) / 2, 1);
  };
  std::stable_sort(order.begin(), order.end(),
    [&](std::size_t a, std::size_t b) { return turnOf(a) < turnOf(b); });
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
        sketch.add(raw->rows[i], role, static_cast<std::size_t>(frames));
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

  double visits = 0;
  double repeats = 0;
  for (const Place& place : sketch.gathered(team))
  {
    pilot.places.rows.push_back(place.row);
    pilot.places.roles.push_back(place.role);
    pilot.isInFirstFrame.push_back(place.frame == 0 ? 1 : 0);
    // A mask may stand still among particles that move.
    const double counted = place.role == RowRole::Measured ? place.visits : 0;
    visits += counted;
    repeats += counted > 1 ? counted : 0;
  }
  pilot.shareRepeated = repeats / std::max(visits, 1.0);
  pilot.samplesPerFrame = samples / std::max(frames, 1.0);
  return pilot;
}

} // namespace vfr
