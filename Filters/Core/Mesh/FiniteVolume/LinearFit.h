#pragma once

#include "Core/Mesh/FiniteVolume/Axes.h"
#include "Core/Mesh/FiniteVolume/Layers.h"
#include "Core/Mesh/FiniteVolume/Rings.h"
#include "Core/Mesh/FiniteVolume/VertexField.h"

#include <Eigen/Core>

#include <vector>

namespace vfr
{

/// Where a field was observed. An observation of a vector field is its component along a normal.
struct Observations
{
  const std::vector<Point>& positions;
  /// Of unit length. Empty for a scalar field.
  const std::vector<Point>& normals;
  /// The observations that belong to each cell.
  const IdLists& ofCell;
  /// The directions along which the field varies, and in which its vectors lie. Polygons and
  /// lines use their tangents instead.
  Axes positionAxes;
  Axes vectorAxes;
};

/// Fits u(x) = c + C (x - vertex) by weighted least squares around one vertex after another.
/// `Size` is 1 for a scalar field, and 3 for a vector field seen along normals.
///
/// The offsets and the normals are first mapped to have unit second moments. The normal equations
/// are then near the identity however stretched the cells are, and their smallest eigenvalue says
/// whether the neighbourhood determines the fit. It is widened, ring by ring, until it does.
template <int Size>
class LinearFit
{
public:
  struct Equation
  {
    MeshId observation;
    Eigen::Vector3d offset; ///< From the vertex, within the position axes.
    Eigen::Matrix<double, 4 * Size, 1> row;
    double weight; ///< The square of Erleben's weight.
    double slope;  ///< The weight's gradient with respect to the vertex is slope * offset.
  };

  struct Estimate
  {
    Eigen::Matrix<double, Size, 1> value;
    Eigen::Matrix<double, Size, 3> gradient;
  };

  LinearFit(
    const MeshGeometry& geometry, const Observations& observations, VertexWeighting weighting);

  /// Chooses the neighbourhood and inverts its normal equations.
  VertexOutcome moveTo(MeshId vertex);

  /// On a curved wall, the faces of a single layer of thin cells can pass the test of rank by their
  /// curvature alone, though they do not show the shear. In that case this refits with the next
  /// layer too, and returns true. After false, call moveTo() again before solve().
  bool widenOverBentLayers(MeshId vertex);

  const std::vector<Equation>& equations() const { return equations_; }
  int dimension() const { return positionAxes_.count; }
  /// Takes an offset to the coordinates in which the rows are written.
  const Eigen::Matrix3d& offsetMap() const { return offsetMap_; }

  /// The value and the analytic gradient at the vertex, the weights' derivative included.
  /// Observation i has the value `values[i * stride]`.
  Estimate solve(const double* values, int stride = 1) const;

private:
  static constexpr int unknowns = 4 * Size;
  using Square = Eigen::Matrix<double, unknowns, unknowns>;

  VertexOutcome chooseNeighbourhood(MeshId vertex, int leastRings);
  Layers::Shape findLayers();
  void collect(std::size_t cellCount);
  void assemble(const Point& vertex);
  void weigh();
  void invertLeavingOutUnknowns();

  const MeshGeometry& geometry_;
  const Observations& observations_;
  VertexWeighting weighting_;

  Rings rings_;
  std::vector<Equation> equations_;
  Axes positionAxes_;
  Axes vectorAxes_;
  Eigen::Matrix3d offsetMap_;
  Eigen::Matrix<double, Size, Size> normalMap_;
  Square gram_;
  Square inverse_;
  Layers layers_;
  Layers::Shape shape_ = Layers::Shape::Other;
  Eigen::RowVector3d across_; ///< The normal of the layers.
};

extern template class LinearFit<1>;
extern template class LinearFit<3>;

} // namespace vfr
