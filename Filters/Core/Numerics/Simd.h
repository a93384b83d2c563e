#pragma once

// Arithmetic on as many doubles as one register holds, through the vector extension of GCC and
// Clang. For the numerics' source files alone: the width follows their compiler flags.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <utility>

namespace vfr
{

#if defined(__AVX512F__)
constexpr int lanes = 8;
#elif defined(__AVX__)
constexpr int lanes = 4;
#else
constexpr int lanes = 2;
#endif

using Pack = double __attribute__((vector_size(8 * lanes)));
using PackBits = decltype(Pack{} < Pack{}); ///< Also the result of a comparison.

/// The first multiple of `lanes` that holds `count`.
constexpr int wholePacks(int count)
{
  return (count + lanes - 1) / lanes * lanes;
}

inline Pack broadcast(double value)
{
  return value - Pack{};
}

inline Pack load(const double* values)
{
  Pack pack;
  std::memcpy(&pack, values, sizeof pack);
  return pack;
}

inline void store(double* values, Pack pack)
{
  std::memcpy(values, &pack, sizeof pack);
}

inline void addTo(double* values, Pack pack)
{
  store(values, load(values) + pack);
}

/// The sum of the lanes, by halves, which compiles to a few shuffles.
inline double sumOf(Pack pack)
{
#if defined(__AVX512F__)
  const auto four = __builtin_shufflevector(pack, pack, 0, 1, 2, 3) +
    __builtin_shufflevector(pack, pack, 4, 5, 6, 7);
#elif defined(__AVX__)
  const Pack four = pack;
#endif
#if defined(__AVX__)
  const auto two =
    __builtin_shufflevector(four, four, 0, 1) + __builtin_shufflevector(four, four, 2, 3);
#else
  const Pack two = pack;
#endif
  return two[0] + two[1];
}

inline bool anyOf(PackBits condition)
{
  return sumOf(condition ? broadcast(1) : Pack{}) > 0;
}

/// A bit for each lane whose value is below the limit.
inline unsigned lanesBelow(Pack values, double limit)
{
#if defined(__AVX512F__)
  return __builtin_ia32_cmppd512_mask(values, broadcast(limit), 1, 0xff, 4);
#elif defined(__AVX__)
  return __builtin_ia32_movmskpd256(reinterpret_cast<Pack>(values < limit));
#else
  return (values[0] < limit ? 1 : 0) | (values[1] < limit ? 2 : 0);
#endif
}

namespace simd
{
// Swaps the off-diagonal blocks of side Step, then does the same within the blocks.
template <int Step, std::size_t... Lane>
inline void swapBlocks(Pack* rows, std::index_sequence<Lane...> order)
{
#pragma GCC unroll 8
  for (int i = 0; i < lanes; ++i)
  {
    if (!(i & Step))
    {
      const Pack upper = rows[i];
      const Pack lower = rows[i + Step];
      rows[i] =
        __builtin_shufflevector(upper, lower, (Lane & Step ? lanes + Lane - Step : Lane)...);
      rows[i + Step] =
        __builtin_shufflevector(upper, lower, (Lane & Step ? lanes + Lane : Lane + Step)...);
    }
  }
  if constexpr (Step > 1)
  {
    swapBlocks<Step / 2>(rows, order);
  }
}
} // namespace simd

/// Transposes the square of `lanes` packs.
inline void transpose(Pack* rows)
{
  simd::swapBlocks<lanes / 2>(rows, std::make_index_sequence<lanes>());
}

// The overloads for one number join those below, so that a template can serve both.
using std::exp;
using std::log;
using std::max;
using std::min;
using std::sqrt;

inline Pack max(Pack a, Pack b)
{
  return a > b ? a : b;
}

inline Pack min(Pack a, Pack b)
{
  return a < b ? a : b;
}

inline Pack sqrt(Pack x)
{
  Pack root;
#pragma omp simd
  for (int lane = 0; lane < lanes; ++lane)
  {
    root[lane] = std::sqrt(x[lane]);
  }
  return root;
}

namespace simd
{
// ln 2 in two parts, the first of which any exponent multiplies exactly.
constexpr double ln2High = 0x1.62e42feep-1;
constexpr double ln2Low = 0x1.a39ef35793c76p-33;
// Adding this rounds a small number to an integer, and leaves that in the low bits.
constexpr double rounder = 0x1.8p52;
} // namespace simd

/// e^x for x up to 700, to round-off. Arguments below -300 count as -300, which keeps the
/// result and its square clear of the slow subnormal numbers.
inline Pack exp(Pack x)
{
  x = max(x, broadcast(-300));
  const Pack shifted = x * 1.4426950408889634 + simd::rounder;
  const Pack n = shifted - simd::rounder;
  const Pack r = x - n * simd::ln2High - n * simd::ln2Low;
  // Taylor's series to r^12 on |r| < 0.35, in even and odd halves that run side by side.
  const Pack s = r * r;
  const Pack even = 1 +
    s *
      (1. / 2 +
        s *
          (1. / 24 +
            s * (1. / 720 + s * (1. / 40320 + s * (1. / 3628800 + s * (1. / 479001600))))));
  const Pack odd =
    1 + s * (1. / 6 + s * (1. / 120 + s * (1. / 5040 + s * (1. / 362880 + s * (1. / 39916800)))));
  return (even + r * odd) *
    reinterpret_cast<Pack>((reinterpret_cast<PackBits>(shifted) + 1023) << 52);
}

/// ln x for normal, positive x, to round-off.
inline Pack log(Pack x)
{
  // x = 2^n m with m between sqrt(1/2) and sqrt(2); ln m = 2 artanh((m - 1) / (m + 1)).
  const auto bits = reinterpret_cast<PackBits>(x);
  const PackBits exponent = (bits - 0x3fe6a09e667f3bcd) >> 52;
  const auto m = reinterpret_cast<Pack>(bits - (exponent << 52));
  const Pack n =
    reinterpret_cast<Pack>(exponent + reinterpret_cast<PackBits>(broadcast(simd::rounder))) -
    simd::rounder;
  const Pack t = (m - 1) / (m + 1);
  Pack series{};
  for (int power = 19; power > 0; power -= 2)
  {
    series = series * (t * t) + 2.0 / power;
  }
  return n * simd::ln2High + (t * series + n * simd::ln2Low);
}

} // namespace vfr
