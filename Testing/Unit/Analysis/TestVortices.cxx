#include "Core/Analysis/Vortices/VortexTracker.h"
#include "Core/Numerics/Tensors.h"
#include "FormulaField.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

Vortex vortexAt(double x, double circulation, double drift = 0)
{
  Section section;
  section.centre = { x, 0, 0 };
  section.radius = 0.1;
  section.circulation = circulation;
  section.drift = { drift, 0, 0 };
  return { { section } };
}

std::vector<int> idsAt(VortexTracker& tracker, double time, std::vector<Vortex> vortices)
{
  tracker.identify(vortices, time);
  std::vector<int> ids(vortices.size());
  std::transform(vortices.begin(), vortices.end(), ids.begin(), [](auto& one) { return one.id; });
  return ids;
}

TEST(VortexCriteria, TellRotationFromShear)
{
  const Matrix3 shear{ { { 0, 3, 0 }, {}, {} } };
  EXPECT_EQ(swirlingStrength(shear), 0);
  EXPECT_NEAR(residualVorticity({ {}, shear }), 0, 1e-14);
  // Its eigenvalues are -1 + 2i, -1 - 2i and 5.
  const Matrix3 spiral{ { { -1, -4, 0 }, { 1, -1, 0 }, { 0, 0, 5 } } };
  EXPECT_NEAR(swirlingStrength(spiral), 2, 1e-13);
  EXPECT_NEAR(residualVorticity({ {}, spiral }), 2, 1e-13);
  EXPECT_NEAR(lambda2(spiral), 0, 1e-13);
}

TEST(Sections, FindALambOseenVortexInStrainFromARoughGuess)
{
  const Formula formula = [](const Point& x)
  {
    const Point offset = x - Point{ 0.1, -0.2, 0 };
    const double square = dot(offset, offset);
    const double turning = std::expm1(-lambOseenExponent * square / 0.04) / square;
    return Point{ 7 + offset[1], offset[0], 0 } + turning * cross({ 0, 0, 1 }, offset);
  };
  const PlacedFlow flow{ formulaModel(2, 0.05, formula), centredBox(2), { 41, 41, 1 } };
  Section guess;
  guess.centre = { 0.05, -0.15, 0 };
  guess.radius = 0.1;
  const std::optional<Section> found = fitSections(flow, { guess }, 2, {}, {})[0];
  ASSERT_TRUE(found);
  EXPECT_LT(norm(found->centre - Point{ 0.1, -0.2, 0 }), 1e-6);
  EXPECT_NEAR(found->radius, 0.2, 1e-6);
  EXPECT_NEAR(found->circulation, -2 * pi, 1e-5);
  EXPECT_LT(norm(found->drift - Point{ 7, 0, 0 }), 1e-5);
  EXPECT_NEAR(found->explained, 1, 1e-8);
}

TEST(VortexTracker, HandsAnIdOnlyToAVortexThatTurnsAlike)
{
  VortexTracker tracker;
  EXPECT_THAT(idsAt(tracker, 0, { vortexAt(0, 1) }), testing::ElementsAre(0));
  EXPECT_THAT(
    idsAt(tracker, 1, { vortexAt(0, -1), vortexAt(0.15, 1) }), testing::ElementsAre(1, 0));
}

TEST(VortexTracker, RemembersAHiddenVortexForAWhile)
{
  for (const int hidden : { 2, 3 })
  {
    VortexTracker tracker;
    idsAt(tracker, 0, { vortexAt(0, 1, 1) });
    for (int step = 1; step <= hidden; ++step)
    {
      idsAt(tracker, step, {});
    }
    EXPECT_EQ(idsAt(tracker, hidden + 1, { vortexAt(hidden + 1, 1, 1) })[0], hidden == 2 ? 0 : 1);
  }
}

} // namespace
} // namespace vfr
