#pragma once

#include <cstddef>
#include <iosfwd>
#include <limits>
#include <string>

namespace vfr
{

/// A regular file, as bytes. Throws an Error that does not repeat the path.
std::ifstream openFile(const std::string& path);

/// The first `limit` bytes of such a file.
std::string readBytes(
  const std::string& path, std::size_t limit = std::numeric_limits<std::size_t>::max());

/// The bytes as UTF-8 with no byte-order mark, "\n" for every line end and no no-break spaces.
/// They may be UTF-8, UTF-16 or UTF-32; anything else is taken for Windows-1252, a guess that
/// cannot change a number.
std::string decodeText(std::string bytes);

/// The decoded lines that lie whole in the file's first `limit` bytes.
std::string readFirstLines(const std::string& path, std::size_t limit);

} // namespace vfr
