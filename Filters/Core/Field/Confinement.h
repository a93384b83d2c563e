#pragma once

#include "Core/Field/Field.h"

namespace vfr
{

/// Keeps extrapolation bounded, smoothly, and changes nothing among the samples. Coordinates beyond
/// a margin around their box level off towards a second margin.
class Confinement
{
public:
  Confinement(const Box& samples, int dimension, double margin);

  /// All the points at which the inner field is ever evaluated.
  Box range() const { return untouched_.grown(margin_, dimension_); }

  /// The same for the points of one box.
  Box rangeFor(const Box& box) const;

  /// A point for which the inner field is evaluated at `inner`, or as near to it as any is.
  Point pointThatReaches(const Point& inner) const;

  FieldPointer confine(FieldPointer inner) const;

private:
  class ConfinedField;

  /// The new coordinate, and its derivative.
  std::pair<double, double> levelOff(double x, int axis) const;

  Box untouched_;
  int dimension_;
  double margin_;
};

} // namespace vfr
