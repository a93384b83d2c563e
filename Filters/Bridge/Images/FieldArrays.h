#pragma once

#include "Bridge/Pipeline/Arrays.h"
#include "Core/Flow/Quantities.h"

#include <vtkType.h>

#include <vector>

class vtkDataSet;
class vtkImageData;

namespace vfr
{

/// The bytes that the functions below take for each point, at most.
double bytesPerPoint(const std::vector<Quantity>& quantities, bool singlePrecision,
  const std::vector<Channel>& channels = {});

/// Throws an Error if the array of one of these channels would replace another of the output.
void requireFreeNames(
  const std::vector<std::string>& channels, const std::vector<Quantity>& quantities);

/// Gives `output` a point array, its values unset, for each quantity and for the mask. `Velocity`
/// and `Speed` become the active vectors and scalars.
QuantityArrays addFieldArrays(
  vtkDataSet* output, const std::vector<Quantity>& quantities, bool singlePrecision);

/// Give `output` a channel's array, or its mask, with the values unset.
void addChannelValues(
  vtkDataSet* output, const Channel& channel, bool singlePrecision, ChannelArrays& arrays);
void addChannelMask(vtkDataSet* output, const Channel& channel, ChannelArrays& arrays);

/// Sets the scalars that users contour to 0 where the mask is.
void clearUnsupportedScalars(vtkImageData* image);

/// Hides the points whose mask is 0, and the cells that touch them.
void blankUnsupported(vtkImageData* image);

} // namespace vfr
