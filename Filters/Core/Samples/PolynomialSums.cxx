#include "Core/Samples/PolynomialSums.h"

namespace vfr
{

void PolynomialSums::reset(int dimension, int components)
{
  dimension_ = dimension;
  components_ = components;
  points_.clear();
  weights_.clear();
  for (std::vector<Pack>& component : values_)
  {
    component.clear();
  }
}

void PolynomialSums::add(const SamplePack& samples, Pack weights)
{
  points_.push_back({ samples.position[0], samples.position[1], samples.position[2] });
  weights_.push_back(weights);
  for (int c = 0; c < components_; ++c)
  {
    values_[c].push_back(samples.value[c]);
  }
}

void PolynomialSums::subtract(const Polynomial& polynomial)
{
  scratch_.resize(std::max(scratch_.size(), points_.size()));
  for (int c = 0; c < components_; ++c)
  {
    spaceOf(polynomial.degree()).evaluate(polynomial.coefficients(c), 1, scratch_.data());
    for (std::size_t pack = 0; pack < points_.size(); ++pack)
    {
      values_[c][pack] -= scratch_[pack];
    }
  }
}

SmallSystem<double> PolynomialSums::normalEquations(int degree, double scale)
{
  const PolynomialSpace space = spaceOf(degree);
  const int size = space.terms() + components_;
  normal_.resize(size * size);
  scratch_.resize(std::max(scratch_.size(), points_.size()));
  const SmallSystem<double> system{ normal_.data(), size, space.terms(), components_ };

  double products[PolynomialSpace::mostProducts];
  space.sumProducts(weights_.data(), products);
  for (int i = 0; i < system.unknowns; ++i)
  {
    const unsigned char* places = space.productsWith(i);
    for (int j = 0; j <= i; ++j)
    {
      system.row(i)[j] = scale * products[places[j]];
    }
  }
  for (int c = 0; c < components_; ++c)
  {
    Pack squares{};
    for (int pack = 0; pack < space.packs; ++pack)
    {
      scratch_[pack] = scale * weights_[pack] * values_[c][pack];
      squares += scratch_[pack] * values_[c][pack];
    }
    space.sumMonomials(scratch_.data(), system.rightSide(c));
    system.rightSide(c)[system.unknowns + c] = sumOf(squares);
  }
  return system;
}

} // namespace vfr
