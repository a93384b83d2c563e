#pragma once

#include "Core/Methods/Kernel/RadialBasis/RbfSystem.h"
#include "Core/Methods/Kernel/Tuning.h"

namespace vfr
{

/// The basis, its length and the smoothing: each as the options give it, or else the likeliest.
class RbfTuning
{
public:
  /// Collective.
  RbfTuning(const Problem& problem, const RadialBasisOptions& options, const Progress& progress);

  /// Collective. Lets the parameters vary from place to place. That may change the basis.
  void adapt(const Progress& progress);

  RbfForm form() const { return formOf(kernel_.family); }
  const Tuning& tuning() const { return kernel_.tuning; }
  Hyperparameters common() const { return kernel_.tuning.common; }

  void report(Summary& summary) const;

private:
  RbfForm formOf(Basis basis) const;
  TunedKernel<Basis> choose(const std::vector<Basis>& bases, const Progress& progress) const;
  Candidate candidateFor(const RbfForm& form, const TrialPatches& trials) const;

  /// log(Smoothing / noise ratio). It is not 0 for a power of r, which the user's units scale.
  double smoothingOffset(Basis basis, double logOfLength) const;

  const Problem& problem_;
  const RadialBasisOptions& options_;
  TunedKernel<Basis> kernel_;
};

} // namespace vfr
