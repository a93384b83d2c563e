#include "Core/Fit/FitSamples.h"

#include "Core/Fit/ScalarProblem.h"
#include "Core/Runtime/Error.h"

namespace vfr
{
namespace
{

// Of a fit's time, that before the method.
constexpr double screeningShare = 0.11;

// The vectors and each scalar column get an equal part of a progress bar.
Progress partFor(const Progress& progress, std::size_t number, std::size_t columns)
{
  const double each = 1 / static_cast<double>(columns + 1);
  return progress.part(each * static_cast<double>(number), each * static_cast<double>(number + 1));
}

// What is done with the vectors once they are screened, and how many of them were rejected.
struct VectorFit
{
  Reconstruction::Fit fit;
  std::size_t rejected;
};

template <typename Screen>
std::shared_ptr<const Reconstruction> fitWithScalars(Survey& survey, const FitOptions& options,
  const Method& method, const Region& region, const Progress& progress, const Screen& screenVectors)
{
  options.validate();
  std::vector<std::string> labels;
  for (const ScalarArray& array : survey.scalars)
  {
    for (int component = 0; component < array.components; ++component)
    {
      labels.push_back(array.components == 1 ? array.name : text(array.name, '[', component, ']'));
    }
  }
  const Progress screening = progress.part(0, screeningShare);
  const VectorFit vectors = screenVectors(partFor(screening, 0, labels.size()));
  std::vector<ScalarProblem> scalars;
  scalars.reserve(labels.size());
  for (std::size_t column = 0; column < labels.size(); ++column)
  {
    FitOptions own = options;
    own.precedent = options.precedent.about("scalar " + labels[column]);
    scalars.emplace_back(survey, static_cast<int>(column), labels[column], own,
      partFor(screening, column + 1, labels.size()));
  }
  survey.scalarRows = nullptr;

  Summary counts = survey.notes;
  counts.addCount("SamplesUsed", survey.usable - vectors.rejected);
  counts.addCount("SamplesSkipped", survey.skipped);
  counts.addCount("SamplesRejected", vectors.rejected);
  counts.addCount("Dimension", survey.layout.coordinates.dimension);

  const auto fit = [vectors, scalars, counts, arrays = survey.scalars, method](
                     const Region& where, Summary& summary, const Progress& share)
  {
    summary.append(counts);
    FlowModel model = vectors.fit(where, summary, partFor(share, 0, scalars.size()));
    std::size_t column = 0;
    for (const ScalarArray& array : arrays)
    {
      Channel& channel =
        model.channels.emplace_back(Channel{ array.name, {}, array.singlePrecision });
      for (int component = 0; component < array.components; ++component, ++column)
      {
        channel.components.push_back(
          scalars[column].fit(method, where, summary, partFor(share, column + 1, scalars.size())));
      }
    }
    return model;
  };
  return std::make_shared<const Reconstruction>(fit, region, progress.part(screeningShare, 1));
}

} // namespace

std::shared_ptr<const Reconstruction> fitSamples(Survey survey, const FitOptions& options,
  const Method& method, const Region& region, const Progress& progress)
{
  return fitWithScalars(survey, options, method, region, progress,
    [&](const Progress& screening) -> VectorFit
    {
      const ScreenedProblem problem(survey, survey.layout.boundsInFit(), options, screening);
      return { [problem, method](const Region& where, Summary& summary, const Progress& share)
        { return problem.fit(method, where, summary, share); },
        problem.rejected() };
    });
}

std::shared_ptr<const Reconstruction> fitAllButVelocity(Survey survey, const FitOptions& options,
  const Method& method, const Region& region, const Progress& progress)
{
  return fitWithScalars(survey, options, method, region, progress,
    [&](const Progress& screening) -> VectorFit
    {
      const std::size_t given = survey.samples->size();
      FlowModel model;
      model.coordinates = survey.layout.coordinates;
      model.domain = std::make_shared<const Domain>(
        screenAndOutline(survey, survey.layout.boundsInFit(), options, screening));
      model.spacing = survey.spacing.typical;
      return { [model](const Region& where, Summary& summary, const Progress&)
        {
          summary.addNumber("SampleSpacing", model.spacing * model.coordinates.length);
          FlowModel there = model;
          there.region = where;
          return there;
        },
        given - survey.samples->size() };
    });
}

} // namespace vfr
