#pragma once

#include "IO/Tables/Lines.h"

#include <array>
#include <optional>

// What the headers of files declare of the rows below them.

namespace vfr
{

/// Nodes along each axis; the first runs fastest.
using GridSize = std::array<std::size_t, 3>;

/// A run of rows: a zone of Tecplot, a step of a dump, or else all rows of a file.
struct Zone
{
  std::optional<GridSize> size; ///< As declared. A list of points is N x 1 x 1.
  std::string time;             ///< As written; empty if there is none.
  bool timeCountsSteps = false;
  std::size_t first = 0;
  std::size_t count = 0;
};

inline std::size_t nodesIn(const GridSize& size)
{
  return size[0] * size[1] * size[2];
}

/// None unless all three are whole numbers from 1.
std::optional<GridSize> parseGridSize(const std::array<std::string_view, 3>& counts);

/// What follows a label such as "% Nodes:" on the first line that starts with it. Blanks, quotes
/// and case do not count in the label, which is given in lower case without them.
std::optional<std::string_view> valueAfter(std::string_view header, std::string_view label);

/// The size in the header of a DaVis, Dantec, COMSOL or CODAR file.
std::optional<GridSize> declaredSize(std::string_view header);

/// The units of position and of velocity in the #DaVis line of version 7 or 8, or COMSOL's unit of
/// length. Empty where there is none.
std::array<std::string, 2> declaredUnits(std::string_view header);

} // namespace vfr
