#include "Core/Methods/NavierStokes/Waves.h"

#include "Core/Runtime/Parallel.h"

namespace vfr
{

double WaveAxis::valueAt(Wave wave, int mode, double x) const
{
  const double phase = wavenumber(mode) * (x - origin);
  return std::sqrt((mode == 0 ? 1 : 2) / length) *
    (wave == Wave::Sine ? std::sin(phase) : std::cos(phase));
}

double WaveAxis::slopeAt(Wave wave, int mode, double x) const
{
  return wavenumber(mode) *
    (wave == Wave::Sine ? valueAt(Wave::Cosine, mode, x) : -valueAt(Wave::Sine, mode, x));
}

double WaveAxis::splineGain(int mode, double cell, int degree) const
{
  // A B-spline is degree + 1 box filters in a row, each of which damps a wave by a sinc.
  const double angle = wavenumber(mode) * cell / 2;
  return mode == 0 ? 1 : std::pow(angle / std::sin(angle), degree + 1);
}

void forEachSlice(const WaveSpace& space, const std::function<void(int, int, std::size_t)>& work)
{
  parallelFor(static_cast<std::size_t>(space.components) * space.time.size(), 1,
    [&](std::size_t slice, std::size_t)
    {
      const int component = static_cast<int>(slice) % space.components;
      const int spline = static_cast<int>(slice) / space.components;
      work(component, spline, space.sliceStart(component, spline));
    });
}

WaveFlow::WaveFlow(WaveSpace of)
  : space(std::move(of))
  , amplitudes(zeroPacks(space.sliceStart(space.components + 1, 0)))
{
}

void WaveTable::expandRows(
  PackRows<const FloatPack> amplitudes, int count, PackRows<FloatPack> values) const
{
  multiplyPacks({ floatsOf(amplitudes.first), count, modes_, amplitudes.stride * floatLanes },
    byMode(), packsFor(places_), values);
}

void WaveTable::contractRows(
  PackRows<const FloatPack> values, int count, PackRows<FloatPack> amplitudes, bool add) const
{
  multiplyPacks({ floatsOf(values.first), count, places_, values.stride * floatLanes }, byPlace(),
    packsFor(modes_), amplitudes, add);
}

TensorProduct::TensorProduct(const WaveTables& tables, int dimension, int field)
  : alongX_(tables[0][field == 0])
  , alongY_(tables[1][field == 1].matrix())
  , alongZ_(dimension == 3 ? &tables[2][field == 2] : nullptr)
  , waves_(packsFor(alongX_.matrix().columns))
  , width_(packsFor(alongX_.matrix().rows))
  , layer_(width_ * alongY_.rows)
  , modesZ_(alongZ_ ? alongZ_->matrix().columns : 1)
{
}

void TensorProduct::expand(const FloatPack* amplitudes, FloatPack* values) const
{
  FloatPacks rows(width_ * alongY_.columns);
  FloatPacks layers(alongZ_ ? layer_ * modesZ_ : 0);
  for (int z = 0; z < modesZ_; ++z)
  {
    alongX_.expandRows({ amplitudes + z * waves_ * alongY_.columns, waves_ }, alongY_.columns,
      { rows.data(), width_ });
    multiplyPacks(alongY_, { rows.data(), width_ }, static_cast<int>(width_),
      { alongZ_ ? &layers[z * layer_] : values, width_ });
  }
  if (alongZ_)
  {
    multiplyPacks(
      alongZ_->matrix(), { layers.data(), layer_ }, static_cast<int>(layer_), { values, layer_ });
  }
}

void TensorProduct::contract(const FloatPack* values, FloatPack* amplitudes) const
{
  FloatPacks rows(width_ * alongY_.columns);
  FloatPacks layers(alongZ_ ? layer_ * modesZ_ : 0);
  if (alongZ_)
  {
    multiplyPacks(alongZ_->matrix().transposed(), { values, layer_ }, static_cast<int>(layer_),
      { layers.data(), layer_ });
  }
  for (int z = 0; z < modesZ_; ++z)
  {
    multiplyPacks(alongY_.transposed(), { alongZ_ ? &layers[z * layer_] : values, width_ },
      static_cast<int>(width_), { rows.data(), width_ });
    alongX_.contractRows({ rows.data(), width_ }, alongY_.columns,
      { amplitudes + z * waves_ * alongY_.columns, waves_ });
  }
}

} // namespace vfr
