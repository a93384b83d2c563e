#include "Bridge/Images/GridReference.h"

#include "Bridge/Pipeline/Execute.h"
#include "Core/Runtime/Error.h"

#include <vtkAlgorithm.h>

#include <utility>

namespace vfr
{

void GridReference::update(vtkAlgorithm* algorithm, const Team& team, const std::string& key,
  const GridOptions& options, GridOverTime overTime, bool mayBeFlat, const Survey& survey)
{
  const InputTimes before = std::exchange(times_, InputTimes::of(algorithm));
  const bool newInput =
    std::exchange(upstreamTime_, upstreamTime(algorithm)) != upstreamTime(algorithm) &&
    !(layout_ && times_.advancedFrom(before));
  const Frames wanted = options.setByHand()                 ? Frames::Present
    : overTime == GridOverTime::AllSteps && !options.bounds ? Frames::All
                                                            : Frames::First;
  const bool enough = previewed_ && (wanted == previewed_ || wanted == Frames::Present);
  if (team.any(std::exchange(key_, key) != key || newInput || !enough))
  {
    layout_.reset();
    previewed_ = wanted;
    aborted_ = warned_ = false;
    if (wanted != Frames::Present)
    {
      preview(algorithm, team, survey);
    }
  }
  mayFlatten_ = mayBeFlat && options.setByHand() && options.spansVolume();
  if (vtkDataObject* input = isProvisional() ? inputIfPresent(algorithm, team) : nullptr)
  {
    algorithm->SetAbortExecute(0);
    aborted_ =
      attempt([&] { layout_ = survey(input, progressOf(algorithm)); }, team) == Outcome::Aborted;
  }
  if (isProvisional() && !aborted_ && team.any(feedsAnother_))
  {
    previewed_ = Frames::First;
    preview(algorithm, team, survey);
  }
  if (aborted_)
  {
    layout_.reset();
    previewed_.reset();
  }
}

void GridReference::preview(vtkAlgorithm* algorithm, const Team& team, const Survey& survey)
{
  algorithm->SetAbortExecute(0);
  const Progress progress = progressOf(algorithm);
  const bool all = previewed_ == Frames::All;
  const std::size_t count = std::max<std::size_t>(times_.steps.size(), 1);
  InputPreview input(algorithm, team);
  std::vector<Layout> frames;
  // The search for a usable frame takes ever longer strides, as a wrong property spoils them all.
  for (std::size_t step = 0; step < count && !aborted_ && (all || frames.empty());
       step += all ? 1 : 1 + step / 4)
  {
    vtkDataObject* frame =
      input.read(times_.steps.empty() ? std::nullopt : std::optional(times_.steps[step]));
    const auto share = [&](std::size_t done)
    { return static_cast<double>(done) / static_cast<double>(count); };
    const Progress part = progress.part(share(step), all ? share(step + 1) : 1);
    const auto look = [&]
    {
      part.checkAbort();
      if (!frame)
      {
        throw Error("The input cannot be read.");
      }
      frames.push_back(survey(frame, part));
    };
    const std::size_t before = frames.size();
    const Outcome outcome = attempt(look, team);
    frames.resize(outcome == Outcome::Done ? before + 1 : before);
    aborted_ = outcome == Outcome::Aborted;
    // Later frames are surveyed along the axes of the first.
    layout_ = frames.empty() ? std::nullopt : std::optional(frames.front());
  }
  if (frames.size() > 1)
  {
    layout_ = layoutOfAll(frames);
  }
}

OutputGrid GridReference::gridFor(
  const Layout& frame, const GridOptions& options, GridOverTime overTime, Summary& summary)
{
  layout_ = layout_.value_or(frame);
  const auto [grid, moved] = gridForFrame(frame, *layout_, options, overTime);
  if (moved && !std::exchange(warned_, true))
  {
    summary.warnings.push_back(
      std::string("The samples move between time steps, and the grid moves with them. Temporal "
                  "Statistics and Temporal Interpolator compare nodes by their number, so they "
                  "would mix different places. ") +
      (frame.coordinates.dimension == 2 && !shareSpace(frame, *layout_)
          ? "The plane itself moves, so take the steps apart with Extract Time Steps before using "
            "them."
          : "To keep the grid still, set GridOverTime to All Steps or First Step, or turn off "
            "UseInputBounds."));
  }
  if (times_.inSitu && overTime == GridOverTime::AllSteps && !options.bounds &&
    !std::exchange(warned_, true))
  {
    summary.warnings.emplace_back(
      "GridOverTime is All Steps, but in situ later steps do not exist yet, so the grid is that of "
      "the first. Set it to First Step, or give SamplingBounds.");
  }
  return grid;
}

} // namespace vfr
