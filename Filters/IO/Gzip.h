#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vfr
{

/// The bytes of a file, inflated if it is gzipped. Throws an Error if it cannot be read to its end.
std::string readInflated(const std::string& path);

/// The bytes of a zlib stream. None unless it is sound and gives exactly `size`.
std::optional<std::string> inflateExactly(std::string_view packed, std::size_t size);

} // namespace vfr
