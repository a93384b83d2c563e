#include "Core/MatrixKernel/KernelField.h"

#include "Core/Radial/Expansion.h"

namespace vfr
{
namespace
{

template <int Dimension>
class MatrixExpansion : public Field
{
public:
  MatrixExpansion(const Kernel& kernel, Matrix centres, Matrix vectors, const Point& uniform)
    : Field(Dimension, Dimension)
    , kernel_(kernel)
    , centres_(std::move(centres))
    , vectors_(std::move(vectors))
    , uniform_(uniform)
  {
  }

  bool hasCurlFreePart() const override { return true; }

  void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const override
  {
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
        store(values.velocity[i] + first, all.value[i] + uniform_[i]);
        for (int k = 0; k < Dimension; ++k)
        {
          store(values.jacobian[i][k] + first,
            (all.slope[i][k] + (i == k ? all.diagonal : Pack{})) * (1 / kernel_.length()));
        }
      }
      if (wanted.curlFree)
      {
        const Sums part = sum(kernel_.curlFreePart(), x);
        for (int i = 0; i < Dimension; ++i)
        {
          store(values.curlFree[i] + first, part.value[i]);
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
  Point uniform_;
};

} // namespace

FieldPointer makeKernelField(
  const KernelSystem& system, const Kernel& kernel, const Matrix& solution)
{
  const SampleFormat& format = system.form().format;
  auto [vectors, uniform] = system.expand(solution);
  if (kernel.componentwise())
  {
    Polynomial constant(format.dimension, format.components, 0, { {}, 1 });
    for (int component = 0; component < format.components; ++component)
    {
      constant.coefficients(component)[0] = uniform[component];
    }
    return makeField({ kernel.function(), kernel.length(), system.positions(), std::move(vectors) },
      std::move(constant));
  }
  if (format.dimension == 2)
  {
    return std::make_shared<MatrixExpansion<2>>(
      kernel, system.positions(), std::move(vectors), uniform);
  }
  return std::make_shared<MatrixExpansion<3>>(
    kernel, system.positions(), std::move(vectors), uniform);
}

} // namespace vfr
