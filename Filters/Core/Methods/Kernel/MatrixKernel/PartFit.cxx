#include "Core/Methods/Kernel/MatrixKernel/PartFit.h"

#include "Core/Fit/Cover.h"
#include "Core/Fit/Limiter.h"
#include "Core/Methods/Kernel/MatrixKernel/KernelTuning.h"
#include "Core/Methods/Kernel/MatrixKernel/KernelUnits.h"
#include "Core/Methods/Kernel/MatrixKernel/Uncertainty.h"
#include "Core/Methods/Kernel/MatrixKernel/WallEmphasis.h"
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
    KernelSystem system(form_, gatherAllSamples(problem_));
    Matrix factor;
    const LocalFit fit =
      fitLocally(system, tuning_.common, lossAt(tuning_.common, globalTolerance), factor, progress);
    outcomes_ = { outcomeOf(fit) };
    tuning_.common = fit.at;
    // A global fit meets its constraint, or the published formula, exactly.
    const bool exact = byHand() || isConstrained(options_.constraint);
    return { exact ? fit.field : limited(fit.field),
      plan_.uncertainty ? exactLogVariance(std::move(system), fit, std::move(factor)) : nullptr,
      predict() };
  }

  KernelPart fitPatches(const Progress& progress)
  {
    const Cover cover(problem_, plan_.patchSize, progress.part(0, 0.02));
    const std::vector<PatchFit> fits =
      cover.fitEach([&](const Cell& cell) { return fitPatch(cell, progress.part(0, 0)); },
        progress.part(0.02, 1));
    outcomes_ = cover.gather(fits, &PatchFit::outcome);

    const Confinement confinement = problem_.confinement();
    KernelPart part{ confinement.confine(limited(cover.blend(
                       fits, &PatchFit::field, form_.components, BlendKernel::Wendland))),
      nullptr, predict() };
    if (plan_.uncertainty)
    {
      part.logVariance = confinement.confine(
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
      summary.addNumber("Gamma", gammaAt(tuning_.common));
    }
    summary.addNumber("Anisotropy",
      kernel.metric().longest(coordinates.dimension) /
        kernel.metric().shortest(coordinates.dimension));
    summary.addCount("Patches", outcomes_.size());
    if (problem_.wallSamples)
    {
      summary.addNumber("WallEmphasis", std::exp(form_.wallEmphasis));
    }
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

  bool byHand() const
  {
    return options_.sigma || options_.lambda || options_.loss != Loss::Squared;
  }

  FieldPointer limited(FieldPointer field) const
  {
    return limitOvershoot(problem_, std::move(field), byHand(), form_.firstComponent);
  }

  // Always by the squared loss, which the others approximate.
  std::function<Point(const Stencil&, const Point&)> predict() const
  {
    return [form = form_, tuning = tuning_](const Stencil& stencil, const Point& point)
    {
      thread_local Matrix factor;
      const KernelSystem system(form, stencil);
      const auto fit = [&](const Hyperparameters& at)
      { return fitLocally(system, at, {}, factor, {}); };
      return valueAt(*tuning.fitAt(point, stencil, fit).field, point);
    };
  }

  PatchFit fitPatch(const Cell& cell, const Progress& progress) const
  {
    thread_local Matrix factor;
    const Stencil stencil = cell.stencil(problem_, plan_.patchSize);
    const KernelSystem system(form_, stencil);
    const LocalFit fit = tuning_.fitAt(cell.viewpoint(), stencil,
      [&](const Hyperparameters& at)
      { return fitLocally(system, at, lossAt(at, patchTolerance), factor, progress); });
    return { fit.field,
      plan_.uncertainty ? smoothLogVariance(system, fit, factor, cell.support()) : nullptr,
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
  const double tuningShare = problem.nominalCount() > manySamples ? 0.15 : 0.6;
  Tuning tuning = tuneKernel(problem, options, plan, form, progress.part(0, tuningShare));
  if (!options.lambda)
  {
    form.wallEmphasis =
      chooseWallEmphasis(problem, form, tuning, progress.part(tuningShare, tuningShare));
  }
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
