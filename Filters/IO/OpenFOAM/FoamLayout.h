#pragma once

#include "IO/OpenFOAM/FoamStream.h"

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace vfr
{

/// Gives the bytes of a file, inflated if it is gzipped.
using FoamLoader = std::function<std::string(const std::string& path)>;

/// The folders that hold one copy of a case: the case's own, or those of one decomposition. These
/// are processor0 and so on, processors8 for all of 8, or processors8_0-3 for some, in any mixture.
///
/// An instance is `constant` or the name of a time. Names of files are in UTF-8, below the region.
class FoamLayout
{
public:
  struct Time
  {
    double value;
    std::string name;
  };

  /// The undecomposed layout, then one for each number of processors.
  static std::vector<FoamLayout> findAll(
    const std::filesystem::path& root, const std::string& region, const FoamLoader& load);

  bool isDecomposed() const { return decomposed_; }

  /// In ascending order.
  const std::vector<Time>& times() const { return times_; }
  /// The regions that have a mesh.
  std::vector<std::string> regions() const;

  /// Whether the first or the last processor has the file. A cluster's file system is too slow to
  /// ask all, and with only one a lost file would pass for one that was never written.
  bool has(const std::string& instance, const std::string& name) const;
  bool allHave(const std::string& instance, const std::string& name) const;
  /// The last instance up to `time` that has the file, or else `constant`.
  std::string latestInstance(const std::string& name, double time) const;

  /// A stream for each processor. Throws an Error if one lacks the file.
  std::vector<FoamStream> open(const std::string& instance, const std::string& name) const;

private:
  struct Folder
  {
    std::filesystem::path path;
    /// The processors that it holds.
    std::size_t first = 0;
    std::size_t count = 1;
  };

  FoamLayout(std::vector<Folder> folders, std::size_t processors, bool decomposed,
    const std::string& region, FoamLoader load);

  /// The file of the folder that begins with this processor, or no path.
  Folder find(std::size_t processor, const std::string& instance, const std::string& name) const;

  std::vector<Folder> folders_;
  std::size_t processors_;
  bool decomposed_;
  std::filesystem::path region_;
  FoamLoader load_;
  std::vector<Time> times_;
};

} // namespace vfr
