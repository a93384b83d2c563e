#include "Core/Methods/Kernel/RadialBasis/BasisFunctions.h"

namespace vfr
{
namespace
{

RadialDerivatives thinPlateBasis(Pack square)
{
  const Pack logSquare = log(square + 1e-60);
  return { { 0.5 * square * logSquare, logSquare + 1 } };
}

RadialDerivatives cubicBasis(Pack square)
{
  const Pack r = sqrt(square);
  return { { r * square, 3 * r } };
}

RadialDerivatives quinticBasis(Pack square)
{
  const Pack cube = sqrt(square) * square;
  return { { -cube * square, -5 * cube } };
}

RadialDerivatives gaussianBasis(Pack square)
{
  const Pack e = exp(-square);
  return { { e, -2 * e } };
}

RadialDerivatives inverseQuadricBasis(Pack square)
{
  const Pack q = 1 / (1 + square);
  return { { q, -2 * q * q } };
}

RadialDerivatives inverseMultiquadricBasis(Pack square)
{
  const Pack q = 1 / sqrt(1 + square);
  return { { q, -q * q * q } };
}

RadialDerivatives multiquadricBasis(Pack square)
{
  const Pack root = sqrt(1 + square);
  return { { -root, -1 / root } };
}

// (1 - r)^Power (C0 + C1 r + C2 r^2 + C3 r^3) up to r = 1.
template <int Power, int C0, int C1 = 0, int C2 = 0, int C3 = 0>
RadialDerivatives compactBasis(Pack square)
{
  const Pack r = radiusOf(square);
  const Pack rest = max(1 - r, Pack{});
  Pack lower = where(r < 1, broadcast(1), 0);
  for (int i = 1; i < Power; ++i)
  {
    lower *= rest;
  }
  // phi' is (1 - r)^(Power - 1) times a cubic, whose constant is 0 unless phi has a cusp at 0.
  constexpr double cusp = C1 - Power * C0;
  Pack slope =
    (2 * C2 - (Power + 1) * C1) + r * ((3 * C3 - (Power + 2) * C2) - r * ((Power + 3) * C3));
  if constexpr (cusp != 0)
  {
    slope += cusp / r;
  }
  return { { lower * rest * (C0 + r * (C1 + r * (C2 + r * C3))), lower * slope } };
}

constexpr BasisFunction basisFunctions[] = {
  { "Thin Plate", forEachPack<thinPlateBasis>, Trend::Linear, 2, false },
  { "Cubic", forEachPack<cubicBasis>, Trend::Linear, 3, false },
  { "Quintic", forEachPack<quinticBasis>, Trend::Quadratic, 5, false },
  { "Gaussian", forEachPack<gaussianBasis>, Trend::None, 0, false },
  { "Inverse Quadric", forEachPack<inverseQuadricBasis>, Trend::None, 0, false },
  { "Inverse Multiquadric", forEachPack<inverseMultiquadricBasis>, Trend::None, 0, false },
  { "Multiquadric", forEachPack<multiquadricBasis>, Trend::Constant, 0, false },
  { "Compact 1", forEachPack<compactBasis<1, 1>>, Trend::None, 0, true },
  { "Compact 2", forEachPack<compactBasis<3, 1, 3>>, Trend::None, 0, true },
  { "Compact 3", forEachPack<compactBasis<5, 1, 5, 8>>, Trend::None, 0, true },
  { "Compact 4", forEachPack<compactBasis<2, 1>>, Trend::None, 0, true },
  { "Compact 5", forEachPack<compactBasis<4, 1, 4>>, Trend::None, 0, true },
  { "Compact 6", forEachPack<compactBasis<6, 3, 18, 35>>, Trend::None, 0, true },
  { "Compact 7", forEachPack<compactBasis<8, 1, 8, 25, 32>>, Trend::None, 0, true },
  { "Compact 8", forEachPack<compactBasis<3, 1>>, Trend::None, 0, true },
  // Smolik and Skala (2019) print the power 3, which makes it indefinite.
  { "Compact 9", forEachPack<compactBasis<5, 1, 5>>, Trend::None, 0, true },
  { "Compact 10", forEachPack<compactBasis<7, 1, 7, 16>>, Trend::None, 0, true },
};

} // namespace

const BasisFunction& basisFunction(Basis basis)
{
  return basisFunctions[static_cast<int>(basis)];
}

} // namespace vfr
