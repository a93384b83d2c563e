#include "Core/Numerics/PolynomialSpace.h"
#include "Core/Numerics/Selection.h"
#include "Core/Numerics/Simd.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Numerics/Whitening.h"

#include <gmock/gmock.h>

#include <numeric>
#include <random>

namespace vfr
{
namespace
{

TEST(Simd, ExpAndLogAgreeWithTheLibrary)
{
  for (int step = -2000; step <= 2000; ++step)
  {
    const double x = 0.1437 * step;
    EXPECT_NEAR(exp(broadcast(x))[0] / std::exp(x), 1, 1e-15);
    EXPECT_NEAR(log(broadcast(std::exp(x)))[0], std::log(std::exp(x)), 1e-15 * (1 + std::abs(x)));
  }
}

TEST(Simd, SinglePrecisionAgreesWithOneNumberAtATime)
{
  float values[singleLanes + 1] = {};
  std::iota(values + 1, std::end(values), 1.F);
  const SinglePack x = load(values + 1);
  EXPECT_EQ(sumOf(x), singleLanes * (singleLanes + 1) / 2);
  store(values, min(sqrt(x), broadcastSingle(1.5F)) + max(exp(-x), broadcastSingle(0.1F)));
  for (int lane = 0; lane < singleLanes; ++lane)
  {
    const double one = lane + 1;
    EXPECT_NEAR(values[lane], std::min(std::sqrt(one), 1.5) + std::max(std::exp(-one), 0.1), 1e-6);
  }
}

TEST(Simd, LanesKeepTheirOrder)
{
  Pack rows[lanes];
  for (int row = 0; row < lanes; ++row)
  {
    rows[row] = gatherLanes([row](int lane) { return 10.0 * row + lane; });
  }
  const Pack sums = sumsOf(rows);
  transpose(rows);
  for (int row = 0; row < lanes; ++row)
  {
    EXPECT_EQ(sums[row], 10 * row * lanes + lanes * (lanes - 1) / 2);
    EXPECT_EQ(lanesBelow(rows[0], 10 * row + 1), (2U << row) - 1);
    for (int lane = 0; lane < lanes; ++lane)
    {
      EXPECT_EQ(rows[row][lane], 10 * lane + row);
    }
  }
}

TEST(Simd, ABoundReplacesNaN)
{
  EXPECT_EQ(max(broadcast(std::nan("")), broadcast(2))[1], 2);
  EXPECT_EQ(min(broadcast(std::nan("")), broadcast(2))[1], 2);
}

TEST(Selection, TheShortMedianIsTheMedian)
{
  std::mt19937 random(1);
  for (int count = 1; count < 140; ++count)
  {
    std::vector<double> values(count);
    std::generate(values.begin(), values.end(), [&] { return random() % 40; });
    const double expected = median(values);
    values.resize(count + 8);
    EXPECT_EQ(shortMedian(values.data(), count), expected) << count;
  }
}

TEST(Moments, AreTheSumsOfPowers)
{
  const PackPoint points[] = { { 0.5, -0.7, 1.3 }, { -1.1, 0.9, 0.3 } };
  const Pack weights[] = { 2, 3 };
  for (int number = 0; number < 2 * (highestDegree + 1); ++number)
  {
    const PolynomialSpace space{ 2 + number % 2, number / 2, points, 2 };
    const auto power = [&](int term, int point)
    {
      const auto& [i, j, k] = monomials(space.dimension)[term].exponents;
      const auto& [x, y, z] = points[point];
      return std::pow(x[0], i) * std::pow(y[0], j) * std::pow(z[0], k);
    };
    double sums[mostMonomials];
    double products[PolynomialSpace::mostProducts];
    Pack values[2];
    space.sumMonomials(weights, sums);
    space.sumProducts(weights, products);
    space.evaluate(sums, 1, values);
    double value = 0;
    for (int i = 0; i < space.terms(); ++i)
    {
      EXPECT_NEAR(sums[i], lanes * (2 * power(i, 0) + 3 * power(i, 1)), 1e-13);
      value += sums[i] * power(i, 1);
      for (int j = 0; j < space.terms(); ++j)
      {
        EXPECT_NEAR(products[space.productsWith(i)[j]],
          lanes * (2 * power(i, 0) * power(j, 0) + 3 * power(i, 1) * power(j, 1)), 1e-13);
      }
    }
    EXPECT_NEAR(values[1][0], value, 1e-12);
  }
}

TEST(Whitening, InvertsTheCholeskyFactor)
{
  // With the floor, this is L L^T for L = [2 0 0; 1 1 0; 0 3 1].
  const Matrix3 moment{ { { 3.5, 2, 0 }, { 2, 1.5, 3 }, { 0, 3, 9.5 } } };
  const Matrix3 inverse{ { { 0.5, 0, 0 }, { -0.5, 1, 0 }, { 1.5, -3, 1 } } };
  for (int row = 0; row < 3; ++row)
  {
    EXPECT_LT(norm(whitening(moment, 0.5)[row] - inverse[row]), 1e-14);
    EXPECT_LT(norm(whitening(moment, 0.5, 2)[row] - (row < 2 ? inverse[row] : Point{})), 1e-14);
  }
}

} // namespace
} // namespace vfr
