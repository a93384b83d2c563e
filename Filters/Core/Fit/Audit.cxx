#include "Core/Fit/Audit.h"

#include "Core/Fit/Limiter.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Error.h"
#include "Core/Samples/SpacingMetric.h"

namespace vfr
{
namespace
{

// Each costs one local fit. They give the RMS of Gaussian misses in two components to 4 %.
constexpr std::size_t heldOutProbes = 160;
constexpr std::size_t wavelengthProbes = 11;
// Halvings of the logarithm's range, which leave about 1 % after an interpolation.
constexpr int bisections = 5;

Metric metricFor(const Predictor& predictor, const Point& centre)
{
  return predictor.stretched
    ? metricAround(*predictor.samples, centre, predictor.neighbours, *predictor.stretched)
    : Metric();
}

// The wave runs along `axis`, with its crest at the centre, and moves the samples across that axis:
// so it has vorticity and no divergence.
double halfAmplitudeWavelength(
  const Predictor& predictor, const Point& centre, int axis, double amplitude)
{
  const SampleFormat& format = predictor.samples->format();
  Stencil stencil{ {}, metricFor(predictor, centre) };
  Neighbours& found = stencil.samples;
  // How far the samples reach along the wave.
  const double radius =
    predictor.samples->findNearest(centre, predictor.neighbours, found, stencil.metric) *
    stencil.metric.boundsOf({ {}, 1 }).high[axis];
  std::sort(found.begin(), found.end(), earlier);
  std::vector<Sample> waved(found.size());
  Stencil wavedStencil = stencil;
  const int across = format.scalar() ? 0 : (axis + 1) % format.dimension;
  const double still = predictor.predict(stencil, centre)[across];
  const auto responseAt = [&](double logWavelength)
  {
    for (std::size_t i = 0; i < found.size(); ++i)
    {
      Sample& sample = waved[i] = *found[i].sample;
      const double phase =
        2 * pi * (sample.position[axis] - centre[axis]) / std::exp(logWavelength);
      sample.value[format.directional() ? 0 : across] +=
        amplitude * std::cos(phase) * (format.directional() ? sample.extra[across] : 1);
      wavedStencil.samples[i].sample = &sample;
    }
    return (predictor.predict(wavedStencil, centre)[across] - still) / amplitude;
  };

  // From two spacings, the shortest wave that samples can show, to four widths of the patch.
  const double spacing = radius *
    std::pow(
      unitBallVolume(format.dimension) / static_cast<double>(found.size()), 1.0 / format.dimension);
  double ends[2] = { std::log(2 * spacing), std::log(8 * radius) };
  double responses[2] = { 0.5, 1 };
  for (int round = 0; round < bisections; ++round)
  {
    const double middle = (ends[0] + ends[1]) / 2;
    const double response = responseAt(middle);
    ends[response > 0.5 ? 1 : 0] = middle;
    responses[response > 0.5 ? 1 : 0] = response;
  }
  const double share = (0.5 - responses[0]) / (responses[1] - responses[0]);
  return std::exp(ends[0] + share * (ends[1] - ends[0]));
}

// A Predictor has no limiter, and at a jump would swing as the field does not.
double squaredMiss(
  const Stencil& stencil, const Point& predicted, const Sample& sample, const SampleFormat& format)
{
  return format.directional() ? squared(dot(predicted, sample.extra) - sample.value[0])
                              : squaredDistance(heldNear(stencil.samples, predicted), sample.value);
}

struct HeldOut
{
  double error;     ///< NaN if there are too few samples to leave any out.
  double variation; ///< The RMS distance of the same samples' values from their mean.
};

HeldOut measureHeldOut(const Predictor& predictor, std::size_t count, double blockRadius,
  bool layers, const Progress& progress)
{
  const Samples& samples = *predictor.samples;
  std::vector<Sample> probes = samples.ownSelection(count);
  std::vector<double> misses(probes.size());
  samples.forEach(
    probes.size(),
    [&](std::size_t i)
    {
      const Point& centre = probes[i].position;
      Stencil stencil{ {}, metricFor(predictor, centre) };
      Neighbours& found = stencil.samples;
      Metric& metric = stencil.metric;
      // A block is less than a third of a patch, where samples crowd together or are few.
      const std::size_t most = std::min(predictor.neighbours, samples.size()) / 3 + 1;
      // In layers it is the sample's own line, as the lines beside it are all that a fit can go by.
      const double radius = std::min(layers ? 0.7 * coarseSpacing(samples, centre) : blockRadius,
        0.999 * samples.findNearest(centre, most, found, metric));
      samples.findInBall({ centre, radius }, found, metric);
      stencil = findStencil(samples,
        { centre, metric, predictor.neighbours + found.size() + 1, {},
          predictor.stretched ? fineSpacing(samples, centre) : 0 });
      found.erase(std::remove_if(found.begin(), found.end(),
                    [&](const Neighbour& n) { return n.squaredDistance <= squared(radius); }),
        found.end());
      if (layers && predictor.stretched)
      {
        metric = metricOfFinestRows(samples, *predictor.stretched, found, metric);
      }
      misses[i] = found.empty()
        ? std::nan("")
        : squaredMiss(stencil, predictor.predict(stencil, centre), probes[i], samples.format());
    },
    progress);
  misses = samples.team().gather(misses);
  probes = samples.team().gather(probes);

  // By weight, so that samples which are known to be bad do not stand for the fit's error.
  Sample mean{ {}, {}, {}, 0 };
  for (Sample& probe : probes)
  {
    probe.weight = std::min(probe.weight, 1.0);
    absorb(mean, probe);
  }
  HeldOut squares{};
  for (std::size_t i = 0; i < probes.size(); ++i)
  {
    squares.error += probes[i].weight / mean.weight * misses[i];
    squares.variation +=
      probes[i].weight / mean.weight * squaredDistance(probes[i].value, mean.value);
  }
  return { std::sqrt(squares.error), std::sqrt(squares.variation) };
}

double measureSmoothingLength(
  const Predictor& predictor, double amplitude, const Progress& progress)
{
  const Samples& samples = *predictor.samples;
  const std::vector<std::size_t> probes = samples.ownSelectionIndices(wavelengthProbes);
  std::vector<double> lengths(probes.size());
  samples.forEach(
    probes.size(),
    [&](std::size_t i)
    {
      // Between samples, as most nodes are: at a sample, an interpolant keeps every wave.
      thread_local Neighbours found;
      samples.findNearest(samples[probes[i]].position, 4, found);
      std::sort(found.begin(), found.end(), earlier);
      const Point centre = 0.5 * (found.front().sample->position + samples[probes[i]].position);
      lengths[i] = halfAmplitudeWavelength(
        predictor, centre, static_cast<int>(probes[i] % samples.dimension()), amplitude);
    },
    progress);
  return median(samples.team().gather(lengths));
}

} // namespace

void reportSmoothingLength(const Predictor& predictor, const Problem& problem, double asked,
  Summary& summary, const Progress& progress)
{
  // A tenth of the noise, or else just above the round-off of the values.
  const double faint = 0.1 * problem.magnitudes.noise + 1e-5 * problem.magnitudes.typical + 1e-30;
  const double unit = problem.model.coordinates.length;
  const Precedent precedent = problem.precedent.about("smoothing length");
  const double* kept = precedent.find<double>();
  const double length = kept ? *kept : measureSmoothingLength(predictor, faint, progress);
  precedent.note(length);
  // The measurement scatters by this much among random samples.
  constexpr double tolerance = 1.15;
  const bool asAsked = length < tolerance * asked;
  summary.addNumber("SmoothingLength", (asAsked ? asked : length) * unit);
  if (asked > 0 && !asAsked)
  {
    summary.warnings.push_back(text("SmoothingLength is ", asked * unit,
      ", but the samples are too far apart to keep a wave shorter than ", length * unit,
      ". Raise it, or set it to -1."));
  }
}

void reportHeldOutError(const Fitted& fitted, const Problem& plain, double noiseWidth,
  Summary& summary, const Progress& progress)
{
  // A block takes in at least the nearest nodes of a grid.
  const double blockRadius = 1.1 * std::max(noiseWidth, plain.model.spacing);
  const auto [error, variation] = measureHeldOut(fitted.predictor, probesFor(plain, heldOutProbes),
    blockRadius, plain.lines.showsLayers(), progress);
  const double unit = plain.model.coordinates.speed;
  summary.addNumber("HeldOutError", error * unit);
  // The samples' mean would miss by their variation. That is no fault where the flow is uniform or
  // still but for a few places, so the miss must also matter beside the highest speed.
  constexpr double mostShareOfVariation = 0.85;
  constexpr double harmlessShareOfSpeed = 0.15;
  // Among fewer, a block takes away so much that the miss says nothing of the whole fit.
  constexpr std::size_t leastSamples = 100;
  // To copy the next line of a layer would miss by what the lines differ.
  constexpr double mostMissInLineDifferences = 3;
  if (plain.lines.showsLayers() &&
    (fitted.byHand || fitted.oneKernelShape || !fitted.predictor.stretched))
  {
    // A round kernel errs between the rows, where no sample shows it.
    if (fitted.oneKernelShape || error > mostMissInLineDifferences * plain.lines.betweenLines())
    {
      summary.warnings.emplace_back(
        "The result is unreliable: the samples resolve a thin layer, and these settings do not "
        "follow it. Use Reconstruct RBF or Reconstruct Matrix Kernel with their default settings.");
    }
  }
  else if (!fitted.byHand && plain.samples->size() >= leastSamples &&
    error >
      std::max(mostShareOfVariation * variation, harmlessShareOfSpeed * plain.magnitudes.largest))
  {
    summary.warnings.push_back(text(
      "The result is unreliable: it misses samples that were left out by ", error * unit,
      ", and they vary by only ", variation * unit,
      ". They are too sparse or too noisy for this flow. Check the arrays, or fit more samples."));
  }
}

} // namespace vfr
