#include "Core/Solvers/Projection/ModalSpace.h"

#include "Core/Numerics/DenseView.h"
#include "Core/Numerics/Eigenpairs.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Solvers/Projection/Roughness.h"

namespace vfr
{
namespace
{

using Eigen::Index;
using Eigen::MatrixXd;

constexpr int highDegree = projectionDegree + 1;

/// The knots of a finer spline with the same grading. Its Greville points, weighted by the
/// integrals of its B-splines, crowd at the ends as a stable fit needs.
std::vector<double> quadratureKnots(const std::vector<double>& breaks, double nodesPerCell)
{
  const int cells = static_cast<int>(breaks.size()) - 1;
  const int finer = static_cast<int>(std::ceil(nodesPerCell * cells));
  std::vector<double> knots(highDegree, breaks.front());
  for (int i = 0; i < finer; ++i)
  {
    const double place = static_cast<double>(i) * cells / finer;
    const int cell = static_cast<int>(place);
    knots.push_back(breaks[cell] + (place - cell) * (breaks[cell + 1] - breaks[cell]));
  }
  knots.insert(knots.end(), highDegree + 1, breaks.back());
  return knots;
}

MatrixXd weighedSplines(const SplineAxis& splines, const AxisModes& axis)
{
  MatrixXd values = MatrixXd::Zero(axis.rootWeights.size(), splines.size());
  for (Index node = 0; node < values.rows(); ++node)
  {
    const SplineWeights weights = splines.weightsAt(axis.nodes[node]);
    for (int i = 0; i <= splines.degree(); ++i)
    {
      values(node, weights.first + i) = axis.rootWeights[node] * weights.value[i];
    }
  }
  return values;
}

} // namespace

AxisModes::AxisModes(const std::vector<double>& breaks, double nodesPerCell)
{
  const std::vector<double> knots = quadratureKnots(breaks, nodesPerCell);
  nodes.resize(knots.size() - highDegree - 1);
  rootWeights.resize(static_cast<Index>(nodes.size()));
  for (Index i = 0; i < rootWeights.size(); ++i)
  {
    const double* own = &knots[i];
    const double mean = std::accumulate(own + 1, own + highDegree + 1, 0.0) / highDegree;
    nodes[i] = std::clamp(mean, breaks.front(), breaks.back());
    rootWeights[i] = std::sqrt((own[highDegree + 1] - own[0]) / (highDegree + 1));
  }

  high.splines = SplineAxis::clamped(breaks, highDegree);
  low.splines = high.splines.derivative();
  const int size = high.splines.size();
  MatrixXd difference = MatrixXd::Zero(size - 1, size);
  for (int i = 0; i < size - 1; ++i)
  {
    difference(i, i + 1) = high.splines.differenceFactor(i);
    difference(i, i) = -difference(i, i + 1);
  }
  const MatrixXd values = weighedSplines(high.splines, *this);
  const MatrixXd lowValues = weighedSplines(low.splines, *this);
  const MatrixXd slopes = lowValues * difference;
  const MatrixXd stiffness = slopes.transpose() * slopes;
  const MatrixXd mass = values.transpose() * values;
  high.coefficients = view(eigenpairsOf(toMatrix(stiffness), toMatrix(mass)).vectors);

  // The low modes are derived from the high ones, not solved for, so the constraint holds to
  // round-off however inexact the eigenvectors of a steeply graded axis are.
  high.coefficients.col(0).setConstant(1 / rootWeights.norm());
  high.values = values * high.coefficients;
  low.coefficients = difference * high.coefficients;
  low.coefficients.col(0).setZero();
  low.values = lowValues * low.coefficients;
  wavenumbers = low.values.colwise().norm();
  for (int mode = 1; mode < size; ++mode)
  {
    low.coefficients.col(mode) /= wavenumbers[mode];
    low.values.col(mode) /= wavenumbers[mode];
  }
}

ModalSpace::ModalSpace(
  const GridLines& breaks, int dimension, Invariant invariant, double nodesPerCell)
  : dimension_(dimension)
  , invariant_(invariant)
{
  parallelFor(dimension, 1,
    [&](std::size_t axis, std::size_t) { axes_[axis] = AxisModes(breaks[axis], nodesPerCell); });
  for (int stage = 0; stage < dimension - 1; ++stage)
  {
    scratch_[stage].resize(nodeCount());
  }
}

Index ModalSpace::nodeCount() const
{
  return axes_[0].rootWeights.size() * axes_[1].rootWeights.size() * axes_[2].rootWeights.size();
}

Index ModalSpace::modeCount() const
{
  return axes_[0].wavenumbers.size() * axes_[1].wavenumbers.size() * axes_[2].wavenumbers.size();
}

void ModalSpace::weigh(double* values) const
{
  const Eigen::VectorXd& alongX = axes_[0].rootWeights;
  for (Index k = 0; k < axes_[2].rootWeights.size(); ++k)
  {
    for (Index j = 0; j < axes_[1].rootWeights.size(); ++j, values += alongX.size())
    {
      Eigen::Map<Eigen::ArrayXd>(values, alongX.size()) *=
        alongX.array() * (axes_[1].rootWeights[j] * axes_[2].rootWeights[k]);
    }
  }
}

void ModalSpace::synthesise(int component, const double* amplitudes, double* values)
{
  transform(component, &AxisModes::Basis::values, false, amplitudes, values);
}

void ModalSpace::analyse(int component, const double* values, double* amplitudes)
{
  transform(component, &AxisModes::Basis::values, true, values, amplitudes);
}

void ModalSpace::constrain(Amplitudes& amplitudes) const
{
  const Index nx = axes_[0].wavenumbers.size();
  const Index ny = axes_[1].wavenumbers.size();
  const double kept = invariant_ == Invariant::DivergenceFree ? 1 : 0;
  parallelFor(modeCount() / nx, 256,
    [&](std::size_t begin, std::size_t end)
    {
      for (auto row = static_cast<Index>(begin); row < static_cast<Index>(end); ++row)
      {
        Point k{ 0, axes_[1].wavenumbers[row % ny], axes_[2].wavenumbers[row / ny] };
        for (Index i = 0, mode = row * nx; i < nx; ++i, ++mode)
        {
          k[0] = axes_[0].wavenumbers[i];
          double along = 0;
          for (int c = 0; c < dimension_; ++c)
          {
            along += k[c] * amplitudes(mode, c);
          }
          along = mode == 0 ? 0 : (1 - 2 * kept) * along / dot(k, k);
          for (int c = 0; c < dimension_; ++c)
          {
            amplitudes(mode, c) = kept * amplitudes(mode, c) + along * k[c];
          }
        }
      }
    });
}

FieldPointer ModalSpace::field(const Amplitudes& amplitudes)
{
  std::vector<Spline> splines;
  for (int c = 0; c < dimension_; ++c)
  {
    Spline& spline = splines.emplace_back(
      SplineAxes{ basis(c, 0).splines, basis(c, 1).splines, basis(c, 2).splines });
    transform(
      c, &AxisModes::Basis::coefficients, false, amplitudes.col(c).data(), spline.coefficients());
  }
  return std::make_shared<SplineField>(dimension_, std::move(splines));
}

const AxisModes::Basis& ModalSpace::basis(int component, int axis) const
{
  const bool isHigh = (component == axis) == (invariant_ == Invariant::DivergenceFree);
  return isHigh ? axes_[axis].high : axes_[axis].low;
}

void ModalSpace::transform(int component, MatrixXd AxisModes::Basis::*matrix, bool transposed,
  const double* from, double* to)
{
  // Each product takes the fastest axis and leaves it slowest, so the last restores the order.
  Index size = transposed ? nodeCount() : modeCount();
  for (int axis = 0; axis < dimension_; ++axis)
  {
    const MatrixXd& factor = basis(component, axis).*matrix;
    const Index before = transposed ? factor.rows() : factor.cols();
    const Index after = factor.size() / before;
    const Index lines = size / before;
    double* target = axis + 1 == dimension_ ? to : scratch_[axis].data();
    parallelFor(lines, 192,
      [&](std::size_t begin, std::size_t end)
      {
        const auto count = static_cast<Index>(end - begin);
        const Eigen::Map<const MatrixXd> input(from + begin * before, before, count);
        Eigen::Map<MatrixXd, 0, Eigen::OuterStride<>> output(target + begin, count, after, lines);
        if (transposed)
        {
          output.noalias() = input.transpose() * factor;
        }
        else
        {
          output.noalias() = input.transpose() * factor.transpose();
        }
      });
    from = target;
    size = lines * after;
  }
}

} // namespace vfr
