#include "Core/Screening/NoiseEstimation.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Samples/LocalSpline.h"
#include "Core/Samples/Spacing.h"

namespace vfr
{
namespace
{

// Fewer samples cannot tell noise from flow.
constexpr std::size_t leastSamples = 60;
// Noise below this share of the values' spread is taken for round-off, as that of a text file.
constexpr double leastNoise = 1e-4;
// The gain in log likelihood, for each value, that noise must bring over a spline through the
// samples. PIV gains 0.05 and more. Clean turbulence gains less, unless its grid is some six times
// too coarse for it.
constexpr double leastGainOfNoise = 0.04;
// The same over all values, for shared errors against independent ones. Chance gains 1 or 2.
constexpr double leastGainOfSharing = 12;
// The same for one component in one patch, for a spline against a quadratic. Chance gains half of
// it.
constexpr double leastGainOfFlow = 0.6;
// Far beyond chance: one patch that gains this holds a feature, which pooling would blur.
constexpr double gainOfFeature = 8;
// The upper quartile of the patches' variances over the lower. That of measured tracks is below 10,
// and the roughness of a clean wall layer from 25 up.
constexpr double mostUnevenness = 15;

// What one patch says of one noise model.
struct Finding
{
  double score = 0;        ///< The log likelihood for each value.
  double withoutNoise = 0; ///< The same for a spline through the samples, if none are shared.
  Point variance{};
  double redundancy = 1;
  double gainOfFlow = 0; ///< In log likelihood over a quadratic alone, for each component.
  Point size{};          ///< The RMS of each component.
};

class Patch
{
public:
  Patch(const SampleFormat& format, Neighbours neighbours, double spread)
    : neighbours_(std::move(neighbours))
    , splines_{ { format, neighbours_, 3 }, { format, neighbours_, 5 } }
  {
    for (const Neighbour& neighbour : neighbours_)
    {
      size_ += neighbour.sample->weight * squared(spread);
    }
  }

  /// Each component takes the likelier spline, with a signal and a noise of its own. Independent
  /// noise must be judged first. The patch's centre is its first sample.
  Finding judge(const NoiseModel& model)
  {
    Finding finding;
    for (int c = 0; c < 3; ++c)
    {
      for (const Neighbour& neighbour : neighbours_)
      {
        finding.size[c] += squared(neighbour.sample->value[c]);
      }
      finding.size[c] = std::sqrt(finding.size[c] / static_cast<double>(neighbours_.size()));
    }
    if (model.isShared())
    {
      const Matrix correlations = model.correlations(neighbours_);
      finding.redundancy =
        std::accumulate(correlations.column(0), correlations.column(0) + correlations.rows(), 0.0);
      splines_[0].setCorrelation(correlations);
      splines_[1].setCorrelation(correlations);
    }
    const Matrix& values = splines_[0].values();
    const double freedom = splines_[0].freedom();
    const double perValue = 1.0 / values.rows() / values.columns();
    for (int c = 0; c < values.columns(); ++c)
    {
      if (dot(values.column(c), values.column(c), values.rows()) <= squared(leastNoise) * size_)
      {
        continue;
      }
      const auto score = [&](const LocalSpline::Evidence& at)
      { return -(at.logDeterminant + freedom * std::log(at.squares[c] + 1e-300)) * perValue / 2; };
      LocalSpline::Peak best{ -infinity, 0, {} };
      double withoutNoise = -infinity;
      for (int k = 0; k < 2; ++k)
      {
        LocalSpline& spline = splines_[k];
        const LocalSpline::Peak peak = spline.climb(score, starts_[k][c]);
        starts_[k][c] = peak.step;
        best = peak.score > best.score ? peak : best;
        withoutNoise = model.isShared()
          ? 0
          : std::max(withoutNoise, score(spline.evidenceAt(LocalSpline::lastStep)));
      }
      finding.score += best.score;
      finding.withoutNoise += withoutNoise;
      finding.variance[c] = best.squares[c] / freedom;
      finding.gainOfFlow += (best.score - score(splines_[1].evidenceAt(0))) * values.rows();
    }
    return finding;
  }

private:
  Neighbours neighbours_;
  LocalSpline splines_[2];
  int starts_[2][3] = { { 5, 5, 5 },
    { 5, 5, 5 } }; ///< Each search starts where the last one ended.
  double size_ = 0;
};

// A noise model with the findings of all the ranks' patches.
struct Trial
{
  NoiseModel model;
  std::vector<Finding> findings;
  double gain = 0;    ///< Over independent noise: the median for each value.
  double lowGain = 0; ///< The lower quartile of the same.

