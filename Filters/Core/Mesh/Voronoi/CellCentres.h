#pragma once

#include "Core/Fit/Reconstruction.h"
#include "Core/Flow/Layout.h"
#include "Core/Mesh/FiniteVolume/VertexGradients.h"

#include <memory>

namespace vfr
{

/// A mesh of triangles or tetrahedra with a vector in each cell, in the fit's coordinates and
/// units.
struct SimplexData
{
  Layout layout;
  Mesh mesh;
  CellValues vectors; ///< Of three components.
  Summary notes;      ///< For the fit to report.
};

/// Throws an Error unless the cells are tetrahedra, or triangles in an axis-aligned plane.
SimplexData surveySimplices(Mesh mesh, const CellValues& vectors, const Progress& progress = {});

/// Interpolates the vectors from the cells' circumcentres over the Voronoi cells of the vertices.
/// Throws an Error if the mesh is not Delaunay. The field is right everywhere, on every rank.
std::shared_ptr<const Reconstruction> fitCellCentres(const std::shared_ptr<const SimplexData>& data,
  const Region& region, const Progress& progress = {});

} // namespace vfr
