#include "Core/Methods/NavierStokes/Cost.h"

#include "Core/Runtime/Parallel.h"

#include <numeric>

namespace vfr
{
namespace
{

constexpr std::size_t packsPerRun = 16;
// The pressure's own prior only has to settle it where there is no fluid.
constexpr double pressurePriorShare = 0.1;
// A slow pressure fades from this many times the rate at which the flow crosses its wave. Random
// sweeping (Kraichnan, 1964) leaves next to nothing there.
constexpr double fastestSlowPressure = 5;
// Of a wave, about so much lies among the samples and not in the padding.
constexpr double shareSeen = 0.4;
// It holds a wave at 0, and keeps its scale within the range of single precision.
constexpr double mostBelief = 1e24;

} // namespace

Cost::Cost(const WaveSpace& space, const Box& box, const std::vector<Observation>& observations,
  const MomentumTerms& terms, double density, const Beliefs& beliefs)
  : space_(space)
  , misfit_(space, box, observations)
  , momentum_(space, box, terms)
  , density_(density)
  , viscosity_(static_cast<float>(beliefs.viscosity))
  , equationWeight_(density * beliefs.equationWeight)
{
  for (FloatPacks* field : { &velocity_, &force_, &byVelocity_, &byForce_ })
  {
    field->resize(space.sliceStart(space.components, 0));
  }
  for (int spline = 0; spline < space.time.size(); ++spline)
  {
    for (int mode = 0; mode < space.time.size(); ++mode)
    {
      splinesOfModes_.push_back(static_cast<float>(space.time.splineInMode(spline, mode)));
    }
  }
  const std::size_t slice = space.packsPerSlice();
  for (int c = 0; terms.bodyForce && c < space.components; ++c)
  {
    bodyForce_.resize(force_.size());
    multiplyPacks(splinesOfModes(), { &terms.bodyForce->amplitudes[space.sliceStart(c, 0)], slice },
      static_cast<int>(slice), { &bodyForce_[space.sliceStart(c, 0)], slice });
  }
  double weight = 0;
  for (const Observation& one : observations)
  {
    weight += (one.weight[0] + one.weight[1]) / 2;
  }
  chooseScales(terms, beliefs,
    momentum_.volume() > 0 && weight > 0 ? weight / (density * momentum_.volume()) : 1);
}

FloatMatrix Cost::splinesOfModes() const
{
  const int size = space_.time.size();
  return { splinesOfModes_.data(), size, size, static_cast<std::size_t>(size) };
}

double Cost::relativeResidual() const
{
  // With a speed of 1 and a gradient g, inertia is about g / sqrt(d) and friction nu g^2.
  const double squaredGradient = integrals_.gradient / momentum_.volume();
  const double terms = std::sqrt(squaredGradient / space_.dimension) + viscosity_ * squaredGradient;
  return terms > 0 ? integrals_.length / momentum_.volume() / terms : 0;
}

void Cost::chooseScales(const MomentumTerms& terms, const Beliefs& beliefs, double coverage)
{
  for (FloatPacks& slice : wavenumbers_)
  {
    slice = zeroPacks(space_.packsPerSlice());
  }
  for (Scales* scales : { &solenoidal_, &curlFree_, &pressure_ })
  {
    *scales = { zeroPacks(space_.sliceStart(1, 0)), zeroPacks(space_.sliceStart(1, 0)) };
  }
  const Lattice waves{ {}, {},
    { space_.packsPerRow() * floatLanes, space_.axes[1].modes, space_.axes[2].modes } };
  parallelFor(waves.size(), 1024,
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t wave = begin; wave < end; ++wave)
      {
        const Index3 modes = waves.indicesOf(wave);
        if (modes[0] >= space_.axes[0].modes)
        {
          continue;
        }
        double squaredK = 0;
        double sweep = 0; // The mean square of u . k.
        for (int axis = 0; axis < space_.dimension; ++axis)
        {
          const double k = space_.axes[axis].wavenumber(modes[axis]);
          floatsOf(wavenumbers_[axis].data())[wave] = static_cast<float>(k);
          squaredK += k * k;
          sweep += k * k * (1.0 / space_.dimension + squared(terms.stream[axis]));
        }
        const double squaredScale = squaredK + squared(beliefs.outer);
        const double roughness = std::pow(squaredScale / squared(beliefs.cutoff), beliefs.exponent);
        const double decay = squared(beliefs.viscosity * squaredK);
        for (int mode = 0; mode < space_.time.size(); ++mode)
        {
          const double frequency = space_.time.squaredFrequency(mode);
          // A wave is expected to last about as long as the flow takes to cross it.
          const double haste = frequency / (squaredScale + sweep);
          const double prior = roughness * (1 + haste);
          const auto set = [&](Scales& scales, double known, double believed)
          {
            believed = std::min(believed, mostBelief);
            const std::size_t at = mode * waves.size() + wave;
            floatsOf(scales.amplitude.data())[at] =
              static_cast<float>(1 / std::sqrt(density_ * (known + believed)));
            floatsOf(scales.prior.data())[at] = static_cast<float>(believed / (known + believed));
          };
          const double known =
            shareSeen * coverage + beliefs.equationWeight * (frequency + sweep + decay);
          set(solenoidal_, known, prior);
          if (beliefs.curlFreeShare > 0)
          {
            set(curlFree_, known, prior / beliefs.curlFreeShare);
          }
          // Pressure is of the order of u times the speed, or times nu k.
          if (squaredK > 0)
          {
            const double ofEquation = beliefs.equationWeight * squaredK;
            const double excess = beliefs.slowPressure ? haste / squared(fastestSlowPressure) : 0;
            set(pressure_, ofEquation,
              pressurePriorShare * prior /
                  (1 + dot(terms.stream, terms.stream) + decay / squaredK) +
                ofEquation * excess * excess * excess);
          }
        }
      }
    });
}