  template <typename Measure>
  double quantileOf(double share, const Measure& measure) const
  {
    std::vector<double> values(findings.size());
    for (std::size_t i = 0; i < values.size(); ++i)
    {
      values[i] = measure(findings[i], i);
    }
    return quantile(std::move(values), share);
  }
};

// Patches around an even choice of the samples, on which noise models are compared.
class Trials
{
public:
  Trials(const Samples& samples, double spread, bool onGrid, const Progress& progress)
    : team_(samples.team())
    , progress_(progress.part(0, 0))
  {
    // A patch must span a few windows, which on a 3D grid takes more samples. Those cost more, so
    // there are fewer patches.
    const bool large = onGrid && samples.dimension() == 3;
    const std::size_t patchSize = large ? 200 : 100;
    const std::vector<Sample> centres = samples.ownSelection(
      std::min<std::size_t>(large ? 12 : 32, 3 * samples.size() / patchSize + 1));
    patches_.resize(centres.size());
    samples.forEach(centres.size(),
      [&](std::size_t i)
      {
        Neighbours found;
        samples.findNearest(centres[i].position, patchSize, found);
        std::sort(found.begin(), found.end(), nearerOrEarlier);
        patches_[i].emplace(samples.format(), std::move(found), spread);
      });
    independent_.findings = findingsOf({});
    const std::size_t seen = std::min(samples.size(), patchSize * independent_.findings.size());
    leastGain_ = leastGainOfSharing / static_cast<double>(samples.format().components * seen);
  }

  /// A `width` that is given is kept, whatever it gains.
  Trial likeliest(const PoolingCells& grid, double spacing, Automatic<double> width)
  {
    // On a grid, windows that overlap by a half to seven eighths. Less overlap passes for a half
    // with more independent noise. Elsewhere, from near copies of a station to a smoothed track.
    const double step = grid.sides[0];
    const std::vector<double> widths = width ? std::vector{ *width }
      : step > 0 ? std::vector{ 2 * step, 3 * step, 4 * step, 6 * step, 8 * step }
                 : std::vector{ spacing / 16, spacing / 4, spacing / 2, spacing };
    constexpr double muchIndependent = 0.3;
    constexpr double littleIndependent = 0.03;
    Trial best = independent_;
    best.gain = width ? -infinity : 0;
    const auto consider = [&](double trialWidth, double independentShare)
    {
      const Trial trial = judge({ trialWidth, independentShare, grid });
      // Off a grid few samples share their errors, so gains are slight, and a rough flow can give
      // them by chance. It then loses in many patches too.
      const bool byChance = step == 0 && !width && trial.lowGain < -leastGain_ / 2;
      if (!byChance && trial.gain > best.gain + (trialWidth > best.model.width ? leastGain_ : 0))
      {
        best = trial;
      }
      return trial.gain;
    };
    double mostGain = -infinity; // With much independent noise.
    for (std::size_t i = 0; i < widths.size() && widths[i] > 0; ++i)
    {
      const double gain = consider(widths[i], muchIndependent);
      mostGain = std::max(mostGain, gain);
      // Errors that do not reach the next sample do not reach farther ones.
      if ((i == 0 || gain > leastGain_ ? std::max(gain, consider(widths[i], littleIndependent))
                                       : gain) < -leastGain_)
      {
        break;
      }
    }
    if (!best.model.isShared())
    {
      return independent_;
    }
    // A rough flow on a mesh also looks shared. But its roughness has no width, so a far wider
    // window does as well; or, if the mesh is graded, it is uneven.
    const auto size = [](const Finding& f, std::size_t) { return norm(f.variance); };
    const auto isFlow = [&]
    {
      // Within a patch, such a window is a sum of random walks along the axes, and little else.
      constexpr double nextToNone = 5e-4;
      return step > 0
        ? judge({ 10 * widths.back(), nextToNone, grid }).gain > best.gain
        : best.quantileOf(0.75, size) > mostUnevenness * best.quantileOf(0.25, size) ||
          judge({ 4 * widths.back(), muchIndependent, grid }).gain > mostGain + leastGain_;
    };
    if (!width && isFlow())
    {
      return independent_;
    }
    // Off a grid the samples are pooled until nothing is shared, so the share need not be exact.
    for (const double independentShare : { 0.01, 0.12, 0.5 })
    {
      if (step > 0 || width)
      {
        consider(best.model.width, independentShare);
      }
    }
    return best;
  }

