#pragma once

#include "Core/Runtime/Summary.h"

namespace vfr
{

/// The units of a dataset, as its file spells them. One that was not declared is empty.
struct Units
{
  std::string position;
  std::string velocity;
  std::string acceleration;
  std::string time;

  /// Those that are declared, under their names in the field data.
  Summary summary() const;

  // Each of these is a warning with its remedy, or empty if nothing is known to be wrong. One fault
  // has the same words in all of them, so that it can be told once.

  /// For measuring distances.
  std::string doubtOfPositions() const;
  /// For differentiating or integrating the velocity as it is.
  std::string doubtOfDerivatives() const;
  /// For Fluid::scaleToSI().
  std::string doubtOfConversion() const;
  /// For comparing given accelerations with those of the velocity.
  std::string doubtOfAccelerations() const;
};

inline constexpr std::pair<const char*, std::string Units::*> unitFields[] = {
  { "PositionUnit", &Units::position },
  { "VelocityUnit", &Units::velocity },
  { "AccelerationUnit", &Units::acceleration },
  { "TimeUnit", &Units::time },
};

} // namespace vfr
