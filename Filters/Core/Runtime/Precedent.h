#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace vfr
{

/// The choices that the first frame of a series made, where later frames start their own searches.
/// Only the first frame notes any, and only later frames find them. So a frame's result does not
/// depend on which frames were fitted before it.
///
/// Copies share their choices. By default it notes and finds nothing.
class Precedent
{
public:
  using Choice = std::vector<double>;

  static Precedent forFirstFrame();
  /// With all that this one and its copies have noted.
  Precedent forLaterFrames() const;

  /// The same, for one of the fit's choices. `subject` tells it from the others.
  Precedent about(const std::string& subject) const;

  /// Null if there is none.
  const Choice* find() const;
  /// The first choice on a subject stays. Not from several threads.
  void note(Choice choice) const;

private:
  std::shared_ptr<std::map<std::string, Choice>> choices_;
  bool isForLaterFrames_ = false;
  std::string subject_;
};

} // namespace vfr
