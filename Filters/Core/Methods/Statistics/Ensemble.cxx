#include "Core/Methods/Statistics/Ensemble.h"

#include "Core/Methods/Statistics/BinFits.h"
#include "Core/Methods/Statistics/SamplingError.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Validation.h"

namespace vfr
{
namespace
{

// The number of samples in the nearest bin, and 0 where the flow is not valid.
class CountField : public Field
{
public:
  CountField(
    std::shared_ptr<const Bins> bins, const FrameTally& tally, std::shared_ptr<const Domain> domain)
    : Field(bins->format().dimension, 1)
    , bins_(std::move(bins))
    , domain_(std::move(domain))
  {
    for (const Moments& bin : tally.bins)
    {
      counts_.push_back(bin.isMeasured() ? bin.count() : 0);
    }
  }

  void evaluate(const PointBatch& points, Wanted, FieldValues& values) const override
  {
    for (int i = 0; i < points.count; ++i)
    {
      const auto bin =
        domain_->contains(points.point(i)) ? bins_->binAt(points.point(i)) : std::nullopt;
      values.value[0][i] = bin ? counts_[*bin] : 0;
    }
  }

private:
  std::shared_ptr<const Bins> bins_;
  std::shared_ptr<const Domain> domain_;
  std::vector<double> counts_;
};

// The mean is differentiated, so its patches get the wide blend of pooled samples. Bins that differ
// by nothing but chance are no fault to warn of: the turbulence is homogeneous.
Method forBins(const Method& method)
{
  return [method](const Problem& problem, Summary& summary, const Progress& progress)
  {
    Problem ofBins = problem;
    ofBins.pooled = problem.pooled || !problem.format().scalar();
    Fitted fitted = method(ofBins, summary, progress);
    fitted.byHand = fitted.byHand || !problem.lines.showsLayers();
    return fitted;
  };
}

// A frame that failed as a whole agrees with itself, so screening cannot tell.
void warnOfWildFrame(const FrameTally& tally, Summary& notes)
{
  constexpr double mostOverUsualSpeed = 30;
  std::vector<double> speeds;
  std::pair<double, std::size_t> fastest;
  for (std::size_t step = 0; step < tally.speedSums.size(); ++step)
  {
    if (const auto [count, sum] = tally.speedSums[step]; sum > 0)
    {
      fastest = std::max(fastest, { speeds.emplace_back(sum / count), step });
    }
  }
  if (const double usual = speeds.empty() ? 1 : median(speeds);
      fastest.first > mostOverUsualSpeed * usual)
  {
    notes.warnings.push_back(
      text("Time step ", fastest.second, " is ", std::round(fastest.first / usual),
        " times as fast as a usual one, and may rule the statistics. If it is junk, leave it out "
        "with Extract Time Steps, or give Detect Corrupted Samples a limit on speed."));
  }
}

Summary reportOf(const Bins& bins, const FrameGroup& group, const FrameTally& tally)
{
  // Fewer are the strays that any recording has.
  constexpr double mostOutside = 1e-3;
  Summary notes = bins.notes();
  notes.addCount("FramesUsed", std::llround(tally.frames));
  notes.addCount("SamplesUsed", std::llround(tally.used));
  notes.addCount("SamplesSkipped", std::llround(tally.skipped + tally.outside));
  notes.addCount("SamplesRejected", std::llround(tally.rejected));
  notes.addNumber("BinSize", bins.side() * bins.layout().coordinates.length);
  if (const auto given = static_cast<double>(group.members.size()); tally.frames < given)
  {
    notes.warnings.push_back(text(given - tally.frames, " of ", given,
      " time steps have no usable samples, or lack an array, and were left out."));
  }
  if (tally.frames == 1)
  {
    notes.warnings.emplace_back(
      "There is only one time step to average, so its samples are taken for independent draws, as "
      "of many frames in one table. If it is one frame, open the files as a series.");
  }
  if (tally.outside > mostOutside * tally.used)
  {
    notes.warnings.push_back(text(tally.outside,
      " samples lie far from those of the frames that the bins were laid over, and were left out. "
      "Set GridOverTime to All Steps."));
  }
  warnOfWildFrame(tally, notes);
  // In cycles: a little more than in six bins. A line then no longer follows the fundamental.
  constexpr double widestPhaseOffset = 0.1;
  if (std::any_of(group.members.begin(), group.members.end(),
        [](const FrameGroup::Member& one)
        { return std::abs(one.phaseOffset) > widestPhaseOffset; }))
  {
    notes.warnings.emplace_back(
      "This phase average spans so much of the cycle that its mean swings too little, and its "
      "stresses hold part of the swing. Give more frames, or raise PhaseBins.");
  }
  if (tally.wallsMove)
  {
    notes.warnings.emplace_back(
      "The walls change between time steps, so they only mask the samples within them. The mean "
      "does not meet their conditions, and is masked where they are more often than not.");
  }
  return notes;
}

} // namespace

std::unique_ptr<Ensemble> Ensemble::survey(const SampleSeries& series,
  std::vector<FrameGroup> groups, const EnsembleOptions& options, const StepReader& read,
  std::shared_ptr<const Team> team, const Progress& progress)
{
  requirePositive("BinSize", options.binSize);
  auto ensemble = std::make_unique<Ensemble>();
  ensemble->groups_ = std::move(groups);
  ensemble->phases_ = options.phases;
  // A few for each bin. Those of a size that is set may be many more.
  const double pilotRows = options.binSize ? 0x1p21 : 0x1p16;
  Pilot pilot = takePilot(
    series.times.size(), pilotRows, options.surveysAllFrames, read, *team, progress.part(0, 0.9));
  if (pilot.places.size() == 0)
  {
    return nullptr;
  }
  const double samples = pilot.samplesPerFrame * static_cast<double>(series.times.size()) /
    static_cast<double>(ensemble->groups_.size());
  ensemble->bins_ =
    std::make_shared<const Bins>(std::move(pilot), series.plane, samples, options.binSize);
  ensemble->team_ = std::move(team);
  return ensemble;
}

const Layout& Ensemble::layout() const
{
  return bins_->layout();
}

std::shared_ptr<const Reconstruction> Ensemble::fit(std::size_t group, const FitOptions& options,
  const Method& method, const StepReader& read, const Region& region, const Progress& progress)
{
  if (const std::pair wanted(group, options.rejectOutliers);
      team_->any(!tally_ || tallied_ != wanted))
  {
    tally_ = nullptr;
    tally_ = std::make_shared<const FrameTally>(tallyFrames(
      *bins_, groups_[group], options.rejectOutliers, read, team_, progress.part(0, 0.5)));
    tallied_ = wanted;
  }
  Summary notes = reportOf(*bins_, groups_[group], *tally_);
  if (phases_.isPhased())
  {
    notes.addNumber("Phase", groups_[group].phase);
  }
  if (phases_.period > 0)
  {
    notes.addNumber("Period", phases_.period);
  }

  // A bin that stands out has caught the tails of the distribution, and must count in full.
  BinFits fits{ *bins_, *tally_, options, forBins(method), team_, region };
  fits.options.rejectOutliers = false;
  const auto mean = fits.fitMean(progress.part(0.5, 0.7));
  const auto stress = fits.fitStress(mean->model(), progress.part(0.7, 0.95));
  const SharedSamplingError error(bins_, *tally_, progress.part(0.95, 1));
  const auto& domain = mean->model().domain;
  const Channel counts{ "SampleCount",
    { { std::make_shared<CountField>(bins_, *tally_, domain), 0, 1, domain } } };
  return std::make_shared<const Reconstruction>(
    [=](const Region& where, Summary& summary, const Progress& share)
    {
      FlowModel model = mean->modelFor(where, share.part(0, 0.4));
      model.field = error.addedTo(model.field);
      for (const Channel& channel : stress->modelFor(where, share.part(0.4, 1)).channels)
      {
        model.channels.push_back(channel);
      }
      model.channels.push_back(counts);
      summary.append(mean->summary());
      summary.append(notes);
      return model;
    },
    region, Progress());
}

} // namespace vfr
