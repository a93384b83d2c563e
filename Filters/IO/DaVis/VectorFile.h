#pragma once

#include "IO/Tables/SampleFile.h"

#include <functional>
#include <istream>

// DaVis's binary vector files, .vc7. They are little-endian: a header, planes of floats, and
// attributes that hold the scales.

namespace vfr
{

/// Inflates a zlib stream. None unless it gives exactly that many bytes.
using Unpack = std::function<std::optional<std::string>(std::string_view packed, std::size_t size)>;

/// By the extension, so that a damaged one is called so, or else by the header.
bool isDaVisBinary(const std::string& path);

/// A row for each node, in the order of DaVis's own export. No size in the file is trusted further
/// than its length bears out.
SampleFile parseDaVisBinary(std::istream& bytes, const Unpack& unpack);

/// The seconds since the recording began, if the file says. It reads none of the vectors.
std::optional<double> acquisitionTime(std::istream& bytes);

} // namespace vfr
