#pragma once

#include "Core/Samples/Status.h"
#include "IO/Tables/Header.h"

#include <optional>
#include <string_view>
#include <vector>

namespace vfr
{

/// The numbers are those of the reader's Format property.
enum class FormatId
{
  DelimitedText,
  DaVis,
  Insight,
  OpenPIV,
  PIVlab,
  Dantec,
  PIVview,
  Tecplot,
  Lammps,
  Comsol,
  Codar
};

/// What the values of a column say of the vectors.
struct FlagRule
{
  std::string_view key;                  ///< Of the column.
  std::optional<Status> (*meaning)(int); ///< None for a value that the format does not define.
  std::string_view onlyBeside = {};      ///< The key of a column that must be there as well.
  /// Whether a value's meaning is known for certain. Null if all that have one are.
  bool (*isCertain)(int) = nullptr;
};

/// How a program's files differ from plain delimited text.
struct Format
{
  FormatId id;
  std::string_view name;
  /// Any of these identifies the format, in a header in lower case without blanks and quotes.
  std::vector<std::string_view> marks;
  /// As `marks`, in a header that is written in Tecplot's syntax.
  std::vector<std::string_view> tecplotMarks;
  /// Of the rules for one column, the first that applies counts.
  std::vector<FlagRule> flags;
  /// The headings that a file without any may have; see guessHeadings().
  std::vector<std::string_view> headings = {};
  /// Where no column is a flag, a vector of zeros stands for none.
  bool zeroIsMissing = false;
  /// The file marks solids and gaps alike, so their size has to tell them apart, unless it has
  /// the column `tellsMasks`.
  bool largeGapsAreMasks = false;
  std::string_view tellsMasks = {};

  /// False for the formats that any program may write, whose flags are known only by custom.
  bool isVendors() const { return id > FormatId::DelimitedText && id < FormatId::Tecplot; }
};

/// Throws an Error for an id that is none of the above.
const Format& formatOf(FormatId id);

/// The format that the text above the first row shows.
const Format& recogniseFormat(const Header& header);

/// For an export with no mark, the program that writes such headings, though any other might.
const Format* likelyFormat(const Header& header);

/// What a word in a flag column says, in any format.
std::optional<Status> statusOfWord(std::string_view word);

} // namespace vfr
