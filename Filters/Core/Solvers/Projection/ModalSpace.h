#pragma once

#include "Core/Field/Spline.h"
#include "Core/Flow/SharedEvaluation.h"
#include "Core/Runtime/Memory.h"
#include "Core/Solvers/Projection/Projection.h"

#include <Eigen/Core>

namespace vfr
{

/// Splines of two degrees on one axis, in bases that act as cosines and sines do: both are
/// orthonormal under a quadrature, and the derivative of high mode k is `wavenumbers[k]` times low
/// mode k. High mode 0 is constant, and low mode 0 is 0.
struct AxisModes
{
  struct Basis
  {
    SplineAxis splines;
    Eigen::MatrixXd coefficients; ///< (B-spline, mode)
    Eigen::MatrixXd values;       ///< (node, mode), times the root of the node's weight.
  };

  std::vector<double> nodes{ 0 };
  Eigen::VectorXd rootWeights = Eigen::VectorXd::Ones(1);
  Eigen::VectorXd wavenumbers = Eigen::VectorXd::Zero(1);
  Basis high;
  Basis low;

  /// The third axis of a plane.
  AxisModes() = default;
  AxisModes(const std::vector<double>& breaks, double nodesPerCell);
};

/// Vector splines whose divergence, or whose curl, is again a spline, in tensor products of
/// AxisModes. The constraint then couples only the components of each mode, as in Fourier space.
class ModalSpace
{
public:
  using Amplitudes = Eigen::MatrixXd; ///< (mode, component)

  /// `nodesPerCell` is that of the quadrature, along each axis.
  ModalSpace(
    const GridLines& breaks, int dimension, Invariant invariant, double nodesPerCell = 1.5);

  GridLines nodes() const { return { axes_[0].nodes, axes_[1].nodes, axes_[2].nodes }; }
  Eigen::Index nodeCount() const;
  Eigen::Index modeCount() const;

  /// Multiplies values at the nodes by the roots of the quadrature weights.
  void weigh(double* values) const;

  /// From one component's amplitudes to its weighed values, and the transpose of that.
  void synthesise(int component, const double* amplitudes, double* values);
  void analyse(int component, const double* values, double* amplitudes);

  /// The orthogonal projection onto the fields that keep the invariant.
  void constrain(Amplitudes& amplitudes) const;

  FieldPointer field(const Amplitudes& amplitudes);

private:
  const AxisModes::Basis& basis(int component, int axis) const;

  /// Applies a matrix of each axis's basis, or its transpose, along that axis.
  void transform(int component, Eigen::MatrixXd AxisModes::Basis::*matrix, bool transposed,
    const double* from, double* to);

  int dimension_;
  Invariant invariant_;
  std::array<AxisModes, 3> axes_;
  Buffer<double> scratch_[2];
};

} // namespace vfr
