#include "Core/Mesh/FiniteVolume/FaceFluxes.h"

#include "Core/Mesh/FiniteVolume/FaceMatching.h"
#include "Core/Mesh/FiniteVolume/LinearFit.h"
#include "Core/Numerics/DefiniteMatrices.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Runtime/Validation.h"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

namespace vfr
{
namespace
{

/// Drops the faces for which `keep(face)` is false. Returns the new id of each that stays.
template <typename Keep>
std::vector<MeshId> keepFaces(FaceSamples& faces, const Keep& keep)
{
  std::vector<MeshId> newIds(faces.positions.size());
  MeshId kept = 0;
  for (std::size_t face = 0; face < newIds.size(); ++face)
  {
    if (keep(face))
    {
      faces.positions[kept] = faces.positions[face];
      faces.normals[kept] = faces.normals[face];
      faces.velocities[kept] = faces.velocities[face];
      newIds[face] = kept++;
    }
  }
  faces.positions.resize(kept);
  faces.normals.resize(kept);
  faces.velocities.resize(kept);
  return newIds;
}

/// Leaves in `faces` those that are sound and on the mesh, and returns the ones of each cell.
IdLists attachFaces(
  const MeshGeometry& geometry, FaceSamples& faces, Summary& summary, const Progress& progress)
{
  const auto count = [&] { return static_cast<MeshId>(faces.positions.size()); };
  const MeshId given = count();
  for (Point& normal : faces.normals)
  {
    normal = (1 / norm(normal)) * normal;
  }
  keepFaces(faces,
    [&](std::size_t face)
    {
      return isFinite(faces.positions[face]) && norm(faces.normals[face]) > 0.5 &&
        isFinite(faces.normals[face]) && std::isfinite(faces.velocities[face]);
    });
  const MeshId sound = count();
  if (sound == 0)
  {
    throw Error("Each of the ", given,
      " faces has a zero normal or a value that is not finite. Check the arrays chosen as Normals "
      "and Normal Velocity.");
  }

  IdLists ofCell = matchFaces(geometry, faces.positions, faces.normals, progress);
  if (ofCell.items.empty())
  {
    throw Error("None of the ", sound,
      " faces lies on a face of the mesh with its normal across it. Check that both come from the "
      "same case, in the same units, and that Normals is the right array.");
  }
  std::vector<char> matched(sound);
  for (const MeshId face : ofCell.items)
  {
    matched[face] = 1;
  }
  const std::vector<MeshId> newIds = keepFaces(faces, [&](std::size_t i) { return matched[i]; });
  for (MeshId& face : ofCell.items)
  {
    face = newIds[face];
  }

  summary.addCount("FacesUsed", count());
  summary.addCount("FacesSkipped", given - count());
  summary.addCount("CellsSkipped", geometry.degenerateCells());
  if (count() < given || geometry.degenerateCells() > 0)
  {
    summary.warnings.push_back(
      text("Skipped ", sound - count(), " faces that do not belong to the mesh, ", given - sound,
        " with a zero normal or a value that is not finite, and ", geometry.degenerateCells(),
        " degenerate cells."));
  }
  return ofCell;
}

/// How many of a cell's faces can carry a flux of a velocity that lies along these axes.
MeshId facesWithFlux(const Mesh& mesh, MeshId cell, const Axes& axes)
{
  const Mesh::Shape& shape = mesh.shapes[cell];
  return shape.dimension == 2 ? mesh.loops[shape.firstLoop].size()
                              : shape.endLoop - shape.firstLoop - 2 * (3 - axes.count);
}

/// The least-squares solution of n.u = v over the faces, if their normals span the axes. If the
/// cell lacks some faces, the rest must be well conditioned too: nearly parallel ones would magnify
/// noise.
std::optional<Point> fitCellVelocity(
  const FaceSamples& faces, IdSpan own, const Axes& axes, bool complete)
{
  Eigen::Matrix3d gram = Eigen::Matrix3d::Zero();
  Eigen::Vector3d side = Eigen::Vector3d::Zero();
  for (const MeshId face : own)
  {
    const Point& n = faces.normals[face];
    const Eigen::Vector3d normal(dot(axes.rows[0], n), dot(axes.rows[1], n), dot(axes.rows[2], n));
    gram.noalias() += normal * normal.transpose();
    side += faces.velocities[face] * normal;
  }
  for (int missing = axes.count; missing < 3; ++missing)
  {
    gram(missing, missing) = 1;
  }
  const double leastSpan = complete ? 1e-9 : 0.1;
  if (!eigenvaluesExceed(gram, leastSpan))
  {
    return std::nullopt;
  }
  const Eigen::Vector3d u = gram.llt().solve(side);
  return u[0] * axes.rows[0] + u[1] * axes.rows[1] + u[2] * axes.rows[2];
}

Point meanVertexVelocity(const VertexField& field, IdSpan vertices)
{
  Point sum{};
  int count = 0;
  for (const MeshId vertex : vertices)
  {
    const double* u = &field.values[3 * vertex];
    sum += { u[0], u[1], u[2] };
    count += field.valid(vertex) ? 1 : 0;
  }
  return (1.0 / std::max(count, 1)) * sum;
}

void fitVertexVelocities(const MeshGeometry& geometry, const Observations& observations,
  const FaceSamples& faces, const FaceFluxOptions& options, VertexField& field,
  const Progress& progress)
{
  const std::vector<MeshId> vertices = geometry.verticesOf(options.wanted);
  parallelFor(
    vertices.size(), 512,
    [&](std::size_t begin, std::size_t end)
    {
      LinearFit<3> fit(geometry, observations, { true, options.epsilon });
      for (std::size_t i = begin; i < end; ++i)
      {
        const MeshId vertex = vertices[i];
        field.outcomes[vertex] = fit.moveTo(vertex);
        if (field.valid(vertex))
        {
          LinearFit<3>::Estimate estimate = fit.solve(faces.velocities.data());
          if (fit.widenOverBentLayers(vertex))
          {
            estimate.gradient = fit.solve(faces.velocities.data()).gradient;
          }
          Eigen::Vector3d::Map(&field.values[3 * vertex]) = estimate.value;
          Eigen::Matrix3d::Map(&field.gradients[9 * vertex]) = estimate.gradient.transpose();
        }
      }
    },
    progress);
}

void fitCellVelocities(const MeshGeometry& geometry, const Observations& observations,
  const FaceSamples& faces, const OwnCells& wanted, FaceFluxResult& result)
{
  const Mesh& mesh = geometry.mesh();
  const std::vector<MeshId> counts = parallelChunks(mesh.cells.size(), 4096,
    [&](MeshId begin, MeshId end)
    {
      MeshId fromVertices = 0;
      for (MeshId cell = std::max(begin, wanted.begin); cell < std::min(end, wanted.end); ++cell)
      {
        std::optional<Point> velocity;
        if (geometry.usable(cell))
        {
          const IdSpan own = observations.ofCell[cell];
          const Axes axes = geometry.dimension() == 3 ? observations.vectorAxes
                                                      : tangentAxes(geometry, { &cell, &cell + 1 });
          velocity =
            fitCellVelocity(faces, own, axes, own.size() >= facesWithFlux(mesh, cell, axes));
          fromVertices += !velocity && mesh.roles[cell] == CellRole::Own;
        }
        const Point u =
          velocity ? *velocity : meanVertexVelocity(result.vertices, mesh.cells[cell]);
        std::copy(u.begin(), u.end(), &result.cellVelocities[3 * cell]);
      }
      return fromVertices;
    });
  const double total = wanted.team->sum(std::accumulate(counts.begin(), counts.end(), 0.0));
  result.summary.addCount("CellsUnderdetermined", static_cast<MeshId>(total));
}

} // namespace

FaceFluxResult reconstructFromFaceFluxes(
  const Mesh& mesh, FaceSamples faces, const FaceFluxOptions& options, const Progress& progress)
{
  requirePositive("Epsilon", options.epsilon);
  const MeshGeometry geometry(mesh, progress.part(0, 0.1));
  if (geometry.dimension() < 2)
  {
    throw Error("The mesh has only lines, which have no faces. Give it polygons or solid cells.");
  }
  Summary summary;
  const IdLists ofCell = attachFaces(geometry, faces, summary, progress.part(0.1, 0.4));
  Observations observations{ faces.positions, faces.normals, ofCell, {}, {} };
  if (geometry.dimension() == 3)
  {
    observations.positionAxes = axesOfPositions(geometry, faces.positions);
    observations.vectorAxes = axesOfNormals(faces.normals);
    if (observations.vectorAxes.count < observations.positionAxes.count)
    {
      summary.warnings.emplace_back(
        "No face's normal has a part along one of the mesh's directions, so the velocity along it "
        "is unknown and is taken as 0. Check that Faces holds all the faces.");
    }
  }

  FaceFluxResult result{ VertexField(mesh.points.size(), 3),
    std::vector<double>(3 * mesh.cells.size()), summary };
  fitVertexVelocities(
    geometry, observations, faces, options, result.vertices, progress.part(0.4, 1));
  fitCellVelocities(geometry, observations, faces, options.wanted, result);
  result.vertices.summarise(result.summary, *options.wanted.team, isOneCellThick(geometry));
  return result;
}

} // namespace vfr
