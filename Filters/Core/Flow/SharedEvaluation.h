#pragma once

// Evaluation of a field that is split among ranks, for steps that need all of it on each.

#include "Core/Flow/FlowModel.h"

namespace vfr
{

/// The nodes of a rectilinear grid: their coordinates along each axis, in rising order.
using GridLines = std::array<std::vector<double>, 3>;

GridLines linesOf(const Lattice& lattice);

/// Runs `work`, on all threads, on the nodes that this rank owns. Places count with x fastest.
/// Whole blocks come as grid blocks, whose nodes are as unevenly spaced as the lines.
void forEachOwnedBlock(
  const GridLines& lines, const Region& region, const BatchWork& work, const Progress& progress);

/// A field at one point. What the field lacks, or was not asked for, is 0.
struct LocalFlow
{
  Point velocity{};
  std::array<Point, 3> jacobian{}; ///< [i][j] is d(velocity i) / d(coordinate j).

  static LocalFlow of(const Field& field, const FieldValues& values, int point, bool withJacobian);

  LocalFlow toUser(const CoordinateSystem& coordinates) const;

  double divergence() const { return jacobian[0][0] + jacobian[1][1] + jacobian[2][2]; }

  Point curl() const
  {
    return { jacobian[2][1] - jacobian[1][2], jacobian[0][2] - jacobian[2][0],
      jacobian[1][0] - jacobian[0][1] };
  }
};

/// Collective. All ranks pass the same finite points, and all get the field at every one.
std::vector<LocalFlow> evaluateTogether(const FlowModel& model, const std::vector<Point>& points,
  bool withJacobian, const Progress& progress = {});

/// Collective. The same for a scalar that is right in that region, in the user's units. 0 if it has
/// no field.
std::vector<double> valuesTogether(
  const ScalarField& scalar, const Region& region, const std::vector<Point>& points);

} // namespace vfr
