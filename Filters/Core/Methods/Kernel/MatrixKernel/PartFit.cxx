#include "Core/Methods/Kernel/MatrixKernel/PartFit.h"

#include "Core/Fit/Cover.h"
#include "Core/Methods/Kernel/MatrixKernel/KernelTuning.h"
#include "Core/Methods/Kernel/MatrixKernel/KernelUnits.h"
#include "Core/Methods/Kernel/MatrixKernel/Uncertainty.h"
#include "Core/Numerics/Statistics.h"
#include "Core/Runtime/Error.h"

namespace vfr
{
namespace
{

// On the relative duality gap of the epsilon-insensitive losses. A global fit is to reproduce the
// exact optimum. Patches differ from one another by far more than they would gain from that.
constexpr double globalTolerance = 1e-8;
constexpr double patchTolerance = 1e-4;

class PartFitter
{
public:
  PartFitter(const Problem& problem, const MatrixKernelOptions& options, const KernelPlan& plan,
    const KernelForm& form, Tuning tuning)
    : problem_(problem)
    , options_(options)
    , plan_(plan)
    , form_(form)
    , tuning_(std::move(tuning))
    , units_(problem)
  {
  }

  KernelPart fitGlobally(const Progress& progress)
  {
    KernelSystem system(form_, gatherAllSamples(*problem_.samples));
    Matrix factor;
    const LocalFit fit =
      fitLocally(system, tuning_.common, lossAt(tuning_.common, globalTolerance), factor, progress);
    outcomes_ = { outcomeOf(fit) };
    tuning_.common = fit.at;
    return { fit.field,
      plan_.uncertainty ? exactLogVariance(std::move(system), fit, std::move(factor)) : nullptr,
      predict() };
  }

  KernelPart fitPatches(const Progress& progress)
  {
    const Cover cover(problem_, plan_.patchSize, progress.part(0, 0.02));
    const std::vector<PatchFit> fits = cover.fitEach([&](const Box& cell)
      { return fitPatch(cell, cover.ballOf(cell), progress.part(0, 0)); },
      progress.part(0.02, 1));
    outcomes_ = cover.gather(fits, &PatchFit::outcome);

    const Confinement confinement = problem_.confinement();
    KernelPart part{ confinement.confine(cover.blend(
                       fits, &PatchFit::field, form_.components, BlendKernel::Wendland)),
      nullptr, predict() };
    if (plan_.uncertainty)
    {
      part.logVariance = confinement.withoutSpeedLimit().confine(
        cover.blend(fits, &PatchFit::logVariance, form_.format.dimension, BlendKernel::Wendland));
    }
    return part;
  }

  void report(Summary& summary) const
  {
    const CoordinateSystem& coordinates = problem_.model.coordinates;
    const Kernel kernel = form_.kernelAt(tuning_.common);
    summary.addText("Kernel", nameOf(form_.family));
    summary.addNumber("Sigma", kernel.length() * coordinates.length);
    if (!form_.componentwise)
    {
      summary.addNumber("Gamma", 1 / (1 + std::exp(-tuning_.common[logitShare])));
    }
    const auto [shortest, longest] = std::minmax_element(
      kernel.lengths().begin(), kernel.lengths().begin() + coordinates.dimension);
    summary.addNumber("Anisotropy", *longest / *shortest);
    summary.addCount("Patches", outcomes_.size());
    if (options_.loss == Loss::Squared)
    {
      summary.addNumber(
        "Lambda", std::exp(tuning_.common[logNoise]) / units_.noisePerLambda(kernel));
      return;
    }
    const auto among = [&](double Outcome::*member, double share)
    {
      std::vector<double> values;
      for (const Outcome& outcome : outcomes_)
      {
        values.push_back(outcome.*member);
      }
      return quantile(values, share);
    };
    summary.addNumber("Lambda", among(&Outcome::lambda, 0.5));
    summary.addNumber("Epsilon", among(&Outcome::epsilon, 0.5) * coordinates.speed);
    summary.addNumber("OptimalityGap", among(&Outcome::gap, 1));
    if (const auto failed = std::count_if(
          outcomes_.begin(), outcomes_.end(), [](const Outcome& o) { return !o.converged; }))
    {
      summary.warnings.push_back(text("The solver did not converge in ", failed, " of ",
        outcomes_.size(), " fits: an optimality gap of ", among(&Outcome::gap, 1),
        " is left. Raise MaximumIterations, Lambda or Epsilon, or use the squared loss."));
    }
  }

private:
  /// What is reported of one system's solution.
  struct Outcome
  {
    double epsilon;
    double lambda;
    double gap;
    bool converged;
  };

