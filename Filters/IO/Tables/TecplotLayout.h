#pragma once

#include "IO/Tables/Sections.h"

namespace vfr
{

/// What a Tecplot zone's records say of the order of its values.
struct TecplotLayout
{
  enum class Source
  {
    Own,     ///< A value for each point.
    OnCells, ///< A value for each cell.
    Shared,  ///< None: they are those of an earlier zone.
    Passive, ///< None: they are 0.
  };

  /// Throws an Error if the records contradict each other. `index` counts the zones from 0.
  TecplotLayout(const TableSection& section, std::size_t index, std::size_t variables);

  /// Points, each with all the variables.
  bool isPlain() const;

  bool declaresPacking = false;
  bool isBlock = false; ///< Variable after variable, and not point after point.
  bool hasElements = false;
  /// The node numbers after the values. None where the type of element does not fix their count.
  std::optional<std::size_t> connectivity;
  std::size_t cells = 0;            ///< Counted only if a variable is on them.
  std::vector<Source> sources;      ///< For each variable.
  std::vector<std::size_t> lenders; ///< For each that is shared, the zone that has it.
};

} // namespace vfr
