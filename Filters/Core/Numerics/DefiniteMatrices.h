#pragma once

// Elimination by whole columns, for Eigen's symmetric matrices of a small, fixed size. Eigen's LLT
// brings its code for large matrices with each size, which takes seconds to compile.

namespace vfr
{

/// Less the bound, the matrix is then positive definite, so all its pivots are positive.
template <typename Square>
bool eigenvaluesExceed(Square matrix, double bound)
{
  matrix.diagonal().array() -= bound;
  for (int k = 0; k < matrix.cols(); ++k)
  {
    if (!(matrix(k, k) > 0))
    {
      return false;
    }
    matrix.col(k) /= double{ matrix(k, k) };
    for (int j = k + 1; j < matrix.cols(); ++j)
    {
      matrix.col(j) -= double{ matrix(k, j) } * matrix.col(k);
    }
  }
  return true;
}

/// By Gauss and Jordan, in place. A positive definite matrix needs no pivoting.
template <typename Square>
Square inverseOfDefinite(Square matrix)
{
  for (int k = 0; k < matrix.cols(); ++k)
  {
    const double reciprocal = 1 / matrix(k, k);
    matrix(k, k) = 1;
    matrix.col(k) *= reciprocal;
    for (int j = 0; j < matrix.cols(); ++j)
    {
      if (j != k)
      {
        const double factor = matrix(k, j);
        matrix(k, j) = 0;
        matrix.col(j) -= factor * matrix.col(k);
      }
    }
  }
  return matrix;
}

} // namespace vfr
