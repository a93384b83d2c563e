#pragma once

// The few encodings in which tables come, to UTF-8. Windows has no iconv.

#include <cstddef>
#include <string>
#include <string_view>

namespace vfr
{

/// UTF-16 or UTF-32.
struct WideEncoding
{
  std::size_t unitBytes = 2;
  bool bigEndian = false;

  std::string name() const;
};

struct Conversion
{
  std::string utf8; ///< As far as the bytes were valid.
  bool complete = false;
};

Conversion wideToUtf8(std::string_view bytes, WideEncoding encoding);

bool isUtf8(std::string_view bytes);

/// From Windows-1252, or from ISO 8859-1 if some byte has no meaning in that.
std::string westernToUtf8(std::string_view bytes);

} // namespace vfr
