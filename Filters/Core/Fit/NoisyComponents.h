#pragma once

#include "Core/Fit/Problem.h"

namespace vfr
{

/// Collective. For a method that smooths all components alike, which suits only those that are
/// alike in noise. A component that is noisier than the quietest is fitted again on its own, as a
/// scalar. In the fit of the vectors, whose choices the summary gives, it is scaled down to the
/// others' noise, so that it does not blur them.
Fitted fitNoisyComponentsApart(
  const Problem& problem, const Method& method, Summary& summary, const Progress& progress);

} // namespace vfr
