#pragma once

#include <utility>

namespace vfr
{

template <typename Step, int... Number>
inline void unrolled(const Step& step, std::integer_sequence<int, Number...>)
{
  (step(std::integral_constant<int, Number>()), ...);
}

/// Calls `step` with each number below Count, as a constant. Sums in an array stay in registers
/// only if no index varies, and a compiler may decline to unroll a loop.
template <int Count, typename Step>
inline void unrolled(const Step& step)
{
  unrolled(step, std::make_integer_sequence<int, Count>());
}

} // namespace vfr
