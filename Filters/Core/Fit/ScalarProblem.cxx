#include "Core/Fit/ScalarProblem.h"

#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Error.h"

#include <utility>

namespace vfr
{
namespace
{

constexpr std::size_t selectionSize = 10'000;

// The median of the values, and a typical distance from it. A pressure of 101325 +- 5 is then
// fitted as well as one of 0 +- 5. The unit is large enough that no value over it overflows.
std::pair<double, double> offsetAndUnit(const Samples& samples, const Buffer<Sample>& selection)
{
  std::vector<double> values;
  for (const Sample& sample : selection)
  {
    values.push_back(sample.value[0]);
  }
  const double offset = median(values);
  for (double& value : values)
  {
    value = std::abs(value - offset);
  }
  double largest = 0;
  for (std::size_t i = samples.ownBegin(); i < samples.ownEnd(); ++i)
  {
    largest = std::max(largest, std::abs(samples[i].value[0] - offset));
  }
  largest = quantile(samples.team().gather(std::vector{ largest }), 1);
  const double typical = typicalSize(std::move(values));
  const double unit = typical > 0 ? std::max(typical, 0x1p-150 * largest) : largest;
  return { offset, isUsable(1 / unit) ? unit : 1 };
}

} // namespace

ScalarProblem::ScalarProblem(const Survey& survey, int column, std::string label,
  const FitOptions& options, const Progress& progress)
  : label_(std::move(label))
{
  Samples::Pointer samples =
    survey.scalarRows ? survey.scalarRows->scalarsOf(column, 0, 1) : nullptr;
  if (!samples)
  {
    return;
  }
  RawSamples selection;
  for (const Sample& sample : samples->team().gather(samples->ownSelection(selectionSize)))
  {
    selection.rows.push_back(sample);
    selection.roles.push_back(RowRole::Measured);
  }
  if (RowGeometry(selection, *Team::alone(), {})
        .principalAxes()
        .dimensionsSpanned(survey.spacing.typical) < samples->dimension())
  {
    return;
  }

  Survey own;
  own.layout = survey.layout;
  double& unit = own.layout.coordinates.speed;
  std::tie(offset_, unit) = offsetAndUnit(*samples, selection.rows);
  own.samples = survey.scalarRows->scalarsOf(column, offset_, unit);
  count_ = own.samples->size();
  own.spacing = measureSpacing(*own.samples, progress.part(0, 0.1));
  problem_.emplace(own, samples->bounds(), options, progress.part(0.1, 1));
}

ScalarField ScalarProblem::fit(
  const Method& method, const Region& region, Summary& summary, const Progress& progress) const
{
  Summary own;
  const std::size_t rejected = problem_ ? problem_->rejected() : 0;
  own.addCount("SamplesUsed", count_ - rejected);
  own.addCount("SamplesRejected", rejected);
  const std::string context = "Scalar '" + label_ + "': ";
  ScalarField scalar;
  if (!problem_)
  {
    own.warnings.emplace_back(
      "It has too few finite values to span the samples' plane or volume, so it is NaN everywhere. "
      "Check the array, or take it out of Scalars.");
  }
  else
  {
    try
    {
      const FlowModel model = problem_->fit(method, region, own, progress);
      scalar = { model.field, offset_, model.coordinates.speed, model.domain };
    }
    catch (const Error& error)
    {
      throw Error(context + error.what());
    }
  }
  for (const auto& [name, value] : own.entries)
  {
    summary.entries.emplace_back(label_ + "." + name, value);
  }
  for (const std::string& warning : own.warnings)
  {
    summary.warnings.push_back(context + warning);
  }
  return scalar;
}

} // namespace vfr
