#include "IO/Tables/Unicode.h"

#include <algorithm>

namespace vfr
{
namespace
{

// UTF-16 spells a character beyond 16 bits as a high surrogate, then a low one.
constexpr char32_t firstHighSurrogate = 0xD800;
constexpr char32_t firstLowSurrogate = 0xDC00;
constexpr char32_t surrogatesOfEach = 0x400;

// The first character that takes so many bytes after its first in UTF-8.
constexpr char32_t firstWithTail[] = { 0, 0x80, 0x800, 0x10000 };

bool isCharacter(char32_t code)
{
  return code <= 0x10FFFF && code - firstHighSurrogate >= 2 * surrogatesOfEach;
}

void appendUtf8(std::string& text, char32_t code)
{
  constexpr unsigned leadMarks[] = { 0, 0xC0, 0xE0, 0xF0 };
  int tail = 0;
  while (tail < 3 && code >= firstWithTail[tail + 1])
  {
    ++tail;
  }
  text += static_cast<char>(leadMarks[tail] | code >> 6 * tail);
  while (tail-- > 0)
  {
    text += static_cast<char>(0x80 | (code >> 6 * tail & 0x3F));
  }
}

} // namespace

std::string WideEncoding::name() const
{
  return "UTF-" + std::to_string(8 * unitBytes) + (bigEndian ? "BE" : "LE");
}

Conversion wideToUtf8(std::string_view bytes, WideEncoding encoding)
{
  const std::size_t size = encoding.unitBytes;
  const auto takeUnit = [&]
  {
    char32_t unit = 0;
    for (std::size_t i = 0; i < size; ++i)
    {
      unit = unit << 8 | static_cast<unsigned char>(bytes[encoding.bigEndian ? i : size - 1 - i]);
    }
    bytes.remove_prefix(size);
    return unit;
  };
  Conversion result;
  result.utf8.reserve(bytes.size() / size);
  while (bytes.size() >= size)
  {
    char32_t code = takeUnit();
    if (size == 2 && code - firstHighSurrogate < surrogatesOfEach && bytes.size() >= size)
    {
      if (const char32_t low = takeUnit() - firstLowSurrogate; low < surrogatesOfEach)
      {
        code = 0x10000 + (code - firstHighSurrogate) * surrogatesOfEach + low;
      }
    }
    if (!isCharacter(code))
    {
      return result;
    }
    appendUtf8(result.utf8, code);
  }
  result.complete = bytes.empty();
  return result;
}

bool isUtf8(std::string_view bytes)
{
  for (std::size_t at = 0; at < bytes.size();)
  {
    const auto lead = static_cast<unsigned char>(bytes[at++]);
    if (lead < 0x80)
    {
      continue;
    }
    const std::size_t tail = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    if (lead < 0xC0 || lead >= 0xF8 || at + tail > bytes.size())
    {
      return false;
    }
    char32_t code = lead & 0x3F >> tail;
    for (const char byte : bytes.substr(at, tail))
    {
      if ((byte & 0xC0) != 0x80)
      {
        return false;
      }
      code = code << 6 | (byte & 0x3F);
    }
    if (code < firstWithTail[tail] || !isCharacter(code))
    {
      return false;
    }
    at += tail;
  }
  return true;
}

std::string westernToUtf8(std::string_view bytes)
{
  // The two differ only in the 32 bytes from 0x80. Zero stands for no meaning.
  constexpr char16_t windows[32] = { 0x20AC, 0, 0x201A, 0x192, 0x201E, 0x2026, 0x2020, 0x2021,
    0x2C6, 0x2030, 0x160, 0x2039, 0x152, 0, 0x17D, 0, 0, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x2DC, 0x2122, 0x161, 0x203A, 0x153, 0, 0x17E, 0x178 };
  const auto differs = [](unsigned char byte) { return byte >= 0x80 && byte < 0xA0; };
  const bool isWindows = std::none_of(bytes.begin(), bytes.end(),
    [&](unsigned char byte) { return differs(byte) && windows[byte - 0x80] == 0; });
  std::string text;
  text.reserve(bytes.size());
  for (const unsigned char byte : bytes)
  {
    appendUtf8(text, isWindows && differs(byte) ? windows[byte - 0x80] : byte);
  }
  return text;
}

} // namespace vfr
