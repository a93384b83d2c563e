#pragma once

#include "Core/Flow/Units.h"
#include "Core/Runtime/Progress.h"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace vfr
{

/// One number at each node: a coordinate, a mask, or a component of an array.
struct GridColumn
{
  enum class Storage
  {
    Flag, ///< 0 or 1.
    Single,
    Double
  };

  std::string array;
  Storage storage = Storage::Double;
  std::optional<int> component = {}; ///< None if the array has only one.
  std::string axes = {};             ///< As "xy", if the components are known to lie along axes.
  std::string unit = {};             ///< As UDUNITS spells it. Empty if it is not known.
  /// The column of the array's own mask, which holds besides that of the nodes.
  std::optional<std::size_t> mask = {};
};

/// The units of the field data, as the user's file spelled them.
struct GivenUnits : Units
{
  std::string pressure;
};

/// What all steps of a file share.
struct GridContents
{
  /// The columns start with x, y and z. Then come the nodes' mask and the arrays.
  static constexpr std::size_t maskColumn = 3;
  static constexpr std::size_t firstArray = 4;

  std::vector<GridColumn> columns;
  GivenUnits units;
  bool hasTime = false;
};

/// Where the nodes lie at one time. They are numbered with the first index fastest.
struct GridStep
{
  double time = 0;
  std::array<int, 3> shape{};
  std::array<double, 3> origin{};
  std::array<std::array<double, 3>, 3> steps{}; ///< From a node to the next along each index.
};

/// A file that takes a grid one step at a time, and each step one column at a time, in their order.
/// It appears under its name only with finish().
class GridFile
{
public:
  virtual ~GridFile() = default;

  virtual void beginStep(const GridStep& step) = 0;
  /// The values are NaN where a mask is 0.
  virtual void put(std::size_t column, std::vector<double> values) = 0;
  virtual void endStep(const Progress& progress) = 0;
  virtual void finish() = 0;
};

} // namespace vfr
