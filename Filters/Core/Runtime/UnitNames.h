#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vfr
{

// Units as files spell them. Case and brackets do not count. An unknown unit gives nothing.

/// Of "mm", "µm", "feet" and the like.
std::optional<double> metresIn(std::string_view lengthUnit);

/// Of "s", "ms", "hours" and the like. Only the first word counts, as in "days since 1970".
std::optional<double> secondsIn(std::string_view timeUnit);

/// Of a length over a time, as in "mm/s", "m s-1", "ms^-1" or "metres per second", and of knots.
std::optional<double> metresPerSecondIn(std::string_view velocityUnit);

/// Of "m/s^2", "mm/s²", "m s-2", "m/s/s" and the like.
std::optional<double> metresPerSecondSquaredIn(std::string_view accelerationUnit);

bool isPixelUnit(std::string_view unit);

/// The length in a velocity's or an acceleration's unit, as it is spelled there: "px" of
/// "px/frame", "cm" of "cm s-1". Knots give "nmi". A unit with no time in it is returned whole.
std::string lengthPartOf(std::string_view rateUnit);

} // namespace vfr
