#pragma once

#include "IO/DaVis/VectorFile.h"

#include <cstdint>
#include <map>

namespace vfr
{

/// Raw values times `factor`, plus `offset`, are in `unit`.
struct DaVisScale
{
  double factor = 1;
  double offset = 0;
  std::string unit;
};

/// The parts of a .vc7 file, without their meaning. All functions throw an Error for a file that
/// is damaged, or of a kind that is not read.
class DaVisContainer
{
public:
  static constexpr std::size_t headerBytes = 256;

  /// Reads the header and the attributes.
  explicit DaVisContainer(std::istream& bytes);

  std::size_t nx = 0;
  std::size_t ny = 0;
  int spacing = 0;         ///< Of the vectors, in pixels.
  int components = 0;      ///< 2, or 3 for stereo.
  bool hasChoices = false; ///< A plane of choices comes first, and four candidate vectors follow.
  bool hasPeakRatio = false;

  /// All planes, one after another; in each, x runs fastest.
  std::vector<float> planes(const Unpack& unpack);

  /// A byte for each node, 0 where it is masked. Empty if the file has no mask.
  std::string mask(const Unpack& unpack);

  /// Of 'X', 'Y' or the velocity 'I'.
  DaVisScale scale(char quantity) const;

  /// The value of an attribute, or empty.
  std::string attribute(const std::string& name) const;

private:
  std::string read(std::uint64_t offset, std::uint64_t count, const char* part);
  std::string readPacked(
    std::uint64_t offset, std::size_t size, const char* part, const Unpack& unpack);
  void readHeader();
  void readAttributes(std::uint64_t offset);
  std::size_t planeBytes() const;

  std::istream& bytes_;
  std::uint64_t length_ = 0;
  bool isPacked_ = false;
  bool hasScalars_ = false;
  bool hasTail_ = false;
  std::uint64_t maskOffset_ = 0;
  std::uint64_t packedMaskOffset_ = 0;
  std::map<std::string, std::string> attributes_;
};

} // namespace vfr
