#pragma once

// What C++17 has no word for, and each compiler spells in its own way.

#include <cstdint>

#if defined(__GNUC__) || defined(__clang__)
#define VFR_GNU_DIALECT
#else
#include <intrin.h>
#endif

#ifdef VFR_GNU_DIALECT
#define VFR_PRAGMA(text) _Pragma(#text)
/// Before a loop of up to so many rounds, whose counter should become a constant.
#define VFR_UNROLL(rounds) VFR_PRAGMA(GCC unroll rounds)
/// For a function that must be inlined whatever its size.
#define VFR_INLINE inline __attribute__((always_inline))
#else
#define VFR_UNROLL(rounds)
#define VFR_INLINE __forceinline
#endif

/// For a pointer through which alone its target is reached.
#define VFR_RESTRICT __restrict

namespace vfr
{

inline int countBits(unsigned bits)
{
#ifdef VFR_GNU_DIALECT
  return __builtin_popcount(bits);
#else
  int count = 0;
  for (; bits != 0; bits &= bits - 1)
  {
    ++count;
  }
  return count;
#endif
}

/// The number of the lowest bit that is set. One must be.
inline int lowestBit(std::uint64_t bits)
{
#ifdef VFR_GNU_DIALECT
  return __builtin_ctzll(bits);
#else
  unsigned long number = 0;
  _BitScanForward64(&number, bits);
  return static_cast<int>(number);
#endif
}

/// The number of the highest bit that is set. One must be.
inline int highestBit(std::uint64_t bits)
{
#ifdef VFR_GNU_DIALECT
  return 63 - __builtin_clzll(bits);
#else
  unsigned long number = 0;
  _BitScanReverse64(&number, bits);
  return static_cast<int>(number);
#endif
}

/// A hint that this will soon be read.
inline void prefetch([[maybe_unused]] const void* address)
{
#ifdef VFR_GNU_DIALECT
  __builtin_prefetch(address);
#endif
}

} // namespace vfr
