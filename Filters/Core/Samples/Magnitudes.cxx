#include "Core/Samples/Magnitudes.h"

#include "Core/Common/Parallel.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Samples/LocalPolynomial.h"

namespace vfr
{
namespace
{

double varianceAround(const Samples& samples, const Point& centre, int degree)
{
  thread_local Neighbours found;
  thread_local Equations equations;
  const int unknowns = polynomialUnknowns(samples.format(), degree);
  const double radius = samples.findNearest(centre, unknowns + 12, found);
  setUpPolynomialFit(
    samples.format(), found, { centre, std::max(radius, 1e-30) }, degree, equations);
  const SmallSystem<double> solved = equations.solve(1e-11);
  Pack sum{};
  for (int pack = 0; pack < equations.packs(); ++pack)
  {
    sum += equations.weight(pack) * equations.squaredResidual(pack, solved);
  }
  return sumOf(sum) /
    (std::max(static_cast<int>(found.size()) - unknowns, 1) * equations.rightSides());
}

} // namespace

Magnitudes measureMagnitudes(const Samples& samples, const Progress& progress)
{
  struct Squares
  {
    double sum = 0;
    double largest = 0;
  };
  const auto parts = parallelChunks(samples.ownEnd() - samples.ownBegin(), 1 << 16,
    [&](std::size_t begin, std::size_t end)
    {
      Squares squares;
      for (std::size_t i = samples.ownBegin() + begin; i < samples.ownBegin() + end; ++i)
      {
        const double square = dot(samples[i].value, samples[i].value);
        squares = { squares.sum + square, std::max(squares.largest, square) };
      }
      return squares;
    });
  Squares all;
  for (const Squares& part : samples.team().gather(parts))
  {
    all = { all.sum + part.sum, std::max(all.largest, part.largest) };
  }

  int degree = samples.format().projections() ? 2 : 3;
  while (degree > 0 &&
    polynomialUnknowns(samples.format(), degree) + 2 > static_cast<int>(samples.size()))
  {
    --degree;
  }
  const std::vector<Sample> probes = samples.ownSelection(400);
  std::vector<double> variances(probes.size());
  samples.forEach(
    probes.size(),
    [&](std::size_t i) { variances[i] = varianceAround(samples, probes[i].position, degree); },
    progress);
  return { std::sqrt(all.sum / static_cast<double>(samples.size())), std::sqrt(all.largest),
    std::sqrt(median(samples.team().gather(variances))) };
}

} // namespace vfr