template <typename Factor>
void Cost::scaleParts(PackRows<const FloatPack> from, std::size_t begin, std::size_t end,
  PackRows<FloatPack> to, const Factor& factor) const
{
  const int modes = space_.time.size();
  const int components = space_.components;
  for (std::size_t pack = begin; pack < end; ++pack, ++from.first, ++to.first)
  {
    const FloatPack k[3] = { wavenumbers_[0][pack], wavenumbers_[1][pack], wavenumbers_[2][pack] };
    const FloatPack squaredK = k[0] * k[0] + k[1] * k[1] + k[2] * k[2];
    const FloatPack perSquare = reciprocalsOfPositive(squaredK);
    for (int mode = 0; mode < modes; ++mode)
    {
      const std::size_t at = mode * space_.packsPerSlice() + pack;
      FloatPack vector[3];
      FloatPack along{};
      for (int c = 0; c < components; ++c)
      {
        vector[c] = from.first[(c * modes + mode) * from.stride];
        along += k[c] * vector[c];
      }
      const FloatPack across = factor(solenoidal_, at);
      along *= perSquare * (factor(curlFree_, at) - across);
      for (int c = 0; c < components; ++c)
      {
        to.first[(c * modes + mode) * to.stride] = across * vector[c] + along * k[c];
      }
      const int last = components * modes + mode;
      to.first[last * to.stride] = factor(pressure_, at) * from.first[last * from.stride];
    }
  }
}

FloatPacks Cost::variablesOf(const WaveFlow& flow) const
{
  FloatPacks variables(flow.amplitudes.size());
  const std::size_t slice = space_.packsPerSlice();
  scaleParts({ flow.amplitudes.data(), slice }, 0, slice, { variables.data(), slice },
    [](const Scales& scales, std::size_t at)
    { return reciprocalsOfPositive(scales.amplitude[at]); });
  return variables;
}

WaveFlow Cost::flowOf(const FloatPacks& variables) const
{
  WaveFlow flow(space_);
  const std::size_t slice = space_.packsPerSlice();
  scaleParts({ variables.data(), slice }, 0, slice, { flow.amplitudes.data(), slice },
    [](const Scales& scales, std::size_t at) { return scales.amplitude[at]; });
  return flow;
}

