#include "Core/Flow/Fluid.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/UnitNames.h"

#include <cmath>

namespace vfr
{

void Fluid::validate() const
{
  if (!(viscosity >= 0 && std::isfinite(viscosity)))
  {
    throw Error("Viscosity is ", viscosity,
      ", and cannot be negative or infinite. Give the kinematic viscosity, or 0 to neglect it.");
  }
  if (!(density > 0 && std::isfinite(density)))
  {
    throw Error("Density is ", density, ". Give a finite number above 0.");
  }
  if (!(lengthScale > 0 && std::isfinite(lengthScale)))
  {
    throw Error("LengthScale is ", lengthScale,
      ". Give a finite number above 0, or -1 to take it from the units.");
  }
}

bool Fluid::scaleToSI(const std::string& positionUnit, const std::string& velocityUnit)
{
  const std::optional<double> length = metresIn(positionUnit);
  const std::optional<double> speed = metresPerSecondIn(velocityUnit);
  if (length && speed)
  {
    lengthScale = *length;
    velocityScale = *speed;
  }
  return length && speed;
}

} // namespace vfr
