#include "IO/Export/DerivedUnits.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/UnitNames.h"
#include "IO/Units/Dates.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace vfr
{
namespace
{

using UnitPowers = std::vector<std::pair<std::string, int>>;

/// Sizes of units are products of a few rounded numbers.
bool isSameSize(double a, double b)
{
  return std::abs(a / b - 1) < 1e-12;
}

std::string spellProduct(double factor, const UnitPowers& powers)
{
  std::string unit = isSameSize(factor, 1) ? "" : text(std::setprecision(12), factor);
  for (const auto& [symbol, power] : powers)
  {
    if (power != 0)
    {
      unit += text(unit.empty() ? "" : " ", symbol, power == 1 ? "" : text(power));
    }
  }
  return unit.empty() ? "1" : unit;
}

/// With the prefix of one of the given units on the metre, if that does away with the factor.
std::string spellInSI(double factor, int metres, int seconds, const GivenUnits& units)
{
  for (const char* length : { "mm", "cm", "um", "nm", "km" })
  {
    const std::optional<double> size = metresIn(length);
    if ((size == metresIn(units.position) || size == metresIn(lengthPartOf(units.velocity))) &&
      isSameSize(factor, std::pow(*size, metres)))
    {
      return spellProduct(1, { { length, metres }, { "s", seconds } });
    }
  }
  return spellProduct(factor, { { "m", metres }, { "s", seconds } });
}

/// Multiplies by a power of a unit such as "px" or "px/frame". False for any other form.
bool multiplyBy(UnitPowers& powers, const std::string& unit, int power)
{
  const auto multiply = [&](const std::string& word, int times)
  {
    const std::string symbol = isPixelUnit(word) ? "pixel" : word;
    const auto same = std::find_if(
      powers.begin(), powers.end(), [&](const auto& entry) { return entry.first == symbol; });
    (same == powers.end() ? powers.emplace_back(symbol, 0) : *same).second += times;
    const auto isLetter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
    return metresIn(word) || (!word.empty() && std::all_of(word.begin(), word.end(), isLetter));
  };
  const std::size_t slash = unit.find('/');
  return power == 0 ||
    (multiply(unit.substr(0, slash), power) &&
      (slash == std::string::npos || multiply(unit.substr(slash + 1), -power)));
}

} // namespace

std::string derivedUnit(const GivenUnits& units, int speed, int length, double factor)
{
  const std::optional<double> speedInSI = speed == 0 ? 1 : metresPerSecondIn(units.velocity);
  const std::optional<double> lengthInSI = length == 0 ? 1 : metresIn(units.position);
  if (speedInSI && lengthInSI)
  {
    return spellInSI(factor * std::pow(*speedInSI, speed) * std::pow(*lengthInSI, length),
      speed + length, -speed, units);
  }
  if (factor == 1 && speed + length == 1 && speed * length == 0)
  {
    return speed == 1 ? units.velocity : units.position;
  }
  UnitPowers powers;
  return multiplyBy(powers, units.velocity, speed) && multiplyBy(powers, units.position, length)
    ? spellProduct(factor, powers)
    : "";
}

std::string timeCoordinateUnit(const std::string& timeUnit, const std::string& referenceDate)
{
  if (referenceDate.empty())
  {
    return timeUnit;
  }
  const std::optional<double> date = parseDate(referenceDate, DateOrder::DayFirst);
  if (!date || date != parseDate(referenceDate, DateOrder::MonthFirst))
  {
    throw Error("ReferenceDate is '", referenceDate, "'. Write it as in 2024-02-01 12:30:00.");
  }
  const double seconds = timeUnit.empty() ? 1 : secondsIn(timeUnit).value_or(0);
  for (const char* name :
    { "nanoseconds", "microseconds", "milliseconds", "seconds", "minutes", "hours", "days" })
  {
    if (seconds == secondsIn(name))
    {
      return text(name, " since ", formatDate(*date));
    }
  }
  throw Error(
    "The times are in '", timeUnit, "', which gives no dates. Leave ReferenceDate empty.");
}

} // namespace vfr
