#include "Core/Geometry/Metric.h"

#include <Eigen/Eigenvalues>

namespace vfr
{

Eigensystem eigensystemOf(const Matrix3& symmetric, int dimension)
{
  Eigensystem system;
  if (dimension == 2)
  {
    const double mean = (symmetric[0][0] + symmetric[1][1]) / 2;
    const double difference = symmetric[1][1] - mean;
    const double radius = std::hypot(difference, symmetric[0][1]);
    const double angle = std::atan2(-symmetric[0][1], difference) / 2;
    system.axes.axes[0] = { std::cos(angle), std::sin(angle), 0 };
    system.axes.axes[1] = { -std::sin(angle), std::cos(angle), 0 };
    system.values = { mean - radius, mean + radius, 0 };
    return system;
  }
  Eigen::Matrix3d matrix;
  for (int row = 0; row < 3; ++row)
  {
    matrix.row(row) = Eigen::RowVector3d::Map(symmetric[row].data());
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(matrix);
  for (int axis = 0; axis < 3; ++axis)
  {
    Eigen::Vector3d::Map(system.axes.axes[axis].data()) = solver.eigenvectors().col(axis);
    system.values[axis] = solver.eigenvalues()[axis];
  }
  return system;
}

Box Metric::boundsOf(const Ball& ball) const
{
  Point reach{};
  for (int axis = 0; axis < 3; ++axis)
  {
    reach[axis] = ball.radius *
      norm({ lengths[0] * axes[0][axis], lengths[1] * axes[1][axis], lengths[2] * axes[2][axis] });
  }
  return { ball.centre - reach, ball.centre + reach };
}

} // namespace vfr
