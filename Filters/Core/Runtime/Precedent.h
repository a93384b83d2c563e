#pragma once

#include <any>
#include <map>
#include <memory>
#include <string>

namespace vfr
{

/// The choices that the first frame of a series made, which spare later frames their own searches.
/// Only the first frame notes any, and only later frames find them. So a frame's result does not
/// depend on which frames were fitted before it.
///
/// Copies share their choices. By default it notes and finds nothing.
class Precedent
{
public:
  static Precedent forFirstFrame();
  /// With all that this one and its copies have noted.
  Precedent forLaterFrames() const;

  bool isForFirstFrame() const { return choices_ && !isForLaterFrames_; }
  bool isForLaterFrames() const { return choices_ && isForLaterFrames_; }

  /// The same, for one of the fit's choices. `subject` tells it from the others.
  Precedent about(const std::string& subject) const;

  /// Null if there is none.
  template <typename Choice>
  const Choice* find() const
  {
    return std::any_cast<Choice>(findAny());
  }

  /// The first choice on a subject stays. It must be the same on all ranks. Not from several
  /// threads.
  template <typename Choice>
  void note(const Choice& choice) const
  {
    if (isForFirstFrame())
    {
      choices_->try_emplace(subject_, choice);
    }
  }

private:
  const std::any* findAny() const;

  std::shared_ptr<std::map<std::string, std::any>> choices_;
  bool isForLaterFrames_ = false;
  std::string subject_;
};

} // namespace vfr
