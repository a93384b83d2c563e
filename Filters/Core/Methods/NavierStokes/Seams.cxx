#include "Core/Methods/NavierStokes/Seams.h"

#include "Core/Solvers/Poisson/LatticeLaplacian.h"

#include <numeric>

namespace vfr
{
namespace
{

// Outside the fluid the tiles hardly agree. That is mended there, and is kept out of the pressure.
constexpr float fluidOverSolid = 1000;

// Calls `use` with each cell, the faces before and after it along an axis, and whether it is the
// last along that axis.
template <typename Use>
void forEachCell(const Lattice& cells, int axis, const Use& use)
{
  Lattice faces = cells;
  ++faces.shape[axis];
  std::size_t cell = 0;
  for (Index3 at{}; at[2] < cells.shape[2]; ++at[2])
  {
    for (at[1] = 0; at[1] < cells.shape[1]; ++at[1])
    {
      for (at[0] = 0; at[0] < cells.shape[0]; ++at[0], ++cell)
      {
        const std::size_t before = faces.index(at[0], at[1], at[2]);
        use(cell, before, before + faces.stride(axis), at[axis] + 1 == cells.shape[axis]);
      }
    }
  }
}

// For the edges between cells: `inside` where both are fluid, and otherwise `outside`.
EdgeWeights weightsBy(
  const Lattice& cells, int dimension, const std::vector<char>& fluid, float inside, float outside)
{
  EdgeWeights weights;
  for (int axis = 0; axis < dimension; ++axis)
  {
    weights[axis].resize(fluid.size());
    forEachCell(cells, axis,
      [&](std::size_t cell, std::size_t, std::size_t, bool last)
      {
        weights[axis][cell] =
          last ? 0 : (fluid[cell] && fluid[cell + cells.stride(axis)] ? inside : outside);
      });
  }
  return weights;
}

} // namespace

void removeBlendDivergence(const Lattice& cells, int dimension, const std::vector<char>& fluid,
  std::vector<Spline>& velocity, const Progress& progress)
{
  const auto outflows = [&]
  {
    std::vector<double> sums(fluid.size());
    for (int axis = 0; axis < dimension; ++axis)
    {
      const double* flux = velocity[axis].coefficients();
      forEachCell(cells, axis,
        [&](std::size_t cell, std::size_t before, std::size_t after, bool)
        { sums[cell] += flux[after] - flux[before]; });
    }
    return sums;
  };
  // The outermost cells conduct so well that they have one potential, as if the boundary were open.
  constexpr float openBoundary = 1e7;
  const auto outerAxisOf = [&](std::size_t cell)
  {
    const Index3 at = cells.indicesOf(cell);
    int axis = dimension - 1;
    for (; axis >= 0 && at[axis] > 0 && at[axis] + 1 < cells.shape[axis]; --axis)
    {
    }
    return axis;
  };
  std::vector<char> outer(fluid.size());
  for (std::size_t cell = 0; cell < outer.size(); ++cell)
  {
    outer[cell] = outerAxisOf(cell) >= 0 ? 1 : 0;
  }
  EdgeWeights weights = weightsBy(cells, dimension, fluid, 1, fluidOverSolid);
  EdgeWeights conductances = weights;
  std::vector<double> source = outflows();
  const double share = std::accumulate(source.begin(), source.end(), 0.0) /
    static_cast<double>(std::count(outer.begin(), outer.end(), 1));
  for (std::size_t cell = 0; cell < outer.size(); ++cell)
  {
    source[cell] -= outer[cell] ? share : 0;
    for (int axis = 0; axis < dimension; ++axis)
    {
      if (outer[cell] && weights[axis][cell] > 0 && outer[cell + cells.stride(axis)])
      {
        conductances[axis][cell] = openBoundary;
        weights[axis][cell] = 0;
      }
    }
  }
  const std::vector<double> potential =
    solveLaplacian(cells, std::move(conductances), std::move(source), progress).values;
  for (int axis = 0; axis < dimension; ++axis)
  {
    forEachCell(cells, axis,
      [&](std::size_t cell, std::size_t, std::size_t after, bool last)
      {
        velocity[axis].coefficients()[after] +=
          last ? 0 : weights[axis][cell] * (potential[cell + cells.stride(axis)] - potential[cell]);
      });
  }
  // What the solver has left flows along x to the outermost cells, and all that they get flows out.
  std::vector<double> left = outflows();
  forEachCell(cells, 0,
    [&](std::size_t cell, std::size_t, std::size_t after, bool)
    {
      if (!outer[cell])
      {
        velocity[0].coefficients()[after] -= left[cell];
        left[cell + 1] += left[cell];
      }
    });
  for (int axis = 0; axis < dimension; ++axis)
  {
    forEachCell(cells, axis,
      [&](std::size_t cell, std::size_t before, std::size_t after, bool last)
      {
        if (outer[cell] && outerAxisOf(cell) == axis)
        {
          velocity[axis].coefficients()[last ? after : before] += last ? -left[cell] : left[cell];
        }
      });
  }
}

std::vector<double> integrateBlend(const Lattice& cells, const std::vector<Spline>& gradient,
  const std::vector<char>& fluid, const Progress& progress)
{
  const int dimension = static_cast<int>(gradient.size());
  EdgeWeights weights = weightsBy(cells, dimension, fluid, fluidOverSolid, 1);
  std::vector<double> source(fluid.size());
  for (int axis = 0; axis < dimension; ++axis)
  {
    forEachCell(cells, axis,
      [&](std::size_t cell, std::size_t, std::size_t after, bool last)
      {
        const double rise = weights[axis][cell] * gradient[axis].coefficients()[after];
        source[cell] -= rise;
        source[last ? cell : cell + cells.stride(axis)] += rise;
      });
  }
  return solveLaplacian(cells, std::move(weights), std::move(source), progress).values;
}

} // namespace vfr
