#include "IO/Export/TextSyntax.h"

#include "Core/Runtime/Error.h"
#include "IO/Tables/Numbers.h"

#include <cmath>

namespace vfr
{

std::string harmlessText(const std::string& words, TextSyntax syntax)
{
  std::string harmless;
  // A spreadsheet that parts cells at semicolons does so within another separator's quotes too.
  bool startsCell = true;
  for (char c : words)
  {
    c = static_cast<unsigned char>(c) < ' ' || c == '\x7f' ? ' ' : c;
    if (syntax == TextSyntax::Tecplot)
    {
      // Tecplot's escape is the backslash, which few other readers of its files know.
      c = c == '"' ? '\'' : c == '\\' ? '/' : c;
    }
    else if (startsCell && std::string_view("=+-@").find(c) != std::string_view::npos)
    {
      harmless += '\'';
    }
    startsCell = c == ';' || (startsCell && (c == ' ' || c == '"'));
    harmless += c;
  }
  return harmless;
}

std::string tableHeader(const std::vector<std::string>& headings, TextSyntax syntax)
{
  std::string line;
  for (const std::string& heading : headings)
  {
    line += line.empty() ? "\"" : syntax == TextSyntax::Csv ? ",\"" : " \"";
    for (const char c : heading)
    {
      line.append(c == '"' ? 2 : 1, c);
    }
    line += '"';
  }
  return syntax == TextSyntax::Csv
    ? line + '\n'
    : text("TITLE = \"Vector Field Reconstruction\"\nVARIABLES = ", line, '\n');
}

std::string stepHeader(const GridStep& step, bool hasTime, std::size_t width, TextSyntax syntax)
{
  if (syntax == TextSyntax::Csv)
  {
    return {};
  }
  // Any plane is a zone of I by J, which leaves the order of its nodes as it is.
  std::vector<int> counts;
  for (const int count : step.shape)
  {
    counts.insert(counts.end(), count > 1 ? 1 : 0, count);
  }
  counts.resize(3, 1);
  std::string header =
    text("ZONE T=\"Field\", I=", counts[0], ", J=", counts[1], ", K=", counts[2], ", F=POINT");
  if (hasTime)
  {
    header += ", STRANDID=1, SOLUTIONTIME=" + asText(step.time);
  }
  // Tecplot would otherwise keep single precision.
  header += "\nDT=(";
  for (std::size_t column = 0; column < width; ++column)
  {
    header += "DOUBLE ";
  }
  return header + ")\n";
}

void appendTableRow(const std::vector<double>& row, TextSyntax syntax, std::string& table)
{
  for (const double value : row)
  {
    table += std::isnan(value) ? "NaN" : asText(value);
    table += syntax == TextSyntax::Csv ? ',' : ' ';
  }
  table.back() = '\n';
}

} // namespace vfr
