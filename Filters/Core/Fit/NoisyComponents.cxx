#include "Core/Fit/NoisyComponents.h"

#include "Core/Field/Composition.h"
#include "Core/Fit/Preparation.h"

namespace vfr
{
namespace
{

// One fit, and what it makes of a vector.
struct Part
{
  int component; // The one that it fits, or -1 for all.
  Point scale;
  Fitted fitted{};

  void convert(Sample& sample) const
  {
    const Point& value = sample.value;
    sample.value = component >= 0
      ? Point{ value[component], 0, 0 }
      : Point{ scale[0] * value[0], scale[1] * value[1], scale[2] * value[2] };
  }

  Point predict(Stencil stencil, const Point& point) const
  {
    Neighbours& neighbours = stencil.samples;
    // In the samples' order, as methods settle ties by it.
    std::sort(neighbours.begin(), neighbours.end(), earlier);
    std::vector<Sample> copies(neighbours.size());
    for (std::size_t i = 0; i < copies.size(); ++i)
    {
      convert(copies[i] = *neighbours[i].sample);
      neighbours[i].sample = &copies[i];
    }
    return fitted.predictor.predict(stencil, point);
  }
};

} // namespace

Fitted fitNoisyComponentsApart(
  const Problem& problem, const Method& method, Summary& summary, const Progress& progress)
{
  const SampleFormat& format = problem.format();
  const Point& variance = problem.noise.variance;
  const double least = *std::min_element(variance.begin(), variance.begin() + format.components);
  std::vector<Part> parts{ { -1, { 1, 1, 1 } } };
  // Accelerations and directions couple the components.
  for (int c = 0; c < format.components && format.kind == SampleKind::Vectors; ++c)
  {
    if (variance[c] > NoiseModel::alikeVariances * least)
    {
      parts[0].scale[c] = std::sqrt(least / variance[c]);
      parts.push_back({ c, {} });
    }
  }
  if (parts.size() == 1)
  {
    return method(problem, summary, progress);
  }

  FieldPointer field;
  const auto count = static_cast<double>(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i)
  {
    Part& part = parts[i];
    Problem own = problem;
    own.precedent = problem.precedent.about("part " + std::to_string(part.component));
    const auto convert = [&](Sample& sample) { part.convert(sample); };
    own.samples = problem.samples->converted(i == 0 ? format : format.ofScalar(), convert);
    if (problem.wallSamples)
    {
      own.wallSamples =
        std::make_shared<const WallSamples>(problem.wallSamples->converted(convert));
    }
    own.noise.variance = { variance[std::max(part.component, 0)], 0, 0 };
    for (int c = 0; i == 0 && c < format.components; ++c)
    {
      own.noise.variance[c] = squared(part.scale[c]) * variance[c];
    }
    measureProblem(own);
    Summary unreported;
    part.fitted =
      method(own, i == 0 ? summary : unreported, progress.part(i / count, (i + 1) / count));
    field = i == 0 ? part.fitted.field : withComponent(field, part.component, part.fitted.field);
  }
  return { field,
    { problem.samples, parts[0].fitted.predictor.neighbours,
      [parts](const Stencil& stencil, const Point& point)
      {
        Point value = parts[0].predict(stencil, point);
        for (auto part = parts.begin() + 1; part != parts.end(); ++part)
        {
          value[part->component] = part->predict(stencil, point)[0];
        }
        return value;
      },
      parts[0].fitted.predictor.stretched } };
}

} // namespace vfr
