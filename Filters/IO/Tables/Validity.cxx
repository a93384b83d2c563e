#include "IO/Tables/Validity.h"

#include "IO/Tables/Numbers.h"

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

/// TSI writes 9.99e9 for no value.
constexpr double insightPlaceholder = 9.9e9;

std::optional<Status> meaningOfFlag(const FlagColumn& flag, const Table& table, std::size_t row)
{
  const Column& column = table.columns[flag.column];
  const double value = column.numbers[row];
  if (!std::isnan(value))
  {
    const bool whole = std::abs(value) < 1e9 && value == std::floor(value);
    return whole ? flag.rule->meaning(static_cast<int>(value)) : std::nullopt;
  }
  if (column.words.empty() || isMissingValue(column.words[row]))
  {
    // People mark the masked rows, and leave the other cells blank.
    return flag.rule->key == "masked" ? Status::Valid : Status::Invalid;
  }
  const std::string word = folded(column.words[row]);
  return isOneOf(word, "true yes") ? flag.rule->meaning(1)
    : isOneOf(word, "false no")    ? flag.rule->meaning(0)
                                   : statusOfWord(word);
}

/// The statuses are numbered from best to worst, and the worst verdict on a row stands.
void demote(Status& status, Status verdict)
{
  status = std::max(status, verdict);
}

std::string cellText(const Column& column, std::size_t row)
{
  return column.words.empty() ? text(column.numbers[row]) : column.words[row];
}

void applyChosenFlag(const SampleFileOptions& options, SampleFile& file)
{
  const std::optional<std::size_t> index = findChosen(file.names, options.flagColumn);
  if (!index)
  {
    throw Error("FlagColumn is ", cited(options.flagColumn), ", which is not one of the columns ",
      listed(file.names), ". Give a heading, or a number from 1.");
  }
  if (options.validFlags.empty())
  {
    throw Error("FlagColumn is set and ValidFlags is empty. List the flags of valid vectors.");
  }
  const Column& column = file.table.columns[*index];
  std::fill(file.status.begin(), file.status.end(), Status::Invalid);
  for (const std::string& flag : options.validFlags)
  {
    const double number =
      parseNumber(trimmed(flag), contains(flag, ",") ? ',' : '.').value_or(notANumber);
    const std::string word = folded(trimmed(flag));
    for (std::size_t row = 0; row < file.table.rowCount; ++row)
    {
      if (column.numbers[row] == number ||
        (!column.words.empty() && folded(column.words[row]) == word))
      {
        file.status[row] = Status::Valid;
      }
    }
  }
  if (file.table.rowCount > 0 &&
    std::count(file.status.begin(), file.status.end(), Status::Valid) == 0)
  {
    file.summary.warnings.push_back(
      text("no row has any of the ValidFlags, so all are invalid. Column ",
        cited(file.names[*index].written), " starts with ", cited(cellText(column, 0)), '.'));
  }
}

constexpr std::string_view flagRemedy = " Set FlagColumn and ValidFlags to say what it means.";

void warnOfUncertainFlags(const FlagColumn& flag, SampleFile& file)
{
  const Buffer<double>& flags = file.table.columns[flag.column].numbers;
  const auto isUncertain = [&](double value)
  { return !std::isnan(value) && !flag.rule->isCertain(static_cast<int>(value)); };
  const auto first = std::find_if(flags.begin(), flags.end(), isUncertain);
  if (first != flags.end())
  {
    const std::size_t row = first - flags.begin();
    file.summary.warnings.push_back(atLine(file.table.lineOf(row), "column ",
      cited(file.names[flag.column].written), " has the unknown flag ", *first, ". Such rows, ",
      std::count_if(first, flags.end(), isUncertain), " in all, were taken as ",
      meaningOfFlag(flag, file.table, row) == Status::Valid ? "valid." : "invalid.", flagRemedy));
  }
}

