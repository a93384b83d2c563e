#include "Core/Runtime/Precedent.h"

namespace vfr
{

Precedent Precedent::forFirstFrame()
{
  Precedent precedent;
  precedent.choices_ = std::make_shared<std::map<std::string, std::any>>();
  return precedent;
}

Precedent Precedent::forLaterFrames() const
{
  Precedent precedent = *this;
  precedent.isForLaterFrames_ = true;
  return precedent;
}

Precedent Precedent::about(const std::string& subject) const
{
  Precedent precedent = *this;
  precedent.subject_ += subject + '\n';
  return precedent;
}

const std::any* Precedent::findAny() const
{
  if (!isForLaterFrames())
  {
    return nullptr;
  }
  const auto found = choices_->find(subject_);
  return found != choices_->end() ? &found->second : nullptr;
}

} // namespace vfr
