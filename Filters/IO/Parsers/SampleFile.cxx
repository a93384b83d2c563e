#include "IO/Parsers/SampleFile.h"

#include "IO/Parsers/Encoding.h"
#include "IO/Parsers/Headings.h"
#include "IO/Parsers/Numbers.h"
#include "IO/Parsers/Validity.h"

#include <algorithm>
#include <set>

namespace vfr
{
namespace
{

/// A run of rows, and what was declared of it.
struct ZoneRows
{
  Zone zone;
  std::size_t first = 0;
  std::size_t count = 0;

  std::size_t declaredCount() const
  {
    return zone.size ? (*zone.size)[0] * (*zone.size)[1] * (*zone.size)[2] : count;
  }
};

std::vector<ZoneRows> checkedZones(const Header& header, const Zone& first, SampleFile& file)
{
  std::vector<ZoneRows> zones{ { first, 0, file.table.rowCount } };
  for (const Interruption& next : file.table.interruptions)
  {
    const std::vector<std::string> names = tecplotVariables(next.records);
    if (!names.empty() && names != tecplotVariables(header.content))
    {
      throw LineError(next.line, "the variables change here. Keep one table in a file.");
    }
    zones.back().count = next.row - zones.back().first;
    zones.push_back({ declaredZone({ next.records, next.line }, true), next.row,
      file.table.rowCount - next.row });
  }
  for (const ZoneRows& rows : zones)
  {
    if (rows.count != rows.declaredCount())
    {
      throw LineError(lineOfRow(header, rows.first + rows.count - 1), "the rows end after ",
        rows.count, ", and the header declares ", rows.declaredCount(), ". The file is ",
        rows.count < rows.declaredCount() ? "cut short" : "too long",
        ": export it again, or correct the size in its header.");
    }
  }
  if (std::any_of(zones.begin(), zones.end(),
        [&](const ZoneRows& rows) { return rows.zone.time != first.time; }))
  {
    file.summary.warnings.push_back(atLine(file.table.interruptions.front().line,
      "the zones are of different times, and were read as one set of points. Pick one with "
      "Threshold on the Zone array, or export a file for each time."));
  }
  return zones;
}

void addZoneColumn(const std::vector<ZoneRows>& zones, SampleFile& file)
{
  file.names.emplace_back("Zone");
  Buffer<double>& numbers = file.table.columns.emplace_back().numbers;
  numbers.resize(file.table.rowCount);
  for (std::size_t zone = 0; zone < zones.size(); ++zone)
  {
    std::fill_n(numbers.data() + zones[zone].first, zones[zone].count, static_cast<double>(zone));
  }
}

void maskSolids(const std::vector<ZoneRows>& zones, Automatic<int> minimumSize, SampleFile& file)
{
  for (const ZoneRows& rows : zones)
  {
    // A list of particles is a zone of I x 1 x 1, in which neighbours mean nothing.
    if (rows.zone.size && (*rows.zone.size)[0] < rows.count && minimumSize != 0)
    {
      // With windows that overlap by 75 %, one bad spot can spoil 4 x 4 vectors.
      const std::size_t usual = std::max<std::size_t>(17, rows.count / 200);
      maskLargeGaps(*rows.zone.size, minimumSize ? *minimumSize : usual, &file.status[rows.first]);
    }
  }
}

VectorColumns chosenVector(
  const ColumnNames& names, const std::vector<std::string>& choices, const std::string& property)
{
  VectorColumns vector;
  for (std::size_t axis = 0; axis < std::min<std::size_t>(choices.size(), 3); ++axis)
  {
    if (trimmed(choices[axis]).empty())
    {
      continue;
    }
    const std::optional<std::size_t> column = findChosen(names, choices[axis]);
    if (!column || vector.has(*column))
    {
      throw Error(text(property, " has ", cited(choices[axis]),
        column ? " twice. The columns are " : ", which is not exactly one of the columns ",
        listed(names), ". Give a heading, or a number from 1."));
    }
    vector.axes[axis] = column;
  }
  if (choices.size() > 3 || vector.count() == 1)
  {
    throw Error(text(property, " must list two or three columns, for x, y and z."));
  }
  return vector;
}

std::string headingsOf(const VectorColumns& vector, const ColumnNames& names)
{
  ColumnNames own;
  for (const std::optional<std::size_t>& column : vector.axes)
  {
    if (column)
    {
      own.push_back(names[*column]);
    }
  }
  return listed(own);
}

/// The columns that the user chose, or else those with the usual names.
VectorColumns assignVector(const Header& header, Quantity quantity, const std::string& name,
  const std::vector<std::string>& choices, SampleFile& file)
{
  const std::string property = name + "Columns";
  VectorColumns vector = chosenVector(file.names, choices, property);
  vector = vector.count() > 0 ? vector : findVector(file.names, quantity);
  if (vector.count() == 0 && quantity != Quantity::Acceleration)
  {
    throw LineError(header.rows.nextNumber, "none of the columns ", listed(file.names),
      " is known as the ", folded(name), ". Set ", property, " to headings or numbers from 1.");
  }
  if (vector.rival)
  {
    file.summary.warnings.push_back(text("the ", folded(name), " was read from ",
      headingsOf(vector, file.names), ", but column ", *vector.rival + 1, ", ",
      cited(file.names[*vector.rival].written), ", fits as well. Set ", property, " to choose."));
  }
  return vector;
}

bool isInVector(const SampleFile& file, std::size_t column)
{
  return file.position.has(column) || file.velocity.has(column) || file.acceleration.has(column);
}

/// Text in a vector is an error. Elsewhere it is worth a warning among many numbers.
void checkWords(const Header& header, char decimalMark, SampleFile& file)
{
  for (std::size_t index = 0; index < file.names.size(); ++index)
  {
    const Column& column = file.table.columns[index];
    if (column.wordCount == 0 ||
      (!isInVector(file, index) && 2 * column.wordCount > file.table.rowCount))
    {
      continue;
    }
    const std::string& word = column.words[column.firstWordRow];
    const std::string message = atLine(lineOfRow(header, column.firstWordRow), cited(word),
      " in column ", cited(file.names[index].written), " is not a number");
    if (!isInVector(file, index))
    {
      file.summary.warnings.push_back(message + ", so the column was read as text.");
      continue;
    }
    throw Error(contains(word, decimalMark == '.' ? "," : ".")
        ? text(message, " with the decimal mark '", decimalMark,
            "'. Use one mark throughout, with no thousands separators, or set DecimalMark.")
        : message + ". Write it as in -1.5 or 2e-3, or as NaN if it is missing.");
  }
}

void assignVectors(const Header& header, const SampleFileOptions& options, SampleFile& file)
{
  file.position =
    assignVector(header, Quantity::Position, "Position", options.positionColumns, file);
  file.velocity =
    assignVector(header, Quantity::Velocity, "Velocity", options.velocityColumns, file);
  file.acceleration =
    assignVector(header, Quantity::Acceleration, "Acceleration", options.accelerationColumns, file);
  if (!options.velocityColumns.empty())
  {
    return;
  }
  for (int axis = 0; axis < 3 && file.position.count() == 2; ++axis)
  {
    if (file.position.axes[axis] && !file.velocity.axes[axis])
    {
      file.summary.warnings.push_back(text("the velocity ", headingsOf(file.velocity, file.names),
        " does not lie in the plane of ", headingsOf(file.position, file.names),
        ". Set VelocityColumns to say which component is which."));
    }
  }
  if (header.names.empty() && file.position.count() == 3 && header.content.empty())
  {
    file.summary.warnings.push_back(atLine(header.rows.nextNumber,
      "there are no headings, so the columns were read as x, y, z, u, v, w. Set PositionColumns "
      "and VelocityColumns to confirm or change that."));
  }
}

void describe(const Header& header, const Format& format, SampleFile& file)
{
  const auto addUnit = [&](const char* name, const VectorColumns& vector, std::string unit)
  {
    std::set<std::string> units;
    for (const std::optional<std::size_t>& column : vector.axes)
    {
      if (column && !file.names[*column].unit.empty())
      {
        unit = file.names[*column].unit;
        units.insert(folded(unit));
      }
    }
    if (units.size() > 1)
    {
      file.summary.warnings.push_back(text("the columns ", headingsOf(vector, file.names),
        " differ in unit, and none was converted. Export them in one unit."));
    }
    else if (!unit.empty())
    {
      file.summary.addText(name, unit);
    }
  };
  const std::array<std::string, 2> declared = declaredUnits(header.content);
  file.summary.addText("Format", std::string(format.name));
  addUnit("PositionUnit", file.position, declared[0]);
  addUnit("VelocityUnit", file.velocity, declared[1]);
}

} // namespace

std::vector<std::pair<std::size_t, std::string>> SampleFile::otherColumns() const
{
  std::set<std::string> taken{ "Velocity", "Acceleration", "Status", "vtkGhostType" };
  std::vector<std::pair<std::size_t, std::string>> others;
  for (std::size_t column = 0; column < names.size(); ++column)
  {
    if (!isInVector(*this, column))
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
  if (options.minimumMaskSize.value_or(0) < 0)
  {
    throw Error("MinimumMaskSize is negative. Give a number of nodes, or -1 for automatic.");
  }
  const std::string content = decodeText(std::move(bytes));
  std::vector<std::string> chosen = options.positionColumns;
  chosen.insert(chosen.end(), options.velocityColumns.begin(), options.velocityColumns.end());
  const Header header = readHeader(content, chosen);
  const Zone firstZone =
    declaredZone({ header.content, header.rows.nextNumber - 1 }, header.tecplotSyntax);

  SampleFile file;
  std::vector<std::string>& warnings = file.summary.warnings;
  const char decimalMark =
    options.decimalMark ? *options.decimalMark : detectDecimalMark(header, warnings);
  file.table = readTable(header, decimalMark, progress);
  const std::vector<ZoneRows> zones = checkedZones(header, firstZone, file);

  const Format* format = options.format ? &formatOf(*options.format)
                                        : &recogniseFormat(header.content, header.tecplotSyntax);
  const bool leftToGuess = !options.format && chosen.empty() && options.flagColumn.empty();
  if (header.names.empty() && format->id == FormatId::DelimitedText && leftToGuess)
  {
    format = &guessFormat(header, file.table, warnings);
  }
  file.names = header.names.empty() ? guessHeadings(*format, file.table) : header.names;
  for (std::size_t column = 0; column < file.names.size(); ++column)
  {
    if (file.names[column].written.empty())
    {
      file.names[column] = ColumnName(text("Column ", column + 1));
    }
  }

  assignVectors(header, options, file);
  checkWords(header, decimalMark, file);
  judgeRows(header, *format, options, file);
  if (format->largeGapsAreMasks)
  {
    maskSolids(zones, options.minimumMaskSize, file);
  }
  if (zones.size() > 1)
  {
    addZoneColumn(zones, file);
  }
  describe(header, *format, file);
  return file;
}

SampleFile readSampleFile(
  const std::string& path, const SampleFileOptions& options, const Progress& progress)
{
  const auto located = [&](const std::string& message)
  { return path + (startsWith(message, "line ") ? ", " : ": ") + message; };
  try
  {
    SampleFile file = parseSampleFile(readBytes(path), options, progress);
    for (std::string& warning : file.summary.warnings)
    {
      warning = located(warning);
    }
    return file;
  }
  catch (const Error& error)
  {
    throw Error(located(error.what()));
  }
}

std::optional<FormatId> peekFormat(const std::string& path)
{
  try
  {
    const std::string start = decodeText(readBytes(path, maxLineBytes));
    const Header header = readHeader(start);
    declaredZone({ header.content, 1 }, header.tecplotSyntax);
    return header.width < 4
      ? std::nullopt
      : std::optional(recogniseFormat(header.content, header.tecplotSyntax).id);
  }
  catch (const Error&)
  {
    return std::nullopt;
  }
}

} // namespace vfr
