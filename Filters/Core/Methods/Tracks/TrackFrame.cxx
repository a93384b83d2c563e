#include "Core/Methods/Tracks/TrackFrame.h"

#include "Core/Numerics/Scramble.h"
#include "Core/Runtime/Error.h"

namespace vfr
{
namespace
{

template <typename T>
std::vector<T> exchangeAndJoin(std::vector<std::vector<T>> outgoing, const Team& team)
{
  if (team.size() == 1)
  {
    return std::move(outgoing.front());
  }
  std::vector<T> all;
  for (const std::vector<T>& items : team.exchange(outgoing))
  {
    all.insert(all.end(), items.begin(), items.end());
  }
  return all;
}

} // namespace

TrackFrame::TrackFrame(const std::vector<TrackPoint>& given, double time, const Team& team)
{
  struct Letter
  {
    TrackPoint point;
    Origin origin;
  };
  std::vector<std::vector<Letter>> outgoing(team.size());
  for (std::size_t i = 0; i < given.size(); ++i)
  {
    if (given[i].id >= 0 && isFinite(given[i].position))
    {
      outgoing[scrambled(given[i].id) % outgoing.size()].push_back(
        { given[i], { team.rank(), i } });
    }
  }
  std::vector<Letter> letters = exchangeAndJoin(std::move(outgoing), team);
  std::stable_sort(letters.begin(), letters.end(),
    [](const Letter& a, const Letter& b) { return a.point.id < b.point.id; });
  points_.reserve(letters.size());
  origins_.reserve(letters.size());
  for (const auto& [point, origin] : letters)
  {
    if (points_.empty() || points_.back().id != point.id)
    {
      points_.push_back(point);
      origins_.push_back(origin);
    }
    else if (points_.back().position != point.position)
    {
      throw Error("The track ", point.id, " is at two places at time ", time,
        ". Set TrackIds to the array that tells the particles apart.");
    }
  }
}

std::vector<TrackFrame::Answer> TrackFrame::answer(
  const std::vector<TrackEstimate>& estimates, const Team& team) const
{
  std::vector<std::vector<Answer>> outgoing(team.size());
  for (std::size_t i = 0; i < origins_.size(); ++i)
  {
    outgoing[origins_[i].rank].push_back({ origins_[i].given, estimates[i] });
  }
  std::vector<Answer> answers = exchangeAndJoin(std::move(outgoing), team);
  std::sort(answers.begin(), answers.end(),
    [](const Answer& a, const Answer& b) { return a.given < b.given; });
  return answers;
}

} // namespace vfr
