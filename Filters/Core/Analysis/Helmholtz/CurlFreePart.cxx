#include "Core/Analysis/Helmholtz/CurlFreePart.h"

#include "Core/Flow/SharedEvaluation.h"
#include "Core/Runtime/Error.h"
#include "Core/Solvers/Poisson/Potential.h"

#include <cmath>

namespace vfr
{
namespace
{

/// The bounds on the number of the potential's coefficients.
constexpr double leastPotentialSize = 1e5;
constexpr double mostPotentialSize = 1.2e6;

/// The centres of cells that tile the domain's bounds, so that the source ends where they do.
Lattice divergenceLattice(const FlowModel& model)
{
  const int dimension = model.field->dimension();
  const Box& bounds = model.domain->bounds;
  const double wanted = model.spacing / (dimension == 2 ? 4 : 2);
  const double longest = bounds.longestSide();

  Lattice lattice;
  const auto tile = [&](double step)
  {
    double size = 1;
    for (int axis = 0; axis < dimension; ++axis)
    {
      const double side = std::max(bounds.side(axis), 1e-9 * longest);
      // The offset keeps a whole or half number of cells away from a rounding edge.
      lattice.shape[axis] = std::max(8, static_cast<int>(side / step + 0.63));
      lattice.spacing[axis] = side / lattice.shape[axis];
      lattice.origin[axis] = bounds.low[axis] + lattice.spacing[axis] / 2;
      size *= lattice.shape[axis] + 2 * potentialMargin;
    }
    return size;
  };
  double step = longest / 1e5;
  while (step < wanted && tile(step) > leastPotentialSize)
  {
    step *= 1.01;
  }
  while (tile(step) > mostPotentialSize)
  {
    step *= 1.01;
  }
  return lattice;
}

std::vector<double> divergenceInDomain(
  const FlowModel& model, const Lattice& lattice, const Progress& progress)
{
  std::vector<double> divergence(lattice.size());
  forEachOwnedBlock(
    linesOf(lattice), model.region,
    [&](const PointBatch& points, const std::size_t* places)
    {
      FieldValues values;
      bool evaluated = false;
      for (int p = 0; p < points.count; ++p)
      {
        if (!model.domain->contains(points.point(p)))
        {
          continue;
        }
        if (!evaluated)
        {
          model.field->evaluate(points, Wanted{}, values);
          evaluated = true;
        }
        for (int axis = 0; axis < model.field->dimension(); ++axis)
        {
          divergence[places[p]] += values.jacobian[axis][axis][p];
        }
      }
    },
    progress);
  model.region.team().sumEach(divergence.data(), divergence.size());
  return divergence;
}

// On a lattice coarser than the samples, the divergence at each node stands for a whole cell, and
// its fine detail passes for a broad source.
void warnOfAliasing(const FlowModel& model, const Lattice& lattice,
  const std::vector<double>& divergence, Summary& summary)
{
  constexpr double harmlessStepInSpacings = 1.25;
  const double step =
    *std::max_element(lattice.spacing.begin(), lattice.spacing.begin() + model.field->dimension());
  double squares = 0;
  double inFluid = 0;
  for (const double value : divergence)
  {
    squares += squared(value);
    inFluid += value != 0 ? 1 : 0;
  }
  // The floor is round-off, in the fit's unit of speed.
  if (step > harmlessStepInSpacings * model.spacing &&
    squared(step) * squares >= squared(model.noise + 1e-9) * inFluid)
  {
    const double unit = model.coordinates.length;
    summary.warnings.push_back(text("The lattice of CurlFree and DivergenceFree is too coarse for "
                                    "these samples, so they may be far off: its step is ",
      step * unit, ", and the samples' spacing is ", model.spacing * unit,
      ". The other arrays are not affected. Fit a smaller part of the data, or turn "
      "ComputeDecomposition off."));
  }
}

} // namespace

FieldPointer curlFreePart(const FlowModel& model, Summary& summary, const Progress& progress)
{
  const int dimension = model.field->dimension();
  const Lattice lattice = divergenceLattice(model);
  const std::vector<double> divergence = divergenceInDomain(model, lattice, progress.part(0, 0.6));
  warnOfAliasing(model, lattice, divergence, summary);
  const Spline potential =
    freeSpacePotential(lattice, dimension, divergence, progress.part(0.6, 1));
  std::vector<Spline> gradient;
  gradient.reserve(dimension);
  for (int axis = 0; axis < dimension; ++axis)
  {
    gradient.push_back(potential.derivative(axis));
  }
  return std::make_shared<SplineField>(dimension, std::move(gradient));
}

} // namespace vfr
