#include "IO/Units/Dates.h"

#include "IO/Tables/Lines.h"
#include "IO/Tables/Numbers.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>

namespace vfr
{
namespace
{

constexpr double secondsADay = 86400;

/// From 1970, in the Gregorian calendar.
int daysUntil(int year, int month)
{
  // Counted from March, the leap day comes last, and the months repeat every five.
  const int years = year - (month <= 2 ? 1 : 0);
  const int months = (month + 9) % 12;
  constexpr int until1970 = 719468;
  return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 - until1970;
}

/// Takes the parts of a date from the front of a text in lower case.
struct DateScanner
{
  std::string_view rest;

  std::string_view takeAll(std::string_view characters)
  {
    const std::string_view taken = rest.substr(0, rest.find_first_not_of(characters));
    rest.remove_prefix(taken.size());
    return taken;
  }
  std::string_view digits() { return takeAll("0123456789"); }
  std::string_view letters() { return takeAll("abcdefghijklmnopqrstuvwxyz"); }
  bool take(std::string_view word)
  {
    const bool isNext = startsWith(rest, word);
    rest.remove_prefix(isNext ? word.size() : 0);
    return isNext;
  }
};

/// -1 unless it is a number of at most four digits.
int smallNumber(std::string_view digits)
{
  const double value = digits.size() <= 4 ? parseNumber(digits, '.').value_or(-1) : -1;
  return std::isfinite(value) ? static_cast<int>(value) : -1;
}

/// From 1. 0 if the word names no month.
int monthNamed(std::string_view word)
{
  constexpr std::array<std::string_view, 12> names{ "january", "february", "march", "april", "may",
    "june", "july", "august", "september", "october", "november", "december" };
  const auto found = std::find_if(names.begin(), names.end(),
    [&](std::string_view name) { return word.size() >= 3 && startsWith(name, word); });
  return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

std::optional<double> scanDay(DateScanner& scanner, DateOrder order)
{
  std::array<std::string_view, 3> parts;
  bool hasPoints = false;
  if (const std::string_view packed = DateScanner(scanner).digits(); packed.size() == 8)
  {
    scanner.digits();
    parts = { packed.substr(0, 4), packed.substr(4, 2), packed.substr(6) };
  }
  for (int i = 0; i < 3 && parts[2].empty(); ++i)
  {
    hasPoints = contains(scanner.takeAll(" -/.,"), ".");
    parts[i] = scanner.digits();
    parts[i] = parts[i].empty() ? scanner.letters() : parts[i];
  }
  if (parts[0].size() != 4 || monthNamed(parts[0]) > 0)
  {
    const bool isMonthFirst = monthNamed(parts[0]) > 0 ||
      (order == DateOrder::MonthFirst && !hasPoints && monthNamed(parts[1]) == 0);
    parts = { parts[2], parts[isMonthFirst ? 0 : 1], parts[isMonthFirst ? 1 : 0] };
  }
  const int year = parts[0].size() == 4 ? smallNumber(parts[0]) : -1;
  const int month = std::max(monthNamed(parts[1]), smallNumber(parts[1]));
  const int day = smallNumber(parts[2]);
  if (year < 1 || month < 1 || month > 12 || day < 1 ||
    day > daysUntil(year + month / 12, month % 12 + 1) - daysUntil(year, month))
  {
    return std::nullopt;
  }
  return (daysUntil(year, month) + day - 1) * secondsADay;
}

std::optional<double> scanTimeOfDay(DateScanner& scanner)
{
  int hour = smallNumber(scanner.digits());
  const int minute = scanner.take(":") ? smallNumber(scanner.digits()) : -1;
  std::string seconds(scanner.take(":") ? scanner.takeAll("0123456789.,") : "0");
  std::replace(seconds.begin(), seconds.end(), ',', '.');
  const double second = parseNumber(seconds, '.').value_or(notANumber);
  scanner.takeAll(" ");
  if (const bool isMorning = scanner.take("am"); isMorning || scanner.take("pm"))
  {
    hour = hour < 1 || hour > 12 ? -1 : hour % 12 + (isMorning ? 0 : 12);
  }
  // 24:00 ends a day, and a leap second is the 61st.
  if (hour < 0 || hour > 24 || minute < 0 || minute > 59 || !(second < 61))
  {
    return std::nullopt;
  }
  return (hour * 60 + minute) * 60 + second;
}

/// Seconds ahead of UTC.
std::optional<double> scanZone(DateScanner& scanner)
{
  scanner.takeAll(" ");
  if (const std::string_view name = scanner.letters(); !name.empty() && !isOneOf(name, "z utc gmt"))
  {
    return std::nullopt;
  }
  const int sign = scanner.take("+") ? 1 : scanner.take("-") ? -1 : 0;
  if (sign == 0)
  {
    return 0;
  }
  const std::string_view first = scanner.digits();
  const int hours = smallNumber(first.substr(0, 2));
  const int minutes = first.size() > 2 ? smallNumber(first.substr(2))
    : scanner.take(":")                ? smallNumber(scanner.digits())
                                       : 0;
  return hours < 0 || minutes < 0 ? std::nullopt
                                  : std::optional<double>(sign * (hours * 60 + minutes) * 60);
}

} // namespace

std::optional<double> parseDate(std::string_view cell, DateOrder order)
{
  const std::string lowerCase = folded(trimmed(cell));
  DateScanner scanner{ lowerCase };
  const bool hasDay = lowerCase.find(':') > 2;
  const std::optional<double> day = hasDay ? scanDay(scanner, order) : 0;
  scanner.takeAll(" t_,");
  const std::optional<double> time = scanner.rest.empty() ? 0 : scanTimeOfDay(scanner);
  const std::optional<double> zone = scanZone(scanner);
  return day && time && zone && scanner.rest.empty() ? std::optional(*day + *time - *zone)
                                                     : std::nullopt;
}

std::string formatDate(double seconds)
{
  constexpr long long millisecondsADay = 86400000;
  const auto days = static_cast<int>(std::floor(std::round(seconds * 1000) / millisecondsADay));
  const long long ofDay = std::llround(seconds * 1000) - days * millisecondsADay;
  int year = 1;
  int month = 1;
  while (daysUntil(year + 1, 1) <= days)
  {
    ++year;
  }
  while (month < 12 && daysUntil(year, month + 1) <= days)
  {
    ++month;
  }
  const auto padded = [](long long value, int width)
  { return text(std::setfill('0'), std::setw(width), value); };
  return text(padded(year, 4), '-', padded(month, 2), '-',
    padded(days - daysUntil(year, month) + 1, 2), 'T', padded(ofDay / 3600000, 2), ':',
    padded(ofDay / 60000 % 60, 2), ':', padded(ofDay / 1000 % 60, 2),
    ofDay % 1000 == 0 ? "" : '.' + padded(ofDay % 1000, 3), 'Z');
}

} // namespace vfr
