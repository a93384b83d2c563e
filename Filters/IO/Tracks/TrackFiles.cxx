#include "IO/Tracks/TrackFiles.h"

#include "IO/Tables/Numbers.h"

#include <algorithm>
#include <filesystem>
#include <set>

namespace vfr
{
namespace
{

/// The runs of digits in a file's name, from the last.
std::vector<double> numbersInName(const std::string& path)
{
  constexpr std::string_view digits = "0123456789";
  const std::string name = std::filesystem::path(path).filename().string();
  std::vector<double> numbers;
  for (std::size_t end = 0, at = 0; (at = name.find_first_of(digits, end)) != std::string::npos;)
  {
    end = name.find_first_not_of(digits, at);
    numbers.insert(numbers.begin(), parseNumber(name.substr(at, end - at), '.').value_or(0));
  }
  return numbers;
}

/// By the one number in which the names differ. If there is no such number, by the list.
std::vector<double> framesOfFiles(const std::vector<std::string>& paths)
{
  std::vector<std::vector<double>> numbers(paths.size());
  std::transform(paths.begin(), paths.end(), numbers.begin(), numbersInName);
  std::set<std::size_t> differing;
  bool areAlike = std::set(numbers.begin(), numbers.end()).size() == paths.size();
  for (const std::vector<double>& own : numbers)
  {
    areAlike = areAlike && own.size() == numbers.front().size();
    for (std::size_t i = 0; areAlike && i < own.size(); ++i)
    {
      if (own[i] != numbers.front()[i])
      {
        differing.insert(i);
      }
    }
  }
  std::vector<double> frames;
  for (std::size_t file = 0; file < paths.size(); ++file)
  {
    frames.push_back(areAlike && differing.size() == 1 ? numbers[file][*differing.begin()]
                                                       : static_cast<double>(file));
  }
  return frames;
}

void requireSameColumns(const TrackFiles::Entry& file, const TrackFiles::Entry& first)
{
  if (!areAlike(file.names, first.names))
  {
    throw Error(file.path + ": its columns are " + listed(file.names) + ", and those of " +
      first.path + " are " + listed(first.names) + ". Open only the files of one measurement.");
  }
  if (file.clock != first.clock)
  {
    throw Error(file.path + ": it does not give its times as " + first.path +
      " does. Open only the files of one measurement.");
  }
}

/// Every file may be a fixed number of frames after the last, but links need them all.
void checkForGaps(TrackFiles& files, bool areLinked)
{
  const auto& all = files.entries;
  double stride = areLinked ? 1 : std::numeric_limits<double>::infinity();
  for (std::size_t i = 1; i < all.size(); ++i)
  {
    stride = std::min(stride, all[i].frame - all[i - 1].frame);
  }
  const auto gap = std::adjacent_find(all.begin(), all.end(),
    [&](const auto& a, const auto& b) { return b.frame - a.frame > stride; });
  if (gap == all.end())
  {
    return;
  }
  const std::string message = gap[1].path + ": a file is missing between this and " + gap[0].path;
  if (areLinked)
  {
    throw Error(message +
      ", so the links cannot be followed. Restore it, or open the files on "
      "one side of it.");
  }
  files.summary.warnings.push_back(message + ". The times leave a gap for it.");
}

} // namespace

TrackFiles::TrackFiles(
  const std::vector<std::string>& paths, const TrackFileOptions& options, const Progress& progress)
{
  const std::vector<double> frames = framesOfFiles(paths);
  const double firstFrame = *std::min_element(frames.begin(), frames.end());
  const auto count = static_cast<double>(paths.size());
  for (std::size_t i = 0; i < paths.size(); ++i)
  {
    const auto done = static_cast<double>(i);
    entries.push_back(
      { readTrackFile(paths[i], options, progress.part(done / count, (done + 1) / count)), paths[i],
        frames[i] - firstFrame });
  }
  std::sort(entries.begin(), entries.end(),
    [](const Entry& a, const Entry& b) { return a.frame < b.frame; });

  const auto isEmpty = [](const Entry& file) { return file.table.rowCount == 0; };
  const auto first = std::find_if_not(entries.begin(), entries.end(), isEmpty);
  if (first == entries.end())
  {
    throw Error(paths.front() + ": it has no rows. Export the tracks again.");
  }
  summary.addText("Format", first->program);
  // A doubt about one file is usually one about all.
  const auto doubted = std::find_if(entries.begin(), entries.end(),
    [](const Entry& file) { return !file.summary.warnings.empty(); });
  summary.warnings = doubted == entries.end() ? summary.warnings : doubted->summary.warnings;
  // Files that all have one time, or call themselves frame 0, were given none.
  const auto hasFirstStamp = [&](const Entry& file)
  {
    return std::all_of(file.stamps.begin(), file.stamps.end(),
      [&](double stamp) { return !first->stamps.empty() && stamp == first->stamps.front(); });
  };
  const bool areStampsIdle = std::count_if(entries.begin(), entries.end(), isEmpty) + 1 <
      static_cast<std::ptrdiff_t>(entries.size()) &&
    std::all_of(entries.begin(), entries.end(), hasFirstStamp);
  for (Entry& file : entries)
  {
    file.clock = areStampsIdle ? Clock::Files : file.clock;
    if (!isEmpty(file))
    {
      requireSameColumns(file, *first);
    }
  }
  if (first->clock == Clock::Files)
  {
    checkForGaps(*this, !first->idColumn);
    for (Entry& file : entries)
    {
      file.stamps.resize(file.table.rowCount);
      std::fill(file.stamps.begin(), file.stamps.end(), file.frame);
    }
  }
  lastFrame = entries.back().frame;
  entries.erase(std::remove_if(entries.begin(), entries.end(), isEmpty), entries.end());
}

} // namespace vfr
