#include "Core/Runtime/Error.h"
#include "IO/Export/DerivedUnits.h"
#include "IO/Export/KnownArrays.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

TEST(DerivedUnits, FollowFromThoseOfPositionAndVelocity)
{
  struct Case
  {
    const char *position, *velocity, *gradient, *acceleration, *stress;
  };
  for (const Case& one : { Case{ "m", "m/s", "s-1", "m s-2", "m2 s-2" },
         Case{ "mm", "mm/s", "s-1", "mm s-2", "mm2 s-2" },
         Case{ "mm", "ms-1", "1000 s-1", "1000 m s-2", "m2 s-2" },
         Case{ "ft", "ft/s", "s-1", "0.3048 m s-2", "0.09290304 m2 s-2" },
         Case{ "px", "pixels/frame", "frame-1", "pixel frame-2", "pixel2 frame-2" },
         Case{ "px", "m/s", "m s-1 pixel-1", "m2 s-2 pixel-1", "m2 s-2" },
         Case{ "", "m/s", "", "", "m2 s-2" }, Case{ "mm", "U/U0 (-)", "", "", "" } })
  {
    const GivenUnits units{ { one.position, one.velocity, "", "" }, "" };
    EXPECT_EQ(derivedUnit(units, 1, -1), one.gradient);
    EXPECT_EQ(derivedUnit(units, 2, -1), one.acceleration);
    EXPECT_EQ(derivedUnit(units, 2, 0), one.stress);
  }
}

TEST(DerivedUnits, TheEquationsGiveSIOnlyWithPascals)
{
  ArrayOrigins origins{ { { "mm", "cm/s", "", "" }, "Pa" }, 1e-3, 1e-2 };
  EXPECT_EQ(meaningOfArray("MaterialAcceleration", 3, true, origins).unit, "m s-2");
  EXPECT_EQ(meaningOfArray("ReynoldsStress", 6, true, origins).unit, "cm2 s-2");
  origins.units.pressure.clear();
  EXPECT_EQ(meaningOfArray("MaterialAcceleration", 3, true, origins).unit, "");
  EXPECT_EQ(meaningOfArray("Pressure", 1, true, origins).unit, "");
}

TEST(DerivedUnits, Times)
{
  EXPECT_EQ(timeCoordinateUnit("frame", ""), "frame");
  EXPECT_THAT(timeCoordinateUnit("h", "2024-02-01"), testing::StartsWith("hours since 2024-02-01"));
  EXPECT_THROW(timeCoordinateUnit("frame", "2024-02-01"), Error);
  EXPECT_THROW(timeCoordinateUnit("s", "2024-02-30"), Error);
}

} // namespace
} // namespace vfr
