#pragma once

#include "Core/Geometry/Lattice.h"
#include "Core/Methods/NavierStokes/TimeBasis.h"
#include "Core/Numerics/FloatPacks.h"

#include <functional>

namespace vfr
{

enum class Wave
{
  Cosine,
  Sine
};

/// The orthonormal sines or cosines of an interval, by their number of half waves from 0 on.
struct WaveAxis
{
  double origin = 0;
  double length = 1;
  int modes = 1;

  double wavenumber(int mode) const { return mode * pi / length; }
  double valueAt(Wave wave, int mode, double x) const;
  double slopeAt(Wave wave, int mode, double x) const;
  /// A wave's value at the centre of a uniform B-spline, times this, is that spline's coefficient.
  /// Differences of those of a wave are then exactly those of its derivative, a degree lower.
  double splineGain(int mode, double cell, int degree) const;
};

/// Products of waves along the axes of a box, and of the modes of a span of time. A component of
/// the velocity has sines along its own axis and cosines along the others, and the pressure has
/// cosines. Divergence, gradient and Laplacian then act on each wave alone.
struct WaveSpace
{
  int dimension = 3;
  int components = 3; ///< A plane may have a third, which the flow carries along.
  std::array<WaveAxis, 3> axes;
  TimeBasis time;

  static Wave waveOf(int field, int axis) { return field == axis ? Wave::Sine : Wave::Cosine; }

  // A slice holds one amplitude for each wave, with x fastest and its rows padded to whole packs.
  int packsPerRow() const { return packsFor(axes[0].modes); }
  std::size_t packsPerSlice() const
  {
    return static_cast<std::size_t>(packsPerRow()) * axes[1].modes * axes[2].modes;
  }
  /// Where a field's slice for a spline or a mode in time starts. The pressure is the last field.
  std::size_t sliceStart(int field, int inTime) const
  {
    return (static_cast<std::size_t>(field) * time.size() + inTime) * packsPerSlice();
  }
};

/// Runs `work` on all threads for each component of the velocity and each spline in time, with the
/// start of their slice.
void forEachSlice(const WaveSpace& space, const std::function<void(int, int, std::size_t)>& work);

/// A flow in a WaveSpace: for each field and each mode in time, a slice.
struct WaveFlow
{
  WaveSpace space;
  FloatPacks amplitudes;

  /// At rest.
  explicit WaveFlow(WaveSpace of);
};

/// The values of the waves of one axis at some places: a factor in the products along that axis.
class WaveTable
{
public:
  WaveTable() = default;
  template <typename Value>
  WaveTable(int modes, int places, const Value& valueOf)
    : modes_(modes)
    , places_(places)
    , byMode_(zeroPacks(static_cast<std::size_t>(modes) * packsFor(places)))
    , byPlace_(zeroPacks(static_cast<std::size_t>(places) * packsFor(modes)))
  {
    for (int mode = 0; mode < modes; ++mode)
    {
      for (int place = 0; place < places; ++place)
      {
        const auto value = static_cast<float>(valueOf(mode, place));
        floatsOf(&byMode_[mode * byMode().stride])[place] = value;
        floatsOf(&byPlace_[place * byPlace().stride])[mode] = value;
      }
    }
  }

  /// As the left factor, which turns rows for modes into rows for places.
  FloatMatrix matrix() const
  {
    return { floatsOf(byPlace_.data()), places_, modes_, byPlace().stride * floatLanes };
  }

  /// Along x: turns each of `count` rows of amplitudes into one of values.
  void expandRows(
    PackRows<const FloatPack> amplitudes, int count, PackRows<FloatPack> values) const;
  /// Its transpose.
  void contractRows(PackRows<const FloatPack> values, int count, PackRows<FloatPack> amplitudes,
    bool add = false) const;

private:
  PackRows<const FloatPack> byMode() const
  {
    return { byMode_.data(), static_cast<std::size_t>(packsFor(places_)) };
  }
  PackRows<const FloatPack> byPlace() const
  {
    return { byPlace_.data(), static_cast<std::size_t>(packsFor(modes_)) };
  }

  int modes_ = 0;
  int places_ = 0;
  FloatPacks byMode_;
  FloatPacks byPlace_;
};

/// For each axis and Wave.
using WaveTables = std::array<std::array<WaveTable, 2>, 3>;

/// A table for each axis, applied to a slice of one field.
class TensorProduct
{
public:
  /// The tables must outlive this.
  TensorProduct(const WaveTables& tables, int dimension, int field);

  /// The values have x fastest, and their rows padded to whole packs.
  void expand(const FloatPack* amplitudes, FloatPack* values) const;
  /// Its transpose.
  void contract(const FloatPack* values, FloatPack* amplitudes) const;

private:
  const WaveTable& alongX_;
  FloatMatrix alongY_;
  const WaveTable* alongZ_; ///< Null in 2D.
  std::size_t waves_;       ///< The packs in a row of amplitudes.
  std::size_t width_;       ///< In a row of values.
  std::size_t layer_;       ///< In the values of one mode or place along z.
  int modesZ_;
};

} // namespace vfr
