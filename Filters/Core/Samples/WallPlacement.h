#pragma once

#include "Core/Geometry/CoordinateSystem.h"
#include "Core/Geometry/Walls.h"
#include "Core/Runtime/Summary.h"

namespace vfr
{

/// The walls of one AddWalls as the user gave them, in the user's coordinates and units.
struct RawWalls
{
  Facets facets;
  WallCondition condition = WallCondition::NoSlip;
  FluidSide fluid = FluidSide::Automatic;

  bool operator==(const RawWalls& other) const
  {
    return facets == other.facets && condition == other.condition && fluid == other.fluid;
  }
};

/// A place with a vector, in the fit's coordinates.
struct FlowProbe
{
  Point position;
  double speed;
};

/// So many probes, spread evenly over the data, tell the fluid's side.
constexpr std::size_t probesForWalls = 8192;

/// Moves walls into the fit's coordinates, cuts them with its plane if it has one, and finds from
/// the probes on which side the fluid is. `bounds` holds the data. Notes `FluidSide`, and warns of
/// faulty surfaces. Throws an Error if no facet is left.
std::shared_ptr<const Walls> placeWalls(const std::vector<RawWalls>& given,
  const CoordinateSystem& coordinates, const Box& bounds, const std::vector<FlowProbe>& probes,
  Summary& summary);

} // namespace vfr
