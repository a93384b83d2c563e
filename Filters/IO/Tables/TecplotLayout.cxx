#include "IO/Tables/TecplotLayout.h"

#include "IO/Tables/TecplotRecords.h"

#include <algorithm>

namespace vfr
{
namespace
{

/// A whole number from 1 to `most`, counted from 0.
std::size_t ordinalIn(std::string_view word, std::size_t most, const char* what, std::size_t line)
{
  const std::optional<GridSize> number = parseGridSize({ trimmed(word), "1", "1" });
  if (!number || (*number)[0] > most)
  {
    throw LineError(line, "the zone refers to ", what, ' ', cited(word), ", and there are ", most,
      ". Correct its record.");
  }
  return (*number)[0] - 1;
}

struct Assignment
{
  std::size_t variable;
  std::string value; ///< In lower case; may be empty.
};

/// Reads ([1,3-5]=2, [6]), or a bare list such as (1,2,FECONNECT).
std::vector<Assignment> assignmentsIn(
  std::optional<std::string_view> given, std::size_t variables, std::size_t line)
{
  std::string list = folded(given.value_or(""), " \t()");
  list = contains(list, "[") ? list : '[' + list + ']';
  std::vector<Assignment> assignments;
  for (const std::string_view group : cellsOf(list, '['))
  {
    const std::size_t close = std::min(group.find(']'), group.size());
    const std::string value = folded(group.substr(close), "]=,");
    for (const std::string_view range : cellsOf(group.substr(0, close), ','))
    {
      if (range == "feconnect")
      {
        continue;
      }
      const std::size_t last =
        ordinalIn(range.substr(range.find('-') + 1), variables, "variable", line);
      for (std::size_t variable =
             ordinalIn(range.substr(0, range.find('-')), variables, "variable", line);
           variable <= last; ++variable)
      {
        assignments.push_back({ variable, value });
      }
    }
  }
  return assignments;
}

std::size_t countCells(const TecplotRecords& records, const TableSection& section)
{
  if (records.hasElements())
  {
    const auto count = parseGridSize({ records.valueOf("e elements j").value_or(""), "1", "1" });
    if (!count)
    {
      throw LineError(section.line, "the zone does not count its elements. Give it E=.");
    }
    return nodesIn(*count);
  }
  GridSize cells = *section.zone.size;
  for (std::size_t& count : cells)
  {
    count = std::max<std::size_t>(count - 1, 1);
  }
  return nodesIn(cells);
}

std::optional<std::size_t> countConnectivity(
  const TecplotRecords& records, const TableSection& section)
{
  if (records.valueOf("connectivitysharezone") ||
    contains(folded(records.valueOf("d").value_or("")), "feconnect"))
  {
    return 0;
  }
  const std::string type = folded(records.valueOf("et zonetype").value_or(""));
  for (const auto& [name, nodes] : { std::pair{ "line", 2 }, std::pair{ "tri", 3 },
         std::pair{ "quad", 4 }, std::pair{ "tet", 4 }, std::pair{ "brick", 8 } })
  {
    if (contains(type, name))
    {
      return nodes * countCells(records, section);
    }
  }
  return std::nullopt;
}

} // namespace

TecplotLayout::TecplotLayout(const TableSection& section, std::size_t index, std::size_t variables)
  : sources(variables, Source::Own)
  , lenders(variables)
{
  const TecplotRecords records(section.records);
  const std::size_t line = section.line;
  const std::string packing = folded(records.valueOf("f datapacking").value_or(""));
  if (!packing.empty() && !isOneOf(packing, "point block fepoint feblock"))
  {
    throw LineError(line, "the packing ", cited(packing), " is unknown. Write POINT or BLOCK.");
  }
  hasElements = records.hasElements();

  const std::string locations = folded(records.valueOf("varlocation").value_or(""), " \t()");
  if (contains(locations, "["))
  {
    for (const auto& [variable, place] : assignmentsIn(locations, variables, line))
    {
      sources[variable] = place == "cellcentered" ? Source::OnCells : Source::Own;
    }
  }
  else
  {
    const Cells places = cellsOf(locations, ',');
    for (std::size_t variable = 0; variable < std::min(places.size(), variables); ++variable)
    {
      sources[variable] = places[variable] == "cellcentered" ? Source::OnCells : Source::Own;
    }
  }
  const bool usesCells = std::count(sources.begin(), sources.end(), Source::OnCells) > 0;
  declaresPacking = !packing.empty();
  isBlock = contains(packing, "block") || usesCells;

  for (const auto& [variable, zone] :
    assignmentsIn(records.valueOf("varsharelist d"), variables, line))
  {
    sources[variable] = Source::Shared;
    lenders[variable] = ordinalIn(zone.empty() ? text(index) : zone, index, "earlier zone", line);
  }
  for (const Assignment& passive :
    assignmentsIn(records.valueOf("passivevarlist"), variables, line))
  {
    sources[passive.variable] = Source::Passive;
  }
  if (!section.zone.size && !isPlain())
  {
    throw LineError(line, "the zone does not count its points. Give it I=, or N= for elements.");
  }
  connectivity = hasElements ? countConnectivity(records, section) : 0;
  cells = usesCells ? countCells(records, section) : 0;
}

bool TecplotLayout::isPlain() const
{
  return !isBlock && !hasElements &&
    std::all_of(
      sources.begin(), sources.end(), [](Source source) { return source == Source::Own; });
}

} // namespace vfr