  /// For each value, over splines that pass through the samples.
  double gainOfNoise(const Trial& trial) const
  {
    return trial.quantileOf(0.5,
      [&](const Finding& f, std::size_t i)
      { return f.score - independent_.findings[i].withoutNoise; });
  }

private:
  std::vector<Finding> findingsOf(const NoiseModel& model)
  {
    return team_.gather(parallelChunks(
      patches_.size(), 1, [&](std::size_t i, std::size_t) { return patches_[i]->judge(model); },
      progress_));
  }

  Trial judge(const NoiseModel& model)
  {
    Trial trial{ model, findingsOf(model) };
    const auto gainIn = [&](const Finding& f, std::size_t i)
    { return f.score - independent_.findings[i].score; };
    trial.gain = trial.quantileOf(0.5, gainIn);
    trial.lowGain = trial.quantileOf(0.25, gainIn);
    return trial;
  }

  const Team& team_;
  Progress progress_;
  std::vector<std::optional<Patch>> patches_;
  Trial independent_;
  double leastGain_ = 0; ///< For each value.
};

} // namespace

NoiseEstimate estimateNoise(const Samples& samples, double spacing, double spread,
  Automatic<double> width, const Progress& progress)
{
  const int components = samples.format().components;
  if (samples.format().directional() || samples.size() < leastSamples)
  {
    return {};
  }
  const PoolingCells grid = findGrid(samples);
  Trials trials(samples, spread, grid.sides[0] > 0, progress);
  const Trial best = trials.likeliest(grid, spacing, width);
  if (trials.gainOfNoise(best) < leastGainOfNoise && !(width && best.model.isShared()))
  {
    return {};
  }
  NoiseModel model = best.model;
  for (int c = 0; c < components; ++c)
  {
    model.variance[c] =
      best.quantileOf(0.5, [c](const Finding& f, std::size_t) { return f.variance[c]; });
  }
  const auto [least, most] =
    std::minmax_element(model.variance.begin(), model.variance.begin() + components);
  if (*most < NoiseModel::alikeVariances * *least || *least == 0)
  {
    std::fill_n(model.variance.begin(), components, model.meanVariance(components));
  }
  model.redundancy =
    best.quantileOf(0.5, [](const Finding& f, std::size_t) { return f.redundancy; });
  if (!model.isShared())
  {
    std::vector<PatchNoise> patches;
    for (const Finding& finding : best.findings)
    {
      patches.push_back({ finding.variance, finding.size });
    }
    model.proportional = findProportionalNoise(patches, components);
  }
  const auto ofFlow = [](const Finding& f, std::size_t) { return f.gainOfFlow; };
  // The samples of a cell that share their errors agree whatever the flow does, so there the cells
  // cannot tell where to stay apart.
  return { model,
    model.isShared()
      ? best.quantileOf(0.5, ofFlow) < leastGainOfFlow && best.quantileOf(1, ofFlow) < gainOfFeature
      : best.quantileOf(0.25, ofFlow) < leastGainOfFlow };
}

} // namespace vfr
