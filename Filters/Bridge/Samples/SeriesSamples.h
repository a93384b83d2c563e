#pragma once

#include "Bridge/Pipeline/Upstream.h"
#include "Bridge/Samples/SampleArrays.h"

namespace vfr
{

/// Reads an algorithm's input as samples at any time step, from within one of its requests. At its
/// end everything upstream is back at the step where it began. Collective, and so is that end.
class SeriesSamples
{
public:
  SeriesSamples(vtkAlgorithm* algorithm, SampleArrays arrays, std::shared_ptr<const Team> team);

  /// One, if the input is steady. It must then be up to date before it is read.
  const std::vector<double>& times() const { return times_; }

  /// This rank's rows, with the walls. Throws an Error if the step lacks an array.
  RawSamples read(std::size_t step);
  /// The same, but none in place of that Error.
  std::optional<RawSamples> readIfUsable(std::size_t step);

private:
  vtkDataObject* update(std::size_t step);
  RawSamples rowsOf(vtkDataObject* data) const;

  vtkAlgorithm* algorithm_;
  SampleArrays arrays_;
  std::shared_ptr<const Team> team_;
  std::vector<double> times_;
  InputPreview preview_;
};

/// Collective. If the input has `TrackId`, that becomes the one scalar. If no uncertainty is
/// chosen, `VelocityUncertainty` serves where there is one.
SampleArrays withTrackArrays(SampleArrays arrays, vtkDataObject* input, const Team& team);

} // namespace vfr
