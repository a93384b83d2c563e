#include "IO/Tracks/TrackIds.h"

#include "IO/Tables/Numbers.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace vfr
{
namespace
{

constexpr const char* idName = "TrackId";

void checkNumbers(TrackFiles::Entry& file)
{
  constexpr double leastInexact = 0x1p53;
  Buffer<double>& ids = file.table.columns[*file.idColumn].numbers;
  for (std::size_t row = 0; row < ids.size(); ++row)
  {
    ids[row] = ids[row] >= 0 ? ids[row] : noTrack;
    if (ids[row] >= leastInexact || ids[row] != std::floor(ids[row]))
    {
      throw Error(text(TrackFiles::placeOf(file, row), ": the id ", ids[row], " in column ",
        cited(file.names[*file.idColumn].written),
        " is not a whole number of up to 15 digits. Set TrackIdColumn to the column of the ids."));
    }
  }
}

Buffer<double> numberNames(const Column& column, std::unordered_map<std::string, double>& known)
{
  Buffer<double> ids(column.numbers.size());
  for (std::size_t row = 0; row < ids.size(); ++row)
  {
    const double number = column.numbers[row];
    const bool isName = !column.words.empty() && !isMissingValue(column.words[row]) &&
      !looksNumeric(column.words[row]);
    if (!isName && !(number >= 0))
    {
      ids[row] = noTrack;
      continue;
    }
    const std::string name = isName ? column.words[row] : asText(number);
    ids[row] = known.try_emplace(name, static_cast<double>(known.size())).first->second;
  }
  return ids;
}

/// OpenPTV's links, in column 0 to the frame before and in column 1 to the frame after.
class Links
{
public:
  explicit Links(const TrackFiles& files)
    : files_(files)
  {
  }

  /// Files must come in order, and each must have its ids before the next comes.
  Buffer<double> idsOf(std::size_t index)
  {
    const TrackFiles::Entry& file = files_.entries[index];
    Buffer<double> ids(file.table.rowCount);
    for (std::size_t row = 0; row < ids.size(); ++row)
    {
      const std::optional<std::size_t> before = follow(index, row, backwards);
      follow(index, row, forwards);
      if (before)
      {
        const TrackFiles::Entry& earlier = files_.entries[index - 1];
        ids[row] = earlier.table.columns[*earlier.idColumn].numbers[*before];
      }
      else
      {
        const bool isLinked = linkOf(file, row, backwards) >= 0 || linkOf(file, row, forwards) >= 0;
        ids[row] = isLinked ? tracks_++ : noTrack;
      }
    }
    return ids;
  }

private:
  static constexpr int backwards = -1;
  static constexpr int forwards = 1;

  static double linkOf(const TrackFile& file, std::size_t row, int direction)
  {
    return file.table.columns[direction == backwards ? 0 : 1].numbers[row] - file.firstLink;
  }

  /// The row that a link leads to. None if there is no link, or it leaves the files that are open.
  std::optional<std::size_t> follow(std::size_t index, std::size_t row, int direction) const
  {
    const TrackFiles::Entry& file = files_.entries[index];
    const double link = linkOf(file, row, direction);
    const double frame = file.frame + direction;
    const char* const which = direction == backwards ? "previous" : "next";
    const auto fault = [&](const auto&... parts)
    {
      return Error(text(TrackFiles::placeOf(file, row), ": the link ", link + file.firstLink,
        " to the ", which, " frame ", parts...,
        ". Open the files of one run of the tracker, or run it again."));
    };
    if (link != std::floor(link))
    {
      throw fault("is no whole number");
    }
    if (link < 0 || frame < 0 || frame > files_.lastFrame)
    {
      return std::nullopt;
    }
    const std::size_t beside = index + direction;
    const bool hasRows = beside < files_.entries.size() && files_.entries[beside].frame == frame;
    const std::size_t rows = hasRows ? files_.entries[beside].table.rowCount : 0;
    if (link >= static_cast<double>(rows))
    {
      throw fault("is past the end of its ", rows, " rows");
    }
    const auto target = static_cast<std::size_t>(link);
    if (linkOf(files_.entries[beside], target, -direction) != static_cast<double>(row))
    {
      throw fault("is not returned by ", TrackFiles::placeOf(files_.entries[beside], target));
    }
    return target;
  }

  const TrackFiles& files_;
  double tracks_ = 0;
};

} // namespace

void numberTracks(TrackFiles& files)
{
  const bool areNames = std::any_of(files.entries.begin(), files.entries.end(),
    [](const TrackFile& file)
    { return file.idColumn && file.table.columns[*file.idColumn].wordCount > 0; });
  std::unordered_map<std::string, double> names;
  Links links(files);
  for (std::size_t index = 0; index < files.entries.size(); ++index)
  {
    TrackFiles::Entry& file = files.entries[index];
    for (std::size_t column = 0; column < file.names.size(); ++column)
    {
      std::string& heading = file.names[column].written;
      heading += heading == idName && (areNames || column != file.idColumn)
        ? text(" (column ", column + 1, ")")
        : "";
    }
    if (file.idColumn && !areNames)
    {
      checkNumbers(file);
      file.names[*file.idColumn] = ColumnName(idName);
      continue;
    }
    Buffer<double> ids =
      areNames ? numberNames(file.table.columns[*file.idColumn], names) : links.idsOf(index);
    file.idColumn = file.addColumn(idName, std::move(ids));
  }
}

} // namespace vfr
