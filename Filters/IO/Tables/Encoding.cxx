#include "IO/Tables/Encoding.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Memory.h"
#include "IO/Tables/Lines.h"
#include "IO/Tables/Unicode.h"

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <optional>
#include <tuple>

namespace vfr
{
namespace
{

/// From the byte-order mark, or else from where the zero bytes of two ASCII characters fall.
std::optional<WideEncoding> wideEncoding(std::string_view bytes)
{
  using namespace std::string_view_literals;
  for (const auto& [mark, encoding] : { std::pair{ "\xFF\xFE\0\0"sv, WideEncoding{ 4, false } },
         std::pair{ "\0\0\xFE\xFF"sv, WideEncoding{ 4, true } },
         std::pair{ "\xFF\xFE"sv, WideEncoding{ 2, false } },
         std::pair{ "\xFE\xFF"sv, WideEncoding{ 2, true } } })
  {
    if (startsWith(bytes, mark))
    {
      return encoding;
    }
  }
  if (bytes.size() >= 4 && !bytes[0] == !bytes[2] && !bytes[1] == !bytes[3] &&
    !bytes[0] != !bytes[1])
  {
    return WideEncoding{ 2, bytes[0] == 0 };
  }
  return std::nullopt;
}

/// Binary files that get the extensions of tables.
void refuseKnownBinaries(std::string_view bytes)
{
  for (const auto& [magic, advice] :
    { std::pair{ "#!TDV", "Tecplot's binary form. Write it as ASCII" },
      std::pair{ "#!SZPLT", "Tecplot's binary form. Write it as ASCII" },
      std::pair{ "\x1F\x8B", "compressed by gzip. Unpack it" },
      std::pair{ "PK\x03\x04", "a workbook or a zip archive. Save it as CSV, or unpack it" },
      std::pair{ "MATLAB 5", "a file of MATLAB. Write it as text, by writematrix" },
      std::pair{ "\x89HDF", "HDF5 or NetCDF. Open it with ParaView's reader for those" },
      std::pair{ "CDF\x01", "NetCDF. Open it with ParaView's NetCDF reader" } })
  {
    if (startsWith(bytes, magic))
    {
      throw Error("it is ", advice, '.');
    }
  }
}

bool isAscii(std::string_view bytes)
{
  unsigned char bits = 0;
  for (const char byte : bytes)
  {
    bits |= static_cast<unsigned char>(byte);
  }
  return bits < 0x80;
}

void unifyLineEnds(std::string& content)
{
  std::size_t kept = content.find('\r');
  for (std::size_t from = kept; from < content.size();)
  {
    // Writing "\r\n" to a text stream on Windows gives "\r\r\n", which is still one line end.
    const std::string_view rest = std::string_view(content).substr(from);
    from += startsWith(rest, "\r\r\n") ? 3 : startsWith(rest, "\r\n") ? 2 : 1;
    const std::size_t length = std::min(content.find('\r', from), content.size()) - from;
    content[kept++] = '\n';
    std::memmove(&content[kept], &content[from], length);
    kept += length;
    from += length;
  }
  content.resize(std::min(kept, content.size()));
}

std::string withPlainSpaces(std::string_view content)
{
  constexpr std::string_view noBreakSpace = "\xC2\xA0";
  std::string plain;
  plain.reserve(content.size());
  for (std::size_t at = 0; (at = content.find(noBreakSpace)) != std::string_view::npos;)
  {
    plain.append(content.substr(0, at)).append(" ");
    content.remove_prefix(at + noBreakSpace.size());
  }
  plain.append(content);
  return plain;
}

std::size_t lastLineNumber(std::string_view content)
{
  return 1 + std::count(content.begin(), content.end(), '\n');
}

} // namespace

std::ifstream openFile(const std::string& path)
{
  // A folder or a pipe has no size.
  std::error_code failure;
  std::ignore = std::filesystem::file_size(path, failure);
  std::ifstream file;
  if (!failure)
  {
    file.open(path, std::ios::binary);
    failure.assign(file ? 0 : errno, std::generic_category());
  }
  if (failure)
  {
    throw Error("it cannot be opened (", failure.message(), "). Check FileName.");
  }
  return file;
}

std::string readBytes(const std::string& path, std::size_t limit)
{
  std::ifstream file = openFile(path);
  const std::size_t size = std::filesystem::file_size(path);
  const std::size_t wanted = std::min(size, limit);
  requireMemory(static_cast<double>(wanted), "the text", "Split the file.");
  std::string bytes;
  bytes.reserve(wanted);
  preferLargePages(bytes.data(), wanted);
  bytes.resize(wanted);
  if (!file.read(bytes.data(), static_cast<std::streamsize>(wanted)))
  {
    throw Error("reading stopped after ", file.gcount(), " of ", size, " bytes. Try again.");
  }
  return bytes;
}

std::string decodeText(std::string bytes)
{
  refuseKnownBinaries(bytes);
  if (const auto wide = wideEncoding(bytes))
  {
    Conversion converted = wideToUtf8(bytes, *wide);
    if (!converted.complete)
    {
      throw LineError(lastLineNumber(converted.utf8), "the ", wide->name(),
        " text is damaged or cut short. Export the file again.");
    }
    bytes = std::move(converted.utf8);
  }
  std::size_t marks = 0; // A careless conversion leaves two.
  while (bytes.compare(marks, 3, "\xEF\xBB\xBF") == 0)
  {
    marks += 3;
  }
  bytes.erase(0, marks);
  unifyLineEnds(bytes);
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos)
  {
    throw LineError(lastLineNumber(std::string_view(bytes).substr(0, zero)),
      "there is a zero byte, so the file is binary, compressed or damaged. Export it as text.");
  }
  if (!bytes.empty() && bytes.back() == '\x1A') // The end-of-file mark of DOS.
  {
    bytes.pop_back();
  }
  if (isAscii(bytes))
  {
    return bytes;
  }
  return withPlainSpaces(isUtf8(bytes) ? bytes : westernToUtf8(bytes));
}

std::string readFirstLines(const std::string& path, std::size_t limit)
{
  std::string bytes = readBytes(path, limit);
  // Cut before decoding, as half a character would change the guess at the encoding.
  const std::size_t lastEnd = bytes.find_last_of("\r\n");
  if (bytes.size() == limit && lastEnd != std::string::npos)
  {
    const auto wide = wideEncoding(bytes);
    bytes.resize(lastEnd - (wide ? lastEnd % wide->unitBytes : 0));
  }
  return decodeText(std::move(bytes));
}

} // namespace vfr
