#include "Core/Samples/LocalPolynomial.h"

#include "Core/Numerics/Monomials.h"

#include <utility>

namespace vfr
{
namespace
{

std::array<const Sample*, lanes> samplesFrom(const Neighbours& neighbours, std::size_t first)
{
  std::array<const Sample*, lanes> samples;
  for (int lane = 0; lane < lanes; ++lane)
  {
    samples[lane] = neighbours[std::min(first + lane, neighbours.size() - 1)].sample;
  }
  return samples;
}

} // namespace

SamplePack::SamplePack(const Neighbours& neighbours, std::size_t first, const Ball& ball)
{
  const auto samples = samplesFrom(neighbours, first);
  const double scale = 1 / ball.radius;
  for (int axis = 0; axis < 3; ++axis)
  {
    position[axis] =
      (gatherLanes([&](int lane) { return samples[lane]->position[axis]; }) - ball.centre[axis]) *
      scale;
    value[axis] = gatherLanes([&](int lane) { return samples[lane]->value[axis]; });
  }
  const Pack lane = gatherLanes([](int number) { return static_cast<double>(number); });
  weight = where(lane < static_cast<double>(neighbours.size() - first),
    gatherLanes([&](int number) { return samples[number]->weight; }), 0);
}

void loadExtras(const Neighbours& neighbours, std::size_t first, Pack extra[3])
{
  const auto samples = samplesFrom(neighbours, first);
  for (int axis = 0; axis < 3; ++axis)
  {
    extra[axis] = gatherLanes([&](int lane) { return samples[lane]->extra[axis]; });
  }
}

int polynomialUnknowns(const SampleFormat& format, int degree)
{
  return monomialCount(format.dimension, degree) * format.coupledComponents();
}

void setUpPolynomialFit(const SampleFormat& format, const Neighbours& neighbours, const Ball& ball,
  int degree, Equations& equations)
{
  equations.reset(polynomialUnknowns(format, degree), format.valuesPerSample());
  for (std::size_t first = 0; first < neighbours.size(); first += lanes)
  {
    const SamplePack samples(neighbours, first, ball);
    Pack* entries = equations.add(samples.weight);
    evaluateMonomials(format.dimension, degree, samples.position, entries);
    if (format.directional())
    {
      Pack direction[3];
      loadExtras(neighbours, first, direction);
      for (int i = equations.unknowns() - 1; i >= 0; --i)
      {
        entries[i] = entries[i / format.components] * direction[i % format.components];
      }
    }
    for (int side = 0; side < equations.rightSides(); ++side)
    {
      entries[equations.unknowns() + side] = samples.value[side];
    }
  }
}

double varianceAboutPolynomial(
  const SampleFormat& format, const Neighbours& neighbours, const Ball& ball, int degree)
{
  thread_local Equations equations;
  setUpPolynomialFit(format, neighbours, ball, degree, equations);
  const SmallSystem<double> solved = equations.solve(1e-11);
  Pack sum{};
  for (int pack = 0; pack < equations.packs(); ++pack)
  {
    sum += equations.weight(pack) * equations.squaredResidual(pack, solved);
  }
  const int freedom = static_cast<int>(neighbours.size()) - equations.unknowns();
  return sumOf(sum) / (std::max(freedom, 1) * equations.rightSides());
}

Polynomial polynomialFrom(const SampleFormat& format, int degree, const Ball& ball,
  const double* solution, std::ptrdiff_t stride)
{
  Polynomial polynomial(format.dimension, format.components, degree, ball);
  for (int component = 0; component < format.components; ++component)
  {
    for (int term = 0; term < polynomial.terms(); ++term)
    {
      polynomial.coefficients(component)[term] = format.directional()
        ? solution[term * format.components + component]
        : solution[component * stride + term];
    }
  }
  return polynomial;
}

} // namespace vfr
