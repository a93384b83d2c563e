#include "Bridge/Samples/SeriesSamples.h"

#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Samples/AttachedWalls.h"
#include "Core/Runtime/Error.h"

#include <vtkAlgorithm.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>

namespace vfr
{

SeriesSamples::SeriesSamples(
  vtkAlgorithm* algorithm, SampleArrays arrays, std::shared_ptr<const Team> team)
  : algorithm_(algorithm)
  , arrays_(std::move(arrays))
  , team_(std::move(team))
  , times_(InputTimes::of(algorithm).steps)
  , preview_(algorithm, *team_)
{
  times_.resize(std::max<std::size_t>(times_.size(), 1));
}

vtkDataObject* SeriesSamples::update(std::size_t step)
{
  return times_.size() == 1 ? algorithm_->GetInputDataObject(0, 0)
                            : preview_.readTogether(times_[step]);
}

RawSamples SeriesSamples::rowsOf(vtkDataObject* data) const
{
  if (!data)
  {
    throw Error("The input cannot be read. Look for an error of the reader, or of a filter before "
                "this one.");
  }
  RawSamples raw = readSamples(data, arrays_, *team_, {});
  raw.walls = attachedWalls(data, *team_);
  return raw;
}

RawSamples SeriesSamples::read(std::size_t step)
{
  return rowsOf(update(step));
}

std::optional<RawSamples> SeriesSamples::readIfUsable(std::size_t step)
{
  vtkDataObject* data = update(step);
  RawSamples raw;
  return attempt([&] { raw = rowsOf(data); }, *team_) == Outcome::Done
    ? std::optional(std::move(raw))
    : std::nullopt;
}

SampleArrays withTrackArrays(SampleArrays arrays, vtkDataObject* input, const Team& team)
{
  const auto liesBesideVectors = [&](const char* name, double least)
  {
    bool found = false;
    for (vtkDataSet* block : blocksOf(input))
    {
      const auto [vectors, onCells] = findVectors(block, arrays.vectors);
      vtkDataArray* array = vectors ? attributesOf(block, onCells)->GetArray(name) : nullptr;
      found = found ||
        (array && array->GetNumberOfComponents() == 1 && array->GetFiniteRange()[1] > least);
    }
    return team.any(found);
  };
  arrays.scalars.assign(liesBesideVectors("TrackId", -infinity) ? 1 : 0, "TrackId");
  if (arrays.uncertainty.isNone() && liesBesideVectors("VelocityUncertainty", 0))
  {
    arrays.uncertainty.name = "VelocityUncertainty";
  }
  return arrays;
}

} // namespace vfr
