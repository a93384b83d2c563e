#include "Core/Runtime/Memory.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Platform.h"

#include <algorithm>
#include <fstream>
#include <iomanip>

namespace vfr
{
namespace
{

double availableBytes()
{
  auto total = static_cast<double>(physicalMemory());
  double containerLimit = 0;
  if (std::ifstream("/sys/fs/cgroup/memory.max") >> containerLimit)
  {
    total = std::min(total, containerLimit);
  }
  double available = total - static_cast<double>(residentMemory());

  if (const auto addresses = addressesLeft())
  {
    available = std::min(available, static_cast<double>(*addresses));
  }
  return std::max(available, 0.0);
}

} // namespace

void requireMemory(double bytes, const std::string& what, const std::string& remedy)
{
  const double available = availableBytes();
  if (!(bytes <= available))
  {
    throw Error(text(what, " needs ", std::fixed, std::setprecision(1), bytes / 1e9,
      " GB of memory, and ", available / 1e9, " GB are available. ", remedy));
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
