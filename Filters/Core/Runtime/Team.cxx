#include "Core/Runtime/Team.h"

#include <cstring>

namespace vfr
{

std::shared_ptr<const Team> Team::alone()
{
  static const auto team = std::make_shared<const Team>();
  return team;
}

void Team::transfer(const std::vector<Parcel>& outgoing, const std::vector<Parcel>& incoming) const
{
  if (outgoing[rank()].bytes > 0)
  {
    std::memcpy(incoming[rank()].data, outgoing[rank()].data, outgoing[rank()].bytes);
  }
}

bool Team::any(bool mine) const
{
  unsigned char flag = mine ? 1 : 0;
  maxEach(&flag, 1);
  return flag != 0;
}

double Team::sum(double mine) const
{
  sumEach(&mine, 1);
  return mine;
}

std::size_t Team::countBefore(std::size_t mine) const
{
  const std::vector<std::size_t> counts = gatherCounts(mine);
  return std::accumulate(counts.begin(), counts.begin() + rank(), std::size_t{ 0 });
}

std::vector<std::size_t> Team::exchangeCounts(const std::vector<std::size_t>& counts) const
{
  const std::vector<std::size_t> oneEach(size(), 1);
  std::vector<std::size_t> received(size());
  transfer(parcelsOf(counts.data(), oneEach), parcelsOf(received.data(), oneEach));
  return received;
}

std::vector<std::size_t> Team::gatherCounts(std::size_t mine) const
{
  return exchangeCounts(std::vector<std::size_t>(size(), mine));
}

void Team::gatherParcels(const Parcel& mine, const std::vector<Parcel>& all) const
{
  transfer(std::vector<Parcel>(size(), mine), all);
}

} // namespace vfr
