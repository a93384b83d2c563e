#include "IO/Export/PendingFile.h"

#include "Core/Runtime/Error.h"

#include <filesystem>
#include <random>

namespace vfr
{

PendingFile::PendingFile(const std::string& path)
  : path_(path)
{
  namespace fs = std::filesystem;
  std::error_code error;
  // Through a link, it is the link's target that is replaced.
  const fs::path target = fs::weakly_canonical(fs::absolute(path), error);
  if (error)
  {
    fail(error.message());
  }
  if (const fs::file_status old = fs::status(target, error); fs::exists(old))
  {
    // A renaming would heed neither.
    if (!fs::is_regular_file(old) ||
      (old.permissions() & fs::perms::owner_write) == fs::perms::none)
    {
      throw Error(path + " is write-protected, or is no ordinary file. Choose another name.");
    }
  }
  path_ = target.string();
  draft_ = (target.parent_path() / text("partial-", std::random_device()(), ".tmp")).string();
}

PendingFile::~PendingFile()
{
  std::error_code ignored;
  std::filesystem::remove(draft_, ignored);
}

void PendingFile::commit()
{
  std::error_code error;
  if (const auto old = std::filesystem::status(path_, error); std::filesystem::exists(old))
  {
    std::filesystem::permissions(draft_, old.permissions(), error);
  }
  std::filesystem::rename(draft_, path_, error);
  if (error)
  {
    fail(error.message());
  }
}

void PendingFile::fail(const std::string& cause) const
{
  throw Error(text(path_, " could not be written: ", cause,
    ". Check that its folder exists, may be written to, and has room."));
}

} // namespace vfr
