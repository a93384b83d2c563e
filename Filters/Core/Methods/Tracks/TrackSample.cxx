#include "Core/Methods/Tracks/TrackSample.h"

#include "Core/Numerics/Scramble.h"
#include "Core/Numerics/Statistics.h"

#include <tuple>

namespace vfr
{
namespace
{

/// Enough for the noise to a percent, and for the shares of the levels. Thinning leaves between
/// this and twice as many.
constexpr double wantedPoints = 10000;
/// The most points of a sampled track. That spans the widest filters that are of use.
constexpr std::size_t longestTrack = 64;
/// Longer gaps than this share of all are breaks, which a window need not bridge.
constexpr double bridgedShare = 0.99;

struct Sighting
{
  std::int64_t id;
  double time;
  Point position;
};

TrackSample assembleSample(std::vector<Sighting> all)
{
  std::sort(all.begin(), all.end(),
    [](const Sighting& a, const Sighting& b)
    { return std::tie(a.id, a.time) < std::tie(b.id, b.time); });
  TrackSample sample;
  std::vector<double> intervals;
  for (std::size_t first = 0, end = 1; first < all.size(); first = end++)
  {
    for (; end < all.size() && all[end].id == all[first].id; ++end)
    {
      intervals.push_back(all[end].time - all[end - 1].time);
    }
    const std::size_t count = end - first;
    const std::size_t parts = (count + longestTrack - 1) / longestTrack;
    for (std::size_t part = 0; part < parts && count >= 3; ++part)
    {
      Track& track = sample.tracks.emplace_back();
      for (std::size_t i = count * part / parts; i < count * (part + 1) / parts; ++i)
      {
        track.times.push_back(all[first + i].time);
        track.positions.push_back(all[first + i].position);
      }
    }
  }
  std::stable_sort(sample.tracks.begin(), sample.tracks.end(),
    [](const Track& a, const Track& b) { return a.times < b.times; });
  if (!intervals.empty())
  {
    sample.interval = median(intervals);
    sample.longInterval = quantile(intervals, bridgedShare);
  }
  return sample;
}

} // namespace

TrackSample sampleTracks(const std::vector<double>& times,
  const std::function<TrackFrame(std::size_t step)>& read, const Team& team,
  const Progress& progress)
{
  // Whole tracks are kept or dropped, by their ids.
  std::uint64_t highestKept = std::numeric_limits<std::uint64_t>::max();
  const auto isDropped = [&](const auto& point) { return scrambled(point.id) > highestKept; };
  std::vector<Sighting> mine;
  const auto add = [&](std::size_t step)
  {
    const TrackFrame frame = read(step);
    for (const TrackPoint& point : frame.points())
    {
      if (!isDropped(point))
      {
        mine.push_back({ point.id, times[step], point.position });
      }
    }
    while (team.sum(static_cast<double>(mine.size())) > 2 * wantedPoints && highestKept > 0)
    {
      highestKept /= 2;
      mine.erase(std::remove_if(mine.begin(), mine.end(), isDropped), mine.end());
    }
  };

  // Forwards from just before the middle, and then backwards.
  std::size_t first = (times.size() - std::min(times.size(), longestTrack)) / 2;
  std::size_t end = first;
  for (std::size_t steps = longestTrack;; steps *= 2)
  {
    while (end - first < std::min(steps, times.size()))
    {
      add(end < times.size() ? end++ : --first);
      progress.report(static_cast<double>(end - first) / static_cast<double>(steps));
    }
    TrackSample sample = assembleSample(team.gather(mine));
    double points = 0;
    for (const Track& track : sample.tracks)
    {
      points += static_cast<double>(track.times.size());
    }
    // Where each track has times of its own, many steps make one interval.
    const bool isLong = times[end - 1] - times[first] > sample.interval * longestTrack / 2;
    const bool isThinned = highestKept < std::numeric_limits<std::uint64_t>::max();
    if (end - first == times.size() ||
      (isLong && points > 0 && (isThinned || points >= wantedPoints)))
    {
      return sample;
    }
  }
}

} // namespace vfr
