#pragma once

// Symmetric eigenproblems of any size. Eigen's solver is slow to compile, so it is compiled once.

#include "Core/Numerics/Dense.h"

namespace vfr
{

struct Eigenpairs
{
  std::vector<double> values; ///< Rising.
  Matrix vectors;             ///< A column for each value.
};

/// Solves A x = value x for a symmetric A. The vectors are orthonormal.
Eigenpairs eigenpairsOf(const Matrix& a);

/// Solves A x = value B x, where B is the mass matrix of a spline basis. Then X^T B X = I.
Eigenpairs eigenpairsOf(Matrix a, Matrix b);

} // namespace vfr
