#include "Core/Mesh/FiniteVolume/LinearFit.h"

#include "Core/Numerics/DefiniteMatrices.h"
#include "Core/Numerics/DenseView.h"
#include "Core/Numerics/Eigenpairs.h"
#include "Core/Numerics/Whitening.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace vfr
{
namespace
{

// Bounds on the eigenvalues of the normal equations, whose mean is 1. An error in the data grows
// by at most the inverse square root of the smallest that is used.
constexpr double soundEigenvalue = 0.02;
constexpr double leastEigenvalue = 1e-4;
constexpr int mostRings = 4;
// A neighbourhood may lie in layers if its radius is this many times its thickness.
constexpr double leastFlatness = 5;

// The least share of a second moment that whitening takes for real. Cells may be a million times
// longer than thick; normals are often stored with few digits.
constexpr double offsetFloor = 1e-13;
constexpr double normalFloor = 1e-7;

Eigen::Matrix3d matrixOf(const Matrix3& rows)
{
  Eigen::Matrix3d matrix;
  for (int row = 0; row < 3; ++row)
  {
    matrix.row(row) = Eigen::RowVector3d(rows[row].data());
  }
  return matrix;
}

/// The map onto the axes that makes a second moment the identity. `floor` is a share of its trace.
Eigen::Matrix3d whiteningAlong(const Axes& axes, const Eigen::Matrix3d& moment, double floor)
{
  const Eigen::Matrix3d onto = matrixOf(axes.rows);
  const Eigen::Matrix3d m = onto * moment * onto.transpose();
  const Matrix3 lower{ { { m(0, 0) }, { m(1, 0), m(1, 1) }, { m(2, 0), m(2, 1), m(2, 2) } } };
  return matrixOf(whitening(lower, moment.trace() > 0 ? floor * moment.trace() : 1)) * onto;
}

} // namespace

template <int Size>
LinearFit<Size>::LinearFit(
  const MeshGeometry& geometry, const Observations& observations, VertexWeighting weighting)
  : geometry_(geometry)
  , observations_(observations)
  , weighting_(weighting)
  , rings_(geometry)
  , positionAxes_(observations.positionAxes)
  , vectorAxes_(observations.vectorAxes)
{
}

template <int Size>
VertexOutcome LinearFit<Size>::moveTo(MeshId vertex)
{
  const VertexOutcome outcome = chooseNeighbourhood(vertex, 1);
  shape_ = outcome == VertexOutcome::Determined ? findLayers() : Layers::Shape::Other;
  return outcome;
}

template <int Size>
bool LinearFit<Size>::widenOverBentLayers(MeshId vertex)
{
  if (shape_ == Layers::Shape::Single &&
    chooseNeighbourhood(vertex, 2) == VertexOutcome::Determined)
  {
    shape_ = findLayers();
    return shape_ == Layers::Shape::Bent;
  }
  return false;
}

template <int Size>
Layers::Shape LinearFit<Size>::findLayers()
{
  double squaredRadius = 0;
  for (const Equation& equation : equations_)
  {
    squaredRadius += equation.weight * equation.offset.squaredNorm();
  }
  // The offset map stretches most along the direction in which the neighbourhood is thinnest.
  Eigen::Index row = 0;
  if (offsetMap_.rowwise().squaredNorm().maxCoeff(&row) * squaredRadius < squared(leastFlatness))
  {
    return Layers::Shape::Other;
  }
  across_ = offsetMap_.row(row);
  for (int power = 0; power < 2; ++power)
  {
    across_ = (across_.normalized() * offsetMap_.transpose() * offsetMap_).normalized();
  }
  layers_.members.clear();
  for (const auto& [observation, offset, terms, weight, slope] : equations_)
  {
    layers_.members.push_back({ { offset[0], offset[1], offset[2] },
      Size == 3 ? observations_.normals[observation] : Point{ 1, 0, 0 }, weight });
  }
  return layers_.shape({ across_[0], across_[1], across_[2] }, std::sqrt(squaredRadius));
}

template <int Size>
VertexOutcome LinearFit<Size>::chooseNeighbourhood(MeshId vertex, int leastRings)
{
  const Point& position = geometry_.mesh().points[vertex];
  if (geometry_.dimension() < 3)
  {
    positionAxes_ = vectorAxes_ = tangentAxes(geometry_, geometry_.cellsAt(vertex));
  }
  rings_.startAt(vertex);

  // The first ring that is well conditioned is taken. If none is, the best is the one of the
  // highest rank: the narrowest such, or at full rank the best conditioned.
  std::pair<Eigen::Index, double> best{ 0, 0 };
  std::size_t bestCells = 0;
  for (int ring = 1; ring <= mostRings && isFinite(position); ++ring)
  {
    if (ring > 1)
    {
      rings_.widen();
    }
    if (ring < leastRings)
    {
      continue;
    }
    collect(rings_.cellCount());
    if (equations_.empty())
    {
      if (ring > 1)
      {
        break;
      }
      continue;
    }
    assemble(position);
    if (eigenvaluesExceed(gram_, soundEigenvalue))
    {
      inverse_ = inverseOfDefinite(gram_);
      return VertexOutcome::Determined;
    }
    std::pair<Eigen::Index, double> merit{ unknowns, 0 };
    if (eigenvaluesExceed(gram_, leastEigenvalue))
    {
      merit.second = 1 / inverseOfDefinite(gram_).trace();
    }
    else
    {
      const std::vector<double> values = eigenpairsOf(toMatrix(gram_)).values;
      merit.first = values.end() - std::upper_bound(values.begin(), values.end(), leastEigenvalue);
    }
    if (merit > best)
    {
      best = merit;
      bestCells = rings_.cellCount();
    }
  }
  if (bestCells == 0)
  {
    return VertexOutcome::Empty;
  }
  collect(bestCells);
  assemble(position);
  if (best.first == unknowns)
  {
    inverse_ = inverseOfDefinite(gram_);
    return VertexOutcome::Determined;
  }
  invertLeavingOutUnknowns();
  return VertexOutcome::Underdetermined;
}

template <int Size>
void LinearFit<Size>::collect(std::size_t cellCount)
{
  const std::vector<MeshId>& observations = rings_.itemsOf(observations_.ofCell, cellCount);
  equations_.resize(observations.size());
  for (std::size_t i = 0; i < observations.size(); ++i)
  {
    equations_[i].observation = observations[i];
  }
}

template <int Size>
void LinearFit<Size>::weigh()
{
  double meanSquare = 0;
  for (const Equation& equation : equations_)
  {
    meanSquare += equation.offset.squaredNorm() / static_cast<double>(equations_.size());
  }
  const double epsilonSquared = weighting_.epsilon ? squared(*weighting_.epsilon) : meanSquare;
  const bool moving = weighting_.moving && epsilonSquared > 0 && std::isfinite(epsilonSquared);
  double total = 0;
  for (Equation& equation : equations_)
  {
    const double inverse = 1 / (equation.offset.squaredNorm() + epsilonSquared);
    equation.weight = moving ? squared((meanSquare + epsilonSquared) * inverse) : 1;
    equation.slope = moving ? 4 * equation.weight * inverse : 0;
    total += equation.weight;
  }
  const double scale = 1 / total;
  for (Equation& equation : equations_)
  {
    equation.weight *= scale;
    equation.slope *= scale;
  }
}

template <int Size>
void LinearFit<Size>::assemble(const Point& vertex)
{
  const Eigen::Matrix3d onto = matrixOf(positionAxes_.rows);
  const Eigen::Matrix3d withinAxes = onto.transpose() * onto;
  for (Equation& equation : equations_)
  {
    const Point offset = observations_.positions[equation.observation] - vertex;
    equation.offset = withinAxes * Eigen::Vector3d(offset[0], offset[1], offset[2]);
  }
  weigh();

  const auto normalOf = [&](const Equation& equation)
  { return Eigen::Map<const Eigen::Vector3d>(observations_.normals[equation.observation].data()); };
  Eigen::Matrix3d offsetMoment = Eigen::Matrix3d::Zero();
  Eigen::Matrix3d normalMoment = Eigen::Matrix3d::Zero();
  for (const Equation& equation : equations_)
  {
    offsetMoment.noalias() += equation.weight * equation.offset * equation.offset.transpose();
    if constexpr (Size == 3)
    {
      normalMoment.noalias() +=
        equation.weight * normalOf(equation) * normalOf(equation).transpose();
    }
  }
  offsetMap_ = whiteningAlong(positionAxes_, offsetMoment, offsetFloor);
  if constexpr (Size == 3)
  {
    normalMap_ = whiteningAlong(vectorAxes_, normalMoment, normalFloor);
  }
  else
  {
    normalMap_.setOnes();
  }

  // A row of Erleben's B' is [n, x n, y n, z n].
  Square gram = Square::Zero();
  for (Equation& equation : equations_)
  {
    Eigen::Matrix<double, Size, 1> normal = normalMap_.col(0);
    if constexpr (Size == 3)
    {
      normal = normalMap_ * normalOf(equation);
    }
    const Eigen::Vector3d offset = offsetMap_ * equation.offset;
    for (int k = 0; k < Size; ++k)
    {
      equation.row[k] = normal[k];
      for (int axis = 0; axis < 3; ++axis)
      {
        equation.row[(axis + 1) * Size + k] = offset[axis] * normal[k];
      }
    }
  }
  for (const Equation& equation : equations_)
  {
    for (int k = 0; k < unknowns; ++k)
    {
      gram.col(k) += equation.weight * equation.row[k] * equation.row;
    }
  }
  // Unknowns along missing axes get the equation c = 0, so one size of system serves 1D to 3D.
  for (int k = 0; k < unknowns; ++k)
  {
    if (k / Size > positionAxes_.count || (Size == 3 && k % Size >= vectorAxes_.count))
    {
      gram(k, k) = 1;
    }
  }
  gram_ = gram;
}

// The pseudo-inverse, moved along the undetermined directions to the smallest gradient in the
// user's coordinates. The smallest whitened coefficients would bias the value instead.
template <int Size>
void LinearFit<Size>::invertLeavingOutUnknowns()
{
  const Eigenpairs pairs = eigenpairsOf(toMatrix(gram_));
  Square metric = Square::Zero();
  const Eigen::Matrix3d offsetMetric = offsetMap_ * offsetMap_.transpose();
  const Eigen::Matrix<double, Size, Size> normalMetric = normalMap_ * normalMap_.transpose();
  constexpr double tieBreak = 1e-10; // Of the values that fit alike, take the smallest too.
  metric.template topLeftCorner<Size, Size>() = tieBreak * normalMetric;
  for (int i = 0; i < 3 && positionAxes_.count > 0; ++i)
  {
    for (int j = 0; j < 3; ++j)
    {
      metric.template block<Size, Size>((i + 1) * Size, (j + 1) * Size) =
        offsetMetric(i, j) * equations_.front().offset.squaredNorm() * normalMetric;
    }
  }

  // Gram-Schmidt in that metric: the free directions come first, and are taken out of the rest.
  const Square vectors = view(pairs.vectors);
  Square moved = vectors;
  inverse_.setZero();
  for (int k = 0; k < unknowns; ++k)
  {
    const double eigenvalue = pairs.values[k];
    if (eigenvalue > leastEigenvalue)
    {
      inverse_.noalias() += moved.col(k) * vectors.col(k).transpose() / eigenvalue;
      continue;
    }
    const Eigen::Matrix<double, unknowns, 1> dual = metric.lazyProduct(moved.col(k));
    const double length = dual.dot(moved.col(k));
    for (int later = k + 1; later < unknowns && length > 0; ++later)
    {
      moved.col(later) -= dual.dot(moved.col(later)) / length * moved.col(k);
    }
  }
}

template <int Size>
typename LinearFit<Size>::Estimate LinearFit<Size>::solve(const double* values, int stride) const
{
  // A scalar is fitted as its difference from one of its values: pressure has large offsets.
  const double base = Size == 1 ? values[equations_.front().observation * stride] : 0;
  const auto valueOf = [&](const Equation& equation)
  { return values[equation.observation * stride] - base; };
  Eigen::Matrix<double, unknowns, 1> fit = Eigen::Matrix<double, unknowns, 1>::Zero();
  for (const Equation& equation : equations_)
  {
    fit += equation.weight * valueOf(equation) * equation.row;
  }
  fit = inverse_.lazyProduct(fit).eval();

  using Gradient = Eigen::Matrix<double, Size, 3>;
  Gradient gradient = Eigen::Map<const Gradient>(fit.data() + Size) * offsetMap_;
  if (shape_ == Layers::Shape::Bent)
  {
    // Adds the slope across the layers that the residuals show within each stack. See Layers.
    Eigen::Matrix<double, Size, Size> gram = Eigen::Matrix<double, Size, Size>::Zero();
    Eigen::Matrix<double, Size, 1> side = Eigen::Matrix<double, Size, 1>::Zero();
    for (std::size_t i = 0; i < equations_.size(); ++i)
    {
      const Equation& equation = equations_[i];
      const Eigen::Matrix<double, Size, 1> lever =
        layers_.members[i].lever * equation.row.template head<Size>();
      gram.noalias() += equation.weight * lever * lever.transpose();
      side += equation.weight * (valueOf(equation) - equation.row.dot(fit)) * lever;
    }
    gram.diagonal().array() += 1e-6 * gram.trace();
    gradient += inverseOfDefinite(gram) * side * across_;
  }
  if (weighting_.moving)
  {
    // From H c = B' W v follows H dc = B' dW (v - B c).
    Eigen::Matrix<double, unknowns, 3> change = Eigen::Matrix<double, unknowns, 3>::Zero();
    for (const Equation& equation : equations_)
    {
      const double residual = valueOf(equation) - equation.row.dot(fit);
      change.noalias() += equation.row * (equation.slope * residual * equation.offset).transpose();
    }
    gradient += inverse_.template topRows<Size>().lazyProduct(change);
  }
  Estimate estimate{ normalMap_.transpose() * fit.template head<Size>(),
    normalMap_.transpose() * gradient };
  estimate.value.array() += base;
  return estimate;
}

template class LinearFit<1>;
template class LinearFit<3>;

} // namespace vfr
