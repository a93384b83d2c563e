#include "Core/Runtime/UnitNames.h"

#include <algorithm>
#include <array>

namespace vfr
{
namespace
{

/// Names in lower case, with a space between each two, and what they all stand for.
template <typename Meaning>
struct Spellings
{
  std::string_view names;
  Meaning meaning;
};

constexpr std::array<Spellings<double>, 10> lengthSpellings{ {
  { "km kilometre kilometres kilometer kilometers", 1e3 },
  { "m metre metres meter meters", 1 },
  { "cm centimetre centimetres centimeter centimeters", 1e-2 },
  { "mm millimetre millimetres millimeter millimeters", 1e-3 },
  // The micro sign, and the Greek letter.
  { "um µm μm micron microns micrometre micrometres micrometer micrometers", 1e-6 },
  { "nm nanometre nanometres nanometer nanometers", 1e-9 },
  { "in inch inches", 0.0254 },
  { "ft foot feet", 0.3048 },
  { "mi mile miles", 1609.344 },
  { "nmi", 1852 },
} };

constexpr std::array<Spellings<double>, 7> timeSpellings{ {
  { "s sec secs second seconds utc", 1 },
  { "ms msec millisecond milliseconds", 1e-3 },
  { "us µs μs usec microsecond microseconds", 1e-6 },
  { "ns nsec nanosecond nanoseconds", 1e-9 },
  { "min mins minute minutes", 60 },
  { "h hr hrs hour hours", 3600 },
  { "d day days", 86400 },
} };

constexpr std::array<Spellings<std::string_view>, 4> speedSpellings{ {
  { "knot knots kn kt kts", "nmi/h" },
  { "mph", "mi/h" },
  { "kph kmph", "km/h" },
  { "mps", "m/s" },
} };

constexpr std::string_view unitPadding = " \t[]()\"'";

std::string_view bareUnit(std::string_view unit)
{
  unit.remove_prefix(std::min(unit.find_first_not_of(unitPadding), unit.size()));
  return unit.substr(0, unit.find_last_not_of(unitPadding) + 1);
}

std::string lowerCaseUnit(std::string_view unit)
{
  std::string lower(unit);
  for (char& letter : lower)
  {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return lower;
}

bool isSpelledIn(std::string_view names, std::string_view unit)
{
  const std::string word = lowerCaseUnit(bareUnit(unit));
  return word.find(' ') == std::string::npos &&
    (' ' + std::string(names) + ' ').find(' ' + word + ' ') != std::string::npos;
}

template <typename Meaning, std::size_t count>
std::optional<Meaning> meaningOf(
  std::string_view unit, const std::array<Spellings<Meaning>, count>& table)
{
  for (const auto& [names, meaning] : table)
  {
    if (isSpelledIn(names, unit))
    {
      return meaning;
    }
  }
  return std::nullopt;
}

/// The seconds in what follows a rate's length, as in "/s^2", " per hour" or "s-1", if that holds
/// a time to this power and nothing else.
std::optional<double> secondsInDivisor(std::string_view divisor, int power)
{
  std::string words = lowerCaseUnit(divisor);
  // An exponent's sign does not count: no file gives a length times a time.
  for (const auto& [from, to] : { std::pair{ "⁻", " " }, std::pair{ "¹", " 1" },
         std::pair{ "²", " 2" }, std::pair{ "squared", " 2" }, std::pair{ "·", " " } })
  {
    if (const std::size_t at = words.find(from); at != std::string::npos)
    {
      words.replace(at, std::string_view(from).size(), to);
    }
  }
  constexpr std::string_view marks = " /_.,*^-()[]{}";
  double seconds = 1;
  std::optional<double> last;
  for (std::size_t at = words.find_first_not_of(marks); at != std::string::npos;
       at = words.find_first_not_of(marks, at))
  {
    const std::size_t end = std::min(words.find_first_of(marks, at), words.find_first_of("12", at));
    const std::string word = words.substr(at, std::max<std::size_t>(end - at, 1));
    at += word.size();
    if (word == "per" || (word == "1" && last))
    {
      continue;
    }
    last = word == "2" ? last : meaningOf(word, timeSpellings);
    if (!last)
    {
      return std::nullopt;
    }
    seconds *= *last;
    --power;
  }
  return power == 0 ? std::optional(seconds) : std::nullopt;
}

/// A rate's length, and all that follows it.
std::pair<std::string_view, std::string_view> splitRate(std::string_view unit)
{
  unit = meaningOf(unit, speedSpellings).value_or(bareUnit(unit));
  // Byte by byte, a middle dot would match half of a micro sign.
  std::size_t end = std::min({ unit.find_first_of(" /_.,*-^"), unit.find("·"), unit.size() });
  const auto isLength = [](std::string_view name) { return metresIn(name) || isPixelUnit(name); };
  // The two may be run together, as in "ms-1". The longest length wins: "mms-1" is in mm.
  for (std::size_t size = end; size > 0; --size)
  {
    const std::string_view rest = unit.substr(size);
    if (isLength(unit.substr(0, size)) &&
      (size == end || secondsInDivisor(rest, 1) || secondsInDivisor(rest, 2)))
    {
      end = size;
      break;
    }
  }
  return { bareUnit(unit.substr(0, end)), unit.substr(end) };
}

std::optional<double> rateInSI(std::string_view unit, int power)
{
  const auto [length, divisor] = splitRate(unit);
  const std::optional<double> metres = metresIn(length);
  const std::optional<double> seconds = secondsInDivisor(divisor, power);
  return metres && seconds ? std::optional(*metres / *seconds) : std::nullopt;
}

} // namespace

std::optional<double> metresIn(std::string_view lengthUnit)
{
  return meaningOf(lengthUnit, lengthSpellings);
}

std::optional<double> secondsIn(std::string_view timeUnit)
{
  timeUnit = bareUnit(timeUnit);
  return meaningOf(timeUnit.substr(0, timeUnit.find(' ')), timeSpellings);
}

std::optional<double> metresPerSecondIn(std::string_view velocityUnit)
{
  return rateInSI(velocityUnit, 1);
}

std::optional<double> metresPerSecondSquaredIn(std::string_view accelerationUnit)
{
  return rateInSI(accelerationUnit, 2);
}

bool isPixelUnit(std::string_view unit)
{
  return isSpelledIn("px pix pixel pixels", unit);
}

std::string lengthPartOf(std::string_view rateUnit)
{
  return std::string(splitRate(rateUnit).first);
}

} // namespace vfr
