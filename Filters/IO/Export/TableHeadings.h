#pragma once

#include "IO/Export/TextSyntax.h"

namespace vfr
{

/// The columns of a text file. They are those of the contents, with the reader's `Status` in place
/// of the nodes' mask, and in a CSV file that has times, the time at the end.
struct TableHeadings
{
  std::vector<std::string> headings;
  std::vector<std::size_t> velocity; ///< The columns of its components.
  bool endsWithTime = false;

  /// Chooses headings that the reader of samples takes as they are meant. A name or a unit that had
  /// to change for that gets a warning.
  TableHeadings(
    const GridContents& contents, TextSyntax syntax, std::vector<std::string>& warnings);
};

} // namespace vfr
