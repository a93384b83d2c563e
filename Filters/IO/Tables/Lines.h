#pragma once

#include "Core/Runtime/Error.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace vfr
{

constexpr std::size_t maxLineBytes = std::size_t{ 1 } << 20;

/// A message about one line of a file. The file's name is put before it later.
template <typename... Parts>
std::string atLine(std::size_t line, const Parts&... parts)
{
  return text("line ", line, ": ", parts...);
}

class LineError : public Error
{
public:
  template <typename... Parts>
  explicit LineError(std::size_t line, const Parts&... parts)
    : Error(atLine(line, parts...))
  {
  }
};

struct Line
{
  std::string_view content; ///< Without the line end.
  std::size_t number = 0;   ///< From 1.
};

/// Walks through decoded text, a line at a time. A copy remembers the place.
struct Lines
{
  std::string_view rest;
  std::size_t nextNumber = 1;

  bool done() const { return rest.empty(); }
  /// Throws an Error for a line longer than maxLineBytes.
  Line next();

  /// Moves on to the first line whose text is such, or to the end. Returns the lines passed.
  template <typename IsSuch>
  Lines takeUntil(const IsSuch& isSuch)
  {
    Lines passed = *this;
    for (Lines ahead = *this; !ahead.done() && !isSuch(ahead.next().content);)
    {
      *this = ahead;
    }
    passed.rest.remove_suffix(rest.size());
    return passed;
  }
};

/// The separator that stands for any run of spaces and tabs.
constexpr char blanks = ' ';
/// The separators that files use, in order of preference.
constexpr std::string_view separators = "\t;|, ";

using Cells = std::vector<std::string_view>;

/// Splits a line into cells, without their padding and quotes. False if a quote is left open.
bool splitCells(std::string_view line, char separator, Cells& cells);

/// Splits a line, and drops the empty cells at its end.
Cells cellsOf(std::string_view line, char separator);

/// The text of a cell, with each doubled quote made single.
std::string unescaped(std::string_view cell);

/// True for a comment, and for a line of nothing but separators.
bool holdsNoData(std::string_view line);

/// The line without the characters that make it a comment.
std::string_view uncommented(std::string_view line);

/// The text in quotes for a message, shortened if it is long.
std::string cited(std::string_view words);

std::string_view trimmed(std::string_view words);

/// The text in ASCII lower case, without the characters in `dropped`.
std::string folded(std::string_view words, std::string_view dropped = {});

inline bool startsWith(std::string_view words, std::string_view prefix)
{
  return words.substr(0, prefix.size()) == prefix;
}

inline bool contains(std::string_view words, std::string_view part)
{
  return words.find(part) != std::string_view::npos;
}

/// A message with the file's name before it.
inline std::string inFile(const std::string& path, const std::string& message)
{
  return path + (startsWith(message, "line ") ? ", " : ": ") + message;
}

/// True if `word` is in a list of words with a space between each two.
bool isOneOf(std::string_view word, std::string_view list);

} // namespace vfr
