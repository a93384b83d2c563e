#pragma once

#include "Core/Field/Field.h"
#include "Core/Field/RadialFunction.h"
#include "Core/Geometry/Metric.h"
#include "Core/Numerics/Dense.h"
#include "Core/Numerics/Rotation.h"

namespace vfr
{

/// Positions in the coordinates of a metric, in which a radial function is round.
class ScaledRows
{
public:
  ScaledRows(const Matrix& positions, const Metric& metric);

  int count() const { return rows_.rows(); }
  const double* along(int axis) const { return rows_.column(axis); }

  /// Any point in the same coordinates.
  Point scaled(const Point& point) const { return axes_.resolve(point - origin_); }

  /// The same for a point in each lane.
  template <int Dimension>
  void scale(Pack* points) const
  {
    for (int axis = 0; axis < Dimension; ++axis)
    {
      points[axis] -= origin_[axis];
    }
    resolve<Dimension>(axes_, points);
  }

  /// Calls `use(row, offset, square, derivatives)` for each pack of the rows from `begin` on, with
  /// their offsets from `centre`.
  template <typename Use>
  void forEachRun(int begin, const Point& centre, RadialFunction function, const Use& use) const
  {
    const Point from = scaled(centre);
    for (int first = begin; first < count(); first += packsPerCall * lanes)
    {
      const int packs = std::min(packsPerCall, wholePacks(count() - first) / lanes);
      Pack offsets[packsPerCall][3];
      Pack squares[packsPerCall];
      RadialDerivatives derivatives[packsPerCall];
      for (int pack = 0; pack < packs; ++pack)
      {
        Pack* x = offsets[pack];
        for (int axis = 0; axis < 3; ++axis)
        {
          x[axis] = load(along(axis) + first + pack * lanes) - from[axis];
        }
        squares[pack] = x[0] * x[0] + x[1] * x[1] + x[2] * x[2];
      }
      function(squares, packs, derivatives);
      for (int pack = 0; pack < packs; ++pack)
      {
        use(first + pack * lanes, offsets[pack], squares[pack], derivatives[pack]);
      }
    }
  }

  /// Calls `use(row, offset, square, derivatives)` for the rows from `begin` to `end`, with the
  /// offsets from each of a pack of points that have been scaled.
  template <int Dimension, typename Use>
  void forEachRow(
    int begin, int end, const Pack* points, RadialFunction function, const Use& use) const
  {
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
          offsets[i][axis] = points[axis] - rows_(first + i, axis);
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

private:
  Point origin_;     ///< One of the positions, so that the others keep their digits.
  Orientation axes_; ///< The metric's, each over its length.
  Matrix rows_;
};

inline Point rowOf(const Matrix& positions, int row)
{
  return { positions(row, 0), positions(row, 1), positions(row, 2) };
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
