#pragma once

// What the arrays of this plugin's images hold.

#include "IO/Export/GridFile.h"

#include <optional>
#include <string>

namespace vfr
{

/// What an image tells of how its arrays were made.
struct ArrayOrigins
{
  GivenUnits units;
  /// What a filter multiplied lengths and speeds by, to join them to times.
  std::optional<double> lengthScale;
  std::optional<double> velocityScale;
  /// Whether the parts of a Helmholtz decomposition are those of the velocity.
  bool partsAreOfVelocity = false;
};

struct ArrayMeaning
{
  std::string unit;              ///< Empty if it is not known.
  std::vector<std::string> axes; ///< For each component; none if they are not known.
  /// The name that its own mask would have. Empty if its values hold wherever the nodes do.
  std::string mask;
};

/// `hasOwnMask` tells a fitted scalar of the user's from an array of the plugin's with its name.
ArrayMeaning meaningOfArray(
  const std::string& name, int components, bool hasOwnMask, const ArrayOrigins& origins);

} // namespace vfr
