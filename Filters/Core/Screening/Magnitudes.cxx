#include "Core/Screening/Magnitudes.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Samples/LocalPolynomial.h"

namespace vfr
{
namespace
{

double varianceAround(const Samples& samples, const Point& centre, int degree)
{
  thread_local Neighbours found;
  const double radius =
    samples.findNearest(centre, polynomialUnknowns(samples.format(), degree) + 12, found);
  return varianceAboutPolynomial(
    samples.format(), found, { centre, std::max(radius, 1e-30) }, degree);
}

} // namespace

Magnitudes measureMagnitudes(const Samples& samples, const Progress& progress)
{
  const auto squareOf = [](const Sample& sample) { return dot(sample.value, sample.value); };
  const auto maxima = parallelChunks(samples.ownEnd() - samples.ownBegin(), 1 << 16,
    [&](std::size_t begin, std::size_t end)
    {
      double square = 0;
      for (std::size_t i = begin; i < end; ++i)
      {
        square = std::max(square, squareOf(samples[samples.ownBegin() + i]));
      }
      return square;
    });
  const double largest = std::sqrt(quantile(samples.team().gather(maxima), 1));
  // Summed in the samples' own order, so that it is the same to the last bit on any ranks.
  const std::vector<Sample> chosen = samples.team().gather(samples.ownSelection(10000));
  double mean = 0;
  for (const Sample& sample : chosen)
  {
    mean += squareOf(sample) / static_cast<double>(chosen.size());
  }
  const double typical =
    std::max(std::sqrt(mean), largest / std::sqrt(static_cast<double>(samples.size())));

  int degree = samples.format().directional() ? 2 : 3;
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
  return { typical, largest, std::sqrt(median(samples.team().gather(variances))) };
}

} // namespace vfr
