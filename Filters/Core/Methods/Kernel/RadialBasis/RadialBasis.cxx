#include "Core/Methods/Kernel/RadialBasis/RadialBasis.h"

#include "Core/Fit/Condensation.h"
#include "Core/Fit/Cover.h"
#include "Core/Fit/Limiter.h"
#include "Core/Fit/NoisyComponents.h"
#include "Core/Fit/Preparation.h"
#include "Core/Methods/Kernel/RadialBasis/RbfTuning.h"
#include "Core/Methods/Kernel/RadialBasis/SparseFit.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Runtime/Validation.h"

namespace vfr
{
namespace
{

// Limits on the operations of one global factorisation: the most that a user may force, which takes
// about a minute, and the most that is chosen over patches, which takes about a second.
constexpr double mostForcedWork = 1e11;
constexpr double quickSparseWork = 2e9;
constexpr double quickDenseWork = 8e9;

// What round-off may leave in the equations, as a share of the values' spread, before it brings a
// warning and before it brings an error.
constexpr double noticeableResidual = 1e-5;
constexpr double ruinousResidual = 0.01;

constexpr int usualPatchSize = 160;

RbfSystem centresAmong(const RbfForm& form, const Stencil& stencil, double share)
{
  return chooseCentres(
    form, stencil, std::llround(static_cast<double>(stencil.samples.size()) * share));
}

// Only a smoothing that is tuned, in dense systems, takes in the noise model.
bool modelsNoise(const RadialBasisOptions& options)
{
  return options.mode == RbfMode::Smoothing && !options.smoothing &&
    options.solver != RbfSolver::Sparse;
}

struct DenseFit
{
  /// An approximation has a centre at that share of the samples.
  std::optional<double> centreShare;
  /// If round-off leaves more than this in the equations, they are smoothed more.
  double mostResidual = infinity;

  RbfFit operator()(
    const RbfForm& form, const Stencil& stencil, Hyperparameters at, const Progress& progress) const
  {
    const RbfSystem system(form, stencil);
    if (centreShare)
    {
      return system.approximate(centresAmong(form, stencil, *centreShare), at, progress);
    }
    RbfFit fit = system.solve(at, progress);
    while (fit.residual > mostResidual && at[logNoise] < mostLogNoise)
    {
      at[logNoise] = moreLogNoise(at[logNoise]);
      fit = system.solve(at, progress.part(1, 1));
    }
    return fit;
  }
};

class RbfFitter
{
public:
  RbfFitter(const Problem& problem, const RadialBasisOptions& options, RbfTuning& tuning)
    : problem_(problem)
    , options_(options)
    , tuning_(tuning)
    , count_(static_cast<double>(problem.samples->size()))
    , approximates_(options.mode == RbfMode::Approximation)
    , centres_(approximates_
          ? std::min<double>(options.centres.value_or(std::ceil(count_ / 4)), count_)
          : count_)
    , dense_{ approximates_ ? std::optional(centres_ / count_) : std::nullopt,
      modelsNoise(options) && !options.basis && !options.shapeParameter
        ? noticeableResidual * problem.magnitudes.typical
        : infinity }
  {
  }

  RbfFit fit(Summary& summary, const Progress& progress)
  {
    const RbfSolver solver = options_.solver.value_or(bestSolver());
    constexpr const char* names[] = { "Dense", "Sparse", "Patches" };
    summary.addText("Solver", names[static_cast<int>(solver)]);
    if (approximates_)
    {
      summary.addCount("NumberOfCenters", std::llround(centres_));
    }
    if (solver == RbfSolver::Patches)
    {
      return fitPatches(summary, progress);
    }

    const std::string remedy = "Set Solver to Patches or Automatic.";
    problem_.warnIfWallsAreThin(remedy.c_str(), summary);
    if (solver == RbfSolver::Sparse && hasWallConditions())
    {
      throw Error("The sparse solver cannot take the condition of a wall. ", remedy);
    }
    if (solver == RbfSolver::Dense)
    {
      requireMemory(
        16 * (count_ + centres_) * centres_, text("A dense fit of ", count_, " samples"), remedy);
    }
    else if (workIfSparse() > mostForcedWork)
    {
      throw Error("A sparse fit would take about ", workIfSparse(),
        " operations, and the limit is ", mostForcedWork, ". Raise ShapeParameter, or: ", remedy);
    }
    const Stencil all = gatherAllSamples(problem_);
    if (solver == RbfSolver::Dense)
    {
      return dense_(tuning_.form(), all, tuning_.common(), progress);
    }
    const RbfSystem system(tuning_.form(), all);
    const auto centres = approximates_
      ? std::optional(centresAmong(tuning_.form(), all, centres_ / count_))
      : std::nullopt;
    return fitSparse(
      *problem_.samples, system, centres ? &*centres : nullptr, tuning_.common(), progress);
  }

