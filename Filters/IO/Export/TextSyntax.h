#pragma once

#include "IO/Export/GridFile.h"

#include <string>
#include <vector>

namespace vfr
{

/// How a table of nodes is spelled.
enum class TextSyntax
{
  Tecplot,
  Csv
};

/// The text as a heading can hold it, on one line and with no meaning to a program that opens the
/// file. It is unchanged where it can be.
std::string harmlessText(const std::string& words, TextSyntax syntax);

/// All that stands above the first step. The headings must be harmless.
std::string tableHeader(const std::vector<std::string>& headings, TextSyntax syntax);

/// What stands above the rows of a step.
std::string stepHeader(const GridStep& step, bool hasTime, std::size_t width, TextSyntax syntax);

/// Each number is the shortest text that gives it back.
void appendTableRow(const std::vector<double>& row, TextSyntax syntax, std::string& table);

} // namespace vfr
