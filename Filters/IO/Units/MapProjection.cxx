#include "IO/Units/MapProjection.h"

#include <algorithm>

namespace vfr
{
namespace
{

constexpr double radiansADegree = pi / 180;
// WGS 84.
constexpr double equatorialRadius = 6378137;
constexpr double squaredEccentricity = 6.69437999014e-3;

Point directionOf(const SampleFile& file, std::size_t row)
{
  const double longitude = file.table.columns[*file.position.axes[0]].numbers[row];
  const double latitude = file.table.columns[*file.position.axes[1]].numbers[row];
  if (std::abs(latitude) > 90 || std::abs(longitude) > 360)
  {
    throw LineError(file.table.lineOf(row), "longitude ", longitude, " and latitude ", latitude,
      " are no place on Earth. Write a missing value as NaN, or set Projection to None.");
  }
  const double ring = std::cos(latitude * radiansADegree);
  return { ring * std::cos(longitude * radiansADegree), ring * std::sin(longitude * radiansADegree),
    std::sin(latitude * radiansADegree) };
}

void turnVector(const VectorColumns& vector, double angle, std::size_t row, Table& table)
{
  if (vector.axes[0] && vector.axes[1])
  {
    double& x = table.columns[*vector.axes[0]].numbers[row];
    double& y = table.columns[*vector.axes[1]].numbers[row];
    const double east = x;
    x = east * std::cos(angle) - y * std::sin(angle);
    y = east * std::sin(angle) + y * std::cos(angle);
  }
}

} // namespace

bool isGeographic(const SampleFile& file)
{
  const auto isCalled = [&](int axis, std::string_view keys)
  { return file.position.axes[axis] && isOneOf(file.names[*file.position.axes[axis]].key, keys); };
  return isCalled(0, "lon longitude") && isCalled(1, "lat latitude");
}

Point MapProjection::sumOfDirections(const SampleFile& file)
{
  if (!file.position.axes[0] || !file.position.axes[1])
  {
    throw Error("Projection needs a longitude as x and a latitude as y. Set PositionColumns.");
  }
  Point sum{};
  for (std::size_t row = 0; row < file.table.rowCount; ++row)
  {
    const Point direction = directionOf(file, row);
    sum += isFinite(direction) ? direction : Point{};
  }
  return sum;
}

MapProjection::MapProjection(const Point& centre)
  : longitude_(std::atan2(centre[1], centre[0]))
  , latitude_(std::atan2(centre[2], std::hypot(centre[0], centre[1])))
{
}

MapProjection::MapProjection(double longitude, double latitude)
  : longitude_(longitude * radiansADegree)
  , latitude_(latitude * radiansADegree)
{
  if (!(std::abs(longitude) <= 360 && std::abs(latitude) <= 90))
  {
    throw Error("ProjectionOrigin is no place on Earth. Give a longitude, then a latitude.");
  }
}

void MapProjection::apply(SampleFile& file) const
{
  const Point east{ -std::sin(longitude_), std::cos(longitude_), 0 };
  const Point up{ std::cos(latitude_) * east[1], -std::cos(latitude_) * east[0],
    std::sin(latitude_) };
  const Point north = cross(up, east);
  const double flatness = 1 - squaredEccentricity * squared(up[2]);
  const double eastRadius = equatorialRadius / std::sqrt(flatness);
  const double northRadius = eastRadius * (1 - squaredEccentricity) / flatness;

  double largestScale = 1;
  std::array<Buffer<double>, 2> metres{ Buffer<double>(file.table.rowCount),
    Buffer<double>(file.table.rowCount) };
  for (std::size_t row = 0; row < file.table.rowCount; ++row)
  {
    const Point direction = directionOf(file, row);
    const double scale = 2 / (1 + dot(direction, up));
    largestScale = std::max(largestScale, scale);
    metres[0][row] = eastRadius * scale * dot(direction, east);
    metres[1][row] = northRadius * scale * dot(direction, north);
    // The map's image of a step to the east.
    const Point step{ -direction[1], direction[0], 0 };
    const Point image = step - (dot(step, up) * scale / 2) * direction;
    const double angle = std::atan2(dot(image, north), dot(image, east));
    for (const VectorColumns& vector : { file.velocity, file.acceleration, file.direction })
    {
      turnVector(vector, angle, row, file.table);
    }
  }
  file.position.axes[0] = file.addColumn("east [m]", std::move(metres[0]));
  file.position.axes[1] = file.addColumn("north [m]", std::move(metres[1]));

  file.summary.addNumber("OriginLongitude", longitude_ / radiansADegree);
  file.summary.addNumber("OriginLatitude", latitude_ / radiansADegree);
  constexpr double tolerableScale = 1.01; // Within 1,270 km of the centre.
  if (largestScale > tolerableScale)
  {
    file.summary.warnings.push_back(
      text("the points cover so much of the Earth that the map stretches lengths by up to ",
        std::round(100 * (largestScale - 1)), " %. Open a smaller region."));
  }
}

} // namespace vfr
