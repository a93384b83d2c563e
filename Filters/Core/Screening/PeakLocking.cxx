#include "Core/Screening/PeakLocking.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Samples/LocalPolynomial.h"

#include <complex>

namespace vfr
{
namespace
{

// Wavenumbers are tried in steps of this over the values' deviation, which is a line's width. They
// run from a period as long as that deviation to one of a fifteenth.
constexpr double wavenumberStep = 0.25;
constexpr int firstStep = 25;
constexpr int lastStep = 375;
// Values bunch for other reasons too, such as a uniform shear on a grid. To spread those out makes
// them rougher. So the scatter about local cubics must fall to this share, in most places.
constexpr double mostScatterLeft = 0.95;
constexpr std::size_t patchSize = 256; // Wide enough for the values to cross a pixel or two.

// The values' density is about 1 + 2 Re(bunching exp(-i wavenumber u)) times a smooth one.
struct Line
{
  double wavenumber = 0;
  std::array<std::complex<double>, 3> bunching{};
};

// Pixels are square, so it is the line whose weakest component is strongest.
Line strongestLine(const std::vector<Sample>& chosen, int dimension)
{
  const double share = 1 / static_cast<double>(chosen.size());
  Point mean{};
  double variance = 0;
  for (const Sample& sample : chosen)
  {
    mean += share * sample.value;
  }
  for (const Sample& sample : chosen)
  {
    variance += share * squaredDistance(sample.value, mean) / dimension;
  }
  const double step = wavenumberStep / std::sqrt(variance);
  std::vector<Line> lines(lastStep - firstStep + 1);
  for (const Sample& sample : chosen)
  {
    for (int c = 0; c < dimension; ++c)
    {
      const std::complex<double> turn = std::polar(1.0, step * sample.value[c]);
      std::complex<double> wave = std::polar(share, firstStep * step * sample.value[c]);
      for (Line& line : lines)
      {
        line.bunching[c] += wave;
        wave *= turn;
      }
    }
  }
  const auto weakest = [&](const Line& line)
  {
    const auto& [u, v, w] = line.bunching;
    return std::min({ std::norm(u), std::norm(v), std::norm(dimension == 3 ? w : u) });
  };
  const auto best = std::max_element(lines.begin(), lines.end(),
    [&](const Line& a, const Line& b) { return weakest(a) < weakest(b); });
  return { step * static_cast<double>(firstStep + (best - lines.begin())), best->bunching };
}

// The integral of that density, which makes it even. Beyond 1/2 it would be negative in places.
void spreadOut(const Line& line, int dimension, Sample& sample)
{
  for (int c = 0; c < dimension; ++c)
  {
    sample.value[c] += 2 * std::min(std::abs(line.bunching[c]), 0.5) / line.wavenumber *
      std::sin(line.wavenumber * sample.value[c] - std::arg(line.bunching[c]));
  }
}

} // namespace

UnlockedSamples withoutPeakLocking(const Samples& samples)
{
  const int dimension = samples.dimension();
  if (samples.format().components < dimension)
  {
    return {};
  }
  const Line line = strongestLine(samples.team().gather(samples.ownSelection(4000)), dimension);
  const Samples::Pointer spread =
    samples.amended([&](std::size_t, Sample& sample) { spreadOut(line, dimension, sample); });
  const std::vector<Sample> probes = samples.ownSelection(100);
  std::vector<double> scatters[2];
  for (int i = 0; i < 2; ++i)
  {
    const Samples& set = i == 0 ? samples : *spread;
    scatters[i].resize(probes.size());
    set.forEach(probes.size(),
      [&](std::size_t probe)
      {
        thread_local Neighbours found;
        const Point& centre = probes[probe].position;
        const double radius = set.findNearest(centre, patchSize, found);
        scatters[i][probe] = varianceAboutPolynomial(set.format(), found, { centre, radius }, 3);
      });
  }
  std::transform(scatters[1].begin(), scatters[1].end(), scatters[0].begin(), scatters[1].begin(),
    [](double after, double before) { return (after + 1e-200) / (before + 1e-200); });
  return median(samples.team().gather(scatters[1])) < mostScatterLeft
    ? UnlockedSamples{ spread, 2 * pi / line.wavenumber }
    : UnlockedSamples();
}

} // namespace vfr