  Predictor predictor() const
  {
    return { problem_.samples, usualPatchSize,
      [form = tuning_.form(), tuning = tuning_.tuning(), dense = dense_](
        const Stencil& stencil, const Point& point)
      {
        const auto fit = [&](const Hyperparameters& at) { return dense(form, stencil, at, {}); };
        return valueAt(*tuning.fitAt(point, stencil, fit).field, point);
      },
      problem_.rowsIfStretched() };
  }

private:
  /// The entries in a column of the sparse matrix. In normal equations, centres interact as soon as
  /// their supports overlap, which doubles the reach.
  double neighboursIfSparse() const
  {
    const int dimension = problem_.format().dimension;
    const double reach =
      std::exp(tuning_.common()[logLength]) / problem_.model.spacing * (approximates_ ? 2 : 1);
    return unitBallVolume(dimension) * std::pow(reach, dimension) * centres_ / count_;
  }

  double workIfSparse() const
  {
    return sparseWork(problem_.format().dimension, centres_, neighboursIfSparse());
  }

  bool hasWallConditions() const
  {
    return problem_.wallSamples && !problem_.wallSamples->conditions().empty();
  }

  RbfSolver bestSolver() const
  {
    if (problem_.hasThinWalls())
    {
      return RbfSolver::Patches;
    }
    // Patches adapt the smoothing from place to place. If it is to be tuned, that makes them more
    // accurate than a global fit even where one is affordable.
    const bool adapts = options_.mode == RbfMode::Smoothing && !options_.smoothing;
    if (problem_.lines.showsLayers() && !options_.basis && !options_.shapeParameter &&
      !options_.smoothing)
    {
      return RbfSolver::Patches;
    }
    if (count_ <= fewKernelSamples)
    {
      return RbfSolver::Dense;
    }
    // A support that holds most centres gains nothing, and its normal equations lose all precision.
    if (basisFunction(tuning_.form().basis).compact && !problem_.noise.isShared() &&
      !hasWallConditions() && workIfSparse() <= quickSparseWork &&
      neighboursIfSparse() < centres_ / 2)
    {
      return RbfSolver::Sparse;
    }
    return !adapts && count_ * squared(centres_) <= quickDenseWork && count_ <= manySamples
      ? RbfSolver::Dense
      : RbfSolver::Patches;
  }

  RbfFit fitPatches(Summary& summary, const Progress& progress)
  {
    // Larger patches are more accurate, and cost the square of their size for each sample. An
    // approximation has several samples for each centre.
    const int centres = options_.patchSize.value_or(approximates_ ? 64
        : problem_.nominalCount() > manySamples                   ? 128
                                                                  : usualPatchSize);
    const auto patchSize = static_cast<std::size_t>(std::min(centres * count_ / centres_, count_));
    // A patch in a hole is twice as large both ways, and each thread holds two such matrices.
    requireMemory(64.0 * centres * static_cast<double>(patchSize) * threadCount(),
      text("Fitting patches of ", patchSize, " samples"),
      "Raise NumberOfCenters, or lower PatchSize.");
    problem_.fetchNeeded();
    tuning_.adapt(progress.part(0, 0.2));
    const Cover cover(problem_, patchSize, progress.part(0.2, 0.25));
    const std::vector<RbfFit> fits = cover.fitEach(
      [&](const Cell& cell)
      {
        const Stencil stencil = cell.stencil(problem_, patchSize);
        return tuning_.tuning().fitAt(cell.viewpoint(), stencil,
          [&](const Hyperparameters& at)
          { return dense_(tuning_.form(), stencil, at, progress.part(0, 0)); });
      },
      progress.part(0.25, 1));
    const std::vector<double> residuals = cover.gather(fits, &RbfFit::residual);
    summary.addCount("Patches", residuals.size());
    summary.addCount("PatchSize", centres);
    return { cover.blend(fits, &RbfFit::field, problem_.format().components, BlendKernel::Wendland),
      std::accumulate(residuals.begin(), residuals.end(), 0.0,
        [](double a, double b) { return std::max(a, b); }) };
  }