  struct PatchFit
  {
    FieldPointer field;
    FieldPointer logVariance;
    Outcome outcome;
  };

  // Always by the squared loss, which the others approximate.
  std::function<Point(const Neighbours&, const Point&)> predict() const
  {
    return [form = form_, tuning = tuning_](const Neighbours& neighbours, const Point& point)
    {
      thread_local Matrix factor;
      const KernelSystem system(form, neighbours);
      return valueAt(*fitLocally(system, tuning.at(point), {}, factor, {}).field, point);
    };
  }

  PatchFit fitPatch(const Box& cell, const Ball& ball, const Progress& progress) const
  {
    thread_local Neighbours found;
    thread_local Matrix factor;
    const bool inGap = findPatchSamples(*problem_.samples, cell, plan_.patchSize, found);
    const KernelSystem system(form_, found, inGap);
    const Hyperparameters at = tuning_.at(cell.centre());
    const LocalFit fit = fitLocally(system, at, lossAt(at, patchTolerance), factor, progress);
    return { fit.field, plan_.uncertainty ? smoothLogVariance(system, fit, factor, ball) : nullptr,
      outcomeOf(fit) };
  }

  Outcome outcomeOf(const LocalFit& fit) const
  {
    const double lambda = fit.bound > 0
      ? units_.boundTimesLambda(form_.kernelAt(fit.at), options_.loss) / fit.bound
      : 0;
    return { fit.epsilon, lambda, fit.gap, fit.converged };
  }

  LossOptions lossAt(const Hyperparameters& at, double tolerance) const
  {
    LossOptions loss{ options_.loss, {}, {}, tolerance, options_.maximumIterations };
    if (options_.epsilon)
    {
      loss.epsilon = *options_.epsilon / problem_.model.coordinates.speed;
    }
    if (options_.lambda)
    {
      loss.bound = std::min(
        units_.boundTimesLambda(form_.kernelAt(at), options_.loss) / *options_.lambda, 1e30);
    }
    return loss;
  }

  const Problem& problem_;
  const MatrixKernelOptions& options_;
  KernelPlan plan_;
  KernelForm form_;
  Tuning tuning_;
  KernelUnits units_;
  std::vector<Outcome> outcomes_;
};

} // namespace

KernelPart fitKernelPart(const Problem& problem, const MatrixKernelOptions& options,
  const KernelPlan& plan, KernelForm form, Summary& summary, const Progress& progress)
{
  const double tuningShare = problem.samples->size() > manyKernelSamples ? 0.15 : 0.6;
  Tuning tuning = tuneKernel(problem, options, plan, form, progress.part(0, tuningShare));
  const bool hasBothParts = std::abs(tuning.common[logitShare]) < -logOfZero;
  PartFitter fitter(problem, options, plan, form, std::move(tuning));
  const Progress rest = progress.part(tuningShare, 1);
  KernelPart part =
    plan.solver == KernelSolver::Global ? fitter.fitGlobally(rest) : fitter.fitPatches(rest);
  part.hasBothParts = hasBothParts;
  fitter.report(summary);
  return part;
}

} // namespace vfr
