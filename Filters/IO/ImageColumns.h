#pragma once

// An image as the columns of a file. Both functions are collective.

#include "Bridge/Images/WholeImage.h"
#include "IO/Export/GridFile.h"

namespace vfr
{

/// The columns for the `wanted` arrays and their masks, or for all if none is named.
GridContents describeImage(const WholeImage& image, const std::vector<std::string>& wanted,
  const Team& team, std::vector<std::string>& warnings);

/// Gathers one column after another. `file` is null on all ranks but the one that writes.
/// An array that this step lacks is NaN.
void writeImageStep(const WholeImage& image, double time, const GridContents& contents,
  GridFile* file, const Progress& progress);

} // namespace vfr
