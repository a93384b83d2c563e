#include "Core/Mesh/Voronoi/CellCentres.h"

#include "Core/Field/Confinement.h"
#include "Core/Mesh/Voronoi/Simplices.h"
#include "Core/Mesh/Voronoi/VoronoiField.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Error.h"

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

void requireFlat(const Box& bounds)
{
  constexpr double singlePrecision = 1e-6;
  const int normal = bounds.thinnestAxis();
  if (bounds.side(normal) >
    singlePrecision * (bounds.longestSide() / 2 + std::abs(bounds.centre()[normal])))
  {
    throw Error("The triangles do not lie in an axis-aligned plane, so they give no image. Turn a "
                "flat mesh with Transform. On a curved one use Compute Vertex Gradients.");
  }
}

Point vectorOfCell(const CellValues& vectors, MeshId cell)
{
  Point vector{};
  std::copy_n(&vectors.values[cell * vectors.components], vectors.components, vector.begin());
  return vector;
}

} // namespace

SimplexData surveySimplices(Mesh mesh, const CellValues& vectors, const Progress& progress)
{
  if (vectors.components != 2 && vectors.components != 3)
  {
    throw Error("Vectors is not a cell array of 2 or 3 components. Choose one that is. For point "
                "vectors use Reconstruct Moving Least Squares.");
  }
  mesh.weld([](MeshId, MeshId) { return true; });
  std::replace(mesh.roles.begin(), mesh.roles.end(), CellRole::Ghost, CellRole::Hidden);
  const MeshGeometry geometry(mesh, progress);
  if (geometry.dimension() < 2)
  {
    throw Error("The mesh has only lines. ", otherFiltersForCellVectors);
  }
  requireSimplices(geometry, otherFiltersForCellVectors);

  Box bounds;
  std::vector<double> speeds;
  for (MeshId cell = 0; cell < mesh.cells.size(); ++cell)
  {
    if (!geometry.usable(cell))
    {
      continue;
    }
    bounds.add(mesh.cellBox(cell));
    if (const Point vector = vectorOfCell(vectors, cell); isFinite(vector))
    {
      speeds.push_back(std::max({ std::abs(vector[0]), std::abs(vector[1]), std::abs(vector[2]) }));
    }
  }
  if (speeds.empty())
  {
    throw Error("No cell of the mesh has a finite vector. Choose another array as Vectors.");
  }
  if (geometry.dimension() == 2)
  {
    requireFlat(bounds);
  }
  const double speed = typicalSize(speeds);
  Layout layout = Layout::around(bounds, geometry.dimension(), speed > 0 ? speed : 1);
  layout.count = static_cast<double>(speeds.size());

  for (Point& point : mesh.points)
  {
    point = layout.coordinates.positionToFit(point);
  }
  CellValues scaled{ 3, {} };
  std::vector<double> sizes;
  for (MeshId cell = 0; cell < mesh.cells.size(); ++cell)
  {
    const Point vector = layout.coordinates.vectorToFit(
      vectorOfCell(vectors, cell), layout.coordinates.speed, vectors.components);
    scaled.values.insert(scaled.values.end(), vector.begin(), vector.end());
    if (geometry.usable(cell))
    {
      sizes.push_back(simplexSize(mesh, cell));
    }
  }
  layout.spacing = std::pow(median(sizes), 1.0 / layout.coordinates.dimension);
  return { layout, std::move(mesh), std::move(scaled), {} };
}

std::shared_ptr<const Reconstruction> fitCellCentres(
  const std::shared_ptr<const SimplexData>& data, const Region& region, const Progress& progress)
{
  const Layout& layout = data->layout;
  const auto field = std::make_shared<const VoronoiField>(data, progress.part(0, 0.6));
  FlowModel model;
  model.coordinates = layout.coordinates;
  model.spacing = layout.spacing;
  model.domain = std::make_shared<const Domain>(
    outlineSimplices(field->geometry(), layout, progress.part(0.6, 1)));
  const double margin = std::min(3 * layout.spacing, 0.5);
  model.field =
    Confinement(model.domain->bounds, layout.coordinates.dimension, margin).confine(field);

  Summary counts = field->summary();
  counts.append(data->notes);
  counts.addCount("Dimension", layout.coordinates.dimension);
  counts.addNumber("SampleSpacing", layout.spacing * layout.coordinates.length);
  const auto fit = [model, counts](const Region& where, Summary& summary, const Progress&)
  {
    summary.append(counts);
    FlowModel there = model;
    there.region = where;
    return there;
  };
  return std::make_shared<const Reconstruction>(fit, region, Progress());
}

} // namespace vfr
