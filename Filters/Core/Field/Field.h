#pragma once

#include "Core/Geometry/Box.h"

#include <memory>

namespace vfr
{

/// The most points that a Field is asked about at once.
constexpr int batchCapacity = 512;

/// One number for each point of a batch.
using BatchRow = double[batchCapacity];

/// Points in the fit's coordinates, best close together. In 2D the third coordinate is 0.
struct PointBatch
{
  alignas(64) BatchRow position[3];
  int count = 0;
  /// For the nodes of a grid, even or not, x fastest: their number along each axis. Otherwise 0.
  std::array<int, 3> shape{};

  Point point(int i) const { return { position[0][i], position[1][i], position[2][i] }; }

  void add(const Point& point)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      position[axis][count] = point[axis];
    }
    ++count;
  }

  /// Call after the last add(). Repeats the last point up to a multiple of 8, for vector loops.
  void pad()
  {
    for (int i = count; i % 8 != 0; ++i)
    {
      for (BatchRow& row : position)
      {
        row[i] = row[count - 1];
      }
    }
  }

  bool isGridBlock() const { return shape[0] > 0; }
  Box bounds() const;
};

/// What is asked of a Field beside its value.
struct Wanted
{
  bool jacobian = true;
  bool curlFree = false;    ///< Only of a Field that hasCurlFreePart().
  bool uncertainty = false; ///< Only of a Field that hasUncertainty().
};

/// A Field fills the rows of its components() and dimension(). It leaves the others unset.
struct FieldValues
{
  alignas(64) BatchRow value[3];
  BatchRow jacobian[3][3]; ///< [i][j] is d(value i) / d(coordinate j).
  BatchRow curlFree[3];
  BatchRow uncertainty;          ///< The predicted RMS length of the value's error.
  BatchRow vorticityUncertainty; ///< The same for its curl.
};

/// A smooth scalar or vector field in the fit's coordinates and units: immutable, thread-safe, and
/// finite at every finite point.
class Field
{
public:
  /// A scalar has 1 component, and a vector one for each dimension. A 2D vector field may have a
  /// third, across its plane.
  Field(int dimension, int components)
    : dimension_(dimension)
    , components_(components)
  {
  }
  virtual ~Field() = default;

  int dimension() const { return dimension_; }
  int components() const { return components_; }
  virtual bool hasCurlFreePart() const { return false; }
  virtual bool hasUncertainty() const { return false; }

  /// `points` is padded and not empty. The Jacobian is the exact derivative of the value.
  virtual void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const = 0;

private:
  int dimension_;
  int components_;
};

using FieldPointer = std::shared_ptr<const Field>;

/// At one point: far slower, for each point, than a batch.
Point valueAt(const Field& field, const Point& point);

template <int Dimension, int Components>
struct FieldShape
{
  static constexpr int dimension = Dimension;
  static constexpr int components = Components;
};

/// Calls `use` with the FieldShape for these numbers, so that inner loops have fixed lengths.
template <typename Use>
auto forShape(int dimension, int components, const Use& use)
{
  if (dimension == 3)
  {
    return components == 1 ? use(FieldShape<3, 1>()) : use(FieldShape<3, 3>());
  }
  if (components == 1)
  {
    return use(FieldShape<2, 1>());
  }
  return components == 3 ? use(FieldShape<2, 3>()) : use(FieldShape<2, 2>());
}

} // namespace vfr
