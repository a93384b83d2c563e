#include "Core/Methods/Kernel/MatrixKernel/KernelField.h"

#include "Core/Field/RadialSum.h"
#include "Core/Methods/Kernel/MatrixKernel/LinearTrend.h"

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
    , centres_(system.positions(), kernel.metric())
    , vectors_(std::move(vectors))
    , trend_(std::move(trend))
    , curlFreeTrend_(curlFreePartOf(trend_, system.form()))
    , splits_(system.form().splits)
  {
  }

  bool hasCurlFreePart() const override { return splits_; }

  void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const override
  {
    if (wanted.curlFree)
    {
      curlFreeTrend_.evaluate(points, {}, values);
      for (int i = 0; i < Dimension; ++i)
      {
        std::copy_n(values.value[i], wholePacks(points.count), values.curlFree[i]);
      }
    }
    trend_.evaluate(points, {}, values);
    const std::vector<Factors> whole = factorsOf(kernel_);
    const std::vector<Factors> curlFree =
      wanted.curlFree ? factorsOf(kernel_.curlFreePart()) : std::vector<Factors>();
    for (int first = 0; first < points.count; first += lanes)
    {
      Pack x[Dimension];
      for (int axis = 0; axis < Dimension; ++axis)
      {
        x[axis] = load(points.position[axis] + first);
      }
      centres_.scale<Dimension>(x);
      const Sums all = sum(whole, x);
      for (int i = 0; i < Dimension; ++i)
      {
        addTo(values.value[i] + first, all.value[i]);
        for (int k = 0; k < Dimension; ++k)
        {
          addTo(values.jacobian[i][k] + first, all.slope[i][k]);
        }
      }
      if (wanted.curlFree)
      {
        const Sums part = sum(curlFree, x);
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
  };

  // Those of the kernel, each times a component of one centre's alpha.
  struct Factors
  {
    double isotropic[Dimension];
    double transverse[Dimension];
    double outer[Dimension][Dimension];
  };

  // Made for each batch: to keep them would take up to five times the memory of alpha.
  std::vector<Factors> factorsOf(const Kernel& kernel) const
  {
    std::vector<Factors> factors(centres_.count());
    for (int centre = 0; centre < centres_.count(); ++centre)
    {
      const Point alpha = kernel.metric().axes.resolve(
        { vectors_(centre, 0), vectors_(centre, 1), Dimension > 2 ? vectors_(centre, 2) : 0 });
      for (int i = 0; i < Dimension; ++i)
      {
        factors[centre].isotropic[i] = kernel.isotropic[i] * alpha[i];
        factors[centre].transverse[i] = kernel.transverse[i] * alpha[i];
        for (int j = 0; j < Dimension; ++j)
        {
          factors[centre].outer[i][j] = kernel.outer[i][j] * alpha[j];
        }
      }
    }
    return factors;
  }

  // With A, B and C for d[1] to d[3], and m_i the sum of outer_ij alpha_j x_j:
  //   u_i = (isotropic_i A + transverse_i B r^2) alpha_i + B x_i m_i,
  // and the derivatives by x_k of A, B and r^2 are B x_k, C x_k and 2 x_k.
  Sums sum(const std::vector<Factors>& factors, const Pack* points) const
  {
    Sums sums{};
    centres_.forEachRow<Dimension>(0, centres_.count(), points, kernel_.function(),
      [&](int centre, const Pack* x, Pack square, const RadialDerivatives& phi)
      {
        const Pack a = phi.d[1];
        const Pack b = phi.d[2];
        const Pack c = phi.d[3];
        const Pack growth = 2 * b + c * square;
        for (int i = 0; i < Dimension; ++i)
        {
          const double* scaled = factors[centre].outer[i];
          Pack m{};
          for (int j = 0; j < Dimension; ++j)
          {
            m += scaled[j] * x[j];
          }
          const double isotropic = factors[centre].isotropic[i];
          const double transverse = factors[centre].transverse[i];
          const Pack bx = b * x[i];
          const Pack radial = isotropic * b + transverse * growth + c * x[i] * m;
          sums.value[i] = sums.value[i] + isotropic * a + transverse * (b * square) + bx * m;
          sums.slope[i][i] += b * m;
          for (int k = 0; k < Dimension; ++k)
          {
            sums.slope[i][k] = sums.slope[i][k] + radial * x[k] + bx * scaled[k];
          }
        }
      });
    turnBack(sums);
    return sums;
  }

  // From the metric's coordinates to the fit's.
  void turnBack(Sums& sums) const
  {
    const Metric& metric = kernel_.metric();
    compose<Dimension>(metric.axes, sums.value);
    for (int k = 0; k < Dimension; ++k)
    {
      Pack column[Dimension];
      for (int i = 0; i < Dimension; ++i)
      {
        column[i] = sums.slope[i][k] * (1 / metric.lengths[k]);
      }
      compose<Dimension>(metric.axes, column);
      for (int i = 0; i < Dimension; ++i)
      {
        sums.slope[i][k] = column[i];
      }
    }
    for (int i = 0; i < Dimension; ++i)
    {
      compose<Dimension>(metric.axes, sums.slope[i]);
    }
  }

  Kernel kernel_;
  ScaledRows centres_;
  Matrix vectors_;
  Polynomial trend_;
  Polynomial curlFreeTrend_;
  bool splits_;
};

} // namespace

FieldPointer makeKernelField(
  const KernelSystem& system, const Kernel& kernel, const Matrix& solution)
{
  auto [vectors, trend] = system.expand(solution);
  if (kernel.componentwise())
  {
    return makeField({ kernel.function(), kernel.metric(), system.positions(), std::move(vectors) },
      std::make_shared<Polynomial>(std::move(trend)));
  }
  if (trend.dimension() == 2)
  {
    return std::make_shared<MatrixExpansion<2>>(
      system, kernel, std::move(vectors), std::move(trend));
  }
  return std::make_shared<MatrixExpansion<3>>(system, kernel, std::move(vectors), std::move(trend));
}

} // namespace vfr
