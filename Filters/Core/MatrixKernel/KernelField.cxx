#include "Core/MatrixKernel/KernelField.h"

#include "Core/MatrixKernel/LinearTrend.h"
#include "Core/Radial/Expansion.h"

namespace vfr
{
namespace
{

template <int Dimension>
class MatrixExpansion : public Field
{
public:
  MatrixExpansion(
    const KernelSystem& system, const Kernel& kernel, Matrix vectors, Polynomial trend)
    : Field(Dimension, Dimension)
    , kernel_(kernel)
    , centres_(system.positions())
    , vectors_(std::move(vectors))
    , trend_(std::move(trend))
    , curlFreeTrend_(curlFreePartOf(trend_, system.form()))
  {
  }

  bool hasCurlFreePart() const override { return true; }

  void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const override
  {
    if (wanted.curlFree)
    {
      curlFreeTrend_.evaluate(points, {}, values);
      for (int i = 0; i < Dimension; ++i)
      {
        std::copy_n(values.velocity[i], wholePacks(points.count), values.curlFree[i]);
      }
    }
    trend_.evaluate(points, {}, values);
    for (int first = 0; first < points.count; first += lanes)
    {
      Pack x[Dimension];
      for (int axis = 0; axis < Dimension; ++axis)
      {
        x[axis] = load(points.position[axis] + first);
      }
      const Sums all = sum(kernel_, x);
      for (int i = 0; i < Dimension; ++i)
      {
        addTo(values.velocity[i] + first, all.value[i]);
        for (int k = 0; k < Dimension; ++k)
        {
          addTo(values.jacobian[i][k] + first,
            (all.slope[i][k] + (i == k ? all.diagonal : Pack{})) * (1 / kernel_.length()));
        }
      }
      if (wanted.curlFree)
      {
        const Sums part = sum(kernel_.curlFreePart(), x);
        for (int i = 0; i < Dimension; ++i)
        {
          addTo(values.curlFree[i] + first, part.value[i]);
        }
      }
    }
  }

private:
  struct Sums
  {
    Pack value[Dimension];
    Pack slope[Dimension][Dimension];
    Pack diagonal;
  };

  // u = a alpha + b (x . alpha) x, so that, with a' and b' the derivatives by r over r,
  // du_i/dx_k = (a' alpha_i + b' (x . alpha) x_i) x_k + b x_i alpha_k + b (x . alpha) delta_ik.
  Sums sum(const Kernel kernel, const Pack* points) const
  {
    Sums sums{};
    forEachCentre<Dimension>(centres_, 0, centres_.rows(), points, kernel.length(),
      kernel.function(),
      [&](int centre, const Pack* x, Pack square, const Ladder& phi)
      {
        const auto [a, b] = kernel.terms<1>(phi, square);
        const auto [aSlope, bSlope] = kernel.terms<2>(phi, square);
        double alpha[Dimension];
        Pack along{};
        for (int i = 0; i < Dimension; ++i)
        {
          alpha[i] = vectors_(centre, i);
          along += alpha[i] * x[i];
        }
        sums.diagonal += b * along;
        for (int i = 0; i < Dimension; ++i)
        {
          const Pack bx = b * x[i];
          const Pack radial = aSlope * alpha[i] + bSlope * along * x[i];
          sums.value[i] = sums.value[i] + a * alpha[i] + bx * along;
          for (int k = 0; k < Dimension; ++k)
          {
            sums.slope[i][k] = sums.slope[i][k] + radial * x[k] + bx * alpha[k];
          }
        }
      });
    return sums;
  }

  Kernel kernel_;
  Matrix centres_;
  Matrix vectors_;
  Polynomial trend_;
  Polynomial curlFreeTrend_;
};

} // namespace

FieldPointer makeKernelField(
  const KernelSystem& system, const Kernel& kernel, const Matrix& solution)
{
  auto [vectors, trend] = system.expand(solution);
  if (kernel.componentwise())
  {
    return makeField({ kernel.function(), kernel.length(), system.positions(), std::move(vectors) },
      std::move(trend));
  }
  if (trend.dimension() == 2)
  {
    return std::make_shared<MatrixExpansion<2>>(
      system, kernel, std::move(vectors), std::move(trend));
  }
  return std::make_shared<MatrixExpansion<3>>(system, kernel, std::move(vectors), std::move(trend));
}

} // namespace vfr
