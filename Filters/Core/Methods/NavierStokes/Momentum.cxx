#include "Core/Methods/NavierStokes/Momentum.h"

#include "Core/Runtime/Compiler.h"
#include "Core/Runtime/Parallel.h"

#include <numeric>

namespace vfr
{
namespace
{

// The residual has products of waves. Orszag's rule asks for 1.5, but the shortest are feeble.
constexpr double nodesPerHalfWave = 1.1;
// In the layer at a wall they are not.
constexpr double nodesPerHalfWaveWithWalls = 1.4;

// What is kept of a component on its way to the nodes. Each axis adds the derivative along it, so
// in 3D the next two kinds are those along y and x, and in 2D the next is that along x.
enum Kind
{
  valueKind,
  forceKind,
  lastSlopeKind,
  kindsInLayer
};

PackRows<const FloatPack> toRead(PackRows<FloatPack> rows)
{
  return { rows.first, rows.stride };
}

} // namespace

MomentumResidual::MomentumResidual(
  const WaveSpace& space, const Box& box, const MomentumTerms& terms)
  : space_(space)
{
  std::copy(terms.stream.begin(), terms.stream.end(), stream_.begin());
  double cell = 1;
  for (int axis = 0; axis < space.dimension; ++axis)
  {
    const WaveAxis& waves = space.axes[axis];
    const int count =
      static_cast<int>(std::ceil((terms.hasWalls ? nodesPerHalfWaveWithWalls : nodesPerHalfWave) *
        waves.modes * box.side(axis) / waves.length));
    nodes_.shape[axis] = count + 1;
    cell *= nodes_.spacing[axis] = box.side(axis) / count;
    nodes_.origin[axis] = box.low[axis];
    const auto at = [&](int i) { return nodes_.node(i, i, i)[axis]; };
    for (const Wave wave : { Wave::Cosine, Wave::Sine })
    {
      tables_[axis][wave == Wave::Sine] = { { waves.modes, count + 1,
                                              [&](int mode, int i)
                                              { return waves.valueAt(wave, mode, at(i)); } },
        { waves.modes, count + 1,
          [&](int mode, int i) { return waves.slopeAt(wave, mode, at(i)); } } };
    }
  }
  const std::vector<TimeBasis::Node> times = space.time.nodes();
  for (const TimeBasis::Node& node : times)
  {
    const TimeBasis::Weights weights = space.time.weightsAt(node.time);
    Instant& instant = instants_.emplace_back();
    instant.first = weights.first;
    std::copy_n(weights.value.begin(), 4, instant.value);
    std::copy_n(weights.rate.begin(), 4, instant.rate);
  }
  const std::size_t width = packsFor(nodes_.shape[0]);
  const std::size_t rows = nodes_.size() / nodes_.shape[0];
  volumes_ = zeroPacks(rows * width * times.size());
  const std::vector<double> sums = parallelChunks(rows, 1,
    [&](std::size_t row, std::size_t)
    {
      double sum = 0;
      for (auto [i, j, k] = nodes_.indicesOf(row * nodes_.shape[0]); i < nodes_.shape[0]; ++i)
      {
        for (std::size_t q = 0; q < times.size(); ++q)
        {
          const double volume =
            terms.isFluid(nodes_.node(i, j, k), times[q].time) ? cell * times[q].weight : 0;
          volumes_[(row * width + i / floatLanes) * times.size() + q][i % floatLanes] =
            static_cast<float>(volume);
          sum += volume;
        }
      }
      return sum;
    });
  volume_ = std::accumulate(sums.begin(), sums.end(), 0.0);
  const int last = space.dimension - 1;
  layers_.resize(space.sliceStart(space.components * kindsInLayer, 0) / space.axes[last].modes *
    nodes_.shape[last]);
}

PackRows<FloatPack> MomentumResidual::layersOf(int component, int kind, int spline)
{
  const int modes = space_.axes[space_.dimension - 1].modes;
  return { &layers_[space_.sliceStart(component * kindsInLayer + kind, spline) / modes],
    space_.sliceStart(space_.components * kindsInLayer, 0) / modes };
}

// `amplitudes` has a row of waves along x for each component, kind and spline in time, and is
// replaced by the cost's derivatives.
template <int Dimension, int Components, int Order>
MomentumResidual::Integrals MomentumResidual::evaluateRow(
  std::size_t row, float weight, PackRows<FloatPack> amplitudes, FloatPack* scratch) const
{
  constexpr int kinds = Dimension + 2;
  constexpr int fields = Components * kinds;
  const int splines = space_.time.size();
  const std::size_t width = packsFor(nodes_.shape[0]);
  // Packs of nodes change fastest, then splines in time, then kinds, then components.
  const auto rowsOf = [&](int c, int kind) -> PackRows<FloatPack> {
    return { scratch + (c * kinds + kind) * splines * width, width };
  };
  const auto wavesOf = [&](int c) -> PackRows<FloatPack> {
    return { amplitudes.first + c * (kinds - 1) * splines * amplitudes.stride, amplitudes.stride };
  };
  for (int c = 0; c < Components; ++c)
  {
    tables(c, 0).value.expandRows(toRead(wavesOf(c)), (kinds - 1) * splines, rowsOf(c, valueKind));
    tables(c, 0).slope.expandRows(toRead(wavesOf(c)), splines, rowsOf(c, kinds - 1));
  }

  constexpr int points = Order == 1 ? 1 : 2;
  FloatPack residuals{};
  // For these a rough figure will do, from the first point of each interval.
  FloatPack lengths{};
  FloatPack gradients{};
  const FloatPack* volume = &volumes_[row * width * instants_.size()];
  for (std::size_t pack = 0; pack < width; ++pack)
  {
    // The derivatives by the splines that later intervals still need as they were.
    FloatPack pending[fields][Order]{};
    for (std::size_t q = 0; q < instants_.size(); q += points)
    {
      const int first = instants_[q].first;
      const auto splinesOf = [&](int field)
      { return scratch + (field * splines + first) * width + pack; };
      FloatPack by[points][fields];
      FloatPack byRate[points][Components];
      for (int point = 0; point < points; ++point, ++volume)
      {
        const auto combine = [&](int field, const float* factors)
        {
          const FloatPack* terms = splinesOf(field);
          FloatPack sum = factors[0] * terms[0];
          for (int i = 1; i < Order; ++i)
          {
            sum += factors[i] * terms[i * width];
          }
          return sum;
        };
        const Instant& now = instants_[q + point];
        FloatPack velocity[Dimension];
        FloatPack byVelocity[3]{};
        FloatPack square{};
        for (int axis = 0; axis < Dimension; ++axis)
        {
          velocity[axis] = combine(axis * kinds, now.value) + stream_[axis];
        }
        VFR_UNROLL(3)
        for (int c = 0; c < Components; ++c)
        {
          FloatPack slopes[Dimension];
          FloatPack acceleration = combine(c * kinds, now.rate);
          for (int axis = 0; axis < Dimension; ++axis)
          {
            slopes[axis] = combine(c * kinds + kinds - 1 - axis, now.value);
            acceleration += velocity[axis] * slopes[axis];
            gradients += point == 0 ? *volume * slopes[axis] * slopes[axis] : FloatPack{};
          }
          const FloatPack residual = acceleration + combine(c * kinds + forceKind, now.value);
          square += residual * residual;
          const FloatPack pull = weight * *volume * residual;
          byRate[point][c] = by[point][c * kinds + forceKind] = pull;
          for (int axis = 0; axis < Dimension; ++axis)
          {
            by[point][c * kinds + kinds - 1 - axis] = pull * velocity[axis];
            byVelocity[axis] += pull * slopes[axis];
          }
        }
        residuals += *volume * square;
        lengths += point == 0 ? *volume * sqrt(square) : FloatPack{};
        for (int c = 0; c < Components; ++c)
        {
          by[point][c * kinds] = byVelocity[c];
        }
      }
      VFR_UNROLL(15)
      for (int field = 0; field < fields; ++field)
      {
        VFR_UNROLL(4)
        for (int i = 0; i < Order; ++i)
        {
          FloatPack sum = i + 1 < Order ? pending[field][i] : FloatPack{};
          for (int point = 0; point < points; ++point)
          {
            sum += instants_[q + point].value[i] * by[point][field];
            if (field % kinds == valueKind)
            {
              sum += instants_[q + point].rate[i] * byRate[point][field / kinds];
            }
          }
          (i == 0 ? *splinesOf(field) : pending[field][i - 1]) = sum;
        }
      }
    }
    for (int field = 0; field < fields; ++field)
    {
      for (int i = 1; i < Order; ++i)
      {
        scratch[((field + 1) * splines - Order + i) * width + pack] = pending[field][i - 1];
      }
    }
  }

  for (int c = 0; c < Components; ++c)
  {
    tables(c, 0).value.contractRows(
      toRead(rowsOf(c, valueKind)), (kinds - 1) * splines, wavesOf(c));
    tables(c, 0).slope.contractRows(toRead(rowsOf(c, kinds - 1)), splines, wavesOf(c), true);
  }
  return { sumOf(residuals), points * sumOf(lengths), points * sumOf(gradients) };
}

template <int Dimension, int Components, int Order>
MomentumResidual::Integrals MomentumResidual::evaluateLayer(int layer, float weight)
{
  const int splines = space_.time.size();
  const std::size_t width = space_.packsPerRow();
  FloatPacks scratch(
    static_cast<std::size_t>(packsFor(nodes_.shape[0])) * Components * (Dimension + 2) * splines);
  const auto inLayer = [&](int c, int kind, int spline) -> PackRows<FloatPack>
  {
    const PackRows<FloatPack> all = layersOf(c, kind, spline);
    return { all.first + layer * all.stride, width };
  };
  if constexpr (Dimension == 2)
  {
    return evaluateRow<2, Components, Order>(layer, weight, inLayer(0, 0, 0), scratch.data());
  }
  else
  {
    const std::size_t perRow = width * Components * (kindsInLayer + 1) * splines;
    FloatPacks rows(perRow * nodes_.shape[1]);
    const auto forEachProduct = [&](const auto& multiply)
    {
      for (int c = 0; c < Components; ++c)
      {
        for (int spline = 0; spline < splines; ++spline)
        {
          for (int kind = 0; kind <= kindsInLayer; ++kind)
          {
            const bool slope = kind == kindsInLayer;
            multiply((slope ? tables(c, 1).slope : tables(c, 1).value).matrix(),
              inLayer(c, slope ? valueKind : kind, spline),
              PackRows<FloatPack>{
                &rows[((c * (kindsInLayer + 1) + kind) * splines + spline) * width], perRow },
              slope);
          }
        }
      }
    };
    forEachProduct([&](const FloatMatrix& table, auto waves, auto atNodes, bool)
      { multiplyPacks(table, toRead(waves), static_cast<int>(width), atNodes); });
    Integrals sums;
    for (int j = 0; j < nodes_.shape[1]; ++j)
    {
      const Integrals part =
        evaluateRow<3, Components, Order>(static_cast<std::size_t>(layer) * nodes_.shape[1] + j,
          weight, { &rows[j * perRow], width }, scratch.data());
      sums += part;
    }
    forEachProduct([&](const FloatMatrix& table, auto waves, auto atNodes, bool add)
      { multiplyPacks(table.transposed(), toRead(atNodes), static_cast<int>(width), waves, add); });
    return sums;
  }
}

MomentumResidual::Integrals MomentumResidual::evaluate(const FloatPacks& velocity,
  const FloatPacks& force, double weight, FloatPacks& byVelocity, FloatPacks& byForce)
{
  const int last = space_.dimension - 1;
  const std::size_t stride = space_.packsPerSlice() / space_.axes[last].modes;
  const auto width = static_cast<int>(stride);
  forEachSlice(space_,
    [&](int c, int spline, std::size_t start)
    {
      const auto& [value, slope] = tables(c, last);
      multiplyPacks(
        value.matrix(), { &velocity[start], stride }, width, layersOf(c, valueKind, spline));
      multiplyPacks(
        slope.matrix(), { &velocity[start], stride }, width, layersOf(c, lastSlopeKind, spline));
      multiplyPacks(
        value.matrix(), { &force[start], stride }, width, layersOf(c, forceKind, spline));
    });
  const auto layerFor = [&](auto order)
  {
    constexpr int inTime = order;
    return space_.dimension == 3 ? &MomentumResidual::evaluateLayer<3, 3, inTime>
      : space_.components == 3   ? &MomentumResidual::evaluateLayer<2, 3, inTime>
                                 : &MomentumResidual::evaluateLayer<2, 2, inTime>;
  };
  const auto evaluateOne = space_.time.steady() ? layerFor(std::integral_constant<int, 1>())
                                                : layerFor(std::integral_constant<int, 4>());
  Integrals sums;
  for (const Integrals& part : parallelChunks(nodes_.shape[last], 1,
         [&](std::size_t layer, std::size_t)
         { return (this->*evaluateOne)(static_cast<int>(layer), static_cast<float>(weight)); }))
  {
    sums += part;
  }
  forEachSlice(space_,
    [&](int c, int spline, std::size_t start)
    {
      const FloatMatrix value = tables(c, last).value.matrix().transposed();
      const FloatMatrix slope = tables(c, last).slope.matrix().transposed();
      const auto from = [&](int kind) { return toRead(layersOf(c, kind, spline)); };
      multiplyPacks(value, from(valueKind), width, { &byVelocity[start], stride }, true);
      multiplyPacks(slope, from(lastSlopeKind), width, { &byVelocity[start], stride }, true);
      multiplyPacks(value, from(forceKind), width, { &byForce[start], stride });
    });
  return sums;
}

} // namespace vfr
