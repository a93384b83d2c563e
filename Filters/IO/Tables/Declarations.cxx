#include "IO/Tables/Declarations.h"

#include "IO/Tables/Numbers.h"
#include "IO/Tables/TecplotRecords.h"

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

/// #DaVis 8.1.6 2D-vector 32 ny nx "position" "mm" "position" "mm" "velocity" "m/s"
/// #DaVis 10.x 2C vector field 32 ny nx "x [mm]";"y [mm]";"Vx [m/s]";"Vy [m/s]"
Cells daVisBanner(std::string_view header)
{
  const std::size_t start = folded(header).find("#davis");
  return start == std::string::npos ? Cells()
                                    : cellsOf(Lines{ header.substr(start) }.next().content, blanks);
}

std::optional<GridSize> sizeInBanner(const Cells& banner)
{
  // The first number after the version is the spacing in pixels.
  const auto numbers = std::find_if(banner.begin() + 2, banner.end(), looksNumeric);
  const auto count = std::find_if_not(numbers, banner.end(), looksNumeric) - numbers;
  return count < 3 ? std::nullopt
                   : parseGridSize({ numbers[2], numbers[1], count > 3 ? numbers[3] : "1" });
}

} // namespace

std::optional<GridSize> parseGridSize(const std::array<std::string_view, 3>& counts)
{
  GridSize size{};
  double nodes = 1;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double count = parseNumber(counts[axis], '.').value_or(0);
    nodes *= count;
    if (!(count >= 1 && nodes < 1e18) || count != std::floor(count))
    {
      return std::nullopt;
    }
    size[axis] = static_cast<std::size_t>(count);
  }
  return size;
}

std::optional<std::string_view> valueAfter(std::string_view header, std::string_view label)
{
  constexpr std::string_view padding = " \t\":,;";
  for (Lines lines{ header }; !lines.done();)
  {
    const std::string_view line = lines.next().content;
    const std::size_t end = line.find_first_of(":,;\t");
    if (end != std::string_view::npos && folded(line.substr(0, end), padding) == label)
    {
      const std::string_view value = line.substr(0, line.find_last_not_of(padding) + 1);
      return value.substr(std::min(value.find_first_not_of(padding, end), value.size()));
    }
  }
  return std::nullopt;
}

std::optional<GridSize> declaredSize(std::string_view header)
{
  if (const Cells banner = daVisBanner(header); banner.size() > 2)
  {
    return sizeInBanner(banner);
  }
  if (contains(header, "GridSize:{"))
  {
    const TecplotRecords keys(header);
    return parseGridSize({ keys.valueOf("width").value_or(""), keys.valueOf("height").value_or(""),
      keys.valueOf("depth").value_or("1") });
  }
  const auto rows = valueAfter(header, "%lengthunit") ? valueAfter(header, "%nodes")
                                                      : valueAfter(header, "%tablerows");
  return parseGridSize({ rows.value_or(""), "1", "1" });
}

std::array<std::string, 2> declaredUnits(std::string_view header)
{
  const Cells banner = daVisBanner(header);
  if (banner.size() < 12 || !looksNumeric(banner[3]))
  {
    return { std::string(valueAfter(header, "%lengthunit").value_or("")), "" };
  }
  return { folded(banner[banner.size() - 3], "[]"), folded(banner.back(), "[]") };
}

} // namespace vfr