/// Returns whether any column was a flag.
bool applyFormatFlags(const Format& format, SampleFile& file)
{
  bool applied = false;
  for (const FlagColumn& flag : flagColumns(format, file.names))
  {
    const std::string column = "column " + cited(file.names[flag.column].written);
    if (const std::optional<std::size_t> row = firstUndefinedFlag(flag, file.table))
    {
      const std::string message = atLine(file.table.lineOf(*row), column, " has the unknown flag ",
        cited(cellText(file.table.columns[flag.column], *row)));
      // A fraction shows that the column is no flag at all, but a quality under a flag's name.
      const double value = file.table.columns[flag.column].numbers[*row];
      if (format.isVendors() && !(value > std::floor(value)))
      {
        throw Error(text(message, '.', flagRemedy));
      }
      file.summary.warnings.push_back(text(message, ", and was not applied.", flagRemedy));
      continue;
    }
    if (flag.rule->isCertain)
    {
      warnOfUncertainFlags(flag, file);
    }
    std::size_t rejected = 0;
    for (std::size_t row = 0; row < file.table.rowCount; ++row)
    {
      const Status verdict = meaningOfFlag(flag, file.table, row).value_or(Status::Invalid);
      demote(file.status[row], verdict);
      rejected += verdict >= Status::Invalid ? 1 : 0;
    }
    if (flag.rule->key == "mask" && !format.isVendors() && 2 * rejected > file.table.rowCount)
    {
      file.summary.warnings.push_back(
        text(column, " rejects most rows, since 1 was taken to mark a bad vector.", flagRemedy));
    }
    applied = true;
  }
  return applied;
}

/// Programs disagree on what a column called "flag" means. If it varies, the user has to say.
void warnOfUnknownFlag(SampleFile& file)
{
  for (const std::string_view key : { "flag", "flags", "status", "invalid", "outlier" })
  {
    const std::optional<std::size_t> index = findKey(file.names, key);
    for (std::size_t row = 1; index && row < file.table.rowCount; ++row)
    {
      const Column& column = file.table.columns[*index];
      if (column.words.empty() ? std::islessgreater(column.numbers[row], column.numbers[0])
                               : column.words[row] != column.words[0])
      {
        file.summary.warnings.push_back(
          atLine(file.table.lineOf(row), "column ", cited(file.names[*index].written),
            " may mark bad vectors, and was not applied.", flagRemedy));
        return;
      }
    }
  }
}

void rejectMissingVelocities(bool zeroIsMissing, double limit, SampleFile& file)
{
  const std::vector<const double*> components = file.componentsOf(file.velocity);
  for (std::size_t row = 0; row < file.table.rowCount; ++row)
  {
    bool present = true;
    bool zero = zeroIsMissing;
    for (const double* component : components)
    {
      present = present && std::abs(component[row]) < limit;
      zero = zero && component[row] == 0;
    }
    demote(file.status[row], present && !zero ? Status::Valid : Status::Invalid);
  }
}

void rejectMissingPositions(SampleFile& file)
{
  const std::vector<const double*> components = file.componentsOf(file.position);
  std::size_t count = 0;
  std::size_t first = 0;
  for (std::size_t row = 0; row < file.table.rowCount; ++row)
  {
    if (!std::all_of(components.begin(), components.end(),
          [&](const double* component) { return std::isfinite(component[row]); }))
    {
      first = count++ == 0 ? row : first;
      demote(file.status[row], Status::Invalid);
    }
  }
  if (count > 0)
  {
    file.summary.warnings.push_back(atLine(file.table.lineOf(first),
      "the position is missing or infinite. Such rows (", count, " in all) are marked invalid."));
  }
}

} // namespace

std::vector<FlagColumn> flagColumns(const Format& format, const ColumnNames& names)
{
  std::vector<FlagColumn> flags;
  for (const FlagRule& rule : format.flags)
  {
    const std::optional<std::size_t> column = findKey(names, rule.key);
    if (column && (rule.onlyBeside.empty() || findKey(names, rule.onlyBeside)) &&
      std::none_of(
        flags.begin(), flags.end(), [&](const FlagColumn& flag) { return flag.column == column; }))
    {
      flags.push_back({ *column, &rule });
    }
  }
  return flags;
}

std::optional<std::size_t> firstUndefinedFlag(const FlagColumn& flag, const Table& table)
{
  for (std::size_t row = 0; row < table.rowCount; ++row)
  {
    if (!meaningOfFlag(flag, table, row))
    {
      return row;
    }
  }
  return std::nullopt;
}

void judgeRows(const Format& format, const SampleFileOptions& options, SampleFile& file)
{
  file.status.assign(file.table.rowCount, Status::Valid);
  bool flagged = true;
  if (options.flagColumn.empty())
  {
    flagged = applyFormatFlags(format, file);
  }
  else
  {
    applyChosenFlag(options, file);
  }
  if (!flagged && flagColumns(format, file.names).empty())
  {
    warnOfUnknownFlag(file);
  }
  rejectMissingVelocities(format.zeroIsMissing && !flagged,
    format.id == FormatId::Insight ? insightPlaceholder : HUGE_VAL, file);
  rejectMissingPositions(file);
  file.hidesMasks = format.largeGapsAreMasks &&
    (format.tellsMasks.empty() || !findKey(file.names, format.tellsMasks));
}

} // namespace vfr
