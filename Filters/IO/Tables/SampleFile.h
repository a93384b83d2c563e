#pragma once

#include "Core/Runtime/Automatic.h"
#include "Core/Runtime/Summary.h"
#include "IO/Tables/Formats.h"
#include "IO/Tables/Table.h"

namespace vfr
{

/// What the user says of a file. All that is left unset is taken from its content.
struct SampleFileOptions
{
  Automatic<FormatId> format;
  Automatic<char> decimalMark;
  /// Headings or numbers from 1, for x, y and z. An empty entry is a component of 0.
  std::vector<std::string> positionColumns;
  std::vector<std::string> velocityColumns;
  std::vector<std::string> accelerationColumns;
  /// With `validFlags`, this replaces the format's own flags.
  std::string flagColumn;
  std::vector<std::string> validFlags;
  bool needsVelocity = true;
};

/// What the columns of a file are.
struct ColumnRoles
{
  ColumnNames names;
  VectorColumns position;
  VectorColumns velocity;
  VectorColumns acceleration;
  VectorColumns direction; ///< If set, only the velocity along it was measured.
  FormatId format = FormatId::DelimitedText;
  bool hidesMasks = false;      ///< Solids are Invalid, as gaps are. See maskLargeGaps().
  bool isWildlyGuessed = false; ///< Neither headings nor a grid bear out the vectors.
};

/// The rows of a file. A velocity counts only where its status is Valid or Interpolated.
struct SampleFile : ColumnRoles
{
  Table table;
  std::vector<Status> status; ///< Empty for tracks.
  Summary summary;

  /// Returns its index.
  std::size_t addColumn(std::string heading, Buffer<double> numbers);

  /// The numbers of each component that has a column.
  std::vector<const double*> componentsOf(const VectorColumns& vector) const;

  /// Calls the columns that have no heading "Column 1" and so on.
  void nameBlankColumns();

  bool isInVector(std::size_t column) const;

  /// The columns that are in none of the vectors, each with a name for its array that is unique.
  std::vector<std::pair<std::size_t, std::string>> otherColumns() const;
};

/// Reads text with one sample a line. Errors and warnings give the line where there is one.
SampleFile parseSampleFile(
  std::string bytes, const SampleFileOptions& options = {}, const Progress& progress = {});

/// What the start of a file shows.
struct Glimpse
{
  FormatId format;
  bool isPivExport; ///< A PIV program has signed it, and it has a point on each line.
};

/// None if that is no table of four columns or more.
std::optional<Glimpse> peekAtTable(const std::string& path);

/// The summary with the path before each of its warnings.
Summary inFile(const std::string& path, Summary summary);

/// The file that `read` returns, with the path before its error or each of its warnings.
template <typename Read>
auto withPathInMessages(const std::string& path, const Read& read)
{
  try
  {
    auto file = read();
    file.summary = inFile(path, std::move(file.summary));
    return file;
  }
  catch (const Error& error)
  {
    throw Error(inFile(path, error.what()));
  }
}

} // namespace vfr
