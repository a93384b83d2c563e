#include "Core/Methods/Kernel/MatrixKernel/KernelTuning.h"

#include "Core/Methods/Kernel/MatrixKernel/KernelUnits.h"
#include "Core/Runtime/Error.h"

namespace vfr
{
namespace
{

std::vector<KernelFamily> familiesToTry(const Problem& problem, const MatrixKernelOptions& options)
{
  if (options.family)
  {
    return { *options.family };
  }
  // A length means little without its family, and Macedo and Castro (2008) use the Gaussian.
  if (options.sigma)
  {
    return { KernelFamily::Gaussian };
  }
  // A window that makes neighbours share their errors has smoothed their flow too. What is rough
  // there is noise.
  if (problem.noise.isShared())
  {
    return { KernelFamily::Matern72, KernelFamily::Matern92, KernelFamily::Gaussian };
  }
  // Smoother ones fit a layer's samples as well, but swing more between its lines where it bends.
  if (problem.lines.showsLayers())
  {
    return { options.constraint == Constraint::Componentwise ? KernelFamily::Matern32
                                                             : KernelFamily::Matern52 };
  }
  return { KernelFamily::Matern52, KernelFamily::Matern72, KernelFamily::Gaussian };
}

// Logits of exactly 0 and exactly 1, after rounding.
constexpr double never = logOfZero;
constexpr double always = -logOfZero;
// A share that is tuned stays 1e-4 from those, where the likelihood is flat.
constexpr double mostLogit = 9;

double logitOf(double share)
{
  return std::clamp(std::log(share) - std::log1p(-share), never, always);
}

Candidate candidateFor(
  const Problem& problem, const MatrixKernelOptions& options, const KernelForm& form, double radius)
{
  Candidate candidate;
  candidate.model = [form](const Stencil& patch)
  { return std::make_unique<KernelSystem>(form, patch); };

  // The log length at which this family has the curvature at 0 of a Gaussian as wide as a trial
  // patch.
  const double unit = std::log(radius * std::sqrt(curvatureOf(form.family)));
  // Lengths within a factor of 1,000 of that. The likelihood is flat beyond these limits.
  candidate.limits = { { unit - 7, std::log(leastNoiseRatio), -mostLogit },
    { unit + 7, std::log(1e3), mostLogit } };
  if (options.sigma)
  {
    candidate.limits.fix(logLength,
      std::log(std::clamp(*options.sigma / problem.model.coordinates.length, 1e-12, 1e12)));
  }
  else if (!problem.lowPassed && problem.lines.showsLayers())
  {
    candidate.limits.followMesh();
  }
  else if (!problem.lowPassed)
  {
    candidate.limits.freeStretch(form.format.dimension);
  }
  if (form.componentwise || options.constraint != Constraint::None)
  {
    candidate.limits.fix(logitShare, options.constraint == Constraint::CurlFree ? always : never);
  }
  else if (options.gamma)
  {
    candidate.limits.fix(logitShare, logitOf(*options.gamma));
  }

  // Lengths a factor of e apart, and a curl-free share of 12 %: most flows are nearly
  // incompressible.
  const double noise = guessLogNoise(problem);
  for (const double length : { -1.2, -0.2, 0.8 })
  {
    candidate.starts.push_back({ unit + length, noise, -2, 1 });
  }
  // And one for a flow so nearly linear that the trend leaves only noise.
  candidate.starts.push_back({ unit, 2, -2, 1 });
  return candidate;
}

// With the squared loss, a given Lambda is the noise, in units that depend on the other parameters.
bool lambdaSetsNoise(const MatrixKernelOptions& options)
{
  return options.lambda && options.loss == Loss::Squared;
}

// Sets the noise that Lambda stands for.
struct NoiseFromLambda
{
  KernelForm form;
  KernelUnits units;
  double lambda;

  Hyperparameters operator()(Hyperparameters at) const
  {
    // The limits only keep a Lambda of 0, or a huge one, finite.
    at[logNoise] =
      std::clamp(std::log(lambda * units.noisePerLambda(form.kernelAt(at))), -60.0, 60.0);
    return at;
  }
};

class SystemWithLambda : public KernelSystem
{
public:
  SystemWithLambda(const NoiseFromLambda& withNoise, const Stencil& patch)
    : KernelSystem(withNoise.form, patch)
    , withNoise_(withNoise)
  {
  }

