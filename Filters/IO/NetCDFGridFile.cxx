#include "IO/NetCDFGridFile.h"

#include "Core/Geometry/Point.h"
#include "Core/Runtime/Error.h"
#include "IO/Export/DerivedUnits.h"
#include "IO/Export/PendingFile.h"
#include "IO/Tables/Lines.h"

#include <vtk_netcdf.h>

#include <algorithm>
#include <set>
#include <utility>

namespace vfr
{
namespace
{

/// The dimensions of a grid that does not lie along x, y and z.
constexpr std::array<const char*, 3> turnedAxes{ "xi", "eta", "zeta" };

/// Names as CF wants them: a letter, then letters, digits and underscores, and unlike in any case.
class VariableNames
{
public:
  std::string take(const GridColumn& column)
  {
    // MATLAB's limit for the name of a variable is 63, and the endings below need room.
    constexpr std::size_t longest = 54;
    const auto isLetter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
    std::string base = (isLetter(column.array[0]) ? "" : "array_") + column.array;
    base.resize(std::min(base.size(), longest));
    std::replace_if(
      base.begin(), base.end(), [&](char c) { return !isLetter(c) && (c < '0' || c > '9'); }, '_');
    if (column.component)
    {
      base += '_' + (column.axes.empty() ? text(*column.component) : column.axes);
    }
    std::string name = base;
    for (int copy = 2; !taken_.insert(folded(name)).second; ++copy)
    {
      name = text(base, '_', copy);
    }
    return name;
  }

private:
  std::set<std::string> taken_{ "time", "x", "y", "z", turnedAxes[0], turnedAxes[1],
    turnedAxes[2] };
};

bool liesAlongAxes(const GridStep& grid)
{
  for (int index = 0; index < 3; ++index)
  {
    const Point& step = grid.steps[index];
    if (grid.shape[index] > 1 && (step[(index + 1) % 3] != 0 || step[(index + 2) % 3] != 0))
    {
      return false;
    }
  }
  return true;
}

bool haveSameNodes(const GridStep& a, const GridStep& b)
{
  // Of a cell. A plane that is found anew in each frame differs by its rounding.
  constexpr double tolerance = 1e-6;
  double shift = norm(a.origin - b.origin);
  double cell = infinity;
  for (int index = 0; index < 3; ++index)
  {
    shift += (a.shape[index] - 1) * norm(a.steps[index] - b.steps[index]);
    cell = a.shape[index] > 1 ? std::min(cell, norm(a.steps[index])) : cell;
  }
  return a.shape == b.shape && shift <= tolerance * cell;
}

class NetCDFGridFile : public GridFile
{
public:
  NetCDFGridFile(const std::string& path, GridContents contents, const std::string& referenceDate)
    : contents_(std::move(contents))
    , timeUnit_(timeCoordinateUnit(contents_.units.time, referenceDate))
    , pending_(path)
  {
    // The classic format needs no HDF5, so every program that knows NetCDF opens it.
    int file = 0;
    check(nc_create(pending_.draft().c_str(), NC_CLOBBER | NC_64BIT_OFFSET, &file));
    file_ = file;
  }

  ~NetCDFGridFile() override
  {
    if (file_)
    {
      nc_abort(*file_);
    }
  }

  void beginStep(const GridStep& step) override
  {
    if (record_ == 0)
    {
      grid_ = step;
      define();
    }
    else if (!haveSameNodes(grid_, step))
    {
      throw Error("The grid at time ", step.time, " is not that at time ", grid_.time,
        ", and a NetCDF file has one grid. Set the reconstruction's GridOverTime to All Steps, or "
        "save as Tecplot.");
    }
    if (contents_.hasTime)
    {
      check(nc_put_var1_double(*file_, time_, &record_, &step.time));
    }
  }

  void put(std::size_t column, std::vector<double> values) override
  {
    if (column >= GridContents::maskColumn)
    {
      putArray(column, values);
    }
    else if (record_ == 0)
    {
      putCoordinate(static_cast<int>(column), values);
    }
  }

  void endStep(const Progress&) override { ++record_; }

  void finish() override
  {
    check(nc_close(*std::exchange(file_, std::nullopt)));
    pending_.commit();
  }

private:
  void check(int status) const
  {
    if (status == NC_EVARSIZE)
    {
      throw Error("An array takes more than 4 GiB, which the file's format cannot hold. Use fewer "
                  "nodes, or single precision.");
    }
    if (status != NC_NOERR)
    {
      pending_.fail(nc_strerror(status));
    }
  }

  void note(int variable, const char* name, const std::string& words) const
  {
    if (!words.empty())
    {
      check(nc_put_att_text(*file_, variable, name, words.size(), words.data()));
    }
  }

  int addDimension(const char* name, std::size_t length) const
  {
    int dimension = 0;
    check(nc_def_dim(*file_, name, length, &dimension));
    return dimension;
  }

  int addVariable(const std::string& name, nc_type type, const std::vector<int>& dimensions,
    const std::string& longName, const std::string& unit) const
  {
    int variable = 0;
    check(nc_def_var(*file_, name.c_str(), type, static_cast<int>(dimensions.size()),
      dimensions.data(), &variable));
    note(variable, "long_name", longName);
    note(variable, "units", unit);
    return variable;
  }

