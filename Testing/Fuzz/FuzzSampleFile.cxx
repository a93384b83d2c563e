#include "CheckSampleFile.h"
#include "IO/Gzip.h"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
  vfr::checkSampleFileEveryWay(std::string(data, data + size), vfr::inflateExactly);
  return 0;
}
