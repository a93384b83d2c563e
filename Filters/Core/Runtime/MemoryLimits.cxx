// The files are those of proc(5), cgroups(7) and the kernel's pages on the memory controller.

#include "Core/Runtime/MemoryLimits.h"

#include <algorithm>
#include <charconv>
#include <fstream>
#include <iterator>
#include <optional>
#include <sstream>

namespace vfr
{
namespace
{

using Path = std::filesystem::path;

struct CgroupVersion
{
  const char* fileSystem;
  const char* controller; ///< As it is listed. Version 2 has one tree for all, and lists none.
  const char* limitFile;
  const char* usageKey; ///< In memory.stat: the pages that are no file's, so cannot be dropped.
};

constexpr CgroupVersion cgroupVersions[] = {
  { "cgroup", "memory", "memory.limit_in_bytes", "total_rss" },
  { "cgroup2", "", "memory.max", "anon" },
};

std::vector<std::string> wordsOf(std::istream&& stream)
{
  return { std::istream_iterator<std::string>(stream), {} };
}

// None for version 2's "max".
std::optional<double> countIn(const std::string& word)
{
  unsigned long long count = 0;
  const bool isNumber =
    std::from_chars(word.data(), word.data() + word.size(), count).ec == std::errc();
  return isNumber ? std::optional(static_cast<double>(count)) : std::nullopt;
}

std::optional<double> countAfter(const std::string& key, const Path& file, double unit = 1)
{
  const std::vector<std::string> words = wordsOf(std::ifstream(file));
  const auto found = std::find(words.begin(), words.end(), key);
  const auto count = words.end() - found > 1 ? countIn(found[1]) : std::nullopt;
  return count ? std::optional(*count * unit) : std::nullopt;
}

bool isListed(const std::string& name, const std::string& list)
{
  return ("," + list + ",").find("," + name + ",") != std::string::npos;
}

// mountinfo writes a space or a backslash as a backslash and three octal digits.
Path unescapedPath(std::string field)
{
  for (std::size_t i = 0; i + 3 < field.size(); ++i)
  {
    if (int code = 0; field[i] == '\\')
    {
      std::from_chars(&field[i + 1], &field[i + 4], code, 8);
      field.replace(i, 4, 1, static_cast<char>(code));
    }
  }
  return field;
}

// From lines of "number:controllers:path". Empty if the process is in no such tree.
Path ownCgroup(const CgroupVersion& version, const Path& root)
{
  std::ifstream lines(root / "proc/self/cgroup");
  for (std::string number, controllers, path; std::getline(lines, number, ':') &&
       std::getline(lines, controllers, ':') && std::getline(lines, path);)
  {
    if (isListed(version.controller, controllers))
    {
      return path;
    }
  }
  return {};
}

// The folders from the top of the mount down to the process's own group. A container mounts only
// a branch of the tree.
std::vector<Path> cgroupFolders(const CgroupVersion& version, const Path& root)
{
  const Path own = ownCgroup(version, root);
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; !own.empty() && std::getline(mounts, line);)
  {
    // "id parent device branch mountPoint ... - fileSystem source options"
    if (line.find(std::string(" - ") + version.fileSystem + ' ') == std::string::npos)
    {
      continue;
    }
    const std::vector<std::string> fields = wordsOf(std::istringstream(line));
    if (fields.size() < 5 || (*version.controller && !isListed(version.controller, fields.back())))
    {
      continue;
    }
    const Path below = own.lexically_relative(unescapedPath(fields[3]));
    if (below.empty() || *below.begin() == "..")
    {
      continue;
    }
    std::vector<Path> folders{ root / unescapedPath(fields[4]).relative_path() };
    for (const Path& name : below == "." ? Path() : below)
    {
      folders.push_back(folders.back() / name);
    }
    return folders;
  }
  return {};
}

// A job's group holds all of a node's ranks, and a task's or a container's may hold one. The files
// do not say which processes are ranks, so any may be.
int ranksUnder(const Path& folder, int ranks)
{
  const auto processesIn = [](const Path& group)
  { return static_cast<int>(wordsOf(std::ifstream(group / "cgroup.procs")).size()); };
  int processes = processesIn(folder);
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator entry(folder, error), end;
       processes < ranks && entry != end; entry.increment(error))
  {
    processes += entry->is_directory(error) ? processesIn(entry->path()) : 0;
  }
  return processes > 0 ? std::min(processes, ranks) : ranks;
}

// An equal share is a rank's whatever the others hold at this instant, so the answer does not rest
// on which of them asks first. Beyond it, those that ask share what nobody uses: one rank may hold
// the whole input, or write the whole output.
double leftUnder(
  double limit, int ranks, std::optional<double> usedByAll, double resident, NeededBy neededBy)
{
  const double unused = limit - std::max(usedByAll.value_or(ranks * resident), resident);
  return std::max(limit / ranks - resident, unused / (neededBy == NeededBy::EveryRank ? ranks : 1));
}

} // namespace

double memoryLeft(const NodeMemory& node, NeededBy neededBy, const Path& root)
{
  const bool isShared = node.ranks > 1;
  constexpr double kibibyte = 1024;
  double left = leftUnder(node.physical, node.ranks,
    isShared ? countAfter("AnonPages:", root / "proc/meminfo", kibibyte) : std::nullopt,
    node.resident, neededBy);
  for (const CgroupVersion& version : cgroupVersions)
  {
    for (const Path& folder : cgroupFolders(version, root))
    {
      std::string word;
      std::ifstream(folder / version.limitFile) >> word;
      if (const std::optional<double> limit = countIn(word); limit && *limit < node.physical)
      {
        left = std::min(left,
          isShared
            ? leftUnder(*limit, ranksUnder(folder, node.ranks),
                countAfter(version.usageKey, folder / "memory.stat"), node.resident, neededBy)
            : *limit - node.resident);
      }
    }
  }
  return left;
}

} // namespace vfr
