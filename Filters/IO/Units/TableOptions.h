#pragma once

#include "IO/Units/Conversion.h"
#include "IO/Units/MapProjection.h"
#include "IO/Units/Stamps.h"

namespace vfr
{

/// What the user says of any files of rows. All that is left unset is taken from their content.
struct TableOptions
{
  SampleFileOptions columns;
  StampOptions clock;
  ConversionOptions conversion;
  Automatic<bool> project;      ///< From longitude and latitude to metres.
  Automatic<MapProjection> map; ///< If unset, it is about the centre of the data.
};

} // namespace vfr
