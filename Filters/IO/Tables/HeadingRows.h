#pragma once

#include "IO/Tables/Header.h"

// Single lines as headings or as their units. readHeader() decides which lines those are.

namespace vfr
{

ColumnNames parseHeadings(const std::vector<std::string>& headings);

/// True if the headings are the usual ones, or name what the user chose.
bool areKnown(const ColumnNames& names, const Expected& expected);

/// The headings in a line, if some separator gives known ones.
ColumnNames knownHeadings(std::string_view line, const Expected& expected);

/// The headings in a line, if some separator gives `width` of them.
ColumnNames headingsOfWidth(std::string_view line, char rowSeparator, std::size_t width);

/// The cells that are a unit, or the dash that stands for none, under the best separator.
std::ptrdiff_t countUnits(std::string_view line);

/// Gives the units in a line to the names that have none.
void takeUnits(const Line& units, Header& header);

} // namespace vfr
