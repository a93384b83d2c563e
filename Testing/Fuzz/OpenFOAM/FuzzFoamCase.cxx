// An input is the path of a file in one of the cases in the current folder, a newline, and the
// bytes that stand in for that file.
#include "IO/OpenFOAM/FoamCase.h"

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace
{

void readFoamCaseWith(const std::string& replaced, const std::string& bytes)
{
  const auto load = [&](const std::string& path)
  {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return path == replaced ? bytes : content.str();
  };
  vfr::FoamCase foamCase({ replaced.substr(0, replaced.find('/')), "phi", "", load });
  vfr::Summary summary;
  for (const vfr::FoamFace& face : foamCase.read(foamCase.times().size() - 1, summary))
  {
    if (!std::isfinite(face.normalVelocity) || !(face.area > 0))
    {
      std::abort();
    }
  }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
  const std::string input(data, data + size);
  const std::string path = input.substr(0, input.find('\n'));
  std::error_code ignored;
  if (path.rfind("case-", 0) == 0 && std::filesystem::is_regular_file(path, ignored))
  {
    try
    {
      readFoamCaseWith(path, input.substr(std::min(path.size() + 1, size)));
    }
    catch (const vfr::Error&)
    {
      // A refusal is a right answer.
    }
  }
  return 0;
}
