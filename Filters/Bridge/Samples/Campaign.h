#pragma once

#include "Bridge/Samples/SampleArrays.h"
#include "Core/Runtime/Precedent.h"

#include <functional>
#include <optional>

class vtkAlgorithm;

namespace vfr
{

class Samples;

/// What a filter keeps of the first frame of a series of grids, for the later frames to start from.
class Campaign
{
public:
  /// Collective. Fits the first frame, from its rows, only for the choices that it notes.
  using FitFirst = std::function<void(RawSamples, const Precedent&)>;

  /// After a change of the fit's properties.
  void forget() { precedent_.reset(); }

  /// Collective, from RequestData. Calls `fit` with the precedent for the present frame, which has
  /// these samples. If the first frame has not been fitted, it is read and fitted before that.
  void fitFrame(vtkAlgorithm* algorithm, const SampleArrays& arrays, const Samples& samples,
    const FitFirst& fitFirst, const std::function<void(const Precedent&)>& fit);

private:
  std::optional<Precedent> precedent_;
  vtkMTimeType upstreamTime_ = 0;
};

} // namespace vfr
