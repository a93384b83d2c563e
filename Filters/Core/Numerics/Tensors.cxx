#include "Core/Numerics/Tensors.h"

#include <Eigen/Eigenvalues>

namespace vfr
{

Point eigenvaluesOfSymmetricPart(const Matrix3& a)
{
  Eigen::Matrix3d symmetric;
  for (int i = 0; i < 3; ++i)
  {
    for (int j = 0; j < 3; ++j)
    {
      symmetric(i, j) = (a[i][j] + a[j][i]) / 2;
    }
  }
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  const Eigen::Vector3d& values =
    solver.computeDirect(symmetric, Eigen::EigenvaluesOnly).eigenvalues();
  return { values[0], values[1], values[2] };
}

double swirlingStrength(const Matrix3& jacobian)
{
  const double size = std::sqrt(squaredNorm(jacobian));
  if (!(size > 0))
  {
    return 0;
  }
  // Without its trace, which only shifts them, the eigenvalues solve x^3 + 3 p x = 2 q.
  const double mean = (jacobian[0][0] + jacobian[1][1] + jacobian[2][2]) / 3;
  Matrix3 a = jacobian;
  for (int i = 0; i < 3; ++i)
  {
    a[i][i] -= mean;
    a[i] = (1 / size) * a[i];
  }
  const Matrix3 square = product(a, a);
  const double p = -(square[0][0] + square[1][1] + square[2][2]) / 6;
  const double q = dot(a[0], cross(a[1], a[2])) / 2;
  const double discriminant = q * q + p * p * p;
  if (!(discriminant > 0))
  {
    return 0;
  }
  // Cardano's formula, from the root that suffers no cancellation.
  const double root = std::cbrt(std::abs(q) + std::sqrt(discriminant));
  return size * std::sqrt(0.75) * std::abs(root + p / root);
}

} // namespace vfr
