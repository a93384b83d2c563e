#include "Core/Methods/Kernel/MatrixKernel/Functional.h"

#include "Core/Field/RadialSum.h"

namespace vfr
{
namespace
{

// Of the differences, in the kernel's lengths: short against the samples' spacing, and long enough
// that the round-off of a variance, which goes with its inverse square, stays small.
constexpr double stepInLengths = 0.003;

} // namespace

std::vector<Functional> functionalsOf(const KernelForm& form, const Kernel& kernel)
{
  const Orientation axes;
  const auto addSlope = [&](Functional& functional, int component, int axis, double sign)
  {
    const double step = stepInLengths / norm(kernel.metric().scaled(axes[axis]));
    for (const double side : { -1.0, 1.0 })
    {
      functional.terms.push_back(
        { side * step * axes[axis], axes[component], sign * side / (2 * step) });
    }
  };
  const int dimension = form.format.dimension;
  std::vector<Functional> functionals;
  if (form.separable())
  {
    functionals.push_back({ { { {}, axes[0], 1 } }, false, 1.0 * form.components });
    for (int axis = 0; axis < dimension; ++axis)
    {
      // The curl has the slope along an axis of each component but that axis's own.
      const int others = form.components - (axis >= form.firstComponent ? 1 : 0);
      addSlope(functionals.emplace_back(Functional{ {}, true, 1.0 * others }), 0, axis, 1);
    }
    return functionals;
  }
  for (int component = 0; component < form.components; ++component)
  {
    functionals.push_back({ { { {}, axes[component], 1 } } });
    for (int axis = 0; axis < component; ++axis)
    {
      Functional& curl = functionals.emplace_back(Functional{ {}, true });
      addSlope(curl, component, axis, 1);
      if (component < dimension)
      {
        addSlope(curl, axis, component, -1);
      }
    }
  }
  return functionals;
}

double priorVariance(const Kernel& kernel, const Functional& functional)
{
  double sum = 0;
  Matrix place(1, 3);
  for (const Functional::Term& a : functional.terms)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      place(0, axis) = a.offset[axis];
    }
    const ScaledRows rows(place, kernel.metric());
    for (const Functional::Term& b : functional.terms)
    {
      rows.forEachRun(0, b.offset, kernel.function(),
        [&](int, const Pack* x, Pack square, const RadialDerivatives& phi)
        {
          const Pack direction[] = { broadcast(a.direction[0]), broadcast(a.direction[1]),
            broadcast(a.direction[2]) };
          sum += a.share * b.share * kernel.between(direction, b.direction, x, square, phi)[0];
        });
    }
  }
  return sum;
}

} // namespace vfr
