#pragma once

#include "IO/Tables/Sections.h"
#include "IO/Tables/Table.h"

// The text dumps of LAMMPS and LIGGGHTS. Each step is a few items, such as "ITEM: TIMESTEP" with
// its value on the next line, and then "ITEM: ATOMS" with the headings and a row an atom.

namespace vfr
{

bool isLammpsItem(std::string_view line);

/// The headings in an "ITEM: ATOMS" line. Empty for any other line.
ColumnNames lammpsHeadings(std::string_view line);

/// One for each step.
std::vector<TableSection> lammpsSections(const Header& header);

/// Adds x, y and z to a table that has only xs, ys and zs, which are fractions of the box.
void unscalePositions(const std::vector<TableSection>& sections, ColumnNames& names, Table& table);

} // namespace vfr
