#include "Core/Analysis/Curves/FlowWindow.h"
#include "FormulaField.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

PlacedFlow uniformStream(double speed)
{
  return { formulaModel(2, 0.05,
             [speed](const Point&) {
               return Point{ speed, 0, 0 };
             }),
    centredBox(2), { 41, 41, 1 } };
}

double speedAt(const FlowWindow& window, double time)
{
  return window.evaluate({ Point{} }, { time }, false, {})[0].velocity[0];
}

TEST(FlowWindow, IsExactForACubicAndHoldsFourStepsAtMost)
{
  FlowSeries series{ uniformStream(0) };
  for (int step = 0; step < 30; ++step)
  {
    series.delays.push_back(step - 20.5 + 0.2 * (step % 2));
  }
  std::vector<std::weak_ptr<const Field>> read;
  series.read = [&](std::size_t step)
  {
    PlacedFlow flow = uniformStream(std::pow(series.delays[step], 3));
    read.emplace_back(flow.model.field);
    return flow;
  };
  FlowWindow window(series, -1);
  while (window.advance())
  {
    const double time = window.until() - 0.1;
    EXPECT_NEAR(speedAt(window, time), -std::pow(time, 3), 1e-9);
    EXPECT_EQ(std::count_if(read.begin(), read.end(), [](auto& one) { return !one.expired(); }), 4);
  }
  EXPECT_EQ(read.size(), 23);
}

TEST(FlowWindow, DoesNotMagnifyTheDifferenceWithinABurst)
{
  FlowSeries series{ uniformStream(1), { -0.001, 0, 1, 1.001 },
    [](std::size_t step) { return uniformStream(step == 2 ? 1 : 1.1); } };
  FlowWindow window(series, 1);
  ASSERT_TRUE(window.advance());
  EXPECT_NEAR(speedAt(window, 0.5), 1, 1e-12);
}

TEST(FlowWindow, TurnsAndScalesAStepIntoThePresentCoordinates)
{
  // In the user's coordinates the later step is (y - 1, 0, 0).
  PlacedFlow later{ formulaModel(2, 0.05,
                      [](const Point& x) {
                        return Point{ 0, -x[0] / 2, 0 };
                      }),
    centredBox(2), { 41, 41, 1 } };
  later.model.coordinates = { 2, { { { { 0, 1, 0 }, { -1, 0, 0 }, { 0, 0, 1 } } } }, { 0, 1, 0 }, 2,
    4 };
  const FlowSeries series{ uniformStream(0), { 0, 1 }, [&](std::size_t) { return later; } };
  FlowWindow window(series, 1);
  ASSERT_TRUE(window.advance());
  const LocalFlow there = window.evaluate({ { 0.3, 0.4, 0 } }, { 1 }, true, {})[0];
  EXPECT_LT(norm(there.velocity - Point{ -0.6, 0, 0 }), 1e-12);
  EXPECT_LT(norm(there.jacobian[0] - Point{ 0, 1, 0 }) + norm(there.jacobian[1]), 1e-8);
}

} // namespace
} // namespace vfr
