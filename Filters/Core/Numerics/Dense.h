#pragma once

// Dense matrices and their factorisations, in a header that needs no Eigen. For other algebra, see
// DenseView.h.

#include "Core/Numerics/AlignedAllocator.h"
#include "Core/Runtime/Progress.h"

namespace vfr
{

/// Storage by columns. Unlike Eigen's matrices, each column has at least 8 spare places at its end,
/// so that vector loops need no remainder.
class Matrix
{
public:
  Matrix() = default;
  /// All 0.
  Matrix(int rows, int columns);

  /// Leaves the entries unset, and keeps the memory.
  void reshape(int rows, int columns);

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  std::ptrdiff_t stride() const { return stride_; }
  double* column(int j) { return entries_.data() + j * stride_; }
  const double* column(int j) const { return entries_.data() + j * stride_; }
  double& operator()(int i, int j) { return column(j)[i]; }
  double operator()(int i, int j) const { return column(j)[i]; }

  /// Copies the lower triangle to the upper: of the whole, or of a square within it.
  void mirrorLower() { mirrorLower(0, 0, rows_); }
  void mirrorLower(int top, int left, int size);

private:
  int rows_ = 0;
  int columns_ = 0;
  std::ptrdiff_t stride_ = 0;
  std::vector<double, AlignedAllocator<double>> entries_;
};

double dot(const double* a, const double* b, int count);
/// The sum of the products of all entries.
double dot(const Matrix& a, const Matrix& b);

// A function that writes a lower triangle leaves the upper one with no meaning.

/// Turns the lower triangle of A into L, with A = L L^T. Returns false if A is not positive
/// definite to working precision. A large matrix uses all threads, with the same result on any
/// number.
bool factorCholesky(Matrix& a, const Progress& progress = {});

/// B becomes L^-1 B.
void solveLower(const Matrix& l, Matrix& b);
/// B becomes L^-T B.
void solveUpper(const Matrix& l, Matrix& b);
/// B becomes (L L^T)^-1 B.
void solveCholesky(const Matrix& l, Matrix& b);
/// Makes the lower triangle of (L L^T)^-1.
void invertCholesky(const Matrix& l, Matrix& inverse);

/// Adds A B^T to a lower triangle.
void addLowerProduct(Matrix& lower, const Matrix& a, const Matrix& b);

/// A B, from the lower triangle of a symmetric A.
Matrix multiplySymmetric(const Matrix& a, const Matrix& b);

/// B becomes A^-1 B, by LU with pivoting, for any square A. Not finite if A is singular.
void solveGeneral(const Matrix& a, Matrix& b);

} // namespace vfr
