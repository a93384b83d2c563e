#include "Core/Fit/Problem.h"

#include <cmath>

namespace vfr
{

Problem Problem::asGiven() const
{
  Problem given = plain ? *plain : *this;
  given.model.region = model.region;
  return given;
}

Confinement Problem::confinement(bool exactly) const
{
  // Sparse samples stop well short of the region that they stand for.
  const int dimension = samples->dimension();
  const double margin =
    std::min(3 * std::pow(static_cast<double>(samples->size()), -1.0 / dimension), 0.5);
  // One component can be far smaller than its vector, and a polynomial is safe to extrapolate.
  const bool polynomial = magnitudes.noise < 1e-5 * magnitudes.typical;
  const double speedLimit = (format().directional()     ? 20
                                : exactly || polynomial ? 3
                                                        : 1.15) *
    magnitudes.largest;
  return { model.domain->bounds, dimension, margin, speedLimit > 0 ? speedLimit : infinity };
}

bool Problem::ownsCell(const Box& cell) const
{
  return model.region.owns(confinement().pointThatReaches(cell.centre()));
}

void Problem::fetchNeeded() const
{
  samples->fetch(needed().grown(6 * model.spacing, samples->dimension()));
}

} // namespace vfr
