#include "Core/Runtime/Processor.h"

#include "Core/Runtime/Error.h"

#include <algorithm>

namespace vfr
{
namespace
{

template <int... Bit>
constexpr std::uint32_t withBits = ((1U << Bit) | ...);

// What levels 2, 3 and 4 each add.
constexpr ProcessorFeatures addedByLevel[] = {
  // SSE3, SSSE3, CMPXCHG16B, SSE4.1, SSE4.2, POPCNT; LAHF.
  { withBits<0, 9, 13, 19, 20, 23>, 0, withBits<0>, 0 },
  // FMA, MOVBE, OSXSAVE, AVX, F16C; BMI1, AVX2, BMI2; LZCNT; the XMM and YMM registers.
  { withBits<12, 22, 27, 28, 29>, withBits<3, 5, 8>, withBits<5>, withBits<1, 2> },
  // AVX-512 F, DQ, CD, BW, VL; the mask and ZMM registers.
  { 0, withBits<16, 17, 28, 30, 31>, 0, withBits<5, 6, 7> }
};

} // namespace

int processorLevel(const ProcessorFeatures& features)
{
  int level = 1;
  for (const ProcessorFeatures& needed : addedByLevel)
  {
    if ((needed.basic & ~features.basic) || (needed.structured & ~features.structured) ||
      (needed.extended & ~features.extended) || (needed.savedRegisters & ~features.savedRegisters))
    {
      break;
    }
    ++level;
  }
  return level;
}

int chooseLevel(const std::vector<int>& built, int processor, std::string_view cap)
{
  if (!cap.empty() && (cap.size() > 1 || cap[0] < '1' || cap[0] > '4'))
  {
    throw Error(levelCapName, " is '", cap, "'. Set it to 1, 2, 3 or 4, or unset it.");
  }
  const int allowed = cap.empty() ? processor : std::min(processor, cap[0] - '0');
  if (allowed < built.front())
  {
    throw Error("This build of the plugin needs a processor of level x86-64-v", built.front(),
      processor < built.front()
        ? text(", and this one is of level ", processor, ". Build it")
        : text(", and ", levelCapName, " is ", cap, ". Unset that, or build"),
      " again with -DVFR_X86_LEVEL=all.");
  }
  return *std::prev(std::upper_bound(built.begin(), built.end(), allowed));
}

} // namespace vfr
