#pragma once

#include "IO/Parsers/Declarations.h"
#include "IO/Parsers/SampleFile.h"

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
void judgeRows(
  const Header& header, const Format& format, const SampleFileOptions& options, SampleFile& file);

/// Turns Invalid into Masked in each region of at least `minimumSize` nodes that the edges of the
/// grid connect. `status` points to the grid's first node.
void maskLargeGaps(const GridSize& size, std::size_t minimumSize, Status* status);

} // namespace vfr
