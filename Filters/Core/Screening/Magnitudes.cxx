#include "Core/Screening/Magnitudes.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Samples/LocalPolynomial.h"
#include "Core/Samples/SpacingMetric.h"

namespace vfr
{
namespace
{

double varianceAround(
  const Samples& samples, const Point& centre, int degree, const LineVariation& lines)
{
  thread_local Neighbours found;
  const std::size_t count = polynomialUnknowns(samples.format(), degree) + 12;
  const Metric metric =
    lines.showsLayers() ? metricAround(samples, centre, count, lines.rows()) : Metric();
  const double radius = samples.findNearest(centre, count, found, metric);
  const ScaledSamples scaled(found, metric);
  return varianceAboutPolynomial(samples.format(), scaled.neighbours(),
    { scaled.placeOf(centre), std::max(radius, 1e-30) }, degree);
}

} // namespace

Magnitudes measureMagnitudes(
  const Samples& samples, const Progress& progress, const LineVariation& lines)
{
  // Summed in the samples' own order, so that it is the same to the last bit on any ranks.
  const std::vector<Sample> chosen = samples.team().gather(samples.ownSelection(10000));
  const double share = 1 / static_cast<double>(chosen.size());
  Point mean{};
  for (const Sample& sample : chosen)
  {
    mean += (samples.format().directional() ? 0 : share) * sample.value;
  }
  const auto squareOf = [&](const Sample& sample) { return squaredDistance(sample.value, mean); };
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
  // The floor gives a uniform flow a scale that is well above its round-off.
  const double least = 1e-7 * norm(mean);
  const double largest = std::max(std::sqrt(quantile(samples.team().gather(maxima), 1)), least);
  double square = 0;
  for (const Sample& sample : chosen)
  {
    square += share * squareOf(sample);
  }
  const double typical = std::max(
    { std::sqrt(square), largest / std::sqrt(static_cast<double>(samples.size())), least });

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
    [&](std::size_t i)
    { variances[i] = varianceAround(samples, probes[i].position, degree, lines); },
    progress);
  variances = samples.team().gather(variances);
  // Most samples of a mesh may lie in layers that no cubic follows. Noise is everywhere, so the
  // quietest tenth of the probes shows it. By chance alone they have this share of its variance.
  constexpr double shareInQuietest = 0.65;
  return { mean, typical, largest,
    std::sqrt(
      lines.showsLayers() ? quantile(variances, 0.1) / shareInQuietest : median(variances)) };
}

} // namespace vfr
