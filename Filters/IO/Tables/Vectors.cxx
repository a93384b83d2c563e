#include "IO/Tables/Vectors.h"

#include "IO/Tables/Declarations.h"

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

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

VectorColumns assignVector(const Header& header, ColumnKind kind, const std::string& name,
  const std::vector<std::string>& choices, bool isNeeded, SampleFile& file)
{
  const std::string property = name + "Columns";
  VectorColumns vector = chosenVector(file.names, choices, property);
  vector = vector.count() > 0 ? vector : findVector(file.names, kind);
  if (vector.count() == 0 && isNeeded && kind == ColumnKind::Velocity &&
    header.syntax != Syntax::Lammps)
  {
    vector = findOnlyVector(file.names, file.position);
    // If the file holds nothing else, nothing else can be meant.
    file.isWildlyGuessed = vector.count() > 0 &&
      static_cast<int>(file.names.size()) > file.position.count() + vector.count();
    if (file.isWildlyGuessed)
    {
      file.summary.warnings.push_back(text("no heading names a velocity, so it was read from ",
        listed(file.names, vector), ". Set ", property, " to confirm or change that."));
    }
  }
  if (vector.count() == 0 && isNeeded)
  {
    throw LineError(header.rows.nextNumber, "none of the columns ", listed(file.names),
      " is known as the ", folded(name), ". Set ", property, " to headings or numbers from 1.");
  }
  if (vector.rival)
  {
    file.summary.warnings.push_back(text("the ", folded(name), " was read from ",
      listed(file.names, vector), ", but column ", *vector.rival + 1, ", ",
      cited(file.names[*vector.rival].written), ", fits as well. Set ", property, " to choose."));
  }
  else if (vector.unusedThird && file.table.columns[*vector.unusedThird].varies())
  {
    file.summary.warnings.push_back(text("the ", folded(name), " was read from ",
      listed(file.names, vector), ", without ", cited(file.names[*vector.unusedThird].written),
      ". Set ", property, " to say whether that is its z."));
  }
  return vector;
}

/// Gives the unit that a header declares to the columns whose headings have none.
void takeDeclaredUnit(const VectorColumns& vector, const std::string& unit, ColumnNames& names)
{
  for (const std::optional<std::size_t>& column : vector.axes)
  {
    if (column && names[*column].unit.empty())
    {
      names[*column].unit = unit;
    }
  }
}

/// With x, z, u and v, the v may be meant along y or along z.
bool leavesPlane(const VectorColumns& position, const VectorColumns& velocity)
{
  return position.count() == 2 && velocity.count() == 2 &&
    !std::equal(position.axes.begin(), position.axes.end(), velocity.axes.begin(),
      [](const auto& a, const auto& b) { return a.has_value() == b.has_value(); });
}

} // namespace

void checkWords(char decimalMark, SampleFile& file)
{
  bool warned = false;
  for (std::size_t index = 0; index < file.names.size(); ++index)
  {
    const Column& column = file.table.columns[index];
    const bool needed = file.isInVector(index);
    if (column.wordCount == 0 ||
      (!needed && (warned || 2 * column.wordCount >= file.table.rowCount)))
    {
      continue;
    }
    const std::string& word = column.words[column.firstWordRow];
    const std::string message = atLine(file.table.lineOf(column.firstWordRow), cited(word),
      " in column ", cited(file.names[index].written), " is not a number");
    if (needed)
    {
      throw Error(contains(word, decimalMark == '.' ? "," : ".")
          ? text(message, " with the decimal mark '", decimalMark,
              "'. Use one mark throughout, with no thousands separators, or set DecimalMark.")
          : message + ". Write it as in -1.5 or 2e-3, or as NaN if it is missing.");
    }
    file.summary.warnings.push_back(message + ", so the column was read as text.");
    warned = true;
  }
}

void assignVectors(const Header& header, const SampleFileOptions& options, SampleFile& file)
{
  file.position =
    assignVector(header, ColumnKind::Position, "Position", options.positionColumns, true, file);
  file.velocity = assignVector(
    header, ColumnKind::Velocity, "Velocity", options.velocityColumns, options.needsVelocity, file);
  file.acceleration = assignVector(
    header, ColumnKind::Acceleration, "Acceleration", options.accelerationColumns, false, file);
  if (options.velocityColumns.empty() && leavesPlane(file.position, file.velocity))
  {
    file.summary.warnings.push_back(text("the velocity ", listed(file.names, file.velocity),
      " does not lie in the plane of ", listed(file.names, file.position),
      ". Set VelocityColumns to say which component is which."));
  }
  const std::array<std::string, 2> declared = declaredUnits(header.content);
  takeDeclaredUnit(file.position, declared[0], file.names);
  takeDeclaredUnit(file.velocity, declared[1], file.names);
}

} // namespace vfr
