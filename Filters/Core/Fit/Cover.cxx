#include "Core/Fit/Cover.h"

#include "Core/Samples/Surroundings.h"

#include <cmath>

namespace vfr
{
namespace
{

// A ball's radius in half-diagonals of its cell. Above 1, so that the blend's weights are well
// above 0 even at the corners; not much above, as the samples in a ball set the cost.
constexpr double ballOverlap = 1.15;
constexpr double wideBallOverlap = 1.6; // See Problem::needsWideBlend().
// Halving stops here, in case more samples than a patch holds all but coincide.
constexpr double smallestCell = 1e-9;
// A place is in a hole if it has no sample within the distance that would hold this many of evenly
// spread ones. Among random samples that happens with a chance of e^-12.
constexpr double emptyOfSamples = 12;

std::array<Box, 2> halvesOf(const Box& cell)
{
  // The bias settles the tie between the sides of a square, whatever the round-off.
  int longest = 0;
  for (int axis = 1; axis < 3; ++axis)
  {
    longest = cell.side(axis) > 1.001 * cell.side(longest) ? axis : longest;
  }
  std::array<Box, 2> halves{ cell, cell };
  halves[0].high[longest] = halves[1].low[longest] = cell.centre()[longest];
  return halves;
}

} // namespace

Ball Cover::ballOf(const Box& cell) const
{
  return { cell.centre(), overlap_ * std::sqrt(squaredDistance(cell.low, cell.high)) / 2 };
}

Cover::Cover(const Problem& problem, std::size_t patchSize, const Progress& progress)
  : problem_(problem)
  , overlap_(problem.needsWideBlend() ? wideBallOverlap : ballOverlap)
{
  const Box needed = problem.needed();
  std::vector<Box> cells;
  if (!needed.empty())
  {
    cells.push_back(problem.confinement().range());
  }
  while (problem.team().any(!cells.empty()))
  {
    std::vector<char> splits(cells.size());
    problem.samples->forEach(
      cells.size(),
      [&](std::size_t i)
      {
        splits[i] = cells[i].longestSide() > smallestCell &&
            problem.samples->holdsMoreThan(ballOf(cells[i]), patchSize)
          ? 1
          : 0;
      },
      progress.part(0, 0));
    std::vector<Box> next;
    for (std::size_t i = 0; i < cells.size(); ++i)
    {
      if (!splits[i])
      {
        if (ballOf(cells[i]).overlaps(needed))
        {
          cells_.push_back(cells[i]);
        }
        continue;
      }
      // A child's ball may stick out of its parent's, so the parent's ball cannot rule out its
      // descendants. All their balls do lie within one longest side of the cell, times the overlap.
      for (const Box& half : halvesOf(cells[i]))
      {
        if (half.grown(overlap_ * half.longestSide(), 3).overlaps(needed))
        {
          next.push_back(half);
        }
      }
    }
    cells = std::move(next);
  }
}

bool findPatchSamples(
  const Samples& samples, const Box& cell, std::size_t patchSize, Neighbours& found)
{
  const Point centre = cell.centre();
  const double reach = samples.findNearest(centre, patchSize, found);
  // In a hole the nearest samples form a thin layer on its near side, which shows little of the
  // flow.
  const double close =
    reach * std::pow(emptyOfSamples / static_cast<double>(patchSize), 1.0 / samples.dimension());
  if (samples.bounds().contains(centre) &&
    std::none_of(found.begin(), found.end(),
      [&](const Neighbour& n) { return n.squaredDistance < squared(close); }))
  {
    samples.findNearest(centre, 2 * patchSize, found);
  }
  std::sort(found.begin(), found.end(), earlier);
  const bool inGap = surround(samples, centre, cell, found);
  revealCurvature(samples, centre, found);
  return inGap;
}

Neighbours gatherAllSamples(const Samples& samples)
{
  samples.fetch(Box::everything());
  Neighbours all;
  samples.findInNode(samples.tree().nodes()[0], all);
  return all;
}

} // namespace vfr
