#pragma once

// Single-precision arrays in packs of eight, and their matrix products. The width is the same on
// every processor, so layouts are too. For the numerics' source files alone, as Simd.h is.

#include "Core/Numerics/AlignedAllocator.h"
#include "Core/Numerics/Lanes.h"

#include <algorithm>

namespace vfr
{

constexpr int floatLanes = 8;

#if XSIMD_WITH_AVX
using FloatPack = Lanes<xsimd::make_sized_batch_t<float, floatLanes>>;

inline FloatPack reciprocalsOfPositive(FloatPack x)
{
  return where(x > 0, 1 / x, 0);
}
#else
/// Two registers of four, with as much of Lanes' interface as is used.
class FloatPack
{
  using Half = Lanes<xsimd::batch<float>>;
  static_assert(2 * Half::size == floatLanes);

public:
  FloatPack() = default;
  FloatPack(float value)
    : FloatPack(value, value)
  {
  }

  static FloatPack load(const float* values)
  {
    return { Half::load(values), Half::load(values + Half::size) };
  }
  void store(float* values) const
  {
    low_.store(values);
    high_.store(values + Half::size);
  }
  float& operator[](std::size_t lane) { return reinterpret_cast<float*>(this)[lane]; }
  float operator[](std::size_t lane) const { return reinterpret_cast<const float*>(this)[lane]; }

#define VFR_BY_HALVES(sign)                                                                        \
  friend FloatPack operator sign(const FloatPack& a, const FloatPack& b)                           \
  {                                                                                                \
    return { a.low_ sign b.low_, a.high_ sign b.high_ };                                           \
  }                                                                                                \
  FloatPack& operator sign##=(const FloatPack& other)                                              \
  {                                                                                                \
    return *this = *this sign other;                                                               \
  }
  VFR_BY_HALVES(+)
  VFR_BY_HALVES(-)
  VFR_BY_HALVES(*)
  VFR_BY_HALVES(/)
#undef VFR_BY_HALVES
  FloatPack operator-() const
  {
    return { -low_, -high_ };
  }

  friend float sumOf(const FloatPack& x)
  {
    return sumOf(x.low_ + x.high_);
  }
  friend FloatPack sqrt(const FloatPack& x)
  {
    return { sqrt(x.low_), sqrt(x.high_) };
  }
  friend FloatPack reciprocalsOfPositive(const FloatPack& x)
  {
    return { where(x.low_ > 0, 1 / x.low_, 0), where(x.high_ > 0, 1 / x.high_, 0) };
  }

private:
  FloatPack(Half low, Half high)
    : low_(low)
    , high_(high)
  {
  }

  Half low_;
  Half high_;
};
#endif

/// Its new elements are unset.
using FloatPacks = std::vector<FloatPack, AlignedAllocator<FloatPack>>;

/// The number of packs that hold `count` numbers.
constexpr int packsFor(int count)
{
  return (count + floatLanes - 1) / floatLanes;
}

inline FloatPacks zeroPacks(std::size_t count)
{
  FloatPacks packs(count);
  std::fill(packs.begin(), packs.end(), FloatPack{});
  return packs;
}

inline float* floatsOf(FloatPack* packs)
{
  return reinterpret_cast<float*>(packs);
}

inline const float* floatsOf(const FloatPack* packs)
{
  return reinterpret_cast<const float*>(packs);
}

/// A matrix whose numbers are read one at a time, so that its transpose is only other strides.
struct FloatMatrix
{
  const float* values;
  int rows;
  int columns;
  std::size_t rowStride;
  std::size_t columnStride = 1;

  FloatMatrix transposed() const { return { values, columns, rows, columnStride, rowStride }; }
};

/// The rows of a matrix, `stride` packs apart.
template <typename Packs>
struct PackRows
{
  Packs* first;
  std::size_t stride;
};

/// product = left right, or with `add` that much more, for rows of `width` packs. Eigen would copy
/// both factors first, which takes as long as multiplying such small ones.
void multiplyPacks(const FloatMatrix& left, PackRows<const FloatPack> right, int width,
  PackRows<FloatPack> product, bool add = false);

} // namespace vfr
