#pragma once

// One register of numbers. The instructions are xsimd's; this adds subscripts, and hides how its
// versions from 8 on differ. Simd.h and FloatPacks.h give the widths their names.

#include "Core/Runtime/Compiler.h"

#include <xsimd/xsimd.hpp>

namespace vfr
{

/// Deduction drops the attribute by which a store to GCC's register types may alias anything. With
/// it, a loop would read its pointers and counts again after each.
template <typename Register>
Register withoutAttributes(Register);

/// `{}` is zero, and a number stands for itself in every lane.
template <typename Batch>
class Lanes
{
public:
  using Number = typename Batch::value_type;
  using Mask = typename Batch::batch_bool_type;
  static constexpr int size = Batch::size;

  Lanes() = default;
  VFR_INLINE Lanes(Number value)
    : raw_(Batch(value).data)
  {
  }
  VFR_INLINE Lanes(const Batch& batch)
    : raw_(batch.data)
  {
  }
  VFR_INLINE Batch batch() const { return raw_; }

  VFR_INLINE static Lanes load(const Number* values) { return Batch::load_unaligned(values); }
  VFR_INLINE void store(Number* values) const { batch().store_unaligned(values); }

  VFR_INLINE Number& operator[](std::size_t lane) { return reinterpret_cast<Number*>(&raw_)[lane]; }
  VFR_INLINE Number operator[](std::size_t lane) const
  {
    return reinterpret_cast<const Number*>(&raw_)[lane];
  }

  VFR_INLINE friend Lanes operator+(Lanes a, Lanes b) { return a.batch() += b.batch(); }
  VFR_INLINE friend Lanes operator-(Lanes a, Lanes b) { return a.batch() -= b.batch(); }
  VFR_INLINE friend Lanes operator*(Lanes a, Lanes b) { return a.batch() *= b.batch(); }
  VFR_INLINE friend Lanes operator/(Lanes a, Lanes b) { return a.batch() /= b.batch(); }
  // A product, which the compiler can fold into its neighbours, where xsimd flips a bit.
  VFR_INLINE Lanes operator-() const { return *this * -1; }
  VFR_INLINE Lanes& operator+=(Lanes other) { return *this = *this + other; }
  VFR_INLINE Lanes& operator-=(Lanes other) { return *this = *this - other; }
  VFR_INLINE Lanes& operator*=(Lanes other) { return *this = *this * other; }
  VFR_INLINE Lanes& operator/=(Lanes other) { return *this = *this / other; }

  VFR_INLINE friend Mask operator<(Lanes a, Lanes b) { return a.batch() < b.batch(); }
  VFR_INLINE friend Mask operator<=(Lanes a, Lanes b) { return a.batch() <= b.batch(); }
  VFR_INLINE friend Mask operator>(Lanes a, Lanes b) { return b < a; }
  VFR_INLINE friend Mask operator>=(Lanes a, Lanes b) { return b <= a; }
  VFR_INLINE friend Mask operator==(Lanes a, Lanes b) { return a.batch() == b.batch(); }

  /// `condition ? a : b` in each lane. One of the two must be a pack.
  VFR_INLINE friend Lanes where(const Mask& condition, Lanes a, Lanes b)
  {
    return xsimd::select(condition, a.batch(), b.batch());
  }

  VFR_INLINE friend Lanes sqrt(Lanes x) { return xsimd::sqrt(x.batch()); }
  VFR_INLINE friend Lanes abs(Lanes x) { return xsimd::abs(x.batch()); }

  VFR_INLINE friend Number sumOf(Lanes x)
  {
#if XSIMD_VERSION_MAJOR < 9
    return xsimd::hadd(x.batch());
#else
    return xsimd::reduce_add(x.batch());
#endif
  }

private:
  decltype(withoutAttributes(Batch().data)) raw_;
};

} // namespace vfr
