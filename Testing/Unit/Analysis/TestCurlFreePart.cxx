#include "Core/Analysis/Helmholtz/CurlFreePart.h"
#include "Core/Solvers/Poisson/Potential.h"
#include "FormulaField.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

FieldPointer partOf(const FlowModel& model)
{
  Summary summary;
  FieldPointer part = curlFreePart(model, summary, {});
  EXPECT_TRUE(summary.warnings.empty());
  return part;
}

Point compactSource(const Point& x)
{
  const double bump = 10 * std::exp(-dot(x, x) / 0.06);
  return { x[0] * bump, x[1] * bump, x[2] * bump };
}

} // namespace

TEST(Potential, OfAGaussianChargeIsTheErrorFunctionOnCellsOfAnyShape)
{
  const Lattice lattice{ { -1, -1, -1 }, { 0.05, 0.1, 0.025 }, { 41, 21, 81 } };
  constexpr double width = 0.3;
  std::vector<double> charge(lattice.size());
  forEachBlock(lattice,
    [&](const PointBatch& points, const std::size_t* places)
    {
      for (int p = 0; p < points.count; ++p)
      {
        charge[places[p]] = std::exp(-dot(points.point(p), points.point(p)) / squared(width)) /
          std::pow(pi * squared(width), 1.5);
      }
    });
  const auto potential = std::make_shared<SplineField>(
    3, std::vector<Spline>{ freeSpacePotential(lattice, 3, charge, {}) });
  const auto truth = [&](const Point& x)
  {
    const double r = std::sqrt(dot(x, x));
    return Point{ -std::erf(r / width) / (4 * pi * r) };
  };
  EXPECT_LT(errorAgainst(truth, potential, pointsIn(centredBox(3), 500)), 3e-5);
}

TEST(CurlFreePart, LeavesOutVorticesAndUniformFlow)
{
  for (const int dimension : { 2, 3 })
  {
    const auto flow = [](const Point& x)
    {
      const Point source = compactSource(x);
      return Point{ source[0] + 1 - std::sin(3 * x[1]), source[1] + x[0], source[2] };
    };
    const FieldPointer part = partOf(formulaModel(dimension, 0.2, flow));
    EXPECT_LT(errorAgainst(compactSource, part, pointsIn(centredBox(dimension), 500)), 1e-3);
    for (const LocalFlow& far : flowsAt(part, pointsIn(centredBox(dimension, 3), 200)))
    {
      EXPECT_LT(dot(far.curl(), far.curl()), 1e-24);
    }
  }
}

TEST(CurlFreePart, OfAnExpandingDiscIsTheExpansionWhateverLiesOutsideIt)
{
  const auto expansion = [](const Point& x) { return x; };
  FlowModel model = formulaModel(2, 0.05,
    [](const Point& x) {
      return dot(x, x) < 0.7 ? x : Point{ 9 * x[0] * x[0], 0, 0 };
    });
  restrictDomain(model, [](const Point& x) { return 0.64 - dot(x, x); });
  EXPECT_LT(errorAgainst(expansion, partOf(model), pointsIn(centredBox(2, 0.55), 500)), 1e-3);
}

TEST(CurlFreePart, KeepsTheDivergenceUpToTheBounds)
{
  const FlowModel model = formulaModel(2, 0.05, [](const Point& x) { return x; });
  for (const LocalFlow& flow : flowsAt(partOf(model), pointsIn(centredBox(2, 0.97), 500)))
  {
    EXPECT_NEAR(flow.divergence(), 2, 2e-3);
  }
}

} // namespace vfr
