#pragma once

#include "Core/Field/Field.h"
#include "Core/Field/RadialFunction.h"
#include "Core/Geometry/Metric.h"
#include "Core/Numerics/Dense.h"
#include "Core/Numerics/Rotation.h"

namespace vfr
{

/// Calls `use(row, offset, square, derivatives)` for each pack of the rows of `positions` from
/// `begin` on. The offsets are from `centre`, in the metric's coordinates.
template <typename Use>
void forEachRun(const Matrix& positions, int begin, const Point& centre, const Metric& metric,
  RadialFunction function, const Use& use)
{
  Orientation scaled;
  for (int axis = 0; axis < 3; ++axis)
  {
    scaled.axes[axis] = 1 / metric.lengths[axis] * metric.axes[axis];
  }
  for (int first = begin; first < positions.rows(); first += packsPerCall * lanes)
  {
    const int packs = std::min(packsPerCall, wholePacks(positions.rows() - first) / lanes);
    Pack offsets[packsPerCall][3];
    Pack squares[packsPerCall];
    RadialDerivatives derivatives[packsPerCall];
    for (int pack = 0; pack < packs; ++pack)
    {
      Pack* x = offsets[pack];
      for (int axis = 0; axis < 3; ++axis)
      {
        x[axis] = load(positions.column(axis) + first + pack * lanes) - centre[axis];
      }
      resolve<3>(scaled, x);
      squares[pack] = x[0] * x[0] + x[1] * x[1] + x[2] * x[2];
    }
    function(squares, packs, derivatives);
    for (int pack = 0; pack < packs; ++pack)
    {
      use(first + pack * lanes, offsets[pack], squares[pack], derivatives[pack]);
    }
  }
}

inline Point rowOf(const Matrix& positions, int row)
{
  return { positions(row, 0), positions(row, 1), positions(row, 2) };
}

/// The components of each row, which has two or three, along the axes.
Matrix resolveRows(const Orientation& axes, Matrix rows);

/// Calls `use(centre, offset, square, derivatives)` for the centres from `begin` to `end`, with the
/// offsets of a pack of points from each. Both are resolved along the axes of the `lengths`.
template <int Dimension, typename Use>
void forEachCentre(const Matrix& centres, int begin, int end, const Pack* points,
  const Point& lengths, RadialFunction function, const Use& use)
{
  const Point perLength{ 1 / lengths[0], 1 / lengths[1], 1 / lengths[2] };
  for (int first = begin; first < end; first += packsPerCall)
  {
    const int count = std::min(packsPerCall, end - first);
    Pack offsets[packsPerCall][Dimension];
    Pack squares[packsPerCall];
    RadialDerivatives derivatives[packsPerCall];
    for (int i = 0; i < count; ++i)
    {
      Pack square{};
      for (int axis = 0; axis < Dimension; ++axis)
      {
        offsets[i][axis] = (points[axis] - centres(first + i, axis)) * perLength[axis];
        square += offsets[i][axis] * offsets[i][axis];
      }
      // At this distance any function that decays is 0, and no power of r overflows yet.
      squares[i] = min(square, broadcast(1e30));
    }
    function(squares, count, derivatives);
    for (int i = 0; i < count; ++i)
    {
      use(first + i, offsets[i], squares[i], derivatives[i]);
    }
  }
}

/// sum over j of a_j phi(|x - x_j|), with the distance in a metric, plus a trend, for each
/// component.
struct ScalarExpansion
{
  RadialFunction function;
  Metric metric;
  Matrix centres;
  Matrix coefficients; ///< A row for each centre, a column for each component.
  /// Whether phi is 0 from r = 1 on. Centres out of reach are then skipped, a run at a time.
  bool compact = false;
};

/// The dimension and the components are those of `trend`.
FieldPointer makeField(ScalarExpansion expansion, FieldPointer trend);

} // namespace vfr
