// The part of FoamStream that finds how a file is encoded and where its blocks lie.
#include "IO/OpenFOAM/FoamStream.h"

#include <cstring>
#include <utility>

namespace vfr
{
namespace
{

bool hostIsBigEndian()
{
  const std::uint16_t one = 1;
  char first = 0;
  std::memcpy(&first, &one, 1);
  return first == 0;
}

} // namespace

FoamStream::FoamStream(std::string content, std::string path)
  : file_(std::make_shared<const std::string>(std::move(content)))
  , content_(*file_)
  , path_(std::move(path))
{
  readHeader();
}

void FoamStream::readHeader()
{
  if (atEnd() || token() != "FoamFile")
  {
    fail("it does not begin with a FoamFile header");
  }
  std::string format;
  std::string architecture;
  dictionary(
    [&](std::string_view key)
    {
      std::string* value = key == "format" ? &format
        : key == "arch"                    ? &architecture
        : key == "class"                   ? &className_
                                           : nullptr;
      if (value)
      {
        *value = word();
      }
      return value != nullptr;
    });
  const auto states = [&](const char* fact)
  { return architecture.find(fact) != std::string::npos; };
  binary_ = format == "binary";
  swapBytes_ = states("MSB") != hostIsBigEndian();
  statesSizes_ = states("label=") && states("scalar=");
  narrowLabels_ = !states("label=64");
  narrowScalars_ = states("scalar=32");
  if (binary_ && states("scalar=128"))
  {
    throw Error(
      path_ + " holds 128-bit numbers. Convert the case to ASCII with foamFormatConvert.");
  }
}

std::vector<FoamStream> FoamStream::readings() const
{
  std::vector<FoamStream> all{ *this };
  if (binary_ && !statesSizes_)
  {
    all.resize(4, *this);
    all[1].narrowLabels_ = all[3].narrowLabels_ = !narrowLabels_;
    all[2].narrowScalars_ = all[3].narrowScalars_ = !narrowScalars_;
  }
  return all;
}

// A block is `size(bytes)` in either format. Only the first need have a header.
std::vector<FoamStream> FoamStream::blocks() const
{
  if (className_ != "decomposedBlockData")
  {
    return { *this };
  }
  std::vector<FoamStream> blocks;
  for (FoamStream rest = *this; !rest.atEnd();)
  {
    const std::size_t size = rest.listSize();
    rest.expect('(');
    if (size >= content_.size() - rest.position_)
    {
      fail("it is truncated");
    }
    if (content_[rest.position_ + size] != ')')
    {
      fail("a block is not of its stated size, as after editing or a change of line ends");
    }
    FoamStream block = blocks.empty() ? *this : blocks.front();
    block.content_ = content_.substr(rest.position_, size);
    block.position_ = 0;
    block.path_ = text(path_, " (block ", blocks.size(), ")");
    if (blocks.empty() || (!block.atEnd() && FoamStream(block).token() == "FoamFile"))
    {
      block.readHeader();
    }
    blocks.push_back(std::move(block));
    rest.position_ += size + 1;
  }
  return blocks;
}

} // namespace vfr
