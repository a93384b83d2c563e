#pragma once

// The inner loops of the dense algebra, for matrices of a few hundred rows. At that size Eigen
// spends as long on copying and on the edges of its blocks as on products. Here one operand is a
// panel, a few rows copied to where they stay in the first cache, and the other is read in place.

#include "Core/Numerics/Simd.h"
#include "Core/Numerics/Unrolled.h"

#include <cstddef>

namespace vfr
{

/// A tile of panelPacks x tileWidth packs stays in the registers, beside its operands.
constexpr int panelPacks = lanes == 2 ? 2 : 3;
constexpr int panelRows = panelPacks * lanes;
constexpr int tileWidth = 4;

/// A matrix that is read one number at a time, so that other steps transpose or reverse it.
struct Strided
{
  const double* first;
  std::ptrdiff_t rowStep;
  std::ptrdiff_t columnStep;

  double operator()(int i, int j) const { return first[i * rowStep + j * columnStep]; }
  Strided from(int i, int j) const
  {
    return { first + i * rowStep + j * columnStep, rowStep, columnStep };
  }
};

/// Up to panelRows rows of a matrix, with each column's in one run.
struct Panel
{
  double* first;
  std::ptrdiff_t columnStep = panelRows;

  double* column(int j) const { return first + j * columnStep; }
  Panel from(int j) const { return { column(j), columnStep }; }
};

/// `Width` columns of a panel's first `Packs` packs of rows.
template <int Packs, int Width>
class Tile
{
public:
  explicit Tile(Panel source)
  {
    forEach([&](int j, int p) { sums_[j][p] = load(source.column(j) + p * lanes); });
  }

  void writeTo(Panel target) const
  {
    forEach([&](int j, int p) { store(target.column(j) + p * lanes, sums_[j][p]); });
  }

  /// Subtracts A B^T, over the first `depth` columns of both.
  void subtractProduct(Panel a, Strided b, int depth)
  {
    for (int k = 0; k < depth; ++k)
    {
      forEach([&](int j, int p) { sums_[j][p] -= load(a.column(k) + p * lanes) * b(j, k); });
    }
  }

  /// Multiplies by L^-T, for the lower triangle L.
  void divideBy(Strided l)
  {
    unrolled<Width>(
      [&](auto j)
      {
        const double inverse = 1 / l(j, j);
        unrolled<Packs>(
          [&](int p)
          {
            unrolled<decltype(j)::value>([&](int k) { sums_[j][p] -= sums_[k][p] * l(j, k); });
            sums_[j][p] *= inverse;
          });
      });
  }

private:
  template <typename Step>
  static void forEach(const Step& step)
  {
    unrolled<Width * Packs>([&](int entry) { step(entry / Packs, entry % Packs); });
  }

  Pack sums_[Width][Packs];
};

/// Calls `use` with the number of packs that hold so many rows of a panel, as a constant.
template <int Packs = panelPacks, typename Use>
void withPacksFor(int rows, const Use& use)
{
  if constexpr (Packs > 1)
  {
    if (rows <= (Packs - 1) * lanes)
    {
      withPacksFor<Packs - 1>(rows, use);
      return;
    }
  }
  use(std::integral_constant<int, Packs>());
}

/// Calls `use(first, width)` for tiles that span so many columns, with the width as a constant.
template <typename Use>
void forEachTile(int columns, const Use& use)
{
  int first = 0;
  for (; first + tileWidth <= columns; first += tileWidth)
  {
    use(first, std::integral_constant<int, tileWidth>());
  }
  for (; first < columns; ++first)
  {
    use(first, std::integral_constant<int, 1>());
  }
}

} // namespace vfr
