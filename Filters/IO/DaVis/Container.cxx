#include "IO/DaVis/Container.h"

#include "IO/Tables/Encoding.h"
#include "IO/Tables/Numbers.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace vfr
{
namespace
{

constexpr std::string_view exportInstead = " Export the vectors from DaVis as .dat or .txt.";

template <typename Number>
Number littleEndian(std::string_view bytes, std::size_t offset)
{
  std::make_unsigned_t<Number> bits = 0;
  for (std::size_t byte = sizeof(Number); byte-- > 0;)
  {
    bits = bits << 8U | static_cast<unsigned char>(bytes[offset + byte]);
  }
  return static_cast<Number>(bits);
}

} // namespace

DaVisContainer::DaVisContainer(std::istream& bytes)
  : bytes_(bytes)
{
  length_ =
    static_cast<std::uint64_t>(std::max<std::streamoff>(bytes_.seekg(0, std::ios::end).tellg(), 0));
  readHeader();
  const std::uint64_t stored = isPacked_
    ? 4 + std::uint64_t{ littleEndian<std::uint32_t>(read(headerBytes, 4, "vectors"), 0) }
    : planeBytes();
  // Deflate cannot pack more bytes than this into one.
  constexpr std::uint64_t bestPacking = 1032;
  if (stored > length_ - headerBytes || planeBytes() > bestPacking * stored)
  {
    throw Error("its header claims ", nx, " x ", ny, " vectors, which its ", length_,
      " bytes cannot hold. The file is cut short or damaged: copy it again.");
  }
  if (hasTail_)
  {
    const std::string offsets = read(length_ - headerBytes, headerBytes, "table of offsets");
    const auto entry = [&](std::size_t index)
    { return littleEndian<std::uint64_t>(offsets, 8 * index); };
    maskOffset_ = entry(2);
    packedMaskOffset_ = entry(5);
    if (entry(0) < headerBytes + stored)
    {
      throw Error("its table of offsets is lost. The file is cut short or damaged: copy it again.");
    }
    readAttributes(entry(0));
  }
  else if (hasScalars_)
  {
    throw Error("it holds scalar fields in an old layout, which is not read.", exportInstead);
  }
  else
  {
    readAttributes(headerBytes + stored);
  }
}

std::string DaVisContainer::read(std::uint64_t offset, std::uint64_t count, const char* part)
{
  std::string content;
  if (offset <= length_ && count <= length_ - offset)
  {
    content.resize(count);
    bytes_.seekg(static_cast<std::streamoff>(offset));
    if (bytes_.read(content.data(), static_cast<std::streamsize>(count)))
    {
      return content;
    }
  }
  throw Error("it ends before the end of its ", part,
    ". The file is cut short or damaged, or is no .vc7: copy it again.");
}

std::string DaVisContainer::readPacked(
  std::uint64_t offset, std::size_t size, const char* part, const Unpack& unpack)
{
  const auto count = littleEndian<std::uint32_t>(read(offset, 4, part), 0);
  std::optional<std::string> content = unpack(read(offset + 4, count, part), size);
  if (!content)
  {
    throw Error("its ", part, " cannot be unpacked. The file is damaged: copy it again.");
  }
  return std::move(*content);
}

void DaVisContainer::readHeader()
{
  const std::string header = read(0, headerBytes, "header");
  const auto small = [&](std::size_t offset) { return littleEndian<std::int16_t>(header, offset); };
  const auto large = [&](std::size_t offset) { return littleEndian<std::int32_t>(header, offset); };
  const int version = small(0);
  const int packing = small(2);
  const int format = small(4);
  if (version != 0)
  {
    throw Error(
      "it is no .vc7, or its version is ", version, " and only 0 is read.", exportInstead);
  }
  if (format <= 0)
  {
    throw Error("it holds an image, not vectors. Open the .vc7 that DaVis computed from it.");
  }
  if (format > 5 || small(6) != 0)
  {
    throw Error("its vectors are ", small(6) != 0 ? "a sparse list" : text("of the kind ", format),
      ", which is not read.", exportInstead);
  }
  if (packing != 0 && packing != 2)
  {
    throw Error(
      "its packing is ", packing, ", and only 0 (none) and 2 (zlib) are read.", exportInstead);
  }
  spacing = small(26);
  // With this, no product of the sizes overflows.
  constexpr double mostNodes = 1e15;
  if (std::min({ large(8), large(12), large(16), large(20), spacing }) < 1 ||
    static_cast<double>(large(8)) * large(12) > mostNodes)
  {
    throw Error("its header claims ", large(8), " x ", large(12), " x ", large(16), " vectors, ",
      spacing, " pixels apart. The file is damaged: copy it again.");
  }
  if (large(16) > 1 || large(20) > 1)
  {
    throw Error("it has ", large(16), " planes in ", large(20),
      " frames, and only one plane is read.", exportInstead);
  }
  nx = large(8);
  ny = large(12);
  components = format >= 4 ? 3 : 2;
  hasChoices = format % 2 == 1;
  hasPeakRatio = hasChoices && format > 1;
  isPacked_ = packing == 2;
  hasScalars_ = small(24) != 0;
  hasTail_ = (small(28) & 1) != 0;
}

void DaVisContainer::readAttributes(std::uint64_t offset)
{
  enum Type : std::int32_t
  {
    End = 0,
    ScaleX = 1,
    ScaleY = 2,
    ScaleI = 4,
    Named = 6
  };
  for (;;)
  {
    const std::string item = read(offset, 8, "attributes");
    const auto type = littleEndian<std::int32_t>(item, 0);
    const auto size = littleEndian<std::uint32_t>(item, 4);
    if (type == End)
    {
      return;
    }
    std::string content = read(offset + 8, size, "attributes");
    offset += std::uint64_t{ 8 } + size;
    std::replace(content.begin(), content.end(), '\0', '\n');
    if (const std::size_t equals = content.find('='); type == Named && equals != std::string::npos)
    {
      attributes_[content.substr(0, equals)] = content.substr(equals + 1);
    }
    else if (type == ScaleX || type == ScaleY || type == ScaleI)
    {
      // "factor offset", where a frame's own scale has a line for each.
      content.replace(std::min(content.find(' '), content.size()), 1, "\n");
      attributes_[type == ScaleX ? "X" : type == ScaleY ? "Y" : "I"] = content;
    }
  }
}

std::size_t DaVisContainer::planeBytes() const
{
  const int count = (hasChoices ? 1 + 4 * components : components) + (hasPeakRatio ? 1 : 0);
  return nx * ny * count * sizeof(float);
}

std::vector<float> DaVisContainer::planes(const Unpack& unpack)
{
  requireTableMemory(nx * ny, planeBytes() / (nx * ny * sizeof(double)));
  const std::string content = isPacked_ ? readPacked(headerBytes, planeBytes(), "vectors", unpack)
                                        : read(headerBytes, planeBytes(), "vectors");
  std::vector<float> values(content.size() / sizeof(float));
  for (std::size_t index = 0; index < values.size(); ++index)
  {
    const auto bits = littleEndian<std::uint32_t>(content, index * sizeof(float));
    std::memcpy(&values[index], &bits, sizeof(float));
  }
  return values;
}

std::string DaVisContainer::mask(const Unpack& unpack)
{
  if (packedMaskOffset_ != 0)
  {
    // A word of unknown meaning stands before the length.
    return readPacked(std::min(packedMaskOffset_, length_) + 4, nx * ny, "mask", unpack);
  }
  return maskOffset_ != 0 ? read(maskOffset_, nx * ny, "mask") : "";
}

std::string DaVisContainer::attribute(const std::string& name) const
{
  const auto found = attributes_.find(name);
  // The line end keeps its first bytes from passing for the mark of an encoding or a format.
  return found == attributes_.end() ? "" : decodeText('\n' + found->second).substr(1);
}

DaVisScale DaVisContainer::scale(char quantity) const
{
  // The frame's own has more digits.
  std::string words = attribute(text("FrameScale", quantity, '0'));
  words = words.empty() ? attribute(text(quantity)) : words;
  if (words.empty())
  {
    return { 1, 0, "pixel" };
  }
  Lines lines{ words };
  const auto number = [&]
  {
    const std::string_view word = trimmed(lines.next().content);
    return parseNumber(word, contains(word, ",") ? ',' : '.').value_or(notANumber);
  };
  const double factor = number();
  const double offset = number();
  if (factor == 0 || !std::isfinite(factor + offset))
  {
    throw Error("its scale of ", quantity == 'I' ? "the velocity" : text(quantity),
      " is 0 or no number. The file is damaged: copy it again.");
  }
  return { factor, offset, folded(trimmed(lines.next().content), "[]") };
}

} // namespace vfr
