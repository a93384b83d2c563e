#pragma once

#include "Core/Field/Field.h"

#include <vector>

namespace vfr
{

/// A polynomial for each component, in the coordinates of a ball: from its centre, in its radii.
/// The terms are in the order of Numerics/Monomials.h.
class Polynomial : public Field
{
public:
  /// All coefficients 0.
  Polynomial(int dimension, int components, int degree, const Ball& ball);

  int degree() const { return degree_; }
  int terms() const { return terms_; }
  const Ball& ball() const { return ball_; }

  double* coefficients(int component) { return &coefficients_[component * terms_]; }
  const double* coefficients(int component) const { return &coefficients_[component * terms_]; }

  /// The same function in another ball's coordinates.
  Polynomial about(const Ball& ball) const;

  void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const override;

private:
  int degree_;
  int terms_;
  Ball ball_;
  std::vector<double> coefficients_;
};

} // namespace vfr
