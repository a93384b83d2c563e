#pragma once

#include "Core/Flow/FlowModel.h"

#include <array>
#include <vector>

namespace vfr
{

/// The point arrays that are derived from a field, in the order of the output. ParaView 5.11's
/// particle tracers mix up the arrays of a dataset whose active scalars are not the first.
enum class Quantity
{
  Speed,
  Velocity,
  Jacobian,
  Acceleration,
  DivergenceFree,
  CurlFree,
  Divergence,
  Vorticity,
  QCriterion,
  SwirlingStrength,
  Lambda2,
  StrainRate,
  PhaseCosine,
  Uncertainty,
  VorticityUncertainty
};

struct QuantityInfo
{
  Quantity quantity;
  const char* name;
  int components;
};

inline constexpr QuantityInfo allQuantities[] = {
  { Quantity::Speed, "Speed", 1 },
  { Quantity::Velocity, "Velocity", 3 },
  { Quantity::Jacobian, "Jacobian", 9 },
  { Quantity::Acceleration, "Acceleration", 3 },
  { Quantity::DivergenceFree, "DivergenceFree", 3 },
  { Quantity::CurlFree, "CurlFree", 3 },
  { Quantity::Divergence, "Divergence", 1 },
  { Quantity::Vorticity, "Vorticity", 3 },
  { Quantity::QCriterion, "QCriterion", 1 },
  { Quantity::SwirlingStrength, "SwirlingStrength", 1 },
  { Quantity::Lambda2, "Lambda2", 1 },
  { Quantity::StrainRate, "StrainRate", 6 },
  { Quantity::PhaseCosine, "PhaseCosine", 1 },
  { Quantity::Uncertainty, "Uncertainty", 1 },
  { Quantity::VorticityUncertainty, "VorticityUncertainty", 1 },
};

/// The caller's arrays for one channel, one tuple a point. Either may be null.
struct ChannelArrays
{
  void* values = nullptr;
  bool singlePrecision = false;
  char* valid = nullptr; ///< 1 where all its components are and no solid is, else 0.
};

/// The caller's arrays, one tuple a point. A quantity that is null is not computed.
struct QuantityArrays
{
  std::array<void*, std::size(allQuantities)> values{};
  bool singlePrecision = false;
  char* valid = nullptr;               ///< 1 in the domain, else 0.
  std::vector<ChannelArrays> channels; ///< For the model's first so many.

  void*& operator[](Quantity quantity) { return values[static_cast<int>(quantity)]; }
  void* operator[](Quantity quantity) const { return values[static_cast<int>(quantity)]; }
};

/// Work for forEachBlock() or forEachBatch() that fills the arrays, in the user's axes and units.
/// `curlFree` is a field that gives the curl-free part; null takes that of the model's own field.
BatchWork writeQuantities(
  const FlowModel& model, const FieldPointer& curlFree, const QuantityArrays& arrays);

} // namespace vfr
