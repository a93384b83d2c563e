#include "IO/Tables/Table.h"

#include "Core/Runtime/Parallel.h"
#include "IO/Tables/Numbers.h"

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

/// Whole lines that one thread reads.
struct Block
{
  Lines lines;
  std::size_t firstRow = 0;
  std::string failure;
};

bool hasShapeOfRow(const Header& header, const Line& line)
{
  const Cells cells = cellsOf(line.content, header.separator);
  return cells.size() <= header.width &&
    std::count_if(cells.begin(), cells.end(), looksNumeric) >= 4;
}

/// Counts the rows, and notes their lines.
void divideIntoBlocks(const Header& header, Lines lines, Table& table, std::vector<Block>& blocks)
{
  constexpr std::ptrdiff_t blockBytes = 1 << 18;
  while (!lines.done())
  {
    Block block{ lines, table.rowCount, {} };
    while (!lines.done() && lines.rest.data() - block.lines.rest.data() < blockBytes)
    {
      const Line line = lines.next();
      if (!holdsNoData(line.content))
      {
        table.noteLine(table.rowCount++, line.number);
      }
      else if (table.rowLikeComment == 0 && hasShapeOfRow(header, line))
      {
        table.rowLikeComment = line.number;
      }
    }
    block.lines.rest.remove_suffix(lines.rest.size());
    blocks.push_back(block);
  }
}

void splitRow(const Header& header, const Line& line, Cells& cells)
{
  if (!splitCells(line.content, header.separator, cells))
  {
    throw LineError(line.number,
      "a quote is not closed. The file is cut short, or a cell holds a line break: remove it.");
  }
  while (cells.size() > header.width && cells.back().empty())
  {
    cells.pop_back();
  }
  if (cells.size() != header.width)
  {
    const char* const cause = cells.size() < header.width
      ? "It is cut short or is no row: mend it, or put # before it."
      : "Give each column a heading, and quote any value that holds the separator.";
    throw LineError(line.number, cited(line.content), " has ", cells.size(), " values, and ",
      header.width, " are expected. ", cause);
  }
}

/// Calls `use(block, row, cells)` for each row. Of several errors, the file's first is thrown.
template <typename Use>
void forEachRow(
  const Header& header, std::vector<Block>& blocks, const Progress& progress, const Use& use)
{
  const auto readBlock = [&](std::size_t index, std::size_t)
  {
    Block& block = blocks[index];
    Cells cells;
    std::size_t row = block.firstRow;
    try
    {
      for (Lines lines = block.lines; !lines.done();)
      {
        if (const Line line = lines.next(); !holdsNoData(line.content))
        {
          splitRow(header, line, cells);
          use(index, row++, cells);
        }
      }
    }
    catch (const Error& error)
    {
      block.failure = error.what();
    }
  };
  parallelFor(blocks.size(), 1, readBlock, progress);
  for (const Block& block : blocks)
  {
    if (!block.failure.empty())
    {
      throw Error(block.failure);
    }
  }
}

void requireCellMemory(std::size_t rows, std::size_t columns, double bytesPerCell)
{
  requireMemory(static_cast<double>(rows) * static_cast<double>(columns) * bytesPerCell,
    text("a table of ", rows, " rows"), "Split the file, or export fewer columns.");
}

/// Reads again, as text, the columns in which some cell is no number.
void readWords(const Header& header, std::vector<Block>& blocks, Table& table)
{
  std::vector<std::size_t> wordy;
  for (std::size_t column = 0; column < header.width; ++column)
  {
    if (table.columns[column].wordCount > 0)
    {
      wordy.push_back(column);
    }
  }
  if (wordy.empty())
  {
    return;
  }
  requireCellMemory(table.rowCount, wordy.size(), 2 * sizeof(std::string));
  for (const std::size_t column : wordy)
  {
    table.columns[column].words.resize(table.rowCount);
  }
  forEachRow(header, blocks, {},
    [&](std::size_t, std::size_t row, const Cells& cells)
    {
      for (const std::size_t column : wordy)
      {
        table.columns[column].words[row] = unescaped(cells[column]);
      }
    });
}

} // namespace

