#include "Core/Methods/NavierStokes/Resampling.h"

#include "Core/Runtime/Parallel.h"

#include <Eigen/Cholesky>

namespace vfr
{
namespace
{

// For each Wave, the new amplitudes that each old wave becomes. The sines are fitted between `low`
// and `high`, with their slopes, and the cosines follow as their derivatives.
std::array<WaveTable, 2> conversionOf(
  const WaveAxis& from, const WaveAxis& to, double low, double high)
{
  Eigen::MatrixXd sines = Eigen::MatrixXd::Identity(to.modes, from.modes);
  if (from.length != to.length || from.origin != to.origin)
  {
    // Of the shortest wave's squared amplitude: enough to keep the padding calm.
    constexpr double ridge = 1e-5;
    const int nodes = 2 * std::max(from.modes, to.modes);
    const double step = (high - low) / nodes;
    const double shortest = to.wavenumber(to.modes);
    const auto sampled = [&](const WaveAxis& axis) -> Eigen::MatrixXd
    {
      return Eigen::MatrixXd::NullaryExpr(2 * (nodes + 1), axis.modes,
        [&](Eigen::Index row, Eigen::Index column)
        {
          const auto mode = static_cast<int>(column);
          const double x = low + step * static_cast<double>(row >> 1);
          return axis.wavenumber(mode) >= shortest ? 0
            : row % 2 == 0                         ? axis.valueAt(Wave::Sine, mode, x)
                           : 2 * axis.slopeAt(Wave::Sine, mode, x) / shortest;
        });
    };
    const Eigen::MatrixXd basis = sampled(to);
    Eigen::MatrixXd normal = step * basis.transpose() * basis;
    for (int mode = 0; mode < to.modes; ++mode)
    {
      normal(mode, mode) += ridge * std::pow((mode + 1.0) / to.modes, 4);
    }
    sines = normal.llt().solve(step * basis.transpose() * sampled(from));
  }
  const auto cosine = [&](int old, int mode)
  {
    return old > 0 ? to.wavenumber(mode) * sines(mode, old) / from.wavenumber(old)
                   : (mode == 0 ? std::sqrt(to.length / from.length) : 0);
  };
  return { WaveTable(from.modes, to.modes, cosine),
    WaveTable(from.modes, to.modes, [&](int old, int mode) { return sines(mode, old); }) };
}

// The products of the new modes with the old, by the midpoint rule.
WaveTable conversionOf(const TimeBasis& from, const TimeBasis& to)
{
  Eigen::MatrixXd overlaps = Eigen::MatrixXd::Identity(to.size(), from.size());
  if (from.start() != to.start() || from.end() != to.end() || from.size() != to.size())
  {
    const int parts = 64 * std::max(from.size(), to.size());
    const double part = (to.end() - to.start()) / parts;
    overlaps.setZero();
    for (int i = 0; i < parts; ++i)
    {
      const double time = to.start() + (i + 0.5) * part;
      overlaps += part * Eigen::VectorXd::Map(to.modesAt(time).data(), to.size()) *
        Eigen::RowVectorXd::Map(from.modesAt(time).data(), from.size());
    }
  }
  return { from.size(), to.size(), [&](int old, int mode) { return overlaps(mode, old); } };
}

} // namespace

WaveFlow resampled(const WaveFlow& flow, const WaveSpace& other, const Box& box)
{
  const WaveSpace& space = flow.space;
  WaveTables tables;
  for (int axis = 0; axis < space.dimension; ++axis)
  {
    tables[axis] = conversionOf(space.axes[axis], other.axes[axis], box.low[axis], box.high[axis]);
  }
  const WaveTable inTime = conversionOf(space.time, other.time);
  WaveFlow result(other);
  parallelFor(space.components + 1, 1,
    [&](std::size_t number, std::size_t)
    {
      // The pressure has cosines along every axis, as a component across a plane has.
      const auto field = static_cast<int>(number);
      const TensorProduct product(tables, space.dimension, field);
      const std::size_t slice = other.packsPerSlice();
      FloatPacks slices(slice * space.time.size());
      for (int mode = 0; mode < space.time.size(); ++mode)
      {
        product.expand(&flow.amplitudes[space.sliceStart(field, mode)], &slices[mode * slice]);
      }
      multiplyPacks(inTime.matrix(), { slices.data(), slice }, static_cast<int>(slice),
        { &result.amplitudes[other.sliceStart(field, 0)], slice });
    });
  return result;
}

} // namespace vfr
