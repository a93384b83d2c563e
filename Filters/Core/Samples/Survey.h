#pragma once

#include "Core/Samples/Plane.h"
#include "Core/Samples/Samples.h"
#include "Core/Samples/Spacing.h"

namespace vfr
{

/// The samples, sorted, and how they lie.
struct Survey
{
  Layout layout;
  Spacing spacing;
  Samples::Pointer samples; ///< The rows that have a vector.
  std::vector<Point> gaps;  ///< This rank's, in the fit's coordinates.
  std::vector<Point> solids;
  std::size_t usable = 0;
  std::size_t skipped = 0;
  double weightUnit = 1; ///< The user's weight that the samples have as 1.
  Summary notes;

  std::vector<ScalarArray> scalars;
  /// The rows that have any of the scalars, with a vector or without. Their columns are in the
  /// user's units, and NaN where unknown. Null if there are no such rows.
  Samples::Pointer scalarRows;
};

/// A row like those of `raw`, in the fit's coordinates and units.
Sample rowToFit(
  const Sample& row, const RawSamples& raw, const CoordinateSystem& coordinates, double weightUnit);

/// Collective. Throws an Error if the rows cannot carry a field.
Survey surveySamples(RawSamples raw, const PlaneOptions& options,
  const std::shared_ptr<const Team>& team, const Progress& progress = {});

} // namespace vfr
