#include "Core/Numerics/FloatPacks.h"

#include "Core/Numerics/Simd.h"

namespace vfr
{
namespace
{

// One block of the product, summed in registers: so many rows of so many vectors. Each number is
// summed in the same order whatever the block, so the result does not depend on the processor.
template <typename Vector, int Rows, int Width>
void multiplyBlock(const FloatMatrix& left, int row, PackRows<const FloatPack> right,
  PackRows<FloatPack> product, bool add)
{
  constexpr std::size_t size = sizeof(Vector) / sizeof(float);
  Vector sums[Rows][Width]{};
  const float* factors = left.values + row * left.rowStride;
  for (int k = 0; k < left.columns; ++k, factors += left.columnStride, right.first += right.stride)
  {
    VFR_UNROLL(8)
    for (int i = 0; i < Rows; ++i)
    {
      VFR_UNROLL(3)
      for (int j = 0; j < Width; ++j)
      {
        sums[i][j] += factors[i * left.rowStride] * Vector::load(floatsOf(right.first) + j * size);
      }
    }
  }
  VFR_UNROLL(8)
  for (int i = 0; i < Rows; ++i)
  {
    float* target = floatsOf(product.first + (row + i) * product.stride);
    VFR_UNROLL(3)
    for (int j = 0; j < Width; ++j)
    {
      (add ? Vector::load(target + j * size) + sums[i][j] : sums[i][j]).store(target + j * size);
    }
  }
}

// The rows from `row` on: in blocks of so many, and what is left in smaller ones.
template <typename Vector, int Rows, int Width>
void multiplyStrip(const FloatMatrix& left, int row, PackRows<const FloatPack> right,
  PackRows<FloatPack> product, bool add)
{
  for (; row + Rows <= left.rows; row += Rows)
  {
    multiplyBlock<Vector, Rows, Width>(left, row, right, product, add);
  }
  if constexpr (Rows > 1)
  {
    multiplyStrip<Vector, Rows - 1, Width>(left, row, right, product, add);
  }
}

// As many of the columns as whole vectors hold. A block has up to `Sums` of them. Returns how many
// packs that was.
template <typename Vector, int Sums>
int multiplyVectors(const FloatMatrix& left, PackRows<const FloatPack> right, int width,
  PackRows<FloatPack> product, bool add)
{
  constexpr int packs = std::is_same_v<Vector, FloatPack> ? 1 : 2;
  constexpr int mostRows = 8;
  // A strip of one vector is the slowest.
  for (int vectors = width / packs; vectors > 0;)
  {
    const int taken = vectors == 4 ? 2 : std::min(vectors, 3);
    const auto strip = taken == 3 ? multiplyStrip<Vector, Sums / 3, 3>
      : taken == 2                ? multiplyStrip<Vector, std::min(Sums / 2, mostRows), 2>
                                  : multiplyStrip<Vector, mostRows, 1>;
    strip(left, 0, right, product, add);
    right.first += std::ptrdiff_t{ packs } * taken;
    product.first += std::ptrdiff_t{ packs } * taken;
    vectors -= taken;
  }
  return width / packs * packs;
}

} // namespace

void multiplyPacks(const FloatMatrix& left, PackRows<const FloatPack> right, int width,
  PackRows<FloatPack> product, bool add)
{
  // The sums take three quarters of the registers: of 32 with AVX-512, and otherwise of 16.
#if XSIMD_WITH_AVX512F
  const int done = multiplyVectors<SinglePack, 24>(left, right, width, product, add);
  right.first += done;
  product.first += done;
  width -= done;
#endif
  multiplyVectors < FloatPack, singleLanes<floatLanes ? 6 : 12>(left, right, width, product, add);
}

} // namespace vfr