  double covariance(const Hyperparameters& at, Matrix& lower) const override
  {
    return KernelSystem::covariance(withNoise_(at), lower);
  }

private:
  NoiseFromLambda withNoise_;
};

// A trial patch has one or two hundred equations: enough to tell signal from noise, and quick to
// factorise. They cost more in 3D, so there are fewer.
LocalTrials trialsFor(const SampleFormat& format)
{
  const bool flat = format.dimension == 2;
  return { format.directional() ? 256U : flat ? 64U : 96U, flat ? 1000U : 300U };
}

TunedKernel<KernelFamily> chooseKernel(const std::vector<KernelFamily>& families,
  const Problem& problem, const MatrixKernelOptions& options, KernelForm form,
  const Progress& progress)
{
  // A trial patch is so small that its slope is much of what it says about the kernel.
  form.withSlopes = false;
  const std::size_t pooledPatches = form.format.dimension == 2 ? 24 : 12;
  // Samples that share their errors say less, so it takes more of them to tell the families apart.
  const std::size_t patchSize =
    trialsFor(form.format).patchSize * (problem.noise.isShared() ? 2 : 1);
  const TrialPatches trials(problem, pooledPatches, patchSize, progress.part(0, 0));
  Precedent precedent = problem.precedent.about(
    text("kernel ", form.firstComponent, ' ', form.components, ' ', problem.lowPassed));
  std::vector<Candidate> candidates;
  for (const KernelFamily family : families)
  {
    form.family = family;
    precedent = precedent.about(nameOf(family));
    Candidate& candidate =
      candidates.emplace_back(candidateFor(problem, options, form, trials.radius()));
    trials.allowForSparseSamples(candidate);
    // Shared errors hide the finest scales. A Gaussian rules those out, and would understate the
    // uncertainty, so it must gain this much log likelihood in each patch.
    constexpr double penaltyOfGaussian = 0.25;
    candidate.penalty =
      problem.noise.isShared() && family == KernelFamily::Gaussian ? penaltyOfGaussian : 0;
    if (lambdaSetsNoise(options))
    {
      candidate.limits.fix(logNoise, 0);
      candidate.model = [withNoise = NoiseFromLambda{ form, KernelUnits(problem),
                           *options.lambda }](const Stencil& patch)
      { return std::make_unique<SystemWithLambda>(withNoise, patch); };
    }
  }
  const auto [index, at] = likeliestCandidate(trials, candidates, precedent, progress);
  TunedKernel<KernelFamily> kernel{ families[index], candidates[index], { at, {} }, precedent };
  if (form.componentwise || options.constraint == Constraint::None || options.sigma ||
    options.lambda)
  {
    return kernel;
  }

  // Samples that break the constraint could be followed only by small, false vortices or sources. A
  // kernel that has both parts follows them smoothly, and its projection is the nearest field. It
  // must gain this much log likelihood in each patch, and the other part must have this share: less
  // is only a solver's or a window's error.
  constexpr double penaltyOfBothParts = 1;
  constexpr double leastOtherShare = 0.02;
  for (Candidate& candidate : candidates)
  {
    candidate.limits.low[logitShare] = -mostLogit;
    candidate.limits.high[logitShare] = mostLogit;
    candidate.penalty += penaltyOfBothParts;
  }
  // The best that keeps the constraint competes too, from its optimum.
  candidates.emplace_back(kernel.candidate).starts = { at };
  const auto [best, bestAt] =
    likeliestCandidate(trials, candidates, precedent.about("both parts"), progress.part(1, 1));
  const double otherLogit =
    (options.constraint == Constraint::CurlFree ? -1 : 1) * bestAt[logitShare];
  return otherLogit > logitOf(leastOtherShare) ? TunedKernel<KernelFamily>{ families[best],
    candidates[best], { bestAt, {} }, precedent.about("both parts") }
                                               : kernel;
}

} // namespace

Tuning tuneKernel(const Problem& problem, const MatrixKernelOptions& options,
  const KernelPlan& plan, KernelForm& form, const Progress& progress)
{
  const auto choose = [&](const std::vector<KernelFamily>& families, const Progress& share)
  { return chooseKernel(families, problem, options, form, share); };
  const std::vector<KernelFamily> families = familiesToTry(problem, options);
  TunedKernel<KernelFamily> kernel = choose(families, progress.part(0, 0.35));

  // A global fit is tuned last on all its samples at once, if a few dozen factorisations of that
  // many rows take under a second.
  constexpr std::size_t mostRowsToTune = 1200;
  const std::size_t count = problem.samples->size();
  const LocalTrials trials = trialsFor(form.format);
  Tuning& tuning = kernel.tuning;
  if (plan.solver == KernelSolver::Patches)
  {
    adaptLocally(kernel, families, choose, problem, trials, progress.part(0.35, 1));
  }
  else if (count > trials.patchSize && count * form.rowsPerSample() <= mostRowsToTune &&
    kernel.candidate.limits.anyFree())
  {
    kernel.candidate.starts = { tuning.common };
    tuning.common =
      TrialPatches(problem, 1, count, {}).tuneTogether(kernel.candidate, progress.part(0.35, 1)).at;
  }

  form.family = kernel.family;
  if (lambdaSetsNoise(options))
  {
    const NoiseFromLambda withNoise{ form, KernelUnits(problem), *options.lambda };
    tuning.common = withNoise(tuning.common);
    for (LocalParameters& patch : tuning.local)
    {
      patch.at = withNoise(patch.at);
    }
  }
  return std::move(tuning);
}

} // namespace vfr
