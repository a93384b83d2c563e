#include "IO/DaVis/VectorFile.h"

#include "Core/Runtime/UnitNames.h"
#include "IO/DaVis/Container.h"
#include "IO/Tables/Encoding.h"
#include "IO/Tables/Numbers.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

namespace vfr
{
namespace
{

std::size_t addScaledColumn(
  const char* name, const DaVisScale& scale, Buffer<double> raw, SampleFile& file)
{
  for (double& value : raw)
  {
    value = value * scale.factor + scale.offset;
  }
  const std::size_t column = file.addColumn(name, std::move(raw));
  file.names[column].unit = scale.unit;
  return column;
}

/// A vector stands at the centre of its window.
void addPositions(const DaVisContainer& container, SampleFile& file)
{
  for (int axis = 0; axis < 2; ++axis)
  {
    Buffer<double> pixels(file.table.rowCount);
    for (std::size_t node = 0; node < pixels.size(); ++node)
    {
      const std::size_t index = axis == 0 ? node % container.nx : node / container.nx;
      pixels[node] = (static_cast<double>(index) + 0.5) * container.spacing;
    }
    file.position.axes[axis] =
      addScaledColumn(axis == 0 ? "x" : "y", container.scale("XY"[axis]), std::move(pixels), file);
  }
}

/// The plane of the chosen vector's first component. Choice 0 is none, 1 to 4 are the peaks of the
/// correlation, and 5 is a vector from post-processing, which is kept in the fourth's place.
std::optional<std::size_t> planeOfChoice(float choice, int components)
{
  constexpr int candidates = 4;
  if (!(choice >= 1 && choice <= candidates + 1) || choice != std::floor(choice))
  {
    return std::nullopt;
  }
  return 1 + (std::min(static_cast<int>(choice), candidates) - 1) * components;
}

void addVelocities(
  const DaVisContainer& container, const std::vector<float>& planes, SampleFile& file)
{
  const std::size_t nodes = file.table.rowCount;
  std::vector<Buffer<double>> raw(container.components, Buffer<double>(nodes));
  std::size_t unknown = 0;
  for (std::size_t node = 0; node < nodes; ++node)
  {
    const std::optional<std::size_t> plane =
      container.hasChoices ? planeOfChoice(planes[node], container.components) : 0;
    unknown += !plane && planes[node] != 0 ? 1 : 0;
    bool isZero = true;
    for (std::size_t axis = 0; axis < raw.size(); ++axis)
    {
      raw[axis][node] = plane ? planes[(*plane + axis) * nodes + node] : notANumber;
      isZero = isZero && raw[axis][node] == 0;
    }
    file.status.push_back(isZero && !container.hasChoices ? Status::Invalid : Status::Valid);
  }
  if (unknown > 0)
  {
    file.summary.warnings.push_back(text(unknown,
      " vectors have a choice other than 0 to 5, and were taken as invalid. Export the vectors "
      "from DaVis as .dat or .txt to keep them."));
  }
  for (int axis = 0; axis < container.components; ++axis)
  {
    // The components run along the image's axes, which a negative scale turns round.
    DaVisScale scale = container.scale('I');
    if (axis < 2 && container.scale("XY"[axis]).factor < 0)
    {
      scale = { -scale.factor, -scale.offset, scale.unit };
    }
    file.velocity.axes[axis] =
      addScaledColumn(std::array{ "u", "v", "w" }[axis], scale, std::move(raw[axis]), file);
  }
}

} // namespace

bool isDaVisBinary(const std::string& path)
{
  if (isOneOf(folded(std::filesystem::path(path).extension().string()), ".vc7 .im7"))
  {
    return true;
  }
  // Version 0, any packing, a format of vectors, not sparse. No text starts so.
  const std::string start = readBytes(path, DaVisContainer::headerBytes);
  return start.size() == DaVisContainer::headerBytes && start[4] >= 1 && start[4] <= 5 &&
    std::count(start.begin(), start.begin() + 8, '\0') >= 6;
}

SampleFile parseDaVisBinary(std::istream& bytes, const Unpack& unpack)
{
  DaVisContainer container(bytes);
  const std::vector<float> planes = container.planes(unpack);
  const std::string mask = container.mask(unpack);
  const std::size_t nodes = container.nx * container.ny;

  SampleFile file;
  file.format = FormatId::DaVis;
  file.summary.addText("Format", "DaVis");
  file.table.rowCount = nodes;
  file.table.zones = { { GridSize{ container.nx, container.ny, 1 }, {}, false, 0, nodes } };
  addPositions(container, file);
  addVelocities(container, planes, file);
  for (const Column& column : file.table.columns)
  {
    for (std::size_t node = 0; node < nodes; ++node)
    {
      file.status[node] = !mask.empty() && mask[node] == 0 ? Status::Masked
        : std::isfinite(column.numbers[node])              ? file.status[node]
                                                           : Status::Invalid;
    }
  }
  file.hidesMasks = mask.empty();
  if (container.hasChoices)
  {
    file.addColumn("Choice", { planes.data(), planes.data() + nodes });
  }
  if (container.hasPeakRatio)
  {
    const float* const end = planes.data() + planes.size();
    file.addColumn("Peak ratio", { end - nodes, end });
  }
  return file;
}

std::optional<double> acquisitionTime(std::istream& bytes)
{
  const std::string stamp = DaVisContainer(bytes).attribute("AcqTimeSeries0");
  const Cells words = cellsOf(Lines{ stamp }.next().content, blanks);
  if (words.size() != 2)
  {
    return std::nullopt;
  }
  const double seconds =
    parseNumber(words[0], '.').value_or(notANumber) * secondsIn(words[1]).value_or(notANumber);
  return std::isfinite(seconds) ? std::optional(seconds) : std::nullopt;
}

} // namespace vfr
