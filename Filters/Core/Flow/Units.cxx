#include "Core/Flow/Units.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/UnitNames.h"

#include <cmath>

namespace vfr
{
namespace
{

bool areSameUnit(double size, double other)
{
  constexpr double rounding = 1e-9;
  return std::abs(size / other - 1) < rounding;
}

/// Of numbers that must be multiplied by `factor` to be right.
std::string howFarOff(double factor)
{
  return factor > 1 ? text(factor, " times too small") : text(1 / factor, " times too large");
}

} // namespace

Summary Units::summary() const
{
  Summary notes;
  for (const auto& [name, unit] : unitFields)
  {
    if (!(this->*unit).empty())
    {
      notes.addText(name, this->*unit);
    }
  }
  return notes;
}

std::string Units::doubtOfPositions() const
{
  return position != "degree"
    ? ""
    : "Positions are longitude and latitude, but are taken for lengths. A degree is 111 km "
      "northwards and less eastwards, so derivatives, times and pressures are wrong by about that "
      "factor, and distorted. Set the reader's Projection.";
}

std::string Units::doubtOfDerivatives() const
{
  if (std::string doubt = doubtOfPositions();
      !doubt.empty() || position.empty() || velocity.empty())
  {
    return doubt;
  }
  const std::string both = text("Positions are in '", position, "' but velocities in '", velocity);
  const std::string length = lengthPartOf(velocity);
  const std::optional<double> ofPosition = metresIn(position);
  const std::optional<double> ofVelocity = metresIn(length);
  if (ofPosition && ofVelocity)
  {
    const std::optional<double> speed = metresPerSecondIn(velocity);
    const double size = speed.value_or(*ofVelocity);
    return areSameUnit(*ofVelocity, *ofPosition) || areSameUnit(size, *ofPosition)
      ? ""
      : text(both, "', so derivatives such as Vorticity are ", howFarOff(size / *ofPosition),
          speed ? " for 1/s" : "",
          ". Acceleration and integrals such as Circulation mix the two units too, and do not "
          "match measured ones. Turn on the reader's ConvertToSI.");
  }
  if (!ofPosition && !ofVelocity)
  {
    // Both are pixels, or the data has a scale of its own, as x/D beside u/U has.
    return {};
  }
  const std::string consequence =
    "', so derivatives, times and pressures are off by a factor that is not known";
  return isPixelUnit(position) || isPixelUnit(length)
    ? text(both, consequence, ", the size of a pixel. Give the reader PixelSize and PulseDelay.")
    : text(both, consequence,
        ", unless the two lengths agree. Spell them as in 'mm' and 'm/s', and turn on the reader's "
        "ConvertToSI.");
}

std::string Units::doubtOfConversion() const
{
  const bool knowsLength = metresIn(position).has_value();
  const bool knowsSpeed = metresPerSecondIn(velocity).has_value();
  if (const bool knowsBothLengths = knowsLength && metresIn(lengthPartOf(velocity));
      !knowsBothLengths && !doubtOfDerivatives().empty())
  {
    return doubtOfDerivatives();
  }
  // Pixels go with pixels a frame, but a known unit beside an unknown one may be a mixed pair.
  return knowsLength == knowsSpeed
    ? ""
    : text("The units are '", position, "' and '", velocity,
        "', and only one is known, so nothing was converted. Set LengthScale, to 1 if they agree.");
}

std::string Units::doubtOfAccelerations() const
{
  std::string doubt = doubtOfDerivatives();
  const std::optional<double> length = metresIn(position);
  const std::optional<double> speed = metresPerSecondIn(velocity);
  const std::optional<double> given = metresPerSecondSquaredIn(acceleration);
  if (!doubt.empty() || !length || !speed || !given)
  {
    return doubt;
  }
  const double derived = *speed * *speed / *length;
  return areSameUnit(*given, derived)
    ? ""
    : text("Accelerations are in '", acceleration, "', and so ", howFarOff(*given / derived),
        " beside positions in '", position, "' and velocities in '", velocity,
        "'. Turn on the reader's ConvertToSI.");
}

} // namespace vfr
