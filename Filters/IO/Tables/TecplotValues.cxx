#include "IO/Tables/TecplotValues.h"

#include "IO/Tables/Numbers.h"
#include "IO/Tables/TecplotLayout.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace vfr
{
namespace
{

/// Whether a line has something like 3*0.5.
bool hasRepeatCount(std::string_view line)
{
  const std::size_t star = line.find('*');
  return star != std::string_view::npos && star > 0 && line[star - 1] >= '0' &&
    line[star - 1] <= '9' && !holdsNoData(line) && !contains(line, "**");
}

/// The values of a section, one after another.
class ValueStream
{
public:
  ValueStream(const TableSection& section, char decimalMark)
    : runs_(section.runs)
    , decimalMark_(decimalMark)
    , breaks_(decimalMark == ',' ? " \t;|\"" : " \t;|\",")
    , line_{ {}, section.line }
  {
  }

  bool endsLine() const
  {
    return repeats_ == 0 && line_.content.find_first_not_of(breaks_) == std::string_view::npos;
  }

  /// Moves on to the line of the next value, if there is one.
  bool done()
  {
    while (endsLine() && run_ < runs_.size())
    {
      if (runs_[run_].done())
      {
        ++run_;
      }
      else if (const Line line = runs_[run_].next(); !holdsNoData(line.content))
      {
        line_ = line;
      }
    }
    return endsLine();
  }

  std::size_t line() const { return line_.number; }

  double next()
  {
    if (done())
    {
      throw LineError(line(), "the zone ends after ", taken_,
        " values, before the last that its size calls for, so the file is cut short. Export it "
        "again, or correct the size or the variables in its header.");
    }
    if (repeats_ == 0)
    {
      readWord();
    }
    --repeats_;
    ++taken_;
    return value_;
  }

private:
  void readWord()
  {
    std::string_view& rest = line_.content;
    rest.remove_prefix(rest.find_first_not_of(breaks_));
    const std::string_view word = rest.substr(0, rest.find_first_of(breaks_));
    rest.remove_prefix(word.size());
    repeats_ = 1;
    std::string_view number = word;
    if (const std::size_t star = word.find('*'); star != std::string_view::npos)
    {
      const auto [stop, failure] = std::from_chars(word.data(), word.data() + star, repeats_);
      const bool isCount = stop == word.data() + star && failure == std::errc() && repeats_ > 0;
      number = isCount && star + 1 < word.size() ? word.substr(star + 1) : word;
    }
    const std::optional<double> value = parseNumber(number, decimalMark_);
    if (!value)
    {
      throw LineError(line(), cited(word),
        " is not a number. Write it as in -1.5, 2e-3 or 3*0.5, or as NaN if it is missing.");
    }
    value_ = *value;
  }

  std::vector<Lines> runs_;
  std::size_t run_ = 0;
  char decimalMark_;
  std::string_view breaks_;
  Line line_; ///< What is left of it.
  double value_ = 0;
  std::size_t repeats_ = 0;
  std::size_t taken_ = 0;
};

using Source = TecplotLayout::Source;

std::size_t readPoints(const TableSection& section, const TecplotLayout& layout,
  ValueStream& values, Table& table, std::vector<std::string>& warnings)
{
  const std::optional<GridSize>& size = section.zone.size;
  std::size_t count = 0;
  std::size_t endingLines = 0;
  std::size_t firstOdd = 0; // The line of a point that does not end one, or spans several unasked.
  for (; size ? count < nodesIn(*size) : !values.done(); ++count)
  {
    values.done();
    const std::size_t start = values.line();
    table.noteLine(table.rowCount + count, start);
    for (std::size_t column = 0; column < table.columns.size(); ++column)
    {
      if (layout.sources[column] == Source::Own)
      {
        table.columns[column].numbers.push_back(values.next());
      }
    }
    // Without these two keys, only the line ends can show that the values are points.
    if (!values.endsLine() && !(size && layout.declaresPacking))
    {
      throw LineError(values.line(), "a point of ", table.columns.size(),
        " variables ends within this line. Name every variable, and give the zone its size, as "
        "I=100, and DATAPACKING=POINT or BLOCK.");
    }
    endingLines += values.endsLine() ? 1 : 0;
    if (firstOdd == 0 && (!values.endsLine() || (!size && values.line() != start)))
    {
      firstOdd = start;
    }
  }
  // Lines of any one length end with every point, or with every second at most.
  if (firstOdd != 0 && 2 * endingLines > count + 1 && warnings.empty())
  {
    warnings.push_back(
      atLine(firstOdd, "this line does not hold one point of ", table.columns.size(),
        " variables, and was joined to the next. If it is meant to, mend it; "
        "if not, give the zone its size, and all lines or all points one layout."));
  }
  return count;
}

std::size_t readBlocks(
  const TableSection& section, const TecplotLayout& layout, ValueStream& values, Table& table)
{
  const std::size_t count = nodesIn(*section.zone.size);
  values.done();
  table.noteLine(table.rowCount, values.line(), false);
  for (std::size_t column = 0; column < table.columns.size(); ++column)
  {
    for (std::size_t node = 0; layout.sources[column] == Source::Own && node < count; ++node)
    {
      table.columns[column].numbers.push_back(values.next());
    }
    for (std::size_t cell = 0; layout.sources[column] == Source::OnCells && cell < layout.cells;
         ++cell)
    {
      values.next();
    }
  }
  return count;
}

/// Values too many or too few shift all that follow, which shows at the zone's end.
void checkWhatFollows(const TecplotLayout& layout, std::size_t points, ValueStream& values)
{
  if (!layout.connectivity)
  {
    return;
  }
  requireTableMemory(*layout.connectivity, 0);
  std::size_t nodes = 0;
  for (; nodes < *layout.connectivity && !values.done(); ++nodes)
  {
    const double node = values.next();
    if (!(node >= 1 && node <= static_cast<double>(points)) || node != std::floor(node))
    {
      break;
    }
  }
  if (nodes < *layout.connectivity)
  {
    throw LineError(values.line(), "the elements do not follow the ", points,
      " points that the header declares. Correct its size or its variables, or export it again.");
  }
  if (!values.done())
  {
    throw LineError(values.line(), "the values go on past the ", points,
      " points that the header declares. Correct its size or its variables.");
  }
}

/// Gives the last zone's rows to the columns that had no values in it.
void fillOtherColumns(const TableSection& section, const TecplotLayout& layout, Table& table)
{
  const Zone& zone = table.zones.back();
  for (std::size_t column = 0; column < table.columns.size(); ++column)
  {
    Buffer<double>& numbers = table.columns[column].numbers;
    const Source source = layout.sources[column];
    numbers.resize(table.rowCount);
    if (source == Source::Shared)
    {
      const Zone& lender = table.zones[layout.lenders[column]];
      if (lender.count != zone.count)
      {
        throw LineError(section.line, "this zone of ", zone.count,
          " points shares variables with one of ", lender.count, ". Correct their sizes.");
      }
      std::copy_n(numbers.data() + lender.first, zone.count, numbers.data() + zone.first);
    }
    else if (source != Source::Own)
    {
      std::fill_n(
        numbers.data() + zone.first, zone.count, source == Source::Passive ? 0 : notANumber);
    }
  }
}

void reportVariablesOnCells(const Header& header, const TableSection& section,
  const TecplotLayout& layout, std::vector<std::string>& warnings)
{
  const VectorColumns velocity = findVector(header.names, ColumnKind::Velocity);
  ColumnNames names;
  for (std::size_t column = 0; column < header.width; ++column)
  {
    if (layout.sources[column] == Source::OnCells && velocity.has(column))
    {
      throw LineError(section.line,
        "the velocity is on the cells, not the points. Open the file with ParaView's Tecplot "
        "reader: the reconstructions take its cell arrays.");
    }
    if (layout.sources[column] == Source::OnCells)
    {
      names.push_back(header.names[column]);
    }
  }
  if (!names.empty() && warnings.empty())
  {
    warnings.push_back(atLine(section.line, "the variables ", listed(names),
      " are on the cells, and were left as NaN. ParaView's Tecplot reader gives them."));
  }
}

} // namespace

bool hasPointOnEachLine(const Header& header, const std::vector<TableSection>& sections)
{
  for (std::size_t index = 0; index < sections.size(); ++index)
  {
    const TableSection& section = sections[index];
    const std::string_view first = section.firstRow().content;
    Cells cells; // With any empty ones at the end.
    splitCells(first, header.separator, cells);
    const bool isRow = first.empty() ||
      (cells.size() >= header.width && cellsOf(first, header.separator).size() <= header.width);
    if (!isRow || !TecplotLayout(section, index, header.width).isPlain())
    {
      return false;
    }
    for (const Lines& run : section.runs)
    {
      if (contains(run.rest, "*") && Lines(run).takeUntil(hasRepeatCount).rest != run.rest)
      {
        return false;
      }
    }
  }
  return true;
}

Table readTecplotValues(const Header& header, const std::vector<TableSection>& sections,
  char decimalMark, std::vector<std::string>& warnings, const Progress& progress)
{
  Table table;
  table.columns.resize(header.width);
  std::vector<std::string> doubts;
  for (std::size_t index = 0; index < sections.size(); ++index)
  {
    progress.report(static_cast<double>(index) / static_cast<double>(sections.size()));
    const TableSection& section = sections[index];
    const TecplotLayout layout(section, index, header.width);
    reportVariablesOnCells(header, section, layout, doubts);
    if (section.zone.size)
    {
      // With repeat counts, a short file can hold any number of values.
      requireTableMemory(std::max(nodesIn(*section.zone.size), layout.cells), header.width);
    }
    ValueStream values(section, decimalMark);
    Zone& zone = table.zones.emplace_back(section.zone);
    zone.first = table.rowCount;
    zone.count = layout.isBlock ? readBlocks(section, layout, values, table)
                                : readPoints(section, layout, values, table, doubts);
    table.rowCount += zone.count;
    checkWhatFollows(layout, zone.count, values);
    fillOtherColumns(section, layout, table);
  }
  warnings.insert(warnings.end(), doubts.begin(), doubts.end());
  return table;
}

} // namespace vfr
