#pragma once

// Eigenvalues of 3 x 3 matrices in closed form, quick enough for every node of a grid.

#include "Core/Geometry/Metric.h"

namespace vfr
{

inline Matrix3 transposed(const Matrix3& a)
{
  return { { { a[0][0], a[1][0], a[2][0] }, { a[0][1], a[1][1], a[2][1] },
    { a[0][2], a[1][2], a[2][2] } } };
}

inline Point product(const Matrix3& a, const Point& vector)
{
  return { dot(a[0], vector), dot(a[1], vector), dot(a[2], vector) };
}

inline Matrix3 product(const Matrix3& a, const Matrix3& b)
{
  const auto row = [&](int i) { return a[i][0] * b[0] + a[i][1] * b[1] + a[i][2] * b[2]; };
  return { row(0), row(1), row(2) };
}

/// The sum of the squares of the entries.
inline double squaredNorm(const Matrix3& a)
{
  return dot(a[0], a[0]) + dot(a[1], a[1]) + dot(a[2], a[2]);
}

/// Those of (A + A^T) / 2, in rising order.
Point eigenvaluesOfSymmetricPart(const Matrix3& a);

/// The imaginary part of a complex pair of eigenvalues; 0 if all are real.
double swirlingStrength(const Matrix3& jacobian);

/// The middle eigenvalue of S S + W W, where S and W are the symmetric and skew parts.
inline double lambda2(const Matrix3& jacobian)
{
  return eigenvaluesOfSymmetricPart(product(jacobian, jacobian))[1];
}

} // namespace vfr
