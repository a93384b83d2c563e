#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vfr
{

/// How to read 01/02/2024. The numbers are those of the reader's DateOrder property.
enum class DateOrder
{
  DayFirst,
  MonthFirst
};

/// Seconds since 1970 in UTC, from a date with or without a time of day and a zone. A time of day
/// alone counts from midnight. The order matters only if the year is last, and the parts are
/// numbers with no points between them.
std::optional<double> parseDate(std::string_view cell, DateOrder order);

/// As 2024-02-01T12:30:00.250Z.
std::string formatDate(double seconds);

} // namespace vfr
