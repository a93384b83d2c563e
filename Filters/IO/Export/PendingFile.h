#pragma once

#include <string>

namespace vfr
{

/// A file that is written under another name, so that a failure or an abort leaves no part of it
/// and keeps an older one.
class PendingFile
{
public:
  explicit PendingFile(const std::string& path);
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  /// Where to write. It is absolute, so that no library takes it for a URL.
  const std::string& draft() const { return draft_; }

  /// Gives the file its name. It must have been closed.
  void commit();

  /// Throws an Error with the system's or a library's words for the cause.
  [[noreturn]] void fail(const std::string& cause) const;

private:
  std::string path_;
  std::string draft_;
};

} // namespace vfr
