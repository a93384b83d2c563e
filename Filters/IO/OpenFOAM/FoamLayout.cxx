#include "IO/OpenFOAM/FoamLayout.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>
#include <map>
#include <regex>
#include <utility>

namespace vfr
{
namespace
{

/// The file, or else its gzipped form, or else an empty path.
std::filesystem::path findFoamFile(const std::filesystem::path& file)
{
  std::error_code ignored;
  for (const char* ending : { "", ".gz" })
  {
    std::filesystem::path candidate = file;
    if (std::filesystem::is_regular_file(candidate += ending, ignored))
    {
      return candidate;
    }
  }
  return {};
}

std::vector<std::filesystem::path> foamSubfolders(const std::filesystem::path& parent)
{
  std::vector<std::filesystem::path> folders;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(parent, ignored))
  {
    if (entry.is_directory(ignored))
    {
      folders.push_back(entry.path());
    }
  }
  std::sort(folders.begin(), folders.end());
  return folders;
}

} // namespace

std::vector<FoamLayout> FoamLayout::findAll(
  const std::filesystem::path& root, const std::string& region, const FoamLoader& load)
{
  static const std::regex ownName(R"(processor(\d{1,9}))");
  static const std::regex collatedName(R"(processors(\d{1,9})(?:_(\d{1,9})-(\d{1,9}))?)");
  std::map<std::size_t, std::vector<Folder>> decompositions;
  std::vector<Folder> uncollated;
  std::size_t uncollatedCount = 0;
  for (const std::filesystem::path& folder : foamSubfolders(root))
  {
    const std::string name = folder.filename().u8string();
    std::smatch match;
    const auto number = [&](int group) -> std::size_t { return std::stoul(match[group]); };
    if (std::regex_match(name, match, ownName))
    {
      uncollated.push_back({ folder, number(1), 1 });
      uncollatedCount = std::max(uncollatedCount, number(1) + 1);
    }
    else if (std::regex_match(name, match, collatedName))
    {
      const std::size_t first = match[2].matched ? number(2) : 0;
      const std::size_t end = match[3].matched ? number(3) + 1 : number(1);
      if (first < end && end <= number(1))
      {
        decompositions[number(1)].push_back({ folder, first, end - first });
      }
    }
    else if (name == "processors")
    {
      // The first versions that collated left the number out.
      const auto file = findFoamFile(
        folder / "constant" / std::filesystem::u8path(region) / "polyMesh" / "boundary");
      const std::size_t count =
        file.empty() ? 0 : FoamStream(load(file.u8string()), file.u8string()).blocks().size();
      if (count > 0)
      {
        decompositions[count].push_back({ folder, 0, count });
      }
    }
  }
  for (const Folder& folder : uncollated)
  {
    decompositions[uncollatedCount].push_back(folder);
  }

  std::vector<FoamLayout> layouts{ FoamLayout({ { root, 0, 1 } }, 1, false, region, load) };
  for (auto& [processors, folders] : decompositions)
  {
    layouts.push_back({ std::move(folders), processors, true, region, load });
  }
  return layouts;
}

FoamLayout::FoamLayout(std::vector<Folder> folders, std::size_t processors, bool decomposed,
  const std::string& region, FoamLoader load)
  : folders_(std::move(folders))
  , processors_(processors)
  , decomposed_(decomposed)
  , region_(std::filesystem::u8path(region))
  , load_(std::move(load))
{
  std::stable_sort(folders_.begin(), folders_.end(),
    [](const Folder& a, const Folder& b) { return a.first < b.first; });
  for (std::size_t i = 0; i < folders_.size() && folders_[i].first == folders_[0].first; ++i)
  {
    for (const std::filesystem::path& folder : foamSubfolders(folders_[i].path))
    {
      const std::string name = folder.filename().u8string();
      const char* end = name.data() + name.size();
      double value = 0;
      if (std::from_chars(name.data(), end, value).ptr == end && std::isfinite(value))
      {
        times_.push_back({ value, name });
      }
    }
  }
  std::stable_sort(
    times_.begin(), times_.end(), [](const Time& a, const Time& b) { return a.value < b.value; });
}

std::vector<std::string> FoamLayout::regions() const
{
  std::vector<std::string> names;
  for (const std::filesystem::path& folder : foamSubfolders(folders_[0].path / "constant"))
  {
    if (!findFoamFile(folder / "polyMesh" / "faces").empty())
    {
      names.push_back(folder.filename().u8string());
    }
  }
  return names;
}

FoamLayout::Folder FoamLayout::find(
  std::size_t processor, const std::string& instance, const std::string& name) const
{
  auto folder = std::partition_point(folders_.begin(), folders_.end(),
    [&](const Folder& candidate) { return candidate.first < processor; });
  for (; folder != folders_.end() && folder->first == processor; ++folder)
  {
    auto file = findFoamFile(folder->path / instance / region_ / std::filesystem::u8path(name));
    if (!file.empty())
    {
      return { std::move(file), folder->first, folder->count };
    }
  }
  return {};
}

bool FoamLayout::has(const std::string& instance, const std::string& name) const
{
  return !find(folders_.front().first, instance, name).path.empty() ||
    (decomposed_ && !find(folders_.back().first, instance, name).path.empty());
}

bool FoamLayout::allHave(const std::string& instance, const std::string& name) const
{
  for (std::size_t processor = 0; processor < processors_;)
  {
    const Folder file = find(processor, instance, name);
    if (file.path.empty())
    {
      return false;
    }
    processor += file.count;
  }
  return true;
}

std::string FoamLayout::latestInstance(const std::string& name, double time) const
{
  const auto latest = std::find_if(times_.rbegin(), times_.rend(),
    [&](const Time& earlier) { return earlier.value <= time && has(earlier.name, name); });
  return latest == times_.rend() ? "constant" : latest->name;
}

std::vector<FoamStream> FoamLayout::open(const std::string& instance, const std::string& name) const
{
  std::vector<FoamStream> streams;
  while (streams.size() < processors_)
  {
    const Folder file = find(streams.size(), instance, name);
    if (file.path.empty())
    {
      const auto missing = instance / region_ / std::filesystem::u8path(name);
      if (!decomposed_)
      {
        throw Error("The case has no ", (folders_[0].path / missing).u8string(),
          ". Make or restore it, and reload the case.");
      }
      throw Error("Processor ", streams.size(), " of the ", processors_, " in ",
        folders_[0].path.parent_path().u8string(), " has no ", missing.u8string(),
        ". Copy all the processor folders, or choose a time that the run wrote in full.");
    }
    const FoamStream whole(load_(file.path.u8string()), file.path.u8string());
    std::vector<FoamStream> blocks = whole.blocks();
    if (blocks.size() != file.count)
    {
      whole.fail("it holds ", blocks.size(), " processors, and its folder is for ", file.count);
    }
    std::move(blocks.begin(), blocks.end(), std::back_inserter(streams));
  }
  return streams;
}

} // namespace vfr
