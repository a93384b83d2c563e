#include "IO/Export/TableHeadings.h"

#include "Core/Runtime/Error.h"
#include "IO/Tables/Lines.h"
#include "IO/Tables/SampleFile.h"

#include <algorithm>
#include <set>

namespace vfr
{
namespace
{

std::string headingOf(
  const std::string& name, std::optional<int> component, const std::string& unit)
{
  return text(name, component ? text(':', *component) : "",
    unit.empty() || unit == "1" ? "" : " [" + unit + "]");
}

/// Asks the reader what it makes of headings. It knows hundreds of spellings of vectors, flags and
/// vendors' marks, and a list of them here would fall behind.
class ReaderTrial
{
public:
  ReaderTrial(TextSyntax syntax, std::vector<std::size_t> velocity)
    : syntax_(syntax)
    , velocity_(std::move(velocity))
  {
  }

  /// The reader's names, if it takes a small table as it is meant and has no doubts. Columns with
  /// no heading yet are left out.
  std::optional<ColumnNames> read(const std::vector<std::string>& chosen) const
  {
    std::vector<std::string> headings = chosen;
    headings.erase(std::remove(headings.begin(), headings.end(), ""), headings.end());
    // A column that is taken for a flag rejects a row with one of these values, or is doubted.
    constexpr std::array values{ 0.0, 1.0, 0.5, 1.0 };
    const std::vector statuses{ Status::Valid, Status::Valid, Status::Valid, Status::Masked };
    std::string table = tableHeader(headings, syntax_) +
      stepHeader({ 0, { values.size(), 1, 1 } }, false, headings.size(), syntax_);
    for (std::size_t i = 0; i < values.size(); ++i)
    {
      std::vector<double> row(headings.size(), values[i]);
      row[0] = static_cast<double>(i);
      row[GridContents::maskColumn] = static_cast<double>(statuses[i]);
      appendTableRow(row, syntax_, table);
    }
    try
    {
      SampleFile file = parseSampleFile(table);
      const bool isAsMeant = file.summary.warnings.empty() && file.status == statuses &&
        file.names.size() == headings.size() && isVector(file.position, { 0, 1, 2 }) &&
        isVector(file.velocity, velocity_);
      return isAsMeant ? std::optional(std::move(file.names)) : std::nullopt;
    }
    catch (const Error&)
    {
      return std::nullopt;
    }
  }

  bool givesUnit(
    const std::vector<std::string>& headings, std::size_t column, const std::string& unit) const
  {
    const std::optional<ColumnNames> names = read(headings);
    return names && (*names)[column].unit == unit;
  }

private:
  static bool isVector(const VectorColumns& found, const std::vector<std::size_t>& meant)
  {
    return found.count() == static_cast<int>(meant.size()) &&
      std::equal(meant.begin(), meant.end(), found.axes.begin());
  }

  TextSyntax syntax_;
  std::vector<std::size_t> velocity_;
};

/// A bracket would end the unit.
std::string harmlessUnit(const std::string& unit, TextSyntax syntax)
{
  // Within a heading, the unit does not start a cell.
  std::string harmless = harmlessText('[' + unit, syntax).substr(1);
  for (char& c : harmless)
  {
    c = c == '(' || c == '[' ? '{' : c == ')' || c == ']' ? '}' : c;
  }
  return std::string(trimmed(harmless));
}

} // namespace

TableHeadings::TableHeadings(
  const GridContents& contents, TextSyntax syntax, std::vector<std::string>& warnings)
  : headings(contents.columns.size())
  , endsWithTime(contents.hasTime && syntax == TextSyntax::Csv)
{
  const std::vector<GridColumn>& columns = contents.columns;
  std::size_t next = GridContents::firstArray;
  for (; next < columns.size() && columns[next].array == "Velocity" && velocity.size() < 3; ++next)
  {
    velocity.push_back(next);
  }
  const auto name = [&](std::size_t column, const std::string& array, const std::string& unit)
  { headings[column] = headingOf(array, columns[column].component, unit); };
  const auto nameAll = [&](const std::vector<std::size_t>& vector, const std::string& unit)
  {
    std::for_each(
      vector.begin(), vector.end(), [&](std::size_t at) { name(at, columns[at].array, unit); });
  };
  nameAll({ 0, 1, 2 }, "");
  nameAll(velocity, "");
  headings[GridContents::maskColumn] = "Status";

  // A table with no velocity is not for the reader.
  const ReaderTrial trial(syntax, velocity);
  const bool isForReader = trial.read(headings).has_value();
  const auto addUnit =
    [&](const std::vector<std::size_t>& vector, const char* entry, const std::string& given)
  {
    std::string unit = harmlessUnit(given, syntax);
    nameAll(vector, unit);
    if (isForReader && !unit.empty() && !trial.givesUnit(headings, vector.front(), unit))
    {
      unit.clear();
      nameAll(vector, unit);
    }
    if (unit != given)
    {
      warnings.push_back(text("A heading cannot hold the ", entry, ' ', cited(given), ", so it is ",
        unit.empty() ? "left out" : "written as " + cited(unit), ". NetCDF keeps any unit."));
    }
  };
  addUnit({ 0, 1, 2 }, "PositionUnit", contents.units.position);
  addUnit(velocity, "VelocityUnit", velocity.empty() ? "" : contents.units.velocity);

  std::set<std::string> taken{ "x", "y", "z", "status", "time" };
  for (std::size_t end = next; next < columns.size(); next = end)
  {
    const std::string& array = columns[next].array;
    while (end < columns.size() && columns[end].array == array)
    {
      ++end;
    }
    const std::string unit = harmlessUnit(columns[next].unit, syntax);
    const auto fits = [&](const std::string& candidate, const std::string& withUnit)
    {
      for (std::size_t column = next; column < end; ++column)
      {
        name(column, candidate, withUnit);
      }
      return !trimmed(candidate).empty() && taken.count(folded(candidate)) == 0 &&
        (!isForReader || trial.read(headings));
    };
    std::string chosen = harmlessText(array, syntax);
    if (!fits(chosen, unit) && !fits(chosen, "") && !fits(chosen.insert(0, "Array "), unit))
    {
      fits(chosen = text("Column ", next + 1), "");
    }
    taken.insert(folded(chosen));
    if (chosen != array)
    {
      warnings.push_back(text("The array ", cited(array), " is written as ", cited(chosen),
        ", since programs would take its name for something else. NetCDF keeps any name."));
    }
  }
  if (endsWithTime)
  {
    headings.push_back(headingOf("time", {}, harmlessUnit(contents.units.time, syntax)));
  }
}

} // namespace vfr
