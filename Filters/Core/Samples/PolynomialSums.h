#pragma once

#include "Core/Field/Polynomial.h"
#include "Core/Numerics/PolynomialSpace.h"
#include "Core/Numerics/SmallCholesky.h"
#include "Core/Samples/LocalPolynomial.h"

namespace vfr
{

/// The least-squares fit of one polynomial to vectors, by its moments. It does less than Equations,
/// in half the time. It keeps its memory, so one a thread serves many fits.
class PolynomialSums
{
public:
  void reset(int dimension, int components);
  /// With these weights in place of their own.
  void add(const SamplePack& samples, Pack weights);

  /// Takes a polynomial from the values. Its ball must be that of the samples.
  void subtract(const Polynomial& polynomial);
  double value(std::size_t sample, int component) const
  {
    return values_[component][sample / lanes][sample % lanes];
  }

  /// As Equations::normalEquations(), with all the weights times `scale`.
  SmallSystem<double> normalEquations(int degree, double scale = 1);

private:
  PolynomialSpace spaceOf(int degree) const
  {
    return { dimension_, degree, points_.data(), static_cast<int>(points_.size()) };
  }

  int dimension_ = 0;
  int components_ = 0;
  std::vector<PackPoint> points_;
  std::vector<Pack> weights_;
  std::vector<Pack> values_[3];
  std::vector<Pack> scratch_;
  std::vector<double> normal_;
};

} // namespace vfr
