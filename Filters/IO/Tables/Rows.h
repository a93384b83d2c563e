#pragma once

#include "IO/Tables/SampleFile.h"

namespace vfr
{

/// Reads all that stands below a header into the file's table, and returns the decimal mark.
/// The file gets the header's names, and those of any columns that its syntax implies. A zone with
/// fewer rows than it declares is an Error; one with more gets a warning, and loses its size.
char readRows(const Header& header, Automatic<char> decimalMark, SampleFile& file,
  const Progress& progress = {});

} // namespace vfr
