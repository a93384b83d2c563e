#pragma once

// Cholesky's method for systems of a few dozen unknowns, where Eigen's set-up would cost more than
// the sums. With Number = Pack it solves a different system in each lane.

#include "Core/Numerics/Simd.h"

#include <algorithm>

namespace vfr
{

/// A lower triangle stored by rows: the `unknowns` rows of A, then a row for each right side b.
template <typename Number>
struct SmallSystem
{
  Number* entries;
  int stride;
  int unknowns;
  int rightSides;

  Number* row(int i) const { return entries + i * stride; }
  Number* rightSide(int k) const { return row(unknowns + k); }

  /// Turns A into L, with the reciprocals of its diagonal, and each b into L^-1 b. Pivots that
  /// round-off has wiped out are raised to a small share of A's diagonal, which must be positive.
  void factorise() const
  {
    const int rows = unknowns + rightSides;
    for (int j = 0; j < unknowns; ++j)
    {
      Number* pivotRow = row(j);
      const Number inverse =
        1 / sqrt(max(pivotRow[j] - product(pivotRow, pivotRow, j), 1e-14 * pivotRow[j]));
      pivotRow[j] = inverse;
      int i = j + 1;
      // Four rows at a time, as one sum alone would wait on each addition.
      for (; i + 4 <= rows; i += 4)
      {
        Number sums[4] = { row(i)[j], row(i + 1)[j], row(i + 2)[j], row(i + 3)[j] };
        for (int k = 0; k < j; ++k)
        {
          for (int r = 0; r < 4; ++r)
          {
            sums[r] -= row(i + r)[k] * pivotRow[k];
          }
        }
        for (int r = 0; r < 4; ++r)
        {
          row(i + r)[j] = sums[r] * inverse;
        }
      }
      for (; i < rows; ++i)
      {
        row(i)[j] = (row(i)[j] - product(row(i), pivotRow, j)) * inverse;
      }
    }
  }

  /// x becomes L^-1 x.
  void forward(Number* x) const
  {
    for (int i = 0; i < unknowns; ++i)
    {
      x[i] = (x[i] - product(row(i), x, i)) * row(i)[i];
    }
  }

  /// x becomes L^-T x.
  void backward(Number* x) const
  {
    for (int i = unknowns - 1; i >= 0; --i)
    {
      const Number value = x[i] *= row(i)[i];
      for (int k = 0; k < i; ++k)
      {
        x[k] -= row(i)[k] * value;
      }
    }
  }

  /// Turns each b into A^-1 b.
  void solve() const
  {
    factorise();
    for (int k = 0; k < rightSides; ++k)
    {
      backward(rightSide(k));
    }
  }

  static Number product(const Number* a, const Number* b, int count)
  {
    Number sum{};
    for (int k = 0; k < count; ++k)
    {
      sum += a[k] * b[k];
    }
    return sum;
  }
};

} // namespace vfr
