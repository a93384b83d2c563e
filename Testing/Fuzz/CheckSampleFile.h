#pragma once

#include "IO/DaVis/VectorFile.h"
#include "IO/Tables/Masks.h"
#include "IO/Units/Conversion.h"
#include "IO/Units/Stamps.h"

#include <cmath>
#include <set>
#include <sstream>
#include <stdexcept>

namespace vfr
{

/// A refusal is fine; a file that breaks a promise throws std::logic_error.
template <typename Parse>
void checkSampleFile(const Parse& parse)
{
  const auto require = [](bool holds, const char* promise)
  {
    if (!holds)
    {
      throw std::logic_error(promise);
    }
  };
  SampleFile file;
  try
  {
    file = parse();
  }
  catch (const Error&)
  {
    return;
  }
  const std::size_t rows = file.table.rowCount;
  require(rows > 0 && file.status.size() == rows, "there are rows, each with a status");
  require(file.names.size() == file.table.columns.size(), "each column has a heading");
  for (const Column& column : file.table.columns)
  {
    require(column.numbers.size() == rows && (column.words.empty() || column.words.size() == rows),
      "each column has a value for each row");
  }
  for (const VectorColumns& vector : { file.position, file.velocity })
  {
    require(vector.count() >= 2, "position and velocity have two components or more");
    for (const std::optional<std::size_t>& column : vector.axes)
    {
      for (std::size_t row = 0; column && row < rows; ++row)
      {
        require(file.status[row] >= Status::Invalid ||
            std::isfinite(file.table.columns.at(*column).numbers[row]),
          "a usable row is finite");
      }
    }
  }
  std::set<std::string> taken{ "", "Velocity", "Status" };
  for (const auto& other : file.otherColumns())
  {
    require(taken.insert(other.second).second, "each array has a name of its own");
  }
  std::size_t covered = 0;
  for (const Zone& zone : file.table.zones)
  {
    require(zone.first == covered, "each zone starts where the last ends");
    covered += zone.count;
  }
  require(covered == rows, "the zones hold all rows");

  maskLargeGaps(file, 2, file.status);
  try
  {
    convertUnits({ "", "", true, rows % 2 == 0 ? 0 : 1e-3, 0.5, {}, true }, file);
    require(stampSamples(file, { "", "Automatic", {}, false }).stamps.size() == rows,
      "each row has a time");
  }
  catch (const Error&)
  {
    // It has other units, or no clock.
  }
}

/// Parses any bytes as a .vc7, and as text with the options left automatic and with each set.
inline void checkSampleFileEveryWay(const std::string& bytes, const Unpack& unpack)
{
  checkSampleFile(
    [&]
    {
      std::istringstream stream(bytes);
      acquisitionTime(stream);
      return parseDaVisBinary(stream, unpack);
    });
  checkSampleFile([&] { return parseSampleFile(bytes); });
  SampleFileOptions options;
  options.format = static_cast<FormatId>(bytes.size() % 11);
  options.decimalMark = bytes.size() % 3 == 0 ? ',' : '.';
  if (bytes.size() % 5 < 2)
  {
    options.positionColumns = { "1", "", "y" };
    options.velocityColumns = { "3", "4" };
    options.flagColumn = "5";
    options.validFlags = { "1", "ok" };
  }
  checkSampleFile([&] { return parseSampleFile(bytes, options); });
}

} // namespace vfr
