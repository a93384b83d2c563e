#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vfr
{

/// A column's heading, taken apart.
struct ColumnName
{
  explicit ColumnName(std::string heading);

  std::string written; ///< "Velocity_X [m/s]"
  std::string key;     ///< "velocityx"
  std::string unit;    ///< "m/s"
};

using ColumnNames = std::vector<ColumnName>;

/// True for the common units of length, velocity and acceleration, however they are punctuated.
bool isKnownUnit(std::string_view unit);

enum class ColumnKind
{
  Position,
  Velocity,
  Acceleration
};

/// The columns of a vector's x, y and z. A component without one is 0.
struct VectorColumns
{
  std::array<std::optional<std::size_t>, 3> axes;
  /// A column that was passed over, and whose name fits as well.
  std::optional<std::size_t> rival;
  /// Beside two columns, one that is spelled otherwise and may be their z.
  std::optional<std::size_t> unusedThird;

  int count() const;
  bool has(std::size_t column) const;
};

/// The columns that have the kind's usual names: two, three, or none.
VectorColumns findVector(const ColumnNames& names, ColumnKind kind);

/// The components of a vector under any name, as Bx and By or u_mean and v_mean, if the file has
/// just one beside its position and acceleration.
VectorColumns findOnlyVector(const ColumnNames& names, const VectorColumns& position);

/// The first column with this key.
std::optional<std::size_t> findKey(const ColumnNames& names, std::string_view key);

/// The column that a user means by a heading, by a heading in another case or without its unit,
/// or by a number from 1. None if there is no such column, or more than one.
std::optional<std::size_t> findChosen(const ColumnNames& names, std::string_view choice);

/// The column that a property names, or else the first of `keys`, which have blanks between them.
std::optional<std::size_t> findColumn(const ColumnNames& names, std::string_view keys,
  const std::string& choice = {}, const char* property = "");

/// Whether the columns have the same headings and units.
bool areAlike(const ColumnNames& some, const ColumnNames& others);

/// The headings, for a message.
std::string listed(const ColumnNames& names);
std::string listed(const ColumnNames& names, const VectorColumns& vector);

} // namespace vfr
