#pragma once

#include "Core/Methods/PartitionOfUnity/PartitionOfUnity.h"

namespace vfr
{

/// Collective. The partition of unity over a Cover, whose cells are stretched as the samples'
/// spacing is. Each has a polynomial in its own metric. Right only in Problem::needed().
Fitted fitLayerCells(const Problem& problem, const PartitionOfUnityOptions& options,
  Summary& summary, const Progress& progress);

} // namespace vfr
