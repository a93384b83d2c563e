#include "Core/Runtime/UnitNames.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

using UnitSizes = std::initializer_list<std::pair<const char*, double>>;

void expectSizes(std::optional<double> (*sizeOf)(std::string_view), UnitSizes known,
  std::initializer_list<const char*> unknown)
{
  for (const auto& [name, size] : known)
  {
    EXPECT_NEAR(sizeOf(name).value_or(0) / size, 1, 1e-6) << name;
  }
  for (const char* name : unknown)
  {
    EXPECT_FALSE(sizeOf(name)) << name;
  }
}

TEST(UnitNames, Lengths)
{
  expectSizes(metresIn,
    { { "m", 1 }, { "[MM]", 1e-3 }, { " cm ", 1e-2 }, { "µm", 1e-6 }, { "μm", 1e-6 },
      { "Meters", 1 }, { "in", 0.0254 }, { "feet", 0.3048 } },
    { "", " ", "px", "degree", "m/s", "m metre", "m2" });
}

TEST(UnitNames, Times)
{
  expectSizes(secondsIn,
    { { "s", 1 }, { "UTC", 1 }, { "ms", 1e-3 }, { "µs", 1e-6 }, { "min", 60 },
      { "days since 1970-01-01", 86400 } },
    { "", "frame", "m", "K" });
}

TEST(UnitNames, Velocities)
{
  expectSizes(metresPerSecondIn,
    { { "m/s", 1 }, { "m s-1", 1 }, { "m s^-1", 1 }, { "ms-1", 1 }, { "m.s**-1", 1 }, { "m_s", 1 },
      { "m·s⁻¹", 1 }, { "m s^{-1}", 1 }, { "(m / sec)", 1 }, { "metres per second", 1 },
      { "mps", 1 }, { "mms-1", 1e-3 }, { "m/ms", 1e3 }, { "mm/ms", 1 }, { "µm/s", 1e-6 },
      { "µm/µs", 1 }, { "cm s-1", 1e-2 }, { "km/h", 0.2777778 }, { "kmh", 0.2777778 },
      { "knots", 0.5144444 }, { "mph", 0.44704 }, { "mm/min", 1e-3 / 60 } },
    { "", "/", "m", "mm", "s", "1/s", "px/s", "mm/frame", "m/s^2", "m2/s", "m/1" });
}

TEST(UnitNames, Accelerations)
{
  expectSizes(metresPerSecondSquaredIn,
    { { "m/s^2", 1 }, { "m/s2", 1 }, { "m/s²", 1 }, { "m s-2", 1 }, { "ms-2", 1 }, { "m/s/s", 1 },
      { "m s⁻²", 1 }, { "m/s**2", 1 }, { "mm/s^2", 1e-3 }, { "mm/ms^2", 1e3 },
      { "meters per second squared", 1 } },
    { "", "m/s", "m/s^3", "m2/s2", "m^2/s", "px/frame^2", "knots" });
}

TEST(UnitNames, TheLengthOfARate)
{
  for (const auto& [rate, length] : { std::pair{ "px/frame", "px" }, std::pair{ "Pixel", "Pixel" },
         std::pair{ "cm s-1", "cm" }, std::pair{ "mms-1", "mm" }, std::pair{ "[mm/s^2]", "mm" },
         std::pair{ "µm/s", "µm" }, std::pair{ "pixels per frame", "pixels" },
         std::pair{ "knots", "nmi" }, std::pair{ "D/T", "D" }, std::pair{ "", "" } })
  {
    EXPECT_EQ(lengthPartOf(rate), length);
  }
  EXPECT_TRUE(isPixelUnit("Pixels"));
  EXPECT_FALSE(isPixelUnit("px/frame"));
  EXPECT_FALSE(isPixelUnit(""));
}

} // namespace
} // namespace vfr
