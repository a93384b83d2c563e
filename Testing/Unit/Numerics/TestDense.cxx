#include "Core/Numerics/Dense.h"
#include "Core/Numerics/Eigenpairs.h"
#include "Core/Runtime/Error.h"

#include <gmock/gmock.h>

#include <cmath>
#include <random>

namespace vfr
{
namespace
{

Matrix randomMatrix(int rows, int columns)
{
  std::mt19937 random(rows + columns);
  std::uniform_real_distribution<double> unit(-1, 1);
  Matrix matrix(rows, columns);
  for (int j = 0; j < columns; ++j)
  {
    std::generate_n(matrix.column(j), rows, [&] { return unit(random); });
  }
  return matrix;
}

// Positive definite, as its diagonal outweighs the rest.
Matrix symmetricMatrix(int size)
{
  Matrix matrix = randomMatrix(size, size);
  for (int j = 0; j < size; ++j)
  {
    matrix(j, j) = size;
    for (int i = 0; i < j; ++i)
    {
      matrix(i, j) = matrix(j, i);
    }
  }
  return matrix;
}

// With NaN wherever no function may take anything from: above the diagonal, and below the rows.
Matrix lowerTriangleOf(Matrix matrix)
{
  for (int j = 0; j < matrix.columns(); ++j)
  {
    std::fill_n(matrix.column(j), j, std::nan(""));
    std::fill(matrix.column(j) + matrix.rows(), matrix.column(j) + matrix.stride(), std::nan(""));
  }
  return matrix;
}

Matrix plainProduct(const Matrix& a, const Matrix& b)
{
  Matrix product(a.rows(), b.columns());
  for (int j = 0; j < b.columns(); ++j)
  {
    for (int k = 0; k < a.columns(); ++k)
    {
      for (int i = 0; i < a.rows(); ++i)
      {
        product(i, j) += a(i, k) * b(k, j);
      }
    }
  }
  return product;
}

bool areClose(const Matrix& a, const Matrix& b)
{
  bool close = true;
  for (int j = 0; j < a.columns(); ++j)
  {
    for (int i = 0; i < a.rows(); ++i)
    {
      close = close && std::abs(a(i, j) - b(i, j)) < 1e-11 * (1 + std::abs(b(i, j)));
    }
  }
  return close;
}

// Every remainder of a panel and a tile, then several runs of columns, then the path in blocks.
std::vector<int> awkwardSizes()
{
  std::vector<int> sizes{ 203, 611 };
  for (int size = 1; size <= 50; ++size)
  {
    sizes.push_back(size);
  }
  return sizes;
}

TEST(Dense, CholeskyAndLuSolveTheSameSystem)
{
  for (const int size : awkwardSizes())
  {
    const Matrix a = symmetricMatrix(size);
    Matrix factor = lowerTriangleOf(a);
    ASSERT_TRUE(factorCholesky(factor));
    factor = lowerTriangleOf(factor);
    for (const int columns : { 1, 3, 29 })
    {
      const Matrix x = randomMatrix(size, columns);
      Matrix byLu = plainProduct(a, x);
      Matrix byCholesky = byLu;
      solveGeneral(a, byLu);
      solveCholesky(factor, byCholesky);
      ASSERT_TRUE(areClose(byLu, x)) << size;
      ASSERT_TRUE(areClose(byCholesky, x)) << size << " x " << columns;
    }
  }
}

TEST(Dense, TheInverseUndoesTheMatrix)
{
  for (const int size : awkwardSizes())
  {
    const Matrix a = symmetricMatrix(size);
    Matrix factor = lowerTriangleOf(a);
    ASSERT_TRUE(factorCholesky(factor));
    Matrix inverse;
    invertCholesky(factor, inverse);
    inverse = lowerTriangleOf(inverse);
    inverse.mirrorLower();
    const Matrix x = randomMatrix(size, 2);
    ASSERT_TRUE(areClose(plainProduct(inverse, plainProduct(a, x)), x)) << size;
  }
}

TEST(Dense, ProductsWithALowerTriangleAreThoseOfTheWhole)
{
  for (const int size : awkwardSizes())
  {
    Matrix a = symmetricMatrix(size);
    Matrix lower = lowerTriangleOf(a);
    const Matrix b = randomMatrix(size, 5);
    ASSERT_TRUE(areClose(multiplySymmetric(lower, b), plainProduct(a, b))) << size;

    addLowerProduct(lower, b, b);
    lower.mirrorLower();
    for (int j = 0; j < size; ++j)
    {
      for (int entry = 0; entry < size * b.columns(); ++entry)
      {
        a(entry % size, j) += b(entry % size, entry / size) * b(j, entry / size);
      }
    }
    ASSERT_TRUE(areClose(lower, a)) << size;
  }
}

TEST(Dense, CholeskyRefusesWhatIsIndefiniteOrNotFinite)
{
  for (const double entry : { 1e3, std::nan(""), HUGE_VAL })
  {
    Matrix a = symmetricMatrix(30);
    a(27, 2) = entry;
    EXPECT_FALSE(factorCholesky(a)) << entry;
  }
}

// Linear elements on a string with fixed ends, whose modes are sines.
TEST(Dense, EigenpairsOfAStringAreThoseOfTheClosedForm)
{
  constexpr int size = 21;
  Matrix stiffness(size, size);
  Matrix mass(size, size);
  for (int i = 0; i < size; ++i)
  {
    stiffness(i, i) = 2;
    mass(i, i) = 4;
    if (i > 0)
    {
      stiffness(i, i - 1) = stiffness(i - 1, i) = -1;
      mass(i, i - 1) = mass(i - 1, i) = 1;
    }
  }
  const Eigenpairs plain = eigenpairsOf(stiffness);
  const Eigenpairs weighed = eigenpairsOf(stiffness, mass);
  for (int mode = 0; mode < size; ++mode)
  {
    const double angle = std::acos(-1.0) * (mode + 1) / (size + 1);
    const double ofMass = 4 + 2 * std::cos(angle);
    EXPECT_NEAR(plain.values[mode], 2 - 2 * std::cos(angle), 1e-12);
    EXPECT_NEAR(weighed.values[mode], (2 - 2 * std::cos(angle)) / ofMass, 1e-12);
    for (int i = 0; i < size; ++i)
    {
      const double sine = std::sqrt(2.0 / (size + 1)) * std::sin((i + 1) * angle);
      EXPECT_NEAR(plain.vectors(i, mode), std::copysign(1, plain.vectors(0, mode)) * sine, 1e-12);
      EXPECT_NEAR(weighed.vectors(i, mode),
        std::copysign(1, weighed.vectors(0, mode)) * sine / std::sqrt(ofMass), 1e-12);
    }
  }
  EXPECT_THROW(eigenpairsOf(stiffness, Matrix(size, size)), Error);
}

} // namespace
} // namespace vfr
