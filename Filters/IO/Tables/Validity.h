#pragma once

#include "IO/Tables/SampleFile.h"

namespace vfr
{

struct FlagColumn
{
  std::size_t column;
  const FlagRule* rule;
};

/// The columns that the format has a rule for.
std::vector<FlagColumn> flagColumns(const Format& format, const ColumnNames& names);

/// The first row whose flag the rule does not define. A missing flag means Invalid.
std::optional<std::size_t> firstUndefinedFlag(const FlagColumn& flag, const Table& table);

/// Sets `file.status` from the flags, and from values that are missing.
void judgeRows(const Format& format, const SampleFileOptions& options, SampleFile& file);

} // namespace vfr