double Cost::evaluate(const FloatPacks& variables, FloatPacks& gradient)
{
  const std::size_t slice = space_.packsPerSlice();
  const int size = space_.time.size();
  const int components = space_.components;
  const std::size_t field = size * packsPerRun;
  const FloatMatrix toSplines = splinesOfModes();
  const auto amplitude = [](const Scales& scales, std::size_t at) { return scales.amplitude[at]; };
  // Calls `use` with a wave's place in a slice of the velocity and in the run of the pressure, and
  // the factors by which those two give the force.
  const auto forEachForce = [&](std::size_t begin, std::size_t end, const auto& use)
  {
    for (std::size_t pack = begin; pack < end; ++pack)
    {
      const FloatPack k[3] = { wavenumbers_[0][pack], wavenumbers_[1][pack],
        wavenumbers_[2][pack] };
      const FloatPack friction = viscosity_ * (k[0] * k[0] + k[1] * k[1] + k[2] * k[2]);
      for (int c = 0; c < components; ++c)
      {
        for (int spline = 0; spline < size; ++spline)
        {
          use((c * size + spline) * slice + pack, spline * packsPerRun + pack - begin, friction,
            -k[c]);
        }
      }
    }
  };

  parallelFor(slice, packsPerRun,
    [&](std::size_t begin, std::size_t end)
    {
      FloatPacks run((components + 2) * field);
      FloatPack* pressure = &run[(components + 1) * field];
      scaleParts({ &variables[begin], slice }, begin, end, { run.data(), packsPerRun }, amplitude);
      for (int c = 0; c <= components; ++c)
      {
        multiplyPacks(toSplines, { &run[c * field], packsPerRun }, static_cast<int>(end - begin),
          c < components ? PackRows<FloatPack>{ &velocity_[space_.sliceStart(c, 0) + begin], slice }
                         : PackRows<FloatPack>{ pressure, packsPerRun });
      }
      forEachForce(begin, end,
        [&](std::size_t u, std::size_t p, FloatPack byU, FloatPack byP)
        {
          force_[u] = byU * velocity_[u] + byP * pressure[p] -
            (bodyForce_.empty() ? FloatPack{} : bodyForce_[u]);
        });
    });

  const double misses = misfit_.evaluate(velocity_, byVelocity_);
  integrals_ = momentum_.evaluate(velocity_, force_, equationWeight_, byVelocity_, byForce_);

  const std::vector<double> priors = parallelChunks(slice, packsPerRun,
    [&](std::size_t begin, std::size_t end)
    {
      FloatPacks run((components + 2) * field);
      FloatPack* pressure = &run[(components + 1) * field];
      std::fill_n(pressure, field, FloatPack{});
      forEachForce(begin, end,
        [&](std::size_t u, std::size_t p, FloatPack byU, FloatPack byP)
        {
          byVelocity_[u] += byU * byForce_[u];
          pressure[p] += byP * byForce_[u];
        });
      for (int c = 0; c <= components; ++c)
      {
        multiplyPacks(toSplines.transposed(),
          c < components
            ? PackRows<const FloatPack>{ &byVelocity_[space_.sliceStart(c, 0) + begin], slice }
            : PackRows<const FloatPack>{ pressure, packsPerRun },
          static_cast<int>(end - begin), { &run[c * field], packsPerRun });
      }
      scaleParts({ run.data(), packsPerRun }, begin, end, { &gradient[begin], slice }, amplitude);
      scaleParts({ &variables[begin], slice }, begin, end, { run.data(), packsPerRun },
        [](const Scales& scales, std::size_t at) { return scales.prior[at]; });
      FloatPack sum{};
      for (int row = 0; row < (components + 1) * size; ++row)
      {
        for (std::size_t pack = begin; pack < end; ++pack)
        {
          const FloatPack pull = run[row * packsPerRun + pack - begin];
          gradient[row * slice + pack] += pull;
          sum += pull * variables[row * slice + pack];
        }
      }
      return static_cast<double>(sumOf(sum));
    });
  return misses +
    (equationWeight_ * integrals_.residual + std::accumulate(priors.begin(), priors.end(), 0.0)) /
    2;
}

} // namespace vfr
