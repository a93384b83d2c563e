#include "Core/Fit/Problem.h"

#include "Core/Samples/SpacingMetric.h"

#include <cmath>

namespace vfr
{

Problem Problem::asGiven() const
{
  Problem given = plain ? *plain : *this;
  given.model.region = model.region;
  return given;
}

Confinement Problem::confinement() const
{
  // Sparse samples stop well short of the region that they stand for.
  const int dimension = samples->dimension();
  const double margin =
    std::min(3 * std::pow(static_cast<double>(samples->size()), -1.0 / dimension), 0.5);
  return { model.domain->bounds, dimension, margin };
}

Metric Problem::metricAt(const Point& point, std::size_t count) const
{
  return stretched ? metricAround(*samples, point, count, lines.rows()) : Metric();
}

bool Problem::ownsCell(const Point& centre) const
{
  return model.region.owns(confinement().pointThatReaches(centre));
}

void Problem::fetchNeeded() const
{
  samples->fetch(needed().grown(6 * model.spacing, samples->dimension()));
}

} // namespace vfr
