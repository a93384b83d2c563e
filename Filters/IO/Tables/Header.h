#pragma once

#include "IO/Tables/ColumnNames.h"
#include "IO/Tables/Lines.h"

namespace vfr
{

constexpr std::size_t maxColumns = 10000;
/// The first row must be among this many lines that are not empty or comments.
constexpr std::size_t maxHeaderLines = 1000;

/// The ways of writing a table that need more than headings above rows.
enum class Syntax
{
  Plain,
  Tecplot,
  Lammps,
  Comsol,
  Codar
};

/// What stands above the rows of a file, and how they are written. It points into the file's text.
struct Header
{
  std::string_view content; ///< All the text above the first row.
  Lines rows;               ///< The text from the first row on.
  Syntax syntax = Syntax::Plain;
  char separator = ',';
  std::size_t width = 0;        ///< Cells in a row.
  ColumnNames names;            ///< Empty if the file has none.
  bool namesAreCertain = false; ///< If not, they may be a title with as many words as columns.
  /// The first line below the headings that was taken for more of them, if none there has units.
  std::optional<Line> doubtfulHeadings;
};

/// What a reader looks for in a table. The defaults are those of velocity samples.
struct Expected
{
  std::vector<std::string> chosen; ///< Headings that the user gave.
  /// Whether headings are the usual ones. If null, they must name a position and a velocity.
  bool (*areUsual)(const ColumnNames&) = nullptr;
  std::string_view row = "a position and a velocity"; ///< For a message.
  std::size_t fewestColumns = 4;
  std::size_t fewestNumbers = 4; ///< In a row below known headings.
  /// Of several rows of known headings, whether the first counts and not the last.
  bool keepsFirstHeadings = false;
  /// Whether headings may have no rows below them. The Header then has nothing.
  bool mayBeEmpty = false;
};

/// Moves on to the next values of a Tecplot zone, and returns the lines passed.
Lines takeTecplotRecords(Lines& lines);

/// Finds the headings and the first row.
Header readHeader(std::string_view content, const Expected& expected = {});

} // namespace vfr
