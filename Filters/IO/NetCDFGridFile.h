#pragma once

#include "IO/Export/GridFile.h"

#include <memory>

namespace vfr
{

/// A file by the CF conventions, with a variable for each column. All its steps must have one grid.
std::unique_ptr<GridFile> createNetCDFGridFile(
  const std::string& path, const GridContents& contents, const std::string& referenceDate);

} // namespace vfr
