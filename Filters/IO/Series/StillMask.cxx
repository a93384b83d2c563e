#include "IO/Series/StillMask.h"

#include "IO/Tables/Masks.h"

#include <algorithm>

namespace vfr
{

bool StillMask::hasSameNodes(const SampleFile& frame) const
{
  const std::vector<const double*> own = first_.componentsOf(first_.position);
  const std::vector<const double*> other = frame.componentsOf(frame.position);
  return frame.table.rowCount == first_.table.rowCount &&
    std::equal(own.begin(), own.end(), other.begin(), other.end(),
      [&](const double* a, const double* b) { return std::equal(a, a + frame.table.rowCount, b); });
}

bool StillMask::add(const SampleFile& frame)
{
  if (frames_.empty())
  {
    first_ = frame;
  }
  if (!hasSameNodes(frame))
  {
    frames_.clear();
    return false;
  }
  frames_.push_back(frame.status);
  return true;
}

void StillMask::settle()
{
  if (frames_.size() < 2)
  {
    return;
  }
  std::vector<Status> solids(first_.table.rowCount, Status::Invalid);
  for (const std::vector<Status>& frame : frames_)
  {
    std::transform(frame.begin(), frame.end(), solids.begin(), solids.begin(),
      [](Status own, Status all) { return std::min(own, all); });
  }
  maskLargeGaps(first_, minimumSize_, solids);

  std::size_t withOtherGaps = 0;
  for (std::vector<Status>& frame : frames_)
  {
    std::transform(frame.begin(), frame.end(), solids.begin(), frame.begin(),
      [](Status own, Status all)
      { return std::max(own, all) == Status::Masked ? Status::Valid : own; });
    maskLargeGaps(first_, minimumSize_, frame);
    withOtherGaps += std::count(frame.begin(), frame.end(), Status::Masked) > 0 ? 1 : 0;
  }
  if (2 * withOtherGaps <= frames_.size())
  {
    solids_ = std::move(solids);
  }
  frames_.clear();
}

void StillMask::applyTo(SampleFile& frame) const
{
  if (solids_.empty() || !hasSameNodes(frame))
  {
    maskLargeGaps(frame, minimumSize_, frame.status);
    return;
  }
  std::transform(frame.status.begin(), frame.status.end(), solids_.begin(), frame.status.begin(),
    [](Status own, Status all) { return all == Status::Masked ? all : own; });
}

} // namespace vfr
