#include "Core/Field/LimitedField.h"
#include "Core/Field/Polynomial.h"
#include "Core/Geometry/CoordinateSystem.h"

#include <gmock/gmock.h>

namespace vfr
{
namespace
{

// (4 x + y, 3 y), limited to the unit ball near (0.5, 0), and to twice that where x < -0.6.
FieldPointer limitedRamp()
{
  auto ramp = std::make_shared<Polynomial>(2, 2, 1, Ball{ {}, 1 });
  ramp->coefficients(0)[1] = 4;
  ramp->coefficients(0)[2] = 1;
  ramp->coefficients(1)[2] = 3;
  return withLimits(ramp, { { { { 0.5, 0, 0 }, 0.5 }, { {}, 1 } } }, { {}, 2 },
    [](const Point& point) { return point[0] < -0.6; });
}

TEST(LimitedField, ActsOnlyWhereAndWhenItShould)
{
  const FieldPointer field = limitedRamp();
  EXPECT_EQ(valueAt(*field, { 0.2, 0, 0 })[0], 0.8);
  EXPECT_NEAR(valueAt(*field, { 0.8, 0, 0 })[0], 1 + limitSlack, 1e-6);
  EXPECT_EQ(valueAt(*field, { 2, 0, 0 })[0], 8);
  EXPECT_NEAR(valueAt(*field, { -0.55, 0, 0 })[0], -2.2, 1e-14);
  EXPECT_NEAR(valueAt(*field, { -2, 0, 0 })[0], -2 * (1 + limitSlack), 1e-6);
}

TEST(LimitedField, HasTheJacobianOfItsValue)
{
  const FieldPointer field = limitedRamp();
  constexpr double step = 1e-6;
  for (const Point& point : { Point{ 0.24, 0.1 }, Point{ 0.85, 0.2 }, Point{ -0.62, 0.2 } })
  {
    PointBatch batch;
    batch.add(point);
    batch.pad();
    FieldValues values;
    field->evaluate(batch, {}, values);
    for (int axis = 0; axis < 2; ++axis)
    {
      const Point shift = step * Orientation()[axis];
      const Point slope =
        0.5 / step * (valueAt(*field, point + shift) - valueAt(*field, point - shift));
      EXPECT_NEAR(values.jacobian[0][axis][0], slope[0], 1e-6);
      EXPECT_NEAR(values.jacobian[1][axis][0], slope[1], 1e-6);
    }
  }
}

} // namespace
} // namespace vfr
