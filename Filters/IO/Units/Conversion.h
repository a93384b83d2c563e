#pragma once

#include "IO/Tables/SampleFile.h"

namespace vfr
{

/// What the user says of a file's units, and of those that the output is to have.
struct ConversionOptions
{
  /// In place of the file's own, unless empty.
  std::string positionUnit;
  std::string velocityUnit;
  bool toSI = false;
  double pixelSize = 0;           ///< In metres. 0 leaves pixels as they are.
  double pulseDelay = 0;          ///< The seconds that a displacement took. 0 if unknown.
  std::array<double, 2> origin{}; ///< The x and y, as in the file, that become 0.
  bool flipY = false;

  bool wantsSI() const { return toSI || pixelSize > 0; }

  /// Throws an Error that names the property at fault.
  void validate() const;
};

/// Converts the position, velocity and acceleration in place, with the units of their columns.
/// Degrees are left to a MapProjection.
void convertUnits(const ConversionOptions& options, SampleFile& file);

/// PositionUnit, VelocityUnit and AccelerationUnit, where the columns have one; or a warning where
/// they have several.
Summary unitsOf(const SampleFile& file);

} // namespace vfr
