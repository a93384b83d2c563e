#include "Core/Numerics/Dense.h"

#include "Core/Numerics/DenseView.h"
#include "Core/Numerics/Panels.h"

#include <Eigen/LU>

#include <numeric>

namespace vfr
{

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

void Matrix::mirrorLower(int top, int left, int size)
{
  const auto at = [first = &(*this)(top, left), stride = stride_](int i, int j)
  { return first + i + j * stride; };
  for (int first = 0; first < size; first += lanes)
  {
    // Whole tiles beside the diagonal, then the rest of these rows.
    const int tiled = first + lanes <= size ? first : 0;
    for (int j = 0; j < tiled; j += lanes)
    {
      Pack tile[lanes];
      for (int k = 0; k < lanes; ++k)
      {
        tile[k] = load(at(first, j + k));
      }
      transpose(tile);
      for (int k = 0; k < lanes; ++k)
      {
        store(at(j, first + k), tile[k]);
      }
    }
    for (int i = first; i < std::min(first + lanes, size); ++i)
    {
      for (int j = tiled; j < i; ++j)
      {
        *at(j, i) = *at(i, j);
      }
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

// A few columns at a time, each of which also stands for its row.
Matrix multiplySymmetric(const Matrix& a, const Matrix& b)
{
  const int size = a.rows();
  Matrix product(size, b.columns());
  for (int k = 0; k < b.columns(); ++k)
  {
    const double* x = b.column(k);
    double* y = product.column(k);
    forEachTile(size,
      [&](int left, auto width)
      {
        Pack along[width] = {};
        Pack factors[width];
        for (int j = 0; j < width; ++j)
        {
          factors[j] = broadcast(x[left + j]);
        }
        int end = size;
        for (; end - lanes >= left + width; end -= lanes)
        {
          Pack sum = load(y + end - lanes);
          for (int j = 0; j < width; ++j)
          {
            const Pack entries = load(a.column(left + j) + end - lanes);
            sum += entries * factors[j];
            along[j] += entries * load(x + end - lanes);
          }
          store(y + end - lanes, sum);
        }
        for (int j = left; j < left + width; ++j)
        {
          double sum = sumOf(along[j - left]) + a(j, j) * x[j];
          for (int i = j + 1; i < end; ++i)
          {
            sum += a(i, j) * x[i];
            y[i] += a(i, j) * x[j];
          }
          y[j] += sum;
        }
      });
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
