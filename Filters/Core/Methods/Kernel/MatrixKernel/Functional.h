#pragma once

#include "Core/Methods/Kernel/MatrixKernel/KernelSystem.h"

namespace vfr
{

/// A number that is taken from a field near a point: one component of its value, or of its curl by
/// central differences.
struct Functional
{
  struct Term
  {
    Point offset;
    Point direction; ///< Of the component that is taken.
    double share;
  };

  std::vector<Term> terms;
  bool ofCurl = false;
  /// How many of the form's components it stands for: those of a separable form are all alike.
  double count = 1;
};

/// Those whose variances add up to the variances of the value and of the curl.
std::vector<Functional> functionalsOf(const KernelForm& form, const Kernel& kernel);

/// Before any sample is seen.
double priorVariance(const Kernel& kernel, const Functional& functional);

} // namespace vfr
