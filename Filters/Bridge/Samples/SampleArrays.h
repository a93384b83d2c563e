#pragma once

#include "Bridge/Pipeline/ArrayChoice.h"
#include "Core/Runtime/Progress.h"
#include "Core/Runtime/Team.h"
#include "Core/Samples/RawSamples.h"

#include <vtkType.h>

#include <string>
#include <vector>

class vtkDataObject;

namespace vfr
{

/// Which arrays hold the samples.
struct SampleArrays
{
  ArrayChoice vectors; ///< By default the active vectors, `Velocity`, `U` or the first that fits.
  ArrayChoice weights; ///< By default `Confidence`, if there is one.
  ArrayChoice extra;   ///< The accelerations or the directions.
  SampleKind kindWithExtra = SampleKind::Vectors;
  std::vector<std::string> scalars; ///< Further arrays beside the vectors.
  ArrayChoice uncertainty{}; ///< The standard deviation of each vector, or of each component.

  /// Differs if and only if the choices do.
  std::string key() const;
};

/// Collective. This rank's rows: one for each point, or cell centre, of each block of blocksOf()
/// that has the vectors. Throws an Error if an array is missing or does not fit.
RawSamples readSamples(
  vtkDataObject* input, const SampleArrays& arrays, const Team& team, const Progress& progress);

/// Changes whenever readSamples() might give other rows, but not for a mere shallow copy.
std::vector<vtkMTimeType> fingerprintSamples(vtkDataObject* input, const SampleArrays& arrays);

} // namespace vfr
