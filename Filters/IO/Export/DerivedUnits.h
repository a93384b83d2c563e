#pragma once

#include "IO/Export/GridFile.h"

#include <string>

namespace vfr
{

/// The unit velocity^speed * position^length, times `factor`, as UDUNITS spells it: "1000 s-1" for
/// a gradient of m/s over mm, and "frame-1" for one of px/frame over px. Empty if it is not known.
std::string derivedUnit(const GivenUnits& units, int speed, int length, double factor = 1);

/// The unit of a time coordinate. With a date, it is that of CF: "seconds since" and the date.
/// Throws an Error for a date or a unit that this cannot be made from.
std::string timeCoordinateUnit(const std::string& timeUnit, const std::string& referenceDate);

} // namespace vfr
