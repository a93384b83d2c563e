#include "Core/Mesh/Voronoi/VoronoiField.h"

#include "Core/Mesh/Voronoi/Simplices.h"
#include "Core/Numerics/Tensors.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace vfr
{
namespace
{

int componentsOfSimplexData(const SimplexData& data)
{
  bool third = data.layout.coordinates.dimension == 3;
  for (std::size_t i = 2; i < data.vectors.values.size(); i += 3)
  {
    third = third || std::abs(data.vectors.values[i]) > 0;
  }
  return third ? 3 : 2;
}

} // namespace

VoronoiField::VoronoiField(std::shared_ptr<const SimplexData> data, const Progress& progress)
  : Field(data->layout.coordinates.dimension, componentsOfSimplexData(*data))
  , data_(std::move(data))
  , geometry_(data_->mesh, progress.part(0, 0.1))
  , corners_(data_->mesh.cells.size())
{
  const Mesh& mesh = data_->mesh;
  std::vector<char> used(corners_.size());
  MeshId skipped = 0;
  for (MeshId cell = 0; cell < mesh.cells.size(); ++cell)
  {
    const double* u = &data_->vectors.values[3 * cell];
    if (const Point value{ u[0], u[1], u[2] }; geometry_.usable(cell) && isFinite(value))
    {
      corners_[cell] = { circumcentre(mesh, cell), value, simplexSize(mesh, cell) };
      used[cell] = 1;
    }
    skipped += geometry_.inDomain(cell) && !used[cell];
  }
  summary_.addCount("SamplesUsed", std::count(used.begin(), used.end(), 1));
  summary_.addCount("SamplesSkipped", skipped);
  summary_.addCount("SamplesRejected", 0);
  onBoundary_ = requireDelaunay(geometry_, used, progress.part(0.1, 0.5));
  averageCoincidingCorners();
  estimateSlopes(progress.part(0.5, 1));

  indexVertices(used);
}

void VoronoiField::indexVertices(const std::vector<char>& used)
{
  const Mesh& mesh = data_->mesh;
  for (const MeshId vertex : geometry_.verticesOf({}))
  {
    const IdSpan cells = geometry_.cellsAt(vertex);
    if (std::any_of(cells.begin(), cells.end(), [&](MeshId cell) { return used[cell]; }))
    {
      vertices_.push_back(vertex);
    }
  }
  // A point on a face between two Voronoi cells goes to the lower id. Ids follow the positions, so
  // that this does not depend on how the mesh is numbered.
  std::sort(vertices_.begin(), vertices_.end(),
    [&](MeshId a, MeshId b) { return std::tie(mesh.points[a], a) < std::tie(mesh.points[b], b); });
  std::vector<BoxTree::Item> items(vertices_.size());
  for (std::size_t i = 0; i < items.size(); ++i)
  {
    items[i] = { mesh.points[vertices_[i]], static_cast<std::int64_t>(i) };
  }
  vertexTree_ = std::make_unique<const BoxTree>(std::move(items));
}

// Simplices on one sphere, such as the halves of a square, split one corner of the Voronoi cells.
// Their weights add up to that corner's, but with several values the field would jump there.
void VoronoiField::averageCoincidingCorners()
{
  std::vector<BoxTree::Item> centres;
  for (MeshId cell = 0; cell < data_->mesh.cells.size(); ++cell)
  {
    if (corners_[cell].size > 0)
    {
      centres.push_back({ corners_[cell].centre, cell });
    }
  }
  const BoxTree tree(centres);
  std::vector<char> done(corners_.size());
  std::vector<MeshId> group;
  double change = 0;
  double total = 0;
  for (const BoxTree::Item& first : centres)
  {
    if (done[first.id])
    {
      continue;
    }
    constexpr double roundOff = 1e-9;
    const Box place = Box{ first.centre, first.centre }.grown(
      roundOff * data_->mesh.cellBox(first.id).longestSide(), 3);
    group.clear();
    Point sum{};
    double size = 0;
    tree.search(place,
      [&](const BoxTree::Item& item)
      {
        if (place.contains(item.centre) && !std::exchange(done[item.id], 1))
        {
          group.push_back(item.id);
          sum += corners_[item.id].size * (corners_[item.id].value - corners_[first.id].value);
          size += corners_[item.id].size;
        }
        return false;
      });
    const Point mean = corners_[first.id].value + (1 / size) * sum;
    for (const MeshId cell : group)
    {
      change += norm(mean - corners_[cell].value);
      total += norm(std::exchange(corners_[cell].value, mean));
    }
  }
  // The field passes through these values, so the change is all of its error at the samples.
  summary_.addNumber("RelativeError", total > 0 ? change / total : 0);
}

void VoronoiField::estimateSlopes(const Progress& progress)
{
  const Mesh& mesh = data_->mesh;
  // A sliver's circumcentre can be so far away that its value says nothing of the slope here.
  constexpr double farthest = 100;
  CellValues nearby = data_->vectors;
  bool anyNearby = false;
  for (MeshId cell = 0; cell < mesh.cells.size(); ++cell)
  {
    const Corner& corner = corners_[cell];
    const bool isNear = corner.size > 0 &&
      norm(corner.centre - geometry_.centroids()[cell]) <
        farthest * mesh.cellBox(cell).longestSide();
    std::copy(corner.value.begin(), corner.value.end(), &nearby.values[3 * cell]);
    nearby.values[3 * cell] = isNear ? corner.value[0] : infinity;
    anyNearby = anyNearby || isNear;
  }
  VertexGradientOptions options;
  options.centre = CellCentre::Circumcentre;
  const VertexField fit =
    computeVertexGradients(mesh, anyNearby ? nearby : data_->vectors, options, progress).vertices;
  slopes_.resize(corners_.size());
  for (MeshId cell = 0; cell < mesh.cells.size(); ++cell)
  {
    for (const MeshId vertex : mesh.cells[cell])
    {
      for (int entry = 0; entry < 9; ++entry)
      {
        slopes_[cell][entry / 3][entry % 3] +=
          fit.gradients[9 * vertex + entry] / (dimension() + 1);
      }
    }
  }
}

// With e = x_b - x_i, Erleben's e.(p_a - x) is e.(e / 2 - offset): p_a lies in the plane that
// bisects e. That needs no circumcentre, and is zero on the Voronoi face between i and b.
Point VoronoiField::weigh(
  MeshId vertex, const Point& offset, std::vector<CornerWeight>& weights) const
{
  const Mesh& mesh = data_->mesh;
  constexpr double nearFace = 1e-6;
  const auto weighAt = [&](const Point& place)
  {
    weights.clear();
    bool clear = true;
    for (const MeshId cell : geometry_.cellsAt(vertex))
    {
      CornerWeight corner{ cell, corners_[cell].size, {} };
      if (corner.weight == 0)
      {
        continue;
      }
      for (const MeshId other : mesh.cells[cell])
      {
        if (other != vertex)
        {
          const Point edge = mesh.points[other] - mesh.points[vertex];
          const double least = nearFace * dot(edge, edge) / 4;
          const double height = dot(edge, 0.5 * edge - place);
          const double inverse = 1 / std::max(height, least);
          clear = clear && height >= least;
          corner.weight *= inverse;
          corner.logSlope += inverse * edge;
        }
      }
      weights.push_back(corner);
    }
    return clear;
  };
  // On a face the weights are infinite. Their limit is taken from just inside the cell.
  Point nudge{};
  if (!weighAt(offset))
  {
    nudge = -nearFace * offset;
    weighAt(offset + nudge);
  }
  double total = 0;
  for (const CornerWeight& corner : weights)
  {
    total += corner.weight;
  }
  for (CornerWeight& corner : weights)
  {
    corner.weight /= total;
  }
  return nudge;
}

// The Voronoi cell of a boundary vertex is open, and there the weighted mean m of its corners is
// not x. So u(x) = sum of w_a (u_a + G_a (x - m)), with G_a a slope fitted around simplex a. The
// new term vanishes in a closed cell and on its faces, which keeps the field continuous.
std::pair<Point, VoronoiField::Slope> VoronoiField::interpolate(
  const Point& point, std::vector<CornerWeight>& weights) const
{
  const MeshId vertex = vertices_[vertexTree_->nearest(point)->id];
  const Point& origin = data_->mesh.points[vertex];
  const Point nudge = weigh(vertex, point - origin, weights);
  const bool open = onBoundary_[vertex] != 0;

  Point gap = point - origin + nudge;
  Slope meanSlope{};
  for (std::size_t i = 0; open && i < weights.size(); ++i)
  {
    gap += weights[i].weight * (origin - corners_[weights[i].cell].centre);
    for (int component = 0; component < 3; ++component)
    {
      meanSlope[component] += weights[i].weight * slopes_[weights[i].cell][component];
    }
  }
  const auto termOf = [&](MeshId cell)
  { return open ? corners_[cell].value + product(slopes_[cell], gap) : corners_[cell].value; };
  Point value{};
  for (const CornerWeight& corner : weights)
  {
    value += corner.weight * termOf(corner.cell);
  }

  // The deviations have a weighted sum of 0, so the normalisation adds nothing to the derivative.
  Slope slope = meanSlope;
  const Point mean = point + nudge - gap;
  for (const CornerWeight& corner : weights)
  {
    Point deviation = termOf(corner.cell) - value;
    if (open)
    {
      deviation += product(meanSlope, mean - corners_[corner.cell].centre);
    }
    for (int component = 0; component < 3; ++component)
    {
      slope[component] += corner.weight * deviation[component] * corner.logSlope;
    }
  }
  return { value - product(slope, nudge), slope };
}

void VoronoiField::evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const
{
  std::vector<CornerWeight> weights;
  for (int i = 0; i < points.count; ++i)
  {
    const auto [value, slope] = interpolate(points.point(i), weights);
    for (int component = 0; component < components(); ++component)
    {
      values.value[component][i] = value[component];
      for (int axis = 0; wanted.jacobian && axis < dimension(); ++axis)
      {
        values.jacobian[component][axis][i] = slope[component][axis];
      }
    }
  }
}

} // namespace vfr
