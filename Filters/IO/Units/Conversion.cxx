#include "IO/Units/Conversion.h"

#include "Core/Runtime/UnitNames.h"
#include "IO/Units/MapProjection.h"

#include <cmath>
#include <set>

namespace vfr
{
namespace
{

/// A length over a time to the power 0, 1 or 2.
struct Dimension
{
  int power;
  const char* name;
  const char* entry;
  const char* perSecond;
  VectorColumns SampleFile::*columns;
  std::optional<double> (*inSI)(std::string_view);
};

constexpr std::array<Dimension, 3> dimensions{ {
  { 0, "position", "PositionUnit", "", &SampleFile::position, metresIn },
  { 1, "velocity", "VelocityUnit", "/s", &SampleFile::velocity, metresPerSecondIn },
  { 2, "acceleration", "AccelerationUnit", "/s^2", &SampleFile::acceleration,
    metresPerSecondSquaredIn },
} };

struct Rescaling
{
  double factor = 1;
  std::string unit;
};

/// Whether what follows the length in a rate's unit is a count of image pairs, or nothing.
bool isPerPair(std::string_view divisor)
{
  const std::string word = folded(divisor, " /_^-12²[]()");
  return word.empty() || isOneOf(word, "frame frames perframe fr dt deltat pulse");
}

/// The length and the time of a unit are converted each on its own, as far as they are known.
Rescaling rescalingOf(
  const std::string& given, const Dimension& dimension, const ConversionOptions& options)
{
  const bool isCalibrated = options.pixelSize > 0;
  const std::string inSI = text('m', dimension.perSecond);
  if (const std::optional<double> factor = dimension.inSI(given))
  {
    return options.wantsSI() ? Rescaling{ *factor, inSI } : Rescaling{ 1, given };
  }
  // Where there is a pixel size, no unit means pixels.
  const std::string unit = given.empty() && isCalibrated ? "px" : given;
  const std::string length = lengthPartOf(unit);
  const std::string divisor =
    unit.substr(std::min(unit.find(length), unit.size())).erase(0, length.size());
  const std::optional<double> metres =
    isPixelUnit(length) && isCalibrated ? options.pixelSize : metresIn(length);

  std::optional<double> perSecond = dimension.inSI("m" + divisor);
  const bool isDisplacement = !perSecond && isPerPair(divisor);
  if (isDisplacement && options.pulseDelay > 0)
  {
    perSecond = std::pow(options.pulseDelay, -dimension.power);
  }
  if (metres && perSecond && options.wantsSI())
  {
    return { *metres * *perSecond, inSI };
  }
  if (isDisplacement && !perSecond && isCalibrated)
  {
    throw Error("the ", dimension.name, " is a displacement in ", cited(unit),
      ". Set PulseDelay to the seconds that it took, or to 1 if it is per second already.");
  }
  return isDisplacement && perSecond
    ? Rescaling{ *perSecond, length.empty() ? "" : length + dimension.perSecond }
    : Rescaling{ 1, given };
}

void setUnit(const VectorColumns& vector, const std::string& unit, ColumnNames& names)
{
  for (const std::optional<std::size_t>& column : vector.axes)
  {
    if (column && !trimmed(unit).empty())
    {
      names[*column].unit = trimmed(unit);
    }
  }
}

std::string firstUnitOf(const VectorColumns& vector, const ColumnNames& names)
{
  for (const std::optional<std::size_t>& column : vector.axes)
  {
    if (column && !names[*column].unit.empty())
    {
      return names[*column].unit;
    }
  }
  return {};
}

/// Settles the units that the numbers are in, before any is converted.
void completeUnits(const ConversionOptions& options, SampleFile& file)
{
  if (isGeographic(file) || startsWith(firstUnitOf(file.position, file.names), "degree"))
  {
    setUnit({ { file.position.axes[0], file.position.axes[1] }, {}, {} }, "degree", file.names);
  }
  setUnit(file.position, options.positionUnit, file.names);
  setUnit(file.velocity, options.velocityUnit, file.names);
  if (file.format == FormatId::DaVis && options.toSI && options.pixelSize == 0 &&
    firstUnitOf(file.position, file.names).empty() &&
    firstUnitOf(file.velocity, file.names).empty())
  {
    setUnit(file.position, "mm", file.names);
    setUnit(file.velocity, "m/s", file.names);
    file.summary.warnings.emplace_back(
      "it gives no units, so DaVis's usual mm and m/s were taken. "
      "Set PositionUnit and VelocityUnit to confirm or change them.");
  }
  if (options.pixelSize > 0 && metresIn(firstUnitOf(file.position, file.names)))
  {
    throw Error("PixelSize is set, but the positions are in ",
      firstUnitOf(file.position, file.names), " already. Set it to 0, and use ConvertToSI.");
  }
}

} // namespace

void ConversionOptions::validate() const
{
  for (const auto& [name, value] :
    { std::pair{ "PixelSize", pixelSize }, std::pair{ "PulseDelay", pulseDelay } })
  {
    if (!(value >= 0 && std::isfinite(value)))
    {
      throw Error(name, " is ", value, ". Give it in SI units, or 0 for none.");
    }
  }
  if (!std::isfinite(origin[0] + origin[1]))
  {
    throw Error("PixelOrigin is not finite. Give the x and y that are to become 0.");
  }
}

void convertUnits(const ConversionOptions& options, SampleFile& file)
{
  completeUnits(options, file);
  bool hasWarned = false;
  for (const Dimension& dimension : dimensions)
  {
    const VectorColumns& vector = file.*dimension.columns;
    const std::string common = firstUnitOf(vector, file.names);
    for (int axis = 0; axis < 3; ++axis)
    {
      if (!vector.axes[axis])
      {
        continue;
      }
      std::string& unit = file.names[*vector.axes[axis]].unit;
      const bool inherits = unit.empty() && common != "degree";
      const Rescaling rescaling = rescalingOf(inherits ? common : unit, dimension, options);
      const double shift = dimension.power == 0 && axis < 2 ? options.origin[axis] : 0;
      const double factor = axis == 1 && options.flipY ? -rescaling.factor : rescaling.factor;
      if (shift != 0 || factor != 1)
      {
        for (double& value : file.table.columns[*vector.axes[axis]].numbers)
        {
          value = (value - shift) * factor;
        }
      }
      unit = rescaling.unit;
      if (options.wantsSI() && !hasWarned && unit != text('m', dimension.perSecond) &&
        unit != "degree")
      {
        hasWarned = true;
        file.summary.warnings.push_back(
          text("the ", dimension.name, " was not converted to SI, as ",
            unit.empty() ? "it has no unit" : "it is in " + cited(unit), ". ",
            isPixelUnit(lengthPartOf(unit)) && options.pixelSize == 0
              ? "Set PixelSize and PulseDelay."
              : dimension.power == 0 ? "Set PositionUnit, or PixelSize."
              : dimension.power == 1 ? "Set VelocityUnit, or PulseDelay."
                                     : "Put a unit such as [m/s^2] in its headings."));
      }
    }
  }
  if (options.flipY && file.direction.axes[1])
  {
    for (double& north : file.table.columns[*file.direction.axes[1]].numbers)
    {
      north = -north;
    }
  }
}

Summary unitsOf(const SampleFile& file)
{
  Summary summary;
  for (const Dimension& dimension : dimensions)
  {
    const VectorColumns& vector = file.*dimension.columns;
    const std::string unit = firstUnitOf(vector, file.names);
    std::set<std::string> units;
    for (const std::optional<std::size_t>& column : vector.axes)
    {
      if (column && !file.names[*column].unit.empty())
      {
        // One unit may have two spellings.
        const std::optional<double> size = dimension.inSI(file.names[*column].unit);
        units.insert(size ? text(*size) : folded(file.names[*column].unit));
      }
    }
    // A height beside degrees is in a unit of its own.
    if (units.size() > 1 && unit != "degree")
    {
      summary.warnings.push_back(text("the columns ", listed(file.names, vector),
        " differ in unit. Export them in one, or in any that ConvertToSI knows and set that."));
    }
    else if (!unit.empty())
    {
      summary.addText(dimension.entry, unit);
    }
  }
  return summary;
}

} // namespace vfr
