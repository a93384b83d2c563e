#pragma once

#include "IO/Tables/SampleFile.h"

namespace vfr
{

/// Sets the columns of position, velocity and acceleration: those that the user chose, or else
/// those with the usual names.
void assignVectors(const Header& header, const SampleFileOptions& options, SampleFile& file);

/// Text in a vector is an error. Elsewhere it is worth a warning among many numbers.
void checkWords(char decimalMark, SampleFile& file);

} // namespace vfr
