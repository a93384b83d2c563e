#pragma once

// Arithmetic on as many numbers as one register holds. For the numerics' source files alone: the
// width follows their compiler flags.

#include "Core/Numerics/Lanes.h"
#include "Core/Numerics/Unrolled.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <utility>

namespace vfr
{

using Pack = Lanes<xsimd::batch<double>>;
using PackBits = Pack::Mask; ///< The result of a comparison.
constexpr int lanes = Pack::size;

/// Single precision, and so twice the lanes.
using SinglePack = Lanes<xsimd::batch<float>>;
constexpr int singleLanes = SinglePack::size;

/// The first multiple of `lanes` that holds `count`.
constexpr int wholePacks(int count)
{
  return (count + lanes - 1) / lanes * lanes;
}

inline Pack broadcast(double value)
{
  return value;
}

inline SinglePack broadcastSingle(float value)
{
  return value;
}

template <typename Number>
inline Lanes<xsimd::batch<Number>> load(const Number* values)
{
  return xsimd::batch<Number>::load_unaligned(values);
}

template <typename Batch>
inline void store(typename Batch::value_type* values, Lanes<Batch> pack)
{
  pack.store(values);
}

template <typename Batch>
inline void addTo(typename Batch::value_type* values, Lanes<Batch> pack)
{
  store(values, load(values) + pack);
}

namespace simd
{
template <typename Get, std::size_t... Lane>
inline auto gather(const Get& get, std::index_sequence<Lane...>)
{
  using Batch = xsimd::batch<decltype(+get(0))>;
  return Lanes<Batch>(Batch{ get(Lane)... });
}
} // namespace simd

/// The pack of `get(lane)`, in the precision that this returns.
template <typename Get>
inline auto gatherLanes(const Get& get)
{
  return simd::gather(get, std::make_index_sequence<xsimd::batch<decltype(+get(0))>::size>());
}

template <typename Number>
inline bool anyOf(const xsimd::batch_bool<Number>& condition)
{
  return xsimd::any(condition);
}

// The overloads for one number join those below, so that a template can serve both.
using std::exp;
using std::log;
using std::max;
using std::min;
using std::sqrt;

// The intrinsics below do what xsimd 8 cannot, or what later versions do otherwise.
#if XSIMD_WITH_AVX512F
#define VFR_X86(name) _mm512_##name
#elif XSIMD_WITH_AVX
#define VFR_X86(name) _mm256_##name
#elif XSIMD_WITH_SSE2
#define VFR_X86(name) _mm_##name
#endif

// Where either is NaN, these give the second.
#ifdef VFR_X86
#define VFR_EXTREME(Type, name, suffix, beats)                                                     \
  inline Type name(Type a, Type b)                                                                 \
  {                                                                                                \
    return xsimd::batch<Type::Number>(VFR_X86(name##_##suffix)(a.batch(), b.batch()));             \
  }
#else
#define VFR_EXTREME(Type, name, suffix, beats)                                                     \
  inline Type name(Type a, Type b)                                                                 \
  {                                                                                                \
    return where(a beats b, a, b);                                                                 \
  }
#endif
VFR_EXTREME(Pack, max, pd, >)
VFR_EXTREME(Pack, min, pd, <)
VFR_EXTREME(SinglePack, max, ps, >)
VFR_EXTREME(SinglePack, min, ps, <)
#undef VFR_EXTREME

/// A bit for each lane whose value is below the limit.
inline unsigned lanesBelow(Pack values, double limit)
{
#if XSIMD_WITH_AVX512F
  return (values < limit).data;
#elif defined(VFR_X86)
  return VFR_X86(movemask_pd)(values < limit);
#else
  static_assert(lanes == 2);
  return (values[0] < limit ? 1 : 0) | (values[1] < limit ? 2 : 0);
#endif
}

namespace simd
{
// Swaps the odd blocks of Step lanes in one row with the even ones in the other.
template <int Step>
inline void swapBlocks(Pack& upper, Pack& lower)
{
  using Batch = xsimd::batch<double>;
  const Batch a = upper.batch();
  const Batch b = lower.batch();
#ifdef VFR_X86
  if constexpr (Step == 1)
  {
    upper = Batch(VFR_X86(unpacklo_pd)(a, b));
    lower = Batch(VFR_X86(unpackhi_pd)(a, b));
  }
#else
  upper = xsimd::zip_lo(a, b);
  lower = xsimd::zip_hi(a, b);
#endif
#if XSIMD_WITH_AVX512F
  if constexpr (Step == 2)
  {
    upper = Batch(_mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13), b));
    lower = Batch(_mm512_permutex2var_pd(a, _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15), b));
  }
  if constexpr (Step == 4)
  {
    upper = Batch(_mm512_shuffle_f64x2(a, b, _MM_SHUFFLE(1, 0, 1, 0)));
    lower = Batch(_mm512_shuffle_f64x2(a, b, _MM_SHUFFLE(3, 2, 3, 2)));
  }
#elif XSIMD_WITH_AVX
  if constexpr (Step == 2)
  {
    upper = Batch(_mm256_permute2f128_pd(a, b, 0x20));
    lower = Batch(_mm256_permute2f128_pd(a, b, 0x31));
  }
#endif
}
} // namespace simd
#undef VFR_X86

