#include "Core/Methods/Kernel/RadialBasis/RbfTuning.h"

#include "Core/Runtime/Error.h"

namespace vfr
{
namespace
{

// The components share one matrix, so a trial patch affords more samples than the matrix kernel's.
constexpr LocalTrials rbfTrials{ 128, 600 };
constexpr std::size_t rbfPooledPatches = 24;

// A higher power of r overshoots more in gaps, which the likelihood of the samples does not show.
// In each patch it must gain this much log likelihood for each power.
constexpr double penaltyPerPower = 1.5;

std::vector<Basis> basesToTry(const Problem& problem, const RadialBasisOptions& options)
{
  if (options.basis)
  {
    return { *options.basis };
  }
  // The thin plate overshoots least when it must pass through noise.
  if (options.mode == RbfMode::Interpolation || options.smoothing)
  {
    return { options.shapeParameter || options.trend.value_or(Trend::Linear) < Trend::Linear
        ? Basis::Gaussian
        : Basis::ThinPlate };
  }
  if (options.shapeParameter)
  {
    return { Basis::Gaussian };
  }
  std::vector<Basis> bases{ Basis::ThinPlate, Basis::Cubic, Basis::Quintic, Basis::Gaussian };
  if (problem.lines.showsLayers())
  {
    // They need a basis that has no length, and that swings little where they bend.
    bases = { Basis::Cubic };
  }
  else if (problem.noise.isShared())
  {
    // A window that makes neighbours share their errors has smoothed their flow too. The thin
    // plate's derivative would show every sample, and a short Gaussian can mimic those errors.
    bases = { Basis::Cubic, Basis::Quintic };
  }
  bases.erase(std::remove_if(bases.begin(), bases.end(),
                [&](Basis basis)
                { return options.trend && *options.trend < basisFunction(basis).leastTrend; }),
    bases.end());
  return bases.empty() ? std::vector{ Basis::Gaussian } : bases;
}

} // namespace

RbfTuning::RbfTuning(
  const Problem& problem, const RadialBasisOptions& options, const Progress& progress)
  : problem_(problem)
  , options_(options)
  , kernel_(choose(basesToTry(problem, options), progress))
{
}

RbfForm RbfTuning::formOf(Basis basis) const
{
  return { problem_.format(), basis,
    options_.trend.value_or(std::max(basisFunction(basis).leastTrend, Trend::Linear)),
    problem_.noise };
}

TunedKernel<Basis> RbfTuning::choose(
  const std::vector<Basis>& bases, const Progress& progress) const
{
  const TrialPatches trials(problem_, rbfPooledPatches, rbfTrials.patchSize, progress.part(0, 0));
  Precedent precedent =
    problem_.precedent.about(text("basis ", problem_.format().components, ' ', problem_.lowPassed));
  Basis basis = bases[0];
  if (bases.size() > 1)
  {
    // Restricted likelihoods compare only under the same polynomial.
    const Trend trend = options_.trend.value_or(Trend::Quadratic);
    std::vector<Candidate> candidates;
    for (const Basis other : bases)
    {
      precedent = precedent.about(basisFunction(other).name);
      candidates.push_back(
        candidateFor({ problem_.format(), other, trend, problem_.noise }, trials));
      // The Gaussian decays in a gap, and counts as the lowest power.
      candidates.back().penalty = penaltyPerPower * std::max(basisFunction(other).power, 2);
    }
    const auto [index, at] =
      likeliestCandidate(trials, candidates, precedent, progress.part(0, 0.8));
    basis = bases[index];
    if (formOf(basis).trend == trend)
    {
      return { basis, candidates[index], { at, {} }, precedent };
    }
  }
  const Candidate candidate = candidateFor(formOf(basis), trials);
  precedent = precedent.about(text("chose ", basisFunction(basis).name));
  return { basis, candidate,
    { likeliestCandidate(trials, { candidate }, precedent, progress.part(0.8, 1)).second, {} },
    precedent };
}

void RbfTuning::adapt(const Progress& progress)
{
  adaptLocally(
    kernel_, basesToTry(problem_, options_),
    [this](const std::vector<Basis>& bases, const Progress& share) { return choose(bases, share); },
    problem_, rbfTrials, progress);
}

Candidate RbfTuning::candidateFor(const RbfForm& form, const TrialPatches& trials) const
{
  const BasisFunction& basis = basisFunction(form.basis);
  Candidate candidate;
  candidate.model = [form](const Stencil& patch)
  { return std::make_unique<RbfSystem>(form, patch); };

  const double unit = std::log(trials.radius());
  // A power of r has no length to tune. Its noise ratio does that job, and so must follow the
  // samples' density over many orders of magnitude.
  candidate.limits = { { unit - 6, basis.power > 0 ? -60 : std::log(leastNoiseRatio), 0 },
    { unit + 6, basis.power > 0 ? 30.0 : 7.0, 0 } };
  if (basis.power > 0)
  {
    candidate.limits.fix(logLength, unit);
  }
  else if (options_.shapeParameter)
  {
    candidate.limits.fix(logLength,
      -std::log(
        std::clamp(*options_.shapeParameter * problem_.model.coordinates.length, 1e-12, 1e12)));
  }
  if (options_.mode == RbfMode::Interpolation || options_.smoothing)
  {
    const double smoothing = options_.mode == RbfMode::Interpolation ? 0 : *options_.smoothing;
    candidate.limits.fix(logNoise,
      std::clamp(std::log(smoothing) - smoothingOffset(form.basis, unit), logOfZero, 100.0));
  }
  // A basis or a parameter that the user gives keeps its textbook meaning, which is isotropic.
  if (!options_.basis && !options_.shapeParameter && !options_.smoothing && !problem_.lowPassed)
  {
    if (problem_.lines.showsLayers())
    {
      candidate.limits.followMesh();
    }
    else if (options_.mode == RbfMode::Smoothing)
    {
      candidate.limits.freeStretch(form.format.dimension);
    }
  }
  // The starts differ in length, or for a power in noise. A compact basis needs about twice the
  // length.
  const double noise = guessLogNoise(problem_);
  for (const double shift : { -2.5, -1.0, 0.0, 1.0 })
  {
    candidate.starts.push_back({ unit + 1.2 * shift + (basis.compact ? 0.7 : 0),
      noise + (basis.power > 0 ? 4 * shift : 0), 0, 1 });
  }
  trials.allowForSparseSamples(candidate);
  return candidate;
}

double RbfTuning::smoothingOffset(Basis basis, double logOfLength) const
{
  return basisFunction(basis).power *
    (logOfLength +
      std::log(problem_.model.coordinates.length * options_.shapeParameter.value_or(1)));
}

void RbfTuning::report(Summary& summary) const
{
  const BasisFunction& basis = basisFunction(kernel_.family);
  const Hyperparameters at = common();
  summary.addText("Basis", basis.name);
  summary.addNumber("ShapeParameter",
    basis.power > 0 ? options_.shapeParameter.value_or(1)
                    : std::exp(-at[logLength]) / problem_.model.coordinates.length);
  summary.addCount("PolynomialDegree", static_cast<int>(form().trend) - 1);
  summary.addNumber(
    "Smoothing", std::exp(at[logNoise] + smoothingOffset(kernel_.family, at[logLength])));
}

} // namespace vfr
