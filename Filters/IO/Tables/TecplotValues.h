#pragma once

#include "IO/Tables/Sections.h"
#include "IO/Tables/Table.h"

// To Tecplot a zone is a stream of values, in which line ends mean nothing. Most files have a point
// on each line all the same, and readTable() reads those on all threads. The rest are read here.

namespace vfr
{

/// Whether each zone has all its variables as one point a line, and nothing else.
bool hasPointOnEachLine(const Header& header, const std::vector<TableSection>& sections);

/// Reads points or blocks over any lines, with repeat counts and shared or passive variables.
/// Connectivity is skipped. So are variables on cells, which become NaN with a warning.
Table readTecplotValues(const Header& header, const std::vector<TableSection>& sections,
  char decimalMark, std::vector<std::string>& warnings, const Progress& progress);

} // namespace vfr