bool Column::varies() const
{
  if (wordCount > 0)
  {
    return std::adjacent_find(words.begin(), words.end(), std::not_equal_to()) != words.end();
  }
  const auto first =
    std::find_if(numbers.begin(), numbers.end(), [](double x) { return !std::isnan(x); });
  return std::any_of(first, numbers.end(), [&](double x) { return std::islessgreater(x, *first); });
}

std::string Column::textAt(std::size_t row) const
{
  return words.empty() ? asText(numbers[row]) : words[row];
}

void Column::append(const Column& other, std::size_t first, std::size_t count)
{
  if (wordCount == 0 && other.wordCount > 0)
  {
    std::transform(numbers.begin(), numbers.end(), std::back_inserter(words), asText);
    firstWordRow = numbers.size() + std::max(other.firstWordRow, first) - first;
  }
  wordCount += other.wordCount;
  for (std::size_t row = first; row < first + count; ++row)
  {
    numbers.push_back(other.numbers[row]);
    if (wordCount > 0)
    {
      words.push_back(other.textAt(row));
    }
  }
}

void Table::noteLine(std::size_t row, std::size_t line, bool hasLineEach)
{
  const bool continues = hasLineEach && !runs.empty() && runs.back().hasLineEach &&
    runs.back().line + (row - runs.back().row) == line;
  if (!continues)
  {
    runs.push_back({ row, line, hasLineEach });
  }
}

std::size_t Table::lineOf(std::size_t row) const
{
  const auto run = std::upper_bound(runs.begin(), runs.end(), row,
    [](std::size_t wanted, const Run& next) { return wanted < next.row; });
  return run == runs.begin() ? 0 : run[-1].line + (run[-1].hasLineEach ? row - run[-1].row : 0);
}

void requireTableMemory(std::size_t rows, std::size_t columns)
{
  // Once here and once in the output, which adds cells and missing components.
  requireCellMemory(rows, columns + 3, 2 * sizeof(double));
}

Table readTable(const Header& header, const std::vector<TableSection>& sections, char decimalMark,
  const Progress& progress)
{
  Table table;
  std::vector<Block> blocks;
  for (const TableSection& section : sections)
  {
    Zone& zone = table.zones.emplace_back(section.zone);
    zone.first = table.rowCount;
    for (const Lines& run : section.runs)
    {
      divideIntoBlocks(header, run, table, blocks);
    }
    zone.count = table.rowCount - zone.first;
  }
  // A cell takes a byte at least, so here some row is short. Name it before asking for memory.
  if (table.rowCount * header.width > header.rows.rest.size() + 1)
  {
    forEachRow(header, blocks, {}, [](std::size_t, std::size_t, const Cells&) {});
  }
  requireTableMemory(table.rowCount, header.width);
  table.columns.resize(header.width);
  for (Column& column : table.columns)
  {
    column.numbers.resize(table.rowCount);
  }

  struct Words
  {
    std::size_t count = 0;
    std::size_t firstRow = 0;
  };
  std::vector<std::vector<Words>> wordsOfBlock(blocks.size(), std::vector<Words>(header.width));
  forEachRow(header, blocks, progress,
    [&](std::size_t block, std::size_t row, const Cells& cells)
    {
      for (std::size_t column = 0; column < header.width; ++column)
      {
        const std::optional<double> number = parseNumber(cells[column], decimalMark);
        table.columns[column].numbers[row] = number.value_or(notANumber);
        if (!number && wordsOfBlock[block][column].count++ == 0)
        {
          wordsOfBlock[block][column].firstRow = row;
        }
      }
    });
  for (const std::vector<Words>& words : wordsOfBlock)
  {
    for (std::size_t index = 0; index < header.width; ++index)
    {
      Column& column = table.columns[index];
      column.firstWordRow = column.wordCount == 0 ? words[index].firstRow : column.firstWordRow;
      column.wordCount += words[index].count;
    }
  }
  readWords(header, blocks, table);
  return table;
}

} // namespace vfr
