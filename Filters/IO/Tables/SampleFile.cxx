#include "IO/Tables/SampleFile.h"

#include "IO/Tables/Codar.h"
#include "IO/Tables/Comsol.h"
#include "IO/Tables/Encoding.h"
#include "IO/Tables/Headings.h"
#include "IO/Tables/Numbers.h"
#include "IO/Tables/Rows.h"
#include "IO/Tables/TecplotLayout.h"
#include "IO/Tables/TecplotRecords.h"
#include "IO/Tables/Validity.h"
#include "IO/Tables/Vectors.h"

#include <algorithm>
#include <set>

namespace vfr
{
namespace
{

/// In a column of labels, one may turn a row into a comment, or show that a row is no sample.
void checkLabels(SampleFile& file)
{
  const Table& table = file.table;
  if (table.rowLikeComment != 0 && !table.columns.front().words.empty())
  {
    file.summary.warnings.push_back(atLine(table.rowLikeComment,
      "this was skipped as a comment. If it is a row, put its first value in quotes."));
  }
  for (const Column& column : table.columns)
  {
    if (!column.words.empty() &&
      isOneOf(folded(column.words.back(), " :"), "total totals grandtotal sum mean average"))
    {
      file.summary.warnings.push_back(atLine(table.lineOf(table.rowCount - 1), "the row ",
        cited(column.words.back()), " was read as a sample. If it is none, put # before it."));
      return;
    }
  }
}

/// Settles the format, and gives every column a name. Returns whether those are a guess.
bool nameColumns(const Header& header, const SampleFileOptions& options, SampleFile& file)
{
  const Format* format = options.format ? &formatOf(*options.format) : &recogniseFormat(header);
  const bool unaided = !options.format && !format->isVendors() && options.flagColumn.empty() &&
    options.positionColumns.empty() && options.velocityColumns.empty();
  const bool hasHeadings =
    header.namesAreCertain || (!header.names.empty() && !format->isVendors());
  if (!hasHeadings)
  {
    format = unaided ? &guessFormat(header, file.table, file.summary.warnings) : format;
    file.names = guessHeadings(*format, file.table);
  }
  file.nameBlankColumns();
  file.format = format->id;
  return !hasHeadings && unaided;
}

/// An export with no banner is taken for its likely program's only if that changes some row.
void judgeAsLikelyFormat(const Format& likely, const SampleFileOptions& options, SampleFile& file)
{
  const std::vector<Status> asPlainText = file.status;
  const std::size_t warnings = file.summary.warnings.size();
  judgeRows(likely, options, file);
  file.summary.warnings.resize(warnings);
  file.hidesMasks = file.status != asPlainText;
  if (file.hidesMasks)
  {
    file.format = likely.id;
    file.summary.warnings.push_back(text("the headings are those of ", likely.name,
      ", so vectors of zeros were taken as missing. Set Format to confirm or change that."));
  }
}

void addZoneColumn(SampleFile& file)
{
  const std::vector<Zone>& zones = file.table.zones;
  if (zones.size() > 1)
  {
    Buffer<double> numbers(file.table.rowCount);
    for (std::size_t zone = 0; zone < zones.size(); ++zone)
    {
      std::fill_n(numbers.data() + zones[zone].first, zones[zone].count, static_cast<double>(zone));
    }
    file.addColumn("Zone", std::move(numbers));
  }
}

} // namespace

void SampleFile::nameBlankColumns()
{
  for (std::size_t column = 0; column < names.size(); ++column)
  {
    if (names[column].written.empty())
    {
      names[column] = ColumnName(text("Column ", column + 1));
    }
  }
}

std::size_t SampleFile::addColumn(std::string heading, Buffer<double> numbers)
{
  names.emplace_back(std::move(heading));
  table.columns.emplace_back().numbers = std::move(numbers);
  return names.size() - 1;
}

std::vector<const double*> SampleFile::componentsOf(const VectorColumns& vector) const
{
  std::vector<const double*> components;
  for (const std::optional<std::size_t>& column : vector.axes)
  {
    if (column)
    {
      components.push_back(table.columns[*column].numbers.data());
    }
  }
  return components;
}

bool SampleFile::isInVector(std::size_t column) const
{
  return position.has(column) || velocity.has(column) || acceleration.has(column) ||
    direction.has(column);
}

std::vector<std::pair<std::size_t, std::string>> SampleFile::otherColumns() const
{
  std::set<std::string> taken{ "Velocity", "Acceleration", "Status", "vtkGhostType" };
  if (direction.count() > 0)
  {
    taken.insert({ "Direction", "RadialVelocity" });
  }
  std::vector<std::pair<std::size_t, std::string>> others;
  for (std::size_t column = 0; column < names.size(); ++column)
  {
    if (!isInVector(column))
    {
      std::string name = names[column].written;
      while (!taken.insert(name).second)
      {
        name += text(" (column ", column + 1, ")");
      }
      others.emplace_back(column, name);
    }
  }
  return others;
}

SampleFile parseSampleFile(
  std::string bytes, const SampleFileOptions& options, const Progress& progress)
{
  const std::string content = decodeText(std::move(bytes));
  std::vector<std::string> chosen = options.positionColumns;
  chosen.insert(chosen.end(), options.velocityColumns.begin(), options.velocityColumns.end());
  const Header header = readHeader(content, { chosen });

  SampleFile file;
  std::vector<std::string>& warnings = file.summary.warnings;
  const char decimalMark = readRows(header, options.decimalMark, file, progress);
  if (file.table.rowCount == 0)
  {
    throw LineError(header.rows.nextNumber, "there are no rows. Export the file again.");
  }
  if (header.doubtfulHeadings)
  {
    warnings.push_back(
      atLine(header.doubtfulHeadings->number, cited(header.doubtfulHeadings->content),
        " was skipped as more headings. Put # before it to confirm that."));
  }
  // Those who choose a solution's columns get the table as it is.
  const auto namesSolution = [](const std::string& choice)
  { return looksNumeric(choice) || contains(choice, "@"); };
  if (header.syntax == Syntax::Comsol &&
    std::none_of(options.velocityColumns.begin(), options.velocityColumns.end(), namesSolution))
  {
    stackSolutions(file);
  }

  const bool isGuessed = nameColumns(header, options, file);
  assignVectors(header, options, file);
  checkWords(decimalMark, file);
  const bool isUnfounded = isGuessed && !showsGrid(file);
  file.isWildlyGuessed = file.isWildlyGuessed || isUnfounded;
  // A doubt about the flags has named Format already.
  if (isUnfounded && (file.format == FormatId::DelimitedText || warnings.empty()))
  {
    warnings.push_back(atLine(header.rows.nextNumber,
      "there are no headings, so the columns were read as ", listed(file.names),
      ". Set Format, or PositionColumns and VelocityColumns, to confirm or change that."));
  }
  if (header.syntax == Syntax::Codar && options.velocityColumns.empty())
  {
    takeRadials(header, file);
  }
  if (file.direction.count() > 0 && !options.format)
  {
    warnings.emplace_back("these are radials, so Velocity is only the part along Direction. In a "
                          "filter, set Directions to Direction and Vectors to RadialVelocity. Set "
                          "Format to CODAR to end this warning.");
  }
  checkLabels(file);
  judgeRows(formatOf(file.format), options, file);
  if (const Format* likely = likelyFormat(header); likely && !options.format &&
      !formatOf(file.format).isVendors() && header.syntax != Syntax::Comsol)
  {
    judgeAsLikelyFormat(*likely, options, file);
  }
  file.summary.addText("Format", std::string(formatOf(file.format).name));
  addZoneColumn(file);
  return file;
}

Summary inFile(const std::string& path, Summary summary)
{
  for (std::string& warning : summary.warnings)
  {
    warning = inFile(path, warning);
  }
  return summary;
}

std::optional<Glimpse> peekAtTable(const std::string& path)
{
  try
  {
    const std::string start = readFirstLines(path, maxLineBytes);
    const Header header = readHeader(start);
    const Format& format = recogniseFormat(header);
    const TableSection first{ TecplotRecords(header.content).zone(), std::string(header.content), 1,
      {} };
    const bool isPlain =
      header.syntax != Syntax::Tecplot || TecplotLayout(first, 0, header.width).isPlain();
    return header.width < 4 ? std::nullopt
                            : std::optional(Glimpse{ format.id, format.isVendors() && isPlain });
  }
  catch (const Error&)
  {
    return std::nullopt;
  }
}

} // namespace vfr
