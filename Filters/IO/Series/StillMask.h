#pragma once

#include "IO/Tables/SampleFile.h"

namespace vfr
{

/// The solids of a series whose files mark solids and gaps alike. Judged frame by frame, a solid
/// flickers, as dropouts beside it join it. So it is taken to be where no frame has a vector,
/// unless most frames have a large gap elsewhere: then something moves.
class StillMask
{
public:
  explicit StillMask(Automatic<int> minimumSize)
    : minimumSize_(minimumSize)
  {
  }

  /// Takes in a frame whose solids are still Invalid. Returns false once no more are of use.
  bool add(const SampleFile& frame);

  /// After the last frame.
  void settle();

  /// Masks the still solids, or else the frame's own large gaps.
  void applyTo(SampleFile& frame) const;

private:
  bool hasSameNodes(const SampleFile& frame) const;

  Automatic<int> minimumSize_;
  SampleFile first_;
  std::vector<std::vector<Status>> frames_;
  std::vector<Status> solids_; ///< Empty if each frame has to be judged alone.
};

} // namespace vfr
