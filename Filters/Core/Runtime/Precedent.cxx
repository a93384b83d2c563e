#include "Core/Runtime/Precedent.h"

namespace vfr
{

Precedent Precedent::forFirstFrame()
{
  Precedent precedent;
  precedent.choices_ = std::make_shared<std::map<std::string, Choice>>();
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

const Precedent::Choice* Precedent::find() const
{
  if (!choices_ || !isForLaterFrames_)
  {
    return nullptr;
  }
  const auto found = choices_->find(subject_);
  return found != choices_->end() ? &found->second : nullptr;
}

void Precedent::note(Choice choice) const
{
  if (choices_ && !isForLaterFrames_)
  {
    choices_->insert({ subject_, std::move(choice) });
  }
}

} // namespace vfr
