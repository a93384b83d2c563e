#pragma once

// Cholesky's method for systems of a few dozen unknowns, where Eigen's set-up would cost more than
// the sums. With Number = Pack it solves a different system in each lane.

#include "Core/Numerics/Simd.h"
#include "Core/Numerics/Unrolled.h"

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
    int j = 0;
    for (; j + 2 <= unknowns; j += 2)
    {
      factoriseColumns<2>(j);
    }
    if (j < unknowns)
    {
      factoriseColumns<1>(j);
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
  void backward(Number* x) const { backwardTogether<1>(x); }

  /// Turns each b into A^-1 b.
  void solve() const
  {
    factorise();
    // Several at a time, as one alone would wait on each unknown.
    int k = 0;
    for (; k + 4 <= rightSides; k += 4)
    {
      backwardTogether<4>(rightSide(k));
    }
    if (k + 2 <= rightSides)
    {
      backwardTogether<2>(rightSide(k));
      k += 2;
    }
    if (k < rightSides)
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

private:
  // For `Count` vectors that lie `stride` apart. Two unknowns at a time, which halves the passes.
  template <int Count>
  void backwardTogether(Number* x) const
  {
    const int size = unknowns;
    const int apart = stride;
    int i = size - 1;
    for (; i > 0; i -= 2)
    {
      const Number* const lastRow = row(i);
      const Number* const rowBefore = row(i - 1);
      Number last[Count];
      Number before[Count];
      unrolled<Count>(
        [&](auto side)
        {
          Number* const own = x + side * apart;
          last[side] = own[i] *= lastRow[i];
          before[side] = own[i - 1] = (own[i - 1] - lastRow[i - 1] * last[side]) * rowBefore[i - 1];
        });
      // From the end, where the next unknowns wait.
      for (int k = i - 2; k >= 0; --k)
      {
        const Number a = lastRow[k];
        const Number b = rowBefore[k];
        unrolled<Count>([&](auto side)
          { x[side * apart + k] = x[side * apart + k] - a * last[side] - b * before[side]; });
      }
    }
    if (i == 0)
    {
      unrolled<Count>([&](auto side) { x[side * apart] *= row(0)[0]; });
    }
  }

  template <int Width>
  void factoriseColumns(int left) const
  {
    for (int j = left; j < left + Width; ++j)
    {
      if (j > left)
      {
        solveRows<1, 1>(j, left);
      }
      Number* pivotRow = row(j);
      pivotRow[j] =
        1 / sqrt(max(pivotRow[j] - product(pivotRow, pivotRow, j), 1e-14 * pivotRow[j]));
    }
    // Several sums at a time, as one alone would wait on each addition.
    const int rows = unknowns + rightSides;
    int i = left + Width;
    for (; i + 4 <= rows; i += 4)
    {
      solveRows<4, Width>(i, left);
    }
    if (i + 2 <= rows)
    {
      solveRows<2, Width>(i, left);
      i += 2;
    }
    if (i < rows)
    {
      solveRows<1, Width>(i, left);
    }
  }

  // A block of L, from all that is left of it and above it.
  template <int Height, int Width>
  void solveRows(int top, int left) const
  {
    Number* const own = row(top);
    const Number* const above = row(left);
    Number sums[Height * Width];
    unrolled<Height * Width>(
      [&](int entry) { sums[entry] = own[entry / Width * stride + left + entry % Width]; });
    for (int k = 0; k < left; ++k)
    {
      unrolled<Height * Width>([&](int entry)
        { sums[entry] -= own[entry / Width * stride + k] * above[entry % Width * stride + k]; });
    }
    unrolled<Height * Width>(
      [&](auto entry)
      {
        constexpr int j = entry % Width;
        if constexpr (j > 0)
        {
          sums[entry] -= sums[entry - 1] * above[stride + left];
        }
        own[entry / Width * stride + left + j] = sums[entry] *= above[j * stride + left + j];
      });
  }
};

} // namespace vfr
