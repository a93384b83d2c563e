#pragma once

#include <algorithm>
#include <optional>
#include <vector>

namespace vfr
{

/// The step that a time stands for: the last at or before it, allowing for its rounding, or else
/// the first. There must be one.
inline std::size_t stepAt(const std::vector<double>& steps, std::optional<double> time)
{
  constexpr double rounding = 1e-3; // Of the interval.
  const double asked = time.value_or(steps.front());
  const auto step = std::upper_bound(steps.begin() + 1, steps.end(), asked) - 1;
  const bool isNext = step + 1 != steps.end() && step[1] - asked < rounding * (step[1] - step[0]);
  return step - steps.begin() + (isNext ? 1 : 0);
}

} // namespace vfr
