#include "Core/Fit/ScreenedProblem.h"

#include "Core/Fit/Audit.h"
#include "Core/Fit/Gaps.h"
#include "Core/Fit/Likeness.h"
#include "Core/Fit/Outline.h"
#include "Core/Runtime/Error.h"
#include "Core/Screening/Outliers.h"

#include <cmath>
#include <utility>

namespace vfr
{
namespace
{

// Equation 6 of Lage et al. (2006), sum |F(p) - v| / sum |v|, over an even choice of the samples.
double relativeError(const Problem& plain, const FlowModel& model, const Progress& progress)
{
  const Samples& samples = *plain.samples;
  std::vector<Sample> judged = samples.team().gather(samples.ownSelection(probesFor(plain, 20000)));
  judged.erase(std::remove_if(judged.begin(), judged.end(),
                 [&](const Sample& sample) { return !model.region.owns(sample.position); }),
    judged.end());
  std::vector<double> misses(judged.size());
  forEachBatch(
    judged.size(), [&](std::size_t i) { return judged[i].position; },
    [&](const PointBatch& points, const std::size_t* places)
    {
      FieldValues values;
      model.field->evaluate(points, { false }, values);
      for (int i = 0; i < points.count; ++i)
      {
        const Sample& sample = judged[places[i]];
        Point fitted{};
        for (int component = 0; component < model.field->components(); ++component)
        {
          fitted[component] = values.value[component][i];
        }
        if (samples.format().directional())
        {
          fitted = { dot(fitted, sample.extra), 0, 0 };
        }
        misses[places[i]] = std::sqrt(squaredDistance(fitted, sample.value));
      }
    },
    progress);
  double sums[2] = { std::accumulate(misses.begin(), misses.end(), 0.0), 0 };
  for (const Sample& sample : judged)
  {
    sums[1] += norm(sample.value);
  }
  samples.team().sumEach(sums, 2);
  return sums[1] > 0 ? sums[0] / sums[1] : 0;
}

} // namespace

Automatic<double> lengthToFit(const char* name, Automatic<double> length, double unit, double most)
{
  if (length && *length > most * unit)
  {
    throw Error(name, " is ", *length, ", which is too long for these samples. Give at most ",
      most * unit, ", in the units of the coordinates, or -1 to have it chosen.");
  }
  // The limits keep the cells that are counted in it, and distances in single precision, in range.
  return length && *length > 0 ? std::clamp(*length / unit, 1e-9, 1e6) : length;
}

Domain screenAndOutline(
  Survey& survey, const Box& bounds, const FitOptions& options, const Progress& progress)
{
  Samples::Pointer samples = survey.samples;
  if (options.rejectOutliers)
  {
    samples = withoutFillValues(samples, survey.layout.coordinates.speed);
    if (samples->size() <= static_cast<std::size_t>(samples->dimension()))
    {
      throw Error("All but ", samples->size(),
        " of the samples hold a fill value, such as -9999 or "
        "1e37. Check the array, or turn RejectOutliers off if those are meant.");
    }
    const LineVariation lines =
      survey.spacing.stretched ? measureLineVariation(*samples) : LineVariation();
    samples = withoutOutliers(std::move(samples), {}, progress.part(0, 0.7), lines);
  }
  std::vector<Point> gaps = placesDropped(*std::exchange(survey.samples, samples), *samples);
  gaps.insert(gaps.end(), survey.gaps.begin(), survey.gaps.end());
  return outlineSamples(*samples, survey.spacing, bounds, gaps, survey.solids,
    progress.part(0.7, 1),
    lengthToFit("LargestGap", options.largestGap, survey.layout.coordinates.length, infinity));
}

ScreenedProblem::ScreenedProblem(
  Survey& survey, const Box& bounds, const FitOptions& options, const Progress& progress)
{
  FlowModel model;
  model.coordinates = survey.layout.coordinates;
  const double unit = model.coordinates.length;
  const double extent = survey.samples->bounds().longestSide();
  const Automatic<double> noiseWidth =
    lengthToFit("NoiseCorrelationLength", options.noiseCorrelationLength, unit, extent / 2);
  const Automatic<double> wavelength =
    lengthToFit("SmoothingLength", options.smoothingLength, unit, 2 * extent);

  const std::size_t given = survey.samples->size();
  model.domain = std::make_shared<const Domain>(
    screenAndOutline(survey, bounds, options, progress.part(0, 0.5)));
  Samples::Pointer samples = std::exchange(survey.samples, nullptr);
  rejected_ = given - samples->size();
  if (!samples->format().directional())
  {
    samples = mergeRepeats(samples);
  }
  Problem plain =
    plainProblem(std::move(samples), std::move(model), survey.spacing, progress.part(0.5, 0.55));
  plain.precedent = precedentIfAlike(plain, options.precedent);
  prepared_ = prepareProblem(plain, noiseWidth, options.rejectOutliers, progress.part(0.55, 0.9));
  if (wavelength)
  {
    lowPass_ = applyLowPass(prepared_.problem, *wavelength, progress.part(0.9, 1));
  }
}

FlowModel ScreenedProblem::fit(
  const Method& method, const Region& region, Summary& summary, const Progress& progress) const
{
  const auto fitIn = [&](Problem problem, Summary& notes, const Progress& share)
  {
    problem.model.region = region;
    return method(problem, notes, share);
  };
  const Problem& plain = *prepared_.problem.plain;
  const NoiseModel& noise = prepared_.noise;
  FlowModel result = plain.model;
  result.region = region;
  result.noise = noise.isShared() ? std::sqrt(noise.totalVariance()) : result.noise;
  summary.addNumber("SampleSpacing", result.spacing * result.coordinates.length);
  summary.addNumber("NoiseEstimate", result.noise * result.coordinates.speed);
  summary.addNumber("NoiseCorrelationLength", noise.width * result.coordinates.length);
  summary.addText("NoiseLaw", prepared_.problem.noise.proportional ? "Proportional" : "Even");
  summary.addNumber("PeakLockingPeriod", prepared_.lockingPeriod * result.coordinates.speed);

  Fitted fitted =
    fitIn(lowPass_ ? lowPass_->problem : prepared_.problem, summary, progress.part(0, 0.9));
  if (lowPass_)
  {
    fitted.predictor = lowPass_->predictor;
    fitted.byHand = true;
  }
  if (lowPass_ && fitted.field->hasUncertainty())
  {
    // The smoothed samples hide both their noise and the detail that they have lost.
    Summary unreported;
    fitted.field = withUncertaintyOf(
      fitIn(prepared_.problem, unreported, progress.part(0.9, 0.95)).field, fitted.field);
  }
  result.field = fitted.field;
  summary.addNumber("RelativeError", relativeError(plain, result, progress.part(0.95, 0.96)));
  reportSmoothingLength(fitted.predictor, prepared_.problem, lowPass_ ? lowPass_->wavelength : 0,
    summary, progress.part(0.96, 0.97));
  reportHeldOutError(fitted, plain, noise.width, summary, progress.part(0.97, 1));
  return result;
}

} // namespace vfr
