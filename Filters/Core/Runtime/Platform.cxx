#include "Core/Runtime/Platform.h"

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
// It needs the types of the one above.
#include <psapi.h>
#else
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

#if defined(_MSC_VER) && defined(_M_X64)
#include <intrin.h>
#elif defined(__x86_64__)
#include <cpuid.h>
#endif

#ifdef __MINGW32__
#include <cxxabi.h>
#endif

#include <algorithm>
#include <array>
#include <fstream>

namespace vfr
{

#ifdef __MINGW32__
// An ending thread runs its clean-ups in the order of their first use. That would free the emulated
// storage of thread_local objects before their destructors run (GCC bug 80816), so a destructor
// that does nothing is registered before any such object is made.
[[gnu::constructor(101)]] static void destroyThreadLocalsFirst()
{
  abi::__cxa_thread_atexit([](void*) {}, nullptr, nullptr);
}
#endif

#ifdef _WIN32

std::uint64_t physicalMemory()
{
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  GlobalMemoryStatusEx(&status);
  return status.ullTotalPhys;
}

std::uint64_t residentMemory()
{
  PROCESS_MEMORY_COUNTERS counters{};
  GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
  return counters.WorkingSetSize;
}

std::optional<std::uint64_t> addressesLeft()
{
  return std::nullopt;
}

void* mapPages(std::size_t bytes)
{
  return VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void unmapPages(void* block, std::size_t)
{
  VirtualFree(block, 0, MEM_RELEASE);
}

#else

namespace
{

std::uint64_t bytesOfPages(std::uint64_t pages)
{
  return pages * sysconf(_SC_PAGESIZE);
}

struct PagesInUse
{
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
};

// Only Linux has the file.
PagesInUse pagesInUse()
{
  PagesInUse pages;
  std::ifstream usage("/proc/self/statm");
  usage.imbue(std::locale::classic());
  usage >> pages.mapped >> pages.resident;
  return pages;
}

} // namespace

std::uint64_t physicalMemory()
{
  return bytesOfPages(sysconf(_SC_PHYS_PAGES));
}

std::uint64_t residentMemory()
{
  return bytesOfPages(pagesInUse().resident);
}

std::optional<std::uint64_t> addressesLeft()
{
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
  {
    return std::nullopt;
  }
  const std::uint64_t most = limit.rlim_cur;
  return most - std::min(most, bytesOfPages(pagesInUse().mapped));
}

void* mapPages(std::size_t bytes)
{
  void* block = mmap(
    nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return block == MAP_FAILED ? nullptr : block;
}

void unmapPages(void* block, std::size_t bytes)
{
  munmap(block, bytes);
}

#endif

void adviseLargePages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes)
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

#if defined(__x86_64__) || defined(_M_X64)

namespace
{

// EAX, EBX, ECX and EDX.
std::array<std::uint32_t, 4> askProcessor(std::uint32_t leaf)
{
  std::array<std::uint32_t, 4> words{};
#ifdef _MSC_VER
  __cpuidex(reinterpret_cast<int*>(words.data()), static_cast<int>(leaf), 0);
#else
  __cpuid_count(leaf, 0, words[0], words[1], words[2], words[3]);
#endif
  return words;
}

std::uint32_t askSavedRegisters()
{
#ifdef _MSC_VER
  return static_cast<std::uint32_t>(_xgetbv(0));
#else
  std::uint32_t low = 0;
  __asm__ volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
  return low;
#endif
}

} // namespace

ProcessorFeatures processorFeatures()
{
  constexpr std::uint32_t mayAskSavedRegisters = 1U << 27; // OSXSAVE
  ProcessorFeatures features;
  features.basic = askProcessor(1)[2];
  features.structured = askProcessor(0)[0] >= 7 ? askProcessor(7)[1] : 0;
  features.extended = askProcessor(0x80000001)[2];
  features.savedRegisters = features.basic & mayAskSavedRegisters ? askSavedRegisters() : 0;
  return features;
}

#else

ProcessorFeatures processorFeatures()
{
  return {};
}

#endif

} // namespace vfr
