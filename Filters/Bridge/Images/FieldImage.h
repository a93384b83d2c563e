#pragma once

// The point arrays of an image of a fitted field.

#include "Bridge/Images/ImageGrid.h"
#include "Core/Analysis/Helmholtz/DecomposedFit.h"
#include "Core/Flow/Quantities.h"

namespace vfr
{

/// Which arrays an image gets beside Velocity, Speed, the mask and the channels, and in what form.
struct FieldImageOptions
{
  bool jacobian = false;
  bool acceleration = false;
  bool decomposition = false;
  bool vortexCriteria = false;
  bool swirlingStrength = false;
  bool lambda2 = false;
  bool strainRate = false;
  bool blankUnsupported = false;
  /// At none, an array has single precision if the data that it came from has.
  std::optional<bool> singlePrecision;
  bool vectorsAreSingle = true;

  std::vector<Quantity> quantities(int dimension, bool withUncertainty = false) const;
  bool isSingle() const { return singlePrecision.value_or(vectorsAreSingle); }
};

/// Throws an Error if this rank's share of the grid would not fit in memory.
void requireGridMemory(const OutputGrid& grid, double bytesPerNode, const Team& team);

/// Collective. Evaluates the fit on an image that has its piece of the grid, and attaches it.
void fillFieldImage(vtkImageData* image, const OutputGrid& grid, const Layout& layout,
  const std::shared_ptr<const DecomposedFit>& fit, const FieldImageOptions& options,
  const Team& team, Summary& notes, const Progress& progress);

} // namespace vfr
