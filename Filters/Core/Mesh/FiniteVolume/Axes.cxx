#include "Core/Mesh/FiniteVolume/Axes.h"

#include "Core/Geometry/Metric.h"

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

/// The principal axes of the vectors from `origin` for which `keep(axis, extent along it)` is true.
template <typename Keep>
Axes principalAxes(const std::vector<Point>& vectors, const Point& origin, const Keep& keep)
{
  Matrix3 moment{};
  for (const Point& vector : vectors)
  {
    addOuter(moment, 1, vector - origin);
  }
  const Orientation principal = eigensystemOf(moment, 3).axes;
  Axes axes{ {}, 0 };
  for (int k = 2; k >= 0; --k)
  {
    const Point& axis = principal[k];
    double reach = 0;
    for (const Point& vector : vectors)
    {
      reach = std::max(reach, std::abs(dot(vector - origin, axis)));
    }
    if (keep(axis, reach))
    {
      axes.rows[axes.count++] = axis;
    }
  }
  return axes.count == 3 ? Axes() : axes;
}

/// The mean width along an axis of about a thousand cells.
double typicalCellWidth(const MeshGeometry& geometry, const Point& axis)
{
  const Mesh& mesh = geometry.mesh();
  double sum = 0;
  int count = 0;
  for (MeshId cell = 0; cell < mesh.cells.size(); ++cell)
  {
    if (!geometry.usable(cell))
    {
      continue;
    }
    double reach = 0;
    for (const MeshId id : mesh.cells[cell])
    {
      reach = std::max(reach, std::abs(dot(mesh.points[id] - geometry.centroids()[cell], axis)));
    }
    sum += 2 * reach;
    ++count;
    cell += mesh.cells.size() / 1000;
  }
  return sum / count;
}

} // namespace

Axes tangentAxes(const MeshGeometry& geometry, IdSpan cells)
{
  Point sum{};
  for (const MeshId cell : cells)
  {
    if (geometry.usable(cell))
    {
      const Point& direction = geometry.direction(cell);
      sum += (dot(sum, direction) < 0 ? -1 : 1) * direction;
    }
  }
  const Point along = unitVector(sum);
  if (!isFinite(along))
  {
    return {};
  }
  if (geometry.dimension() == 1)
  {
    return { { along, {}, {} }, 1 };
  }
  const Point first =
    unitVector(cross(along, std::abs(along[0]) < 0.5 ? Point{ 1, 0, 0 } : Point{ 0, 1, 0 }));
  return { { first, cross(along, first), {} }, 2 };
}

Axes axesOfPositions(const MeshGeometry& geometry, const std::vector<Point>& positions)
{
  constexpr double flatness = 0.01;
  return principalAxes(positions, positions.front(),
    [&](const Point& axis, double reach)
    { return reach > flatness * typicalCellWidth(geometry, axis); });
}

bool isOneCellThick(const MeshGeometry& geometry)
{
  std::vector<Point> centroids;
  for (MeshId cell = 0; cell < geometry.mesh().cells.size(); ++cell)
  {
    if (geometry.usable(cell))
    {
      centroids.push_back(geometry.centroids()[cell]);
    }
  }
  return geometry.dimension() == 3 && axesOfPositions(geometry, centroids).count == 2;
}

Axes axesOfNormals(const std::vector<Point>& normals)
{
  constexpr double roundingOfFiles = 1e-4;
  return principalAxes(
    normals, {}, [](const Point&, double reach) { return reach > roundingOfFiles; });
}

} // namespace vfr
