#pragma once

#include "Core/Flow/FlowModel.h"

namespace vfr
{

/// The rows and columns of a symmetric tensor's entries, in VTK's order.
inline constexpr int symmetricEntries[6][2] = { { 0, 0 }, { 1, 1 }, { 2, 2 }, { 0, 1 }, { 1, 2 },
  { 0, 2 } };

/// The Reynolds stress along the fit's axes and in its units: exp(logLevel) times shape.
struct StressParts
{
  ScalarField logLevel;
  /// In that order. An entry with no field is 0.
  std::array<ScalarField, 6> shape;
};

/// `ReynoldsStress` and `TurbulentKineticEnergy`. Where the parts give a tensor with a negative
/// eigenvalue, that is raised to 0. Without a level they are NaN.
std::vector<Channel> stressChannels(const StressParts& parts, const FlowModel& model);

} // namespace vfr
