#include "Core/Geometry/Polytope.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

using testing::DoubleNear;
using testing::Pointwise;

TEST(Polytope, ACutAcrossACornerLeavesATetrahedron)
{
  const auto [corner, rest] = Polytope({ { 0, 0, 0 }, { 1, 1, 1 } }, 3).cut({ 1, 2, 4 }, 0.5);
  EXPECT_THAT(corner.boundsAlong({}).high, Pointwise(DoubleNear(1e-14), Point{ 0.5, 0.25, 0.125 }));
  EXPECT_THAT(rest.boundsAlong({}).high, Pointwise(DoubleNear(1e-14), Point{ 1, 1, 1 }));
}

TEST(Polytope, TwoCutsLeaveAThinSlantedStrip)
{
  const Orientation axes{ { { { 0.6, 0.8, 0 }, { -0.8, 0.6, 0 }, { 0, 0, 1 } } } };
  const Polytope square({ { -1, -1, 0 }, { 1, 1, 0 } }, 2);
  const Box strip = square.cut(axes[1], 0)[1].cut(axes[1], 1e-6)[0].boundsAlong(axes);
  EXPECT_NEAR(strip.side(1), 1e-6, 1e-14);
  // The line leaves the square at y = 1, which is 1 / 0.8 along it.
  EXPECT_NEAR(strip.side(0), 2.5, 1e-5);
}

} // namespace
} // namespace vfr
