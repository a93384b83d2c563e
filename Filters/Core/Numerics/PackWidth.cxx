#include "Core/Numerics/PackWidth.h"

#include "Core/Numerics/Simd.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Processor.h"

namespace vfr
{

void requireEqualPacks(const Team& team)
{
  // Unless all are equal some are off the mean, and their error stops the rest.
  if (team.sum(lanes) != lanes * team.size())
  {
    throw Error("The ranks run on processors of unlike levels, whose round-off differs. Set ",
      levelCapName, " on all of them to the lowest: 3 for AVX2, or 1 for any x86-64.");
  }
}

} // namespace vfr
