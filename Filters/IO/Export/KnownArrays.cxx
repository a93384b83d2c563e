#include "IO/Export/KnownArrays.h"

#include "Core/Runtime/UnitNames.h"
#include "IO/Export/DerivedUnits.h"
#include "IO/Tables/Lines.h"

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

/// Which units an array was computed in.
enum class Measure
{
  AsGiven,     ///< Those of the samples.
  Helmholtz,   ///< Those of whichever vectors were decomposed.
  Scaled,      ///< Those of the samples, after LengthScale and VelocityScale.
  ByEquations, ///< The same, but a later filter may have replaced the two in the field data.
  Pressure
};

struct KnownArray
{
  std::string_view names;
  int components;
  int speed;  ///< The power of the velocity's unit.
  int length; ///< That of the position's.
  Measure measure = Measure::AsGiven;
  bool hasOwnMask = false;
};

constexpr KnownArray knownArrays[] = {
  { "Velocity DivergenceFree CurlFree", 3, 1, 0 },
  { "Velocity", 2, 1, 0 },
  { "Speed Uncertainty", 1, 1, 0 },
  { "Jacobian", 9, 1, -1 },
  { "StrainRate", 6, 1, -1 },
  { "Vorticity", 3, 1, -1 },
  { "Divergence SwirlingStrength VorticityUncertainty", 1, 1, -1 },
  { "QCriterion Lambda2", 1, 2, -2 },
  { "Acceleration", 3, 2, -1 },
  { "PhaseCosine PressureCoefficient", 1, 0, 0 },
  { "SampleCount", 1, 0, 0, Measure::AsGiven, true },
  { "ReynoldsStress", 6, 2, 0, Measure::AsGiven, true },
  { "TurbulentKineticEnergy", 1, 2, 0, Measure::AsGiven, true },
  { "Irrotational Rotational Harmonic", 3, 1, 0, Measure::Helmholtz },
  { "ScalarPotential", 1, 1, 1, Measure::Helmholtz },
  { "VectorPotential", 3, 1, 1, Measure::Helmholtz },
  { "FTLE", 1, 1, -1, Measure::Scaled, true },
  { "TimeFollowed", 1, -1, 1, Measure::Scaled },
  { "LocalAcceleration MaterialAcceleration", 3, 2, -1, Measure::ByEquations, true },
  { "Pressure", 1, 0, 0, Measure::Pressure, true },
};

std::string unitOfKnown(const KnownArray& known, const ArrayOrigins& origins)
{
  const auto& [units, lengthScale, velocityScale, partsAreOfVelocity] = origins;
  // A pressure in pascals shows that the filter which solved the equations converted to SI.
  const bool isInSI = units.pressure == "Pa" && lengthScale == metresIn(units.position) &&
    velocityScale == metresPerSecondIn(units.velocity);
  switch (known.measure)
  {
    case Measure::Pressure:
      return units.pressure;
    case Measure::Helmholtz:
      return partsAreOfVelocity ? derivedUnit(units, known.speed, known.length) : "";
    case Measure::Scaled:
    case Measure::ByEquations:
      return lengthScale && velocityScale && (isInSI || known.measure == Measure::Scaled)
        ? derivedUnit(units, known.speed, known.length,
            std::pow(*velocityScale, -known.speed) * std::pow(*lengthScale, -known.length))
        : "";
    default:
      return derivedUnit(units, known.speed, known.length);
  }
}

std::vector<std::string> axesOfComponents(int components)
{
  switch (components)
  {
    case 3:
      return { "x", "y", "z" };
    case 6:
      return { "xx", "yy", "zz", "xy", "yz", "xz" };
    case 9:
      return { "xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz" };
    default:
      return {};
  }
}

} // namespace

ArrayMeaning meaningOfArray(
  const std::string& name, int components, bool hasOwnMask, const ArrayOrigins& origins)
{
  const std::string ownMask = name + "ValidMask";
  const auto known = std::find_if(std::begin(knownArrays), std::end(knownArrays),
    [&](const KnownArray& one)
    {
      return isOneOf(name, one.names) && components == one.components &&
        (one.hasOwnMask || !hasOwnMask);
    });
  if (known == std::end(knownArrays))
  {
    return { "", {}, ownMask };
  }
  // FTLEValidMask only says that a particle was not followed to the end. Its value is still of use.
  return { unitOfKnown(*known, origins), axesOfComponents(components),
    name == "FTLE"                    ? ""
      : name == "PressureCoefficient" ? "PressureValidMask"
                                      : ownMask };
}

} // namespace vfr
