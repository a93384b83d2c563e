#pragma once

#include "Core/Geometry/CoordinateSystem.h"

namespace vfr
{

/// By rows.
using Matrix3 = std::array<Point, 3>;

/// Adds `weight` times the outer product of a vector with itself.
inline void addOuter(Matrix3& sum, double weight, const Point& vector)
{
  for (int row = 0; row < 3; ++row)
  {
    sum[row] += weight * vector[row] * vector;
  }
}

/// A symmetric matrix as the sum of values[k] axes[k] axes[k]^T.
struct Eigensystem
{
  Orientation axes;
  Point values{}; ///< Rising. In 2D the third is 0, and its axis is Z.
};

Eigensystem eigensystemOf(const Matrix3& symmetric, int dimension);

/// A measure of distance with its own unit of length along each of three orthogonal axes. Its balls
/// are ellipsoids. The default is Euclid's.
struct Metric
{
  Orientation axes;
  Point lengths{ 1, 1, 1 };

  bool isEuclidean() const { return lengths == Point{ 1, 1, 1 }; }
  double shortest(int dimension) const
  {
    return *std::min_element(lengths.begin(), lengths.begin() + dimension);
  }
  double longest(int dimension) const
  {
    return *std::max_element(lengths.begin(), lengths.begin() + dimension);
  }

  /// An offset in the metric's coordinates, where distances are Euclid's; and back.
  Point scaled(const Point& offset) const
  {
    const Point along = axes.resolve(offset);
    return { along[0] / lengths[0], along[1] / lengths[1], along[2] / lengths[2] };
  }
  Point unscaled(const Point& point) const
  {
    return axes.compose({ point[0] * lengths[0], point[1] * lengths[1], point[2] * lengths[2] });
  }

  double squaredDistance(const Point& a, const Point& b) const
  {
    const Point offset = scaled(a - b);
    return dot(offset, offset);
  }

  /// How far its unit ball reaches along a unit vector.
  double lengthAlong(const Point& direction) const { return 1 / norm(scaled(direction)); }

  /// The box that holds a ball of this metric.
  Box boundsOf(const Ball& ball) const;

  /// Each length to a power: 0 gives Euclid's metric.
  Metric power(double exponent) const
  {
    return { axes,
      { std::pow(lengths[0], exponent), std::pow(lengths[1], exponent),
        std::pow(lengths[2], exponent) } };
  }
};

} // namespace vfr
