#pragma once

#include "IO/Tables/Declarations.h"
#include "IO/Tables/Header.h"

namespace vfr
{

/// The text of one zone.
struct TableSection
{
  Zone zone;
  std::string records;  ///< The lines above its values.
  std::size_t line = 0; ///< Where they are, for messages.
  /// Its values. Only comments and blank lines stand among them.
  std::vector<Lines> runs;

  /// The first line with values; empty if there is none.
  Line firstRow() const;
};

/// There is at least one.
std::vector<TableSection> divideIntoSections(const Header& header);

} // namespace vfr
