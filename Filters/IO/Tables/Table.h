#pragma once

#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Progress.h"
#include "IO/Tables/Sections.h"

namespace vfr
{

struct Column
{
  Buffer<double> numbers;         ///< NaN where a cell is missing or is no number.
  std::vector<std::string> words; ///< Every cell as text, if any is no number.
  std::size_t wordCount = 0;      ///< Cells that are no number.
  std::size_t firstWordRow = 0;

  /// Whether it has two values that differ. Missing numbers do not count.
  bool varies() const;

  /// As written if the column has words. Otherwise the number, and empty for NaN.
  std::string textAt(std::size_t row) const;

  /// Adds a run of another column's cells. If either has words, all cells get them.
  void append(const Column& other, std::size_t first, std::size_t count);
};

struct Table
{
  /// Rows from `row` on, which start at `line`.
  struct Run
  {
    std::size_t row = 0;
    std::size_t line = 0;
    bool hasLineEach = true;
  };

  std::size_t rowCount = 0;
  std::vector<Column> columns;
  std::vector<Zone> zones;
  std::vector<Run> runs;
  /// The first comment that would pass for a row, as it does if a label starts with #. 0 if none.
  std::size_t rowLikeComment = 0;

  /// Rows are noted in their order.
  void noteLine(std::size_t row, std::size_t line, bool hasLineEach = true);
  /// Where a row starts in its file.
  std::size_t lineOf(std::size_t row) const;
};

/// Reads a row a line, on all threads. Throws an Error for the first with the wrong cell count.
Table readTable(const Header& header, const std::vector<TableSection>& sections, char decimalMark,
  const Progress& progress = {});

/// Throws an Error unless such a table, and the output that is made from it, would fit in memory.
void requireTableMemory(std::size_t rows, std::size_t columns);

} // namespace vfr
