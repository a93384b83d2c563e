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

/// `{}` is zero, and a number stands for itself in every lane. Nothing here may be VFR_INLINE: GCC
/// would then expand xsimd's layers late, and take every caller for too large to inline.
template <typename Batch>
class Lanes
{
public:
  using Number = typename Batch::value_type;
  using Mask = typename Batch::batch_bool_type;
  static constexpr int size = Batch::size;

  Lanes() = default;
  Lanes(Number value)
    : raw_(Batch(value).data)
  {
  }
  Lanes(const Batch& batch)
    : raw_(batch.data)
  {
  }
  Batch batch() const { return raw_; }

  static Lanes load(const Number* values) { return Batch::load_unaligned(values); }
  void store(Number* values) const { batch().store_unaligned(values); }

  Number& operator[](std::size_t lane) { return reinterpret_cast<Number*>(&raw_)[lane]; }
  Number operator[](std::size_t lane) const { return reinterpret_cast<const Number*>(&raw_)[lane]; }

  friend Lanes operator+(Lanes a, Lanes b) { return a.batch() += b.batch(); }
  friend Lanes operator-(Lanes a, Lanes b) { return a.batch() -= b.batch(); }
  friend Lanes operator*(Lanes a, Lanes b) { return a.batch() *= b.batch(); }
  friend Lanes operator/(Lanes a, Lanes b) { return a.batch() /= b.batch(); }
  // A product, which the compiler can fold into its neighbours, where xsimd flips a bit.
  Lanes operator-() const { return *this * -1; }
  Lanes& operator+=(Lanes other) { return *this = *this + other; }
  Lanes& operator-=(Lanes other) { return *this = *this - other; }
  Lanes& operator*=(Lanes other) { return *this = *this * other; }
  Lanes& operator/=(Lanes other) { return *this = *this / other; }

  friend Mask operator<(Lanes a, Lanes b) { return a.batch() < b.batch(); }
  friend Mask operator<=(Lanes a, Lanes b) { return a.batch() <= b.batch(); }
  friend Mask operator>(Lanes a, Lanes b) { return b < a; }
  friend Mask operator>=(Lanes a, Lanes b) { return b <= a; }
  friend Mask operator==(Lanes a, Lanes b) { return a.batch() == b.batch(); }

  /// `condition ? a : b` in each lane. One of the two must be a pack.
  friend Lanes where(const Mask& condition, Lanes a, Lanes b)
  {
    return xsimd::select(condition, a.batch(), b.batch());
  }

  friend Lanes sqrt(Lanes x) { return xsimd::sqrt(x.batch()); }
  friend Lanes abs(Lanes x) { return xsimd::abs(x.batch()); }

  /// By halves. xsimd would use the horizontal additions, which are slower.
  friend Number sumOf(Lanes x)
  {
    if constexpr (size == 2)
    {
      return x[0] + x[1];
    }
    else if constexpr (sizeof(Lanes) == 16)
    {
      return (x[0] + x[2]) + (x[1] + x[3]);
    }
    else
    {
      using Half = Lanes<xsimd::make_sized_batch_t<Number, size / 2>>;
      return sumOf(Half::load(&x[0]) + Half::load(&x[size / 2]));
    }
  }

private:
  decltype(withoutAttributes(Batch().data)) raw_;
};

} // namespace vfr
