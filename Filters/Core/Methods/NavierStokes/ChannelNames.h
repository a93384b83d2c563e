#pragma once

#include <array>

namespace vfr
{

/// The arrays that the fit under the equations adds to those of any reconstruction.
inline constexpr std::array<const char*, 3> navierStokesChannelNames{ "LocalAcceleration",
  "MaterialAcceleration", "Pressure" };

} // namespace vfr
