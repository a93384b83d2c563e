#include "Core/Numerics/Dense.h"

#include "Core/Numerics/DenseView.h"
#include "Core/Numerics/Simd.h"
#include "Core/Runtime/Parallel.h"

#include <Eigen/Cholesky>
#include <Eigen/LU>

#include <numeric>

namespace vfr
{
namespace
{

bool factorBlock(MatrixView block)
{
  Eigen::Ref<Eigen::MatrixXd> inPlace(block);
  return Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(inPlace).info() == Eigen::Success &&
    block.diagonal().allFinite();
}

void addMultiple(double* target, double factor, const double* source, int count)
{
  for (int i = 0; i < count; ++i)
  {
    target[i] += factor * source[i];
  }
}

// With so few columns, packing the operands for Eigen's kernels costs more than it saves.
constexpr int fewColumns = 3;

} // namespace

Matrix::Matrix(int rows, int columns)
{
  reshape(rows, columns);
  std::fill(entries_.begin(), entries_.end(), 0);
}

void Matrix::reshape(int rows, int columns)
{
  rows_ = rows;
  columns_ = columns;
  // An odd number of cache lines, so that the columns do not all map to the same cache sets.
  stride_ = 8 * ((rows + 15) / 8 | 1);
  entries_.resize(stride_ * std::max(columns, 1));
}

void Matrix::mirrorLower()
{
  for (int j = 1; j < columns_; ++j)
  {
    for (int i = 0; i < j; ++i)
    {
      (*this)(i, j) = (*this)(j, i);
    }
  }
}

double dot(const double* a, const double* b, int count)
{
  Pack sums{};
  int i = 0;
  for (; i + lanes <= count; i += lanes)
  {
    sums += load(a + i) * load(b + i);
  }
  return std::inner_product(a + i, a + count, b + i, sumOf(sums));
}

double dot(const Matrix& a, const Matrix& b)
{
  double sum = 0;
  for (int j = 0; j < a.columns(); ++j)
  {
    sum += dot(a.column(j), b.column(j), a.rows());
  }
  return sum;
}

bool factorCholesky(Matrix& a, const Progress& progress)
{
  const int size = a.rows();
  // A tile is large enough for a product to run at full speed. With few of them, threads would gain
  // little.
  constexpr int tile = 256;
  if (size <= 4 * tile)
  {
    return factorBlock(view(a));
  }
  const auto tileAt = [&](std::size_t top, std::size_t left)
  {
    return MatrixView(a.column(left) + top, std::min<int>(tile, size - top),
      std::min<int>(tile, size - left), Eigen::OuterStride<>(a.stride()));
  };
  for (int first = 0; first < size; first += tile)
  {
    const MatrixView pivot = tileAt(first, first);
    if (!factorBlock(pivot))
    {
      return false;
    }
    const int next = first + static_cast<int>(pivot.rows());
    const Progress step = progress.part(
      1 - std::pow(1 - 1.0 * first / size, 3), 1 - std::pow(1 - 1.0 * next / size, 3));
    parallelFor(size - next, tile,
      [&](std::size_t row, std::size_t)
      {
        MatrixView below = tileAt(next + row, first);
        pivot.transpose().triangularView<Eigen::Upper>().solveInPlace<Eigen::OnTheRight>(below);
      });
    parallelFor(
      size - next, tile,
      [&](std::size_t row, std::size_t)
      {
        for (std::size_t left = next; left <= next + row; left += tile)
        {
          tileAt(next + row, left).noalias() -=
            tileAt(next + row, first) * tileAt(left, first).transpose();
        }
      },
      step);
  }
  return true;
}

void solveLower(const Matrix& l, Matrix& b)
{
  if (b.columns() > fewColumns)
  {
    MatrixView right = view(b);
    view(l).triangularView<Eigen::Lower>().solveInPlace(right);
    return;
  }
  for (int j = 0; j < l.rows(); ++j)
  {
    for (int k = 0; k < b.columns(); ++k)
    {
      addMultiple(
        b.column(k) + j + 1, -(b(j, k) /= l(j, j)), l.column(j) + j + 1, l.rows() - j - 1);
    }
  }
}

void solveUpper(const Matrix& l, Matrix& b)
{
  for (int j = l.rows() - 1; j >= 0; --j)
  {
    for (int k = 0; k < b.columns(); ++k)
    {
      b(j, k) =
        (b(j, k) - dot(l.column(j) + j + 1, b.column(k) + j + 1, l.rows() - j - 1)) / l(j, j);
    }
  }
}

void solveCholesky(const Matrix& l, Matrix& b)
{
  solveLower(l, b);
  solveUpper(l, b);
}

// With X = L^-1 this is X^T X. Both steps go by strips, to skip the zeros above X's diagonal.
void invertCholesky(const Matrix& l, Matrix& inverse)
{
  constexpr int strip = 32;
  const int size = l.rows();
  thread_local Matrix x;
  x.reshape(size, size);
  inverse.reshape(size, size);
  view(x).setIdentity();
  view(inverse).setZero();
  for (int first = 0; first < size; first += strip)
  {
    const int rest = size - first;
    const int width = std::min(strip, rest);
    const Eigen::OuterStride<> stride(l.stride());
    MatrixView columns(x.column(first) + first, rest, width, stride);
    ConstMatrixView(l.column(first) + first, rest, rest, stride)
      .triangularView<Eigen::Lower>()
      .solveInPlace(columns);
  }
  for (int first = 0; first < size; first += strip)
  {
    const int rest = size - first;
    const int width = std::min(strip, rest);
    view(inverse).block(first, 0, width, first + width).noalias() =
      view(x).block(first, first, rest, width).transpose() *
      view(x).block(first, 0, rest, first + width);
  }
}

Matrix multiplySymmetric(const Matrix& a, const Matrix& b)
{
  Matrix product(b.rows(), b.columns());
  for (int j = 0; j < a.rows(); ++j)
  {
    const int below = a.rows() - j - 1;
    for (int k = 0; k < b.columns(); ++k)
    {
      product(j, k) += dot(a.column(j) + j, b.column(k) + j, below + 1);
      addMultiple(product.column(k) + j + 1, b(j, k), a.column(j) + j + 1, below);
    }
  }
  return product;
}

void solveGeneral(const Matrix& a, Matrix& b)
{
  const Eigen::PartialPivLU<Eigen::MatrixXd> factors(view(a));
  const Eigen::MatrixXd right = view(b);
  const Eigen::MatrixXd solution = factors.solve(right);
  view(b) = solution;
}

} // namespace vfr
