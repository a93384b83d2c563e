#include "Core/Runtime/Memory.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/MemoryLimits.h"
#include "Core/Runtime/Node.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <iomanip>

namespace vfr
{
namespace
{

double availableBytes(int ranks, NeededBy neededBy)
{
  const auto pageBytes = static_cast<double>(sysconf(_SC_PAGESIZE));
  double mappedPages = 0;
  double residentPages = 0;
  std::ifstream usage("/proc/self/statm");
  usage.imbue(std::locale::classic());
  usage >> mappedPages >> residentPages;

  double total = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * pageBytes;
  double available = memoryLeft({ total, residentPages * pageBytes, ranks }, neededBy);

  rlimit addressSpace{};
  if (getrlimit(RLIMIT_AS, &addressSpace) == 0 && addressSpace.rlim_cur != RLIM_INFINITY)
  {
    available =
      std::min(available, static_cast<double>(addressSpace.rlim_cur) - mappedPages * pageBytes);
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

void preferLargePages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes)
{
#ifdef MADV_HUGEPAGE
  constexpr std::size_t largePage = std::size_t{ 1 } << 21;
  if (bytes >= 2 * largePage)
  {
    const std::size_t skipped = largePage - reinterpret_cast<std::uintptr_t>(block) % largePage;
    madvise(static_cast<char*>(block) + skipped, (bytes - skipped) / largePage * largePage,
      MADV_HUGEPAGE);
  }
#endif
}

std::shared_ptr<void> reserveAddresses(std::size_t bytes)
{
  bytes = std::max<std::size_t>(bytes, 1);
  void* block = mmap(
    nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (block == MAP_FAILED)
  {
    throw std::bad_alloc();
  }
  return { block, [bytes](void* start) { munmap(start, bytes); } };
}

} // namespace vfr