  void define()
  {
    int before = 0;
    check(nc_set_fill(*file_, NC_NOFILL, &before)); // Every value is written.
    note(NC_GLOBAL, "Conventions", "CF-1.8");
    note(NC_GLOBAL, "source", "The ParaView plugin VectorFieldReconstruction");
    std::vector<int> dimensions;
    if (contents_.hasTime)
    {
      dimensions = { addDimension("time", NC_UNLIMITED) };
      recordShape_ = { 1 };
      time_ = addVariable("time", NC_DOUBLE, dimensions, "time", timeUnit_);
      note(time_, "axis", "T");
      // CF's name is for times that count from a date.
      note(time_, "standard_name", contains(timeUnit_, " since ") ? "time" : "");
    }
    const std::vector<int> space = defineCoordinates();
    dimensions.insert(dimensions.end(), space.begin(), space.end());
    defineArrays(dimensions);
    check(nc_enddef(*file_));
  }

  /// They get no `axis`, which ParaView would take for a longitude and a latitude. The place of a
  /// plane is a scalar coordinate, as ParaView makes NaN of a dimension of one node.
  std::vector<int> defineCoordinates()
  {
    const bool aligned = liesAlongAxes(grid_);
    std::vector<int> space;
    for (int index = 2; index >= 0; --index)
    {
      if (grid_.shape[index] == 1)
      {
        continue;
      }
      const GridColumn& column = contents_.columns[index];
      const std::string name = aligned ? column.array : turnedAxes[index];
      space.push_back(addDimension(name.c_str(), grid_.shape[index]));
      recordShape_.push_back(grid_.shape[index]);
      axes_[index] = addVariable(
        name, NC_DOUBLE, { space.back() }, aligned ? name : "distance along " + name, column.unit);
      if (!aligned)
      {
        check(nc_put_att_double(
          *file_, *axes_[index], "direction", NC_DOUBLE, 3, unitVector(grid_.steps[index]).data()));
      }
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      const GridColumn& column = contents_.columns[axis];
      if (aligned && axes_[axis])
      {
        variables_.push_back(*axes_[axis]);
        continue;
      }
      variables_.push_back(addVariable(
        column.array, NC_DOUBLE, aligned ? std::vector<int>() : space, column.array, column.unit));
      auxiliaries_ += (auxiliaries_.empty() ? "" : " ") + column.array;
    }
    return space;
  }

  void defineArrays(const std::vector<int>& dimensions)
  {
    VariableNames names;
    for (std::size_t index = GridContents::maskColumn; index < contents_.columns.size(); ++index)
    {
      const GridColumn& column = contents_.columns[index];
      const nc_type type = column.storage == GridColumn::Storage::Flag ? NC_BYTE
        : column.storage == GridColumn::Storage::Single                ? NC_FLOAT
                                                                       : NC_DOUBLE;
      const std::string part = !column.component
        ? ""
        : ' ' + (column.axes.empty() ? text(*column.component) : column.axes);
      const int variable =
        addVariable(names.take(column), type, dimensions, column.array + part, column.unit);
      variables_.push_back(variable);
      note(variable, "coordinates", auxiliaries_);
      if (type == NC_BYTE)
      {
        constexpr std::array<signed char, 2> flags{ 0, 1 };
        check(nc_put_att_schar(*file_, variable, "flag_values", type, flags.size(), flags.data()));
        note(variable, "flag_meanings", "masked valid");
      }
      else
      {
        const double missing = std::numeric_limits<double>::quiet_NaN();
        check(nc_put_att_double(*file_, variable, "_FillValue", type, 1, &missing));
      }
    }
  }

  void putCoordinate(int axis, const std::vector<double>& positions) const
  {
    const bool aligned = liesAlongAxes(grid_);
    const std::array<std::size_t, 3> strides{ 1, static_cast<std::size_t>(grid_.shape[0]),
      static_cast<std::size_t>(grid_.shape[0]) * grid_.shape[1] };
    std::vector<double> line(grid_.shape[axis]);
    for (std::size_t i = 0; i < line.size(); ++i)
    {
      line[i] =
        aligned ? positions[i * strides[axis]] : static_cast<double>(i) * norm(grid_.steps[axis]);
    }
    check(nc_put_var_double(*file_, variables_[axis], aligned ? line.data() : positions.data()));
    if (!aligned && axes_[axis])
    {
      check(nc_put_var_double(*file_, *axes_[axis], line.data()));
    }
  }

  void putArray(std::size_t column, const std::vector<double>& values) const
  {
    const std::array<std::size_t, 4> start{ record_, 0, 0, 0 };
    const int variable = variables_[column];
    if (contents_.columns[column].storage == GridColumn::Storage::Single)
    {
      // The library's own conversion refuses an infinity.
      const std::vector<float> singles(values.begin(), values.end());
      check(nc_put_vara(*file_, variable, start.data(), recordShape_.data(), singles.data()));
      return;
    }
    check(nc_put_vara_double(*file_, variable, start.data(), recordShape_.data(), values.data()));
  }

  GridContents contents_;
  std::string timeUnit_;
  PendingFile pending_;
  std::optional<int> file_;
  GridStep grid_;
  std::size_t record_ = 0;
  int time_ = 0;
  std::vector<std::size_t> recordShape_;
  std::array<std::optional<int>, 3> axes_; ///< The variables of the dimensions.
  std::string auxiliaries_;                ///< The names of the coordinates that are no dimension.
  std::vector<int> variables_;             ///< One for each column.
};

} // namespace

std::unique_ptr<GridFile> createNetCDFGridFile(
  const std::string& path, const GridContents& contents, const std::string& referenceDate)
{
  return std::make_unique<NetCDFGridFile>(path, contents, referenceDate);
}

} // namespace vfr
