#pragma once

#include "Core/Geometry/Point.h"
#include "IO/Tables/SampleFile.h"

namespace vfr
{

/// Whether the headings of x and y say that they are longitude and latitude.
bool isGeographic(const SampleFile& file);

/// A stereographic map in metres. It keeps angles, and at its centre has the scales of WGS 84.
/// Each function takes x and y for degrees east and north, and throws an Error if they cannot be.
class MapProjection
{
public:
  /// The sum of the rows' directions from the centre of the Earth.
  static Point sumOfDirections(const SampleFile& file);

  /// About the place in this direction.
  explicit MapProjection(const Point& centre);

  /// About a longitude and a latitude in degrees.
  MapProjection(double longitude, double latitude);

  /// Replaces x and y by metres. The degrees stay as columns of their own, and vectors are turned
  /// from east and north to the map's axes. The file's summary gets the centre, and a warning if
  /// lengths are much stretched.
  void apply(SampleFile& file) const;

private:
  double longitude_;
  double latitude_;
};

} // namespace vfr
