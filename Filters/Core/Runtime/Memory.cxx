#include "Core/Runtime/Memory.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/MemoryLimits.h"
#include "Core/Runtime/Node.h"
#include "Core/Runtime/Platform.h"

#include <algorithm>
#include <iomanip>

namespace vfr
{
namespace
{

double availableBytes(int ranks, NeededBy neededBy)
{
  double available = memoryLeft(
    { static_cast<double>(physicalMemory()), static_cast<double>(residentMemory()), ranks },
    neededBy);

  if (const auto addresses = addressesLeft())
  {
    available = std::min(available, static_cast<double>(*addresses));
  }
  return std::max(available, 0.0);
}

} // namespace

void requireMemory(
  double bytes, const std::string& what, const std::string& remedy, NeededBy neededBy)
{
  const int ranks = ranksOnNode();
  const double available = availableBytes(ranks, neededBy);
  if (!(bytes <= available))
  {
    const std::string toWhom = ranks > 1 && neededBy == NeededBy::EveryRank
      ? text(" to each of the ", ranks, " ranks on this node")
      : "";
    throw Error(text(what, " needs ", std::fixed, std::setprecision(1), bytes / 1e9,
      " GB of memory, and ", available / 1e9, " GB are available", toWhom, ". ", remedy));
  }
}

void preferLargePages(void* block, std::size_t bytes)
{
  adviseLargePages(block, bytes);
}

std::shared_ptr<void> reserveAddresses(std::size_t bytes)
{
  bytes = std::max<std::size_t>(bytes, 1);
  void* block = mapPages(bytes);
  if (!block)
  {
    throw std::bad_alloc();
  }
  return { block, [bytes](void* start) { unmapPages(start, bytes); } };
}

} // namespace vfr