/// Transposes the square of `lanes` packs: swaps its off-diagonal blocks, then those within each.
template <int Step = lanes / 2>
inline void transpose(Pack* rows)
{
  VFR_UNROLL(8)
  for (int i = 0; i < lanes; ++i)
  {
    if (!(i & Step))
    {
      simd::swapBlocks<Step>(rows[i], rows[i + Step]);
    }
  }
  if constexpr (Step > 1)
  {
    transpose<Step / 2>(rows);
  }
}

/// In lane i, the sum of the lanes of rows[i]. It takes half the steps of a sumOf() for each.
template <int Count = lanes>
inline Pack sumsOf(const Pack* rows)
{
  if constexpr (Count == 1)
  {
    return rows[0];
  }
  else
  {
    Pack upper = sumsOf<Count / 2>(rows);
    Pack lower = sumsOf<Count / 2>(rows + Count / 2);
    simd::swapBlocks<Count / 2>(upper, lower);
    return upper + lower;
  }
}

/// Writes the sum of the lanes of each of the packs to `total(k)`, where k is a constant. The packs
/// that fill up the last `lanes` must be 0.
template <int Count, typename Total>
inline void writeSums(const Pack* packs, const Total& total)
{
  double sums[wholePacks(Count)];
  unrolled<wholePacks(Count) / lanes>(
    [&](auto k) { store(sums + k * lanes, sumsOf(packs + k * lanes)); });
  unrolled<Count>([&](auto k) { total(k) = sums[k]; });
}

// xsimd's exp and log of doubles take twice as long as these, with AVX2 in its versions 8 and 14.
namespace simd
{
// ln 2 in two parts, the first of which any exponent multiplies exactly.
constexpr double ln2High = 0x1.62e42feep-1;
constexpr double ln2Low = 0x1.a39ef35793c76p-33;
// Adding this rounds a small number to an integer, and leaves that in the low bits.
constexpr double rounder = 0x1.8p52;

template <typename To, typename From>
inline xsimd::batch<To> sameBits(const xsimd::batch<From>& from)
{
#if XSIMD_VERSION_MAJOR < 11
  return xsimd::bitwise_cast<xsimd::batch<To>>(from);
#else
  return xsimd::bitwise_cast<To>(from);
#endif
}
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
    Pack(simd::sameBits<double>((simd::sameBits<std::uint64_t>(shifted.batch()) + 1023) << 52));
}

/// Arguments below -40 count as -40, for the same reason.
inline SinglePack exp(SinglePack x)
{
  return xsimd::exp(max(x, broadcastSingle(-40)).batch());
}

/// ln x for normal, positive x, to round-off.
inline Pack log(Pack x)
{
  // x = 2^n m with m between sqrt(1/2) and sqrt(2); ln m = 2 artanh((m - 1) / (m + 1)).
  constexpr std::uint64_t one = 0x3ff0000000000000;
  constexpr std::uint64_t rootOfHalf = 0x3fe6a09e667f3bcd;
  const auto bits = simd::sameBits<std::uint64_t>(x.batch());
  const auto biased = (bits + (one - rootOfHalf)) >> 52;
  const Pack m = simd::sameBits<double>(bits + one - (biased << 52));
  const auto rounder = simd::sameBits<std::uint64_t>(broadcast(simd::rounder).batch());
  const Pack n = Pack(simd::sameBits<double>(biased + rounder)) - (simd::rounder + 1023);
  const Pack t = (m - 1) / (m + 1);
  Pack series{};
  for (int power = 19; power > 0; power -= 2)
  {
    series = series * (t * t) + 2.0 / power;
  }
  return n * simd::ln2High + (t * series + n * simd::ln2Low);
}

} // namespace vfr
