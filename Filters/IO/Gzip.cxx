#include "IO/Gzip.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Memory.h"

#include <vtk_zlib.h>

#include <memory>

namespace vfr
{

std::string readInflated(const std::string& path)
{
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rb"), gzclose);
  if (!file)
  {
    throw Error("Cannot open ", path, ". Check that it exists and that you may read it.");
  }
  constexpr unsigned block = 1U << 18;
  gzbuffer(file.get(), block);
  std::string content;
  for (int count = block; count == block;)
  {
    const std::size_t size = content.size();
    if (size + block > content.capacity())
    {
      requireMemory(2.0 * static_cast<double>(size), "Reading " + path, "Use a larger machine.",
        NeededBy::OneRank);
    }
    content.resize(size + block);
    count = gzread(file.get(), &content[size], block);
    content.resize(size + (count > 0 ? count : 0));
  }
  int status = Z_OK;
  gzerror(file.get(), &status);
  if (status != Z_OK)
  {
    throw Error("Cannot read ", path, ": it is ", status == Z_BUF_ERROR ? "truncated" : "damaged",
      ". Restore the file, or write it again.");
  }
  return content;
}

std::optional<std::string> inflateExactly(std::string_view packed, std::size_t size)
{
  std::string content(size, '\0');
  auto written = static_cast<uLongf>(size);
  const int status = uncompress(reinterpret_cast<Bytef*>(content.data()), &written,
    reinterpret_cast<const Bytef*>(packed.data()), static_cast<uLong>(packed.size()));
  return status == Z_OK && written == size ? std::optional(std::move(content)) : std::nullopt;
}

} // namespace vfr
