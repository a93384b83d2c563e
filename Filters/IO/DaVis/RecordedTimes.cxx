#include "IO/DaVis/RecordedTimes.h"

#include "IO/DaVis/VectorFile.h"
#include "IO/Tables/Encoding.h"

#include <fstream>

namespace vfr
{

std::vector<double> recordedTimesOf(const std::vector<std::string>& paths, std::string& doubt)
{
  std::vector<double> times;
  std::optional<double> start;
  for (std::size_t index = 0; paths.size() > 1 && index < paths.size(); ++index)
  {
    std::optional<double> time;
    bool isMeantTo = index > 0;
    try
    {
      if (isDaVisBinary(paths[index]))
      {
        isMeantTo = true;
        std::ifstream bytes = openFile(paths[index]);
        time = acquisitionTime(bytes);
        isMeantTo = index > 0;
      }
    }
    catch (const Error&)
    {
      // The damage is reported when its step is read.
    }
    start = start ? start : time;
    if (!time || (index > 0 && *time - *start <= times.back()))
    {
      doubt = !isMeantTo ? ""
                         : paths[index] +
          ": its recorded time is lost or out of order, so the files are one unit of time apart. "
          "Set FrameInterval.";
      return {};
    }
    times.push_back(*time - *start);
  }
  return times;
}

} // namespace vfr
