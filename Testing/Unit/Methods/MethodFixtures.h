#pragma once

#include "Core/Fit/Problem.h"
#include "Core/Methods/Kernel/RadialBasis/RadialBasis.h"
#include "Core/Samples/Sorting.h"
#include "FormulaField.h"

namespace vfr
{

template <typename Options>
Method methodOf(Fitted (*fit)(const Problem&, const Options&, Summary&, const Progress&),
  const Options& options = {})
{
  return [=](const Problem& problem, Summary& summary, const Progress& progress)
  { return fit(problem, options, summary, progress); };
}

inline Method compactRbf(RbfMode mode, RbfSolver solver, double shapeParameter)
{
  RadialBasisOptions options{ Basis::Compact6, mode, shapeParameter };
  options.solver = solver;
  return methodOf(fitRadialBasis, options);
}

/// Random samples of a formula on [-1, 1] along each axis, with Gaussian noise of that deviation in
/// each component, as a method is given them.
inline Problem problemOf(
  const SampleFormat& format, int count, const Formula& formula, double noise = 0)
{
  const Box box = centredBox(format.dimension);
  std::mt19937 random(count);
  std::normal_distribution<double> normal;
  Buffer<Sample> rows;
  for (const Point& position : pointsIn(box, count, count))
  {
    Sample sample{ position, formula(position), {}, 1 };
    for (int component = 0; component < format.components; ++component)
    {
      sample.value[component] += noise * normal(random);
    }
    rows.push_back(sample);
  }
  Problem problem;
  problem.samples =
    sortSamples(format, { std::move(rows) }, MortonCurve(box, format.dimension), Team::alone())
      .samples;
  problem.magnitudes = measureMagnitudes(*problem.samples, {});
  problem.model =
    formulaModel(format.dimension, 2 * std::pow(count, -1.0 / format.dimension), formula);
  problem.model.field = nullptr;
  problem.model.noise = problem.magnitudes.noise * std::sqrt(format.components);
  return problem;
}

} // namespace vfr