  const Problem& problem_;
  const RadialBasisOptions& options_;
  RbfTuning& tuning_;
  double count_;
  bool approximates_;
  double centres_;
  DenseFit dense_;
};

Fitted fitUnconfined(
  Problem problem, const RadialBasisOptions& options, Summary& summary, const Progress& progress)
{
  const BasisFunction& basis = basisFunction(options.basis.value_or(Basis::Gaussian));
  if (modelsNoise(options) && options.shapeParameter && basis.power == 0 && !basis.compact &&
    options.solver != RbfSolver::Dense && problem.samples->size() > fewKernelSamples)
  {
    problem =
      pooledForKernel(problem, 1 / *options.shapeParameter / problem.model.coordinates.length);
  }
  else if (modelsNoise(options) && !options.shapeParameter && options.solver != RbfSolver::Dense)
  {
    problem = condense(problem, leastKernelCondensation, progress.part(0, 0));
  }
  RbfTuning tuning(problem, options, progress.part(0, 0.1));
  RbfFitter fitter(problem, options, tuning);
  const RbfFit fit = fitter.fit(summary, progress.part(0.1, 1));
  tuning.report(summary);

  const double share = fit.residual / std::max(problem.magnitudes.typical, 1e-100);
  const char* remedy = options.mode == RbfMode::Interpolation
    ? "If samples nearly coincide, set Mode to Smoothing. Otherwise raise ShapeParameter, or "
      "choose a rougher Basis such as Thin Plate."
    : "Raise ShapeParameter or Smoothing, or choose a rougher Basis such as Thin Plate.";
  if (!(share < ruinousResidual))
  {
    throw Error("The equations are singular to working precision. ", remedy);
  }
  if (share > noticeableResidual)
  {
    summary.warnings.push_back(
      text("The equations are ill-conditioned: round-off leaves errors of ", share,
        " of the values' spread. ", remedy));
  }
  return { fit.field, fitter.predictor() };
}

} // namespace

void RadialBasisOptions::validate() const
{
  requireChoice("Basis", basis.value_or(Basis::ThinPlate), Basis::Compact10);
  requireChoice("Mode", mode, RbfMode::Approximation);
  requireChoice("Polynomial", trend.value_or(Trend::None), Trend::Cubic);
  requireChoice("Solver", solver.value_or(RbfSolver::Dense), RbfSolver::Patches);
  requirePositive("ShapeParameter", shapeParameter);
  requireNotNegative("Smoothing", smoothing);
  requireWithin("NumberOfCenters", centres, 1, std::numeric_limits<int>::max());
  requireWithin("PatchSize", patchSize, 16, 1000);
  if (solver == RbfSolver::Sparse && !(basis && basisFunction(*basis).compact))
  {
    throw Error(
      "Solver is Sparse, which needs a compact Basis. Choose one, or set Solver to Automatic.");
  }
  if (basis && trend && *trend < basisFunction(*basis).leastTrend)
  {
    throw Error("The ", basisFunction(*basis).name, " basis needs a polynomial of degree ",
      static_cast<int>(basisFunction(*basis).leastTrend) - 1,
      " or more. Raise Polynomial, or set it to Automatic.");
  }
}

Fitted fitRadialBasis(const Problem& prepared, const RadialBasisOptions& options, Summary& summary,
  const Progress& progress)
{
  options.validate();
  const Problem problem = modelsNoise(options) ? prepared : prepared.asGiven();
  Fitted fitted = fitNoisyComponentsApart(
    problem,
    [&](const Problem& part, Summary& notes, const Progress& share)
    { return fitUnconfined(part, options, notes, share); },
    summary, progress);
  fitted.field = problem.confinement().confine(
    limitOvershoot(problem, fitted.field, options.basis || options.mode == RbfMode::Interpolation));
  fitted.byHand = !modelsNoise(options);
  fitted.oneKernelShape = options.basis || options.shapeParameter || options.smoothing ||
    options.solver.value_or(RbfSolver::Patches) != RbfSolver::Patches;
  return fitted;
}

} // namespace vfr
