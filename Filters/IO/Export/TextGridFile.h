#pragma once

#include "IO/Export/TextSyntax.h"

#include <memory>

namespace vfr
{

/// A table with a row for each node of each step.
std::unique_ptr<GridFile> createTextGridFile(const std::string& path, TextSyntax syntax,
  const GridContents& contents, std::vector<std::string>& warnings);

} // namespace vfr
