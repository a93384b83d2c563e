#include "Core/Methods/NavierStokes/Misfit.h"

#include "Core/Runtime/Parallel.h"

#include <numeric>

namespace vfr
{
namespace
{

// That leaves the shortest wave, which is feeble, an alias of 15 %, and one twice as long 0.3 %.
constexpr double cellsPerHalfWave = 1.3;

// The uniform B-splines that bear on a cell, as polynomials across it from the highest power down:
// cubic for a cosine, and quartic for a sine.
constexpr float cardinalSplines[2][5][floatLanes] = { { {}, { -1.F / 6, 0.5F, -0.5F, 1.F / 6 },
                                                        { 0.5F, -1, 0.5F }, { -0.5F, 0, 0.5F },
                                                        { 1.F / 6, 2.F / 3, 1.F / 6 } },
  { { 1.F / 24, -1.F / 6, 0.25F, -1.F / 6, 1.F / 24 }, { -1.F / 6, 0.5F, -0.5F, 1.F / 6 },
    { 0.25F, -0.25F, -0.25F, 0.25F }, { -1.F / 6, -0.5F, 0.5F, 1.F / 6 },
    { 1.F / 24, 11.F / 24, 11.F / 24, 1.F / 24 } } };

} // namespace

Misfit::Misfit(const WaveSpace& space, const Box& box, const std::vector<Observation>& observations)
  : space_(space)
  , observations_(observations)
{
  Point cell{};
  for (int axis = 0; axis < space.dimension; ++axis)
  {
    const WaveAxis& waves = space.axes[axis];
    cell[axis] = waves.length / (cellsPerHalfWave * waves.modes);
    shape_[axis] = static_cast<int>(box.side(axis) / cell[axis]) + 5;
    for (const Wave wave : { Wave::Cosine, Wave::Sine })
    {
      const int degree = wave == Wave::Sine ? 4 : 3;
      tables_[axis][wave == Wave::Sine] = WaveTable(waves.modes, shape_[axis],
        [&](int mode, int i)
        {
          return waves.splineGain(mode, cell[axis], degree) *
            waves.valueAt(wave, mode, box.low[axis] + (i - (degree - 1) / 2.0) * cell[axis]);
        });
    }
  }
  const Lattice coefficients{ {}, {}, { packsFor(shape_[0]) * floatLanes, shape_[1], shape_[2] } };
  intervalStarts_.assign(space.time.size() + 1, 0);
  for (int slot = 0; slot < space.time.order(); ++slot)
  {
    timeWeights_[slot].resize(observations.size());
    for (int c = 0; c < space.components; ++c)
    {
      terms_[c][slot].resize(observations.size());
      pulls_[c].resize(observations.size());
    }
  }
  for (const Observation& observation : observations)
  {
    const TimeBasis::Weights inTime = space.time.weightsAt(observation.time);
    ++intervalStarts_[inTime.first + 1];
    for (int i = 0; i < space.time.order(); ++i)
    {
      timeWeights_[(inTime.first + i) % 4][sites_.size()] = static_cast<float>(inTime.value[i]);
    }
    Site& site = sites_.emplace_back();
    for (int axis = 0; axis < space.dimension; ++axis)
    {
      const double place = (observation.position[axis] - box.low[axis]) / cell[axis];
      const int first = std::clamp(static_cast<int>(place), 0, shape_[axis] - 5);
      site.coefficient += first * static_cast<int>(coefficients.stride(axis));
      site.offset[axis] = static_cast<float>(place - first);
    }
  }
  std::partial_sum(intervalStarts_.begin(), intervalStarts_.end(), intervalStarts_.begin());
}

template <int Dimension, typename Use>
void Misfit::forEachSite(int component, int spline, const Use& use) const
{
  const float* timeWeights = timeWeights_[spline % 4].data();
  const std::size_t end = intervalStarts_[spline + 1];
  for (std::size_t i = intervalStarts_[std::max(spline - 3, 0)]; i < end; ++i)
  {
    FloatPack weights[3] = { 0, 0, 1 };
    for (int axis = 0; axis < Dimension; ++axis)
    {
      const auto power = [&](int n)
      { return FloatPack::load(cardinalSplines[component == axis][n]); };
      const float t = sites_[i].offset[axis];
      weights[axis] = (((power(0) * t + power(1)) * t + power(2)) * t + power(3)) * t + power(4);
    }
    weights[0] *= timeWeights[i];
    use(i, sites_[i].coefficient, weights);
  }
}

template <int Dimension>
void Misfit::interpolate(int component, int spline, const FloatPack* amplitudes)
{
  const std::size_t width = packsFor(shape_[0]);
  const std::size_t layer = width * shape_[1];
  // The packs of the last row reach past it.
  FloatPacks coefficients(layer * shape_[2] + 1);
  coefficients.back() = FloatPack{};
  TensorProduct(tables_, Dimension, component).expand(amplitudes, coefficients.data());

  float* terms = terms_[component][spline % 4].data();
  const float* values = floatsOf(coefficients.data());
  const bool longY = component == 1;
  const int reachZ = Dimension == 2 ? 1 : (component == 2 ? 5 : 4);
  forEachSite<Dimension>(component, spline,
    [&](std::size_t i, int first, const FloatPack* weights)
    {
      FloatPack sum{};
      for (int k = 0; k < reachZ; ++k)
      {
        const auto term = [&](int j) {
          return weights[1][j] *
            FloatPack::load(values + first + (k * layer + j * width) * floatLanes);
        };
        const FloatPack line = (term(0) + term(1)) + (term(2) + term(3));
        sum += weights[2][k] * (longY ? line + term(4) : line);
      }
      terms[i] = sumOf(sum * weights[0]);
    });
}

template <int Dimension>
void Misfit::spread(int component, int spline, FloatPack* gradient) const
{
  const std::size_t width = packsFor(shape_[0]);
  const std::size_t layer = width * shape_[1];
  FloatPacks coefficients = zeroPacks(layer * shape_[2] + 1);
  const float* pulls = pulls_[component].data();
  float* values = floatsOf(coefficients.data());
  const bool longY = component == 1;
  const int reachZ = Dimension == 2 ? 1 : (component == 2 ? 5 : 4);
  forEachSite<Dimension>(component, spline,
    [&](std::size_t i, int first, const FloatPack* weights)
    {
      const FloatPack alongY = weights[1];
      for (int k = 0; k < reachZ; ++k)
      {
        const FloatPack line = pulls[i] * weights[2][k] * weights[0];
        const auto add = [&](int j)
        {
          float* row = values + first + (k * layer + j * width) * floatLanes;
          (FloatPack::load(row) + alongY[j] * line).store(row);
        };
        add(0), add(1), add(2), add(3);
        if (longY)
        {
          add(4);
        }
      }
    });

  TensorProduct(tables_, Dimension, component).contract(coefficients.data(), gradient);
}

Point Misfit::missOf(std::size_t observation) const
{
  const Observation& wanted = observations_[observation];
  Point miss{};
  for (int c = 0; c < space_.components; ++c)
  {
    miss[c] = -wanted.velocity[c];
    for (int slot = 0; slot < space_.time.order(); ++slot)
    {
      miss[c] += terms_[c][slot][observation];
    }
  }
  return dot(wanted.normal, wanted.normal) > 0 ? dot(miss, wanted.normal) * wanted.normal : miss;
}

double Misfit::evaluate(const FloatPacks& velocity, FloatPacks& gradient)
{
  const bool flat = space_.dimension == 2;
  forEachSlice(space_,
    [&](int c, int spline, std::size_t start)
    {
      flat ? interpolate<2>(c, spline, &velocity[start])
           : interpolate<3>(c, spline, &velocity[start]);
    });
  const std::vector<double> sums = parallelChunks(sites_.size(), 2048,
    [&](std::size_t begin, std::size_t end)
    {
      double sum = 0;
      for (std::size_t i = begin; i < end; ++i)
      {
        const Point miss = missOf(i);
        for (int c = 0; c < space_.components; ++c)
        {
          const double pull = observations_[i].weight[c] * miss[c];
          pulls_[c][i] = static_cast<float>(pull);
          sum += pull * miss[c];
        }
      }
      return sum;
    });
  forEachSlice(space_,
    [&](int c, int spline, std::size_t start)
    { flat ? spread<2>(c, spline, &gradient[start]) : spread<3>(c, spline, &gradient[start]); });
  return std::accumulate(sums.begin(), sums.end(), 0.0) / 2;
}

} // namespace vfr
