#include "Core/Methods/Kernel/MatrixKernel/MatrixKernel.h"

#include "Core/Fit/Condensation.h"
#include "Core/Fit/Preparation.h"
#include "Core/Flow/SharedEvaluation.h"
#include "Core/Methods/Kernel/MatrixKernel/PartFit.h"
#include "Core/Methods/Kernel/Tuning.h"
#include "Core/Runtime/Validation.h"
#include "Core/Solvers/Projection/Projection.h"

namespace vfr
{
namespace
{

// Joins the main part, the scalar part that fits the third component of stereo PIV if there is one,
// and the sum of their variances.
class JoinedParts : public Field
{
public:
  JoinedParts(const SampleFormat& format, std::vector<KernelPart> parts)
    : Field(format.dimension, format.components)
    , parts_(std::move(parts))
  {
  }

  bool hasCurlFreePart() const override { return parts_[0].field->hasCurlFreePart(); }
  bool hasUncertainty() const override { return parts_[0].logVariance != nullptr; }

  void evaluate(const PointBatch& points, Wanted wanted, FieldValues& values) const override
  {
    parts_[0].field->evaluate(points, { wanted.jacobian, wanted.curlFree }, values);
    FieldValues other;
    if (parts_.size() > 1)
    {
      parts_[1].field->evaluate(points, {}, other);
      std::copy_n(other.value[0], points.count, values.value[2]);
      for (int axis = 0; axis < 2; ++axis)
      {
        std::copy_n(other.jacobian[0][axis], points.count, values.jacobian[2][axis]);
      }
    }
    if (!wanted.uncertainty)
    {
      return;
    }
    double* const results[] = { values.uncertainty, values.vorticityUncertainty };
    for (const KernelPart& part : parts_)
    {
      part.logVariance->evaluate(points, { false }, other);
      for (int kind = 0; kind < 2; ++kind)
      {
        for (int i = 0; i < points.count; ++i)
        {
          const double before = &part == parts_.data() ? 0 : squared(results[kind][i]);
          results[kind][i] = std::sqrt(before + std::exp(std::min(other.value[kind][i], 100.0)));
        }
      }
    }
  }

private:
  std::vector<KernelPart> parts_;
};

// What is left of the options for a scalar. The others describe vectors, or are in their units.
MatrixKernelOptions optionsForScalar(const MatrixKernelOptions& given)
{
  MatrixKernelOptions options;
  options.constraint = Constraint::Componentwise;
  options.family = given.family;
  options.sigma = given.sigma;
  options.solver = given.solver;
  options.patchSize = given.patchSize;
  options.uncertainty = false;
  return options;
}

std::vector<KernelForm> formsFor(const SampleFormat& format, Constraint constraint)
{
  const bool stereo = format.components > format.dimension;
  if (stereo && format.directional() && isConstrained(constraint))
  {
    throw Error("The samples lie in a plane but their Directions leave it, so no Constraint "
                "applies. Set it to None.");
  }
  if (constraint == Constraint::Componentwise || (stereo && format.directional()))
  {
    return { { format, {}, true, 0, format.components } };
  }
  std::vector<KernelForm> forms{ { format, {}, false, 0, format.dimension, true, constraint } };
  if (stereo)
  {
    forms.push_back({ format, {}, true, 2, 1 });
  }
  return forms;
}

KernelPlan planFor(
  const Problem& problem, const MatrixKernelOptions& options, const KernelForm& form)
{
  const std::size_t count =
    problem.samples->size() + (problem.wallSamples ? problem.wallSamples->conditions().size() : 0);
  const double rows = static_cast<double>(count) *
    (options.loss == Loss::Squared ? form.rowsPerSample() : form.format.valuesPerSample());
  // Patches adapt their parameters from place to place, which makes them more accurate than a
  // global fit even where one is affordable. With Sigma and Lambda given there is nothing to adapt,
  // so the fit stays global while it takes under a second. A directional sample gives only one
  // equation.
  constexpr double mostRowsIfGiven = 3000;
  const std::size_t sampleFactor = form.format.directional() ? 2 : 1;
  const bool small = (count <= fewKernelSamples * sampleFactor && !problem.lines.showsLayers()) ||
    (options.sigma && options.lambda && rows <= mostRowsIfGiven);
  const KernelSolver solver = options.solver.value_or(
    small && !problem.hasThinWalls() ? KernelSolver::Global : KernelSolver::Patches);
  if (solver == KernelSolver::Global)
  {
    requireMemory(8 * squared(rows) * (options.loss == Loss::Squared ? 1 : 3),
      text("A global fit of ", count, " samples"), "Set Solver to Patches or Automatic.");
  }

  // Larger patches are more accurate, and cost the square of their size for each sample. Condensed
  // samples reach farther.
  const bool large = count + problem.condensedAway > manySamples;
  const std::size_t usual = problem.condensedAway > 0 ? 96
    : large                                           ? 128
    : form.format.dimension == 2                      ? 192
                                                      : 160;
  // The exact uncertainty costs the square of the rows at each node.
  constexpr double mostRowsForUncertainty = 1500;
  return { solver, options.patchSize ? *options.patchSize : usual * sampleFactor,
    options.uncertainty.value_or(
      solver == KernelSolver::Global ? rows <= mostRowsForUncertainty : !large) };
}

// The RMS distance between the model's field and another, which all ranks have whole, at points.
double distanceAt(const std::vector<Point>& points, const FlowModel& model, FieldPointer other)
{
  FlowModel whole;
  whole.field = std::move(other);
  const std::vector<LocalFlow> before = evaluateTogether(model, points, false);
  const std::vector<LocalFlow> after = evaluateTogether(whole, points, false);
  double sum = 0;
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    sum += squaredDistance(before[i].velocity, after[i].velocity);
  }
  return std::sqrt(sum / static_cast<double>(points.size()));
}

// Blending spoils the constraint that each patch meets, and a kernel with both parts never met it.
FieldPointer restoreConstraint(const Problem& problem, const KernelPart& part,
  Constraint constraint, Summary& summary, const Progress& progress)
{
  std::vector<SampleCluster> clusters;
  for (const PointTree::Node& node : problem.samples->tree().nodes())
  {
    if (node.isLeaf)
    {
      clusters.push_back({ node.box, node.count() });
    }
  }
  // The lattice must follow the field to the walls, where it may be steeper than among the samples.
  const int dimension = problem.format().dimension;
  for (std::size_t i = 0; problem.wallSamples && i < problem.wallSamples->sites().size(); ++i)
  {
    const WallSamples::Site& site = problem.wallSamples->sites()[i];
    const Point centre = site.position + site.spacing / 2 * site.normal;
    clusters.push_back(
      { Box{ centre, centre }.grown(site.spacing / 4, dimension), std::size_t{ 1 } << dimension });
  }
  FlowModel model = problem.model;
  model.field = part.field;
  Summary notes;
  FieldPointer projected = project(model,
    constraint == Constraint::CurlFree ? Invariant::CurlFree : Invariant::DivergenceFree, clusters,
    notes, progress,
    part.hasBothParts || problem.noise.isShared() ? Nearness::Everywhere : Nearness::AmongSamples,
    problem.lines.showsLayers());
  // One smooth spline may do for a trailing edge, but cannot jump as the flow does at a plate.
  constexpr double harmlessShareOfSpeed = 0.01;
  if (problem.hasThinWalls() &&
    distanceAt(problem.wallSamples->thinPlaces(), model, projected) >
      std::max(problem.model.noise / 2, harmlessShareOfSpeed))
  {
    summary.warnings.emplace_back(
      "The Constraint holds in each patch, but not exactly where patches overlap: to make it exact "
      "would blur the flow across a thin wall. If it must be exact, fit each side on its own.");
    return part.field;
  }
  summary.append(notes);
  return projected;
}

} // namespace

void MatrixKernelOptions::validate() const
{
  requireChoice("Constraint", constraint, Constraint::Componentwise);
  requireChoice("Kernel", family.value_or(KernelFamily::Gaussian), KernelFamily::Matern92);
  requireChoice("Loss", loss, Loss::EpsilonMax);
  requireChoice("Solver", solver.value_or(KernelSolver::Global), KernelSolver::Patches);
  requirePositive("Sigma", sigma);
  requireNotNegative("Lambda", lambda);
  requireNotNegative("Epsilon", epsilon);
  requireWithin("Gamma", gamma, 0.0, 1.0);
  requireWithin("PatchSize", patchSize, 16, 1000);
  if (maximumIterations < 1)
  {
    throw Error("MaximumIterations is ", maximumIterations, ". Give at least 1.");
  }
}

Fitted fitMatrixKernel(const Problem& prepared, const MatrixKernelOptions& given, Summary& summary,
  const Progress& progress)
{
  given.validate();
  MatrixKernelOptions options = prepared.format().scalar() ? optionsForScalar(given) : given;
  // A kernel as thin as a layer takes any noise or bend in the flow across it for a huge flow along
  // it. Gamma is then as if it were a half, which couples the components least.
  const bool uncoupled = prepared.lines.showsLayers() && options.constraint == Constraint::None &&
    !options.gamma && !options.sigma && !options.lambda && options.solver != KernelSolver::Global;
  if (uncoupled)
  {
    options.constraint = Constraint::Componentwise;
    summary.addNumber("Gamma", 0.5);
  }
  Problem problem = options.lambda || options.loss != Loss::Squared ? prepared.asGiven() : prepared;
  const bool byHand = !problem.plain;
  if (!byHand && !options.sigma && options.solver != KernelSolver::Global)
  {
    problem = condense(problem, leastKernelCondensation, progress.part(0, 0));
  }
  std::vector<KernelForm> forms = formsFor(problem.format(), options.constraint);
  const KernelPlan plan = planFor(problem, options, forms[0]);
  if (options.sigma && plan.solver == KernelSolver::Patches && options.loss == Loss::Squared)
  {
    problem = pooledForKernel(problem, *options.sigma / problem.model.coordinates.length);
  }
  const bool global = plan.solver == KernelSolver::Global;
  summary.addText("Solver", global ? "Global" : "Patches");
  if (global)
  {
    problem.warnIfWallsAreThin("Set Solver to Patches or Automatic.", summary);
  }
  else
  {
    summary.addCount("PatchSize", plan.patchSize);
    problem.fetchNeeded();
  }
  for (KernelForm& form : forms)
  {
    form.withTrend = !(global && options.lambda);
    form.splits = global;
    form.noise = problem.noise;
    for (int c = 0; c < 3; ++c)
    {
      form.noise.variance[c] =
        c < form.components ? problem.noise.variance[form.firstComponent + c] : 0;
    }
  }

  const bool constrained = isConstrained(options.constraint);
  const double firstEnd = (constrained ? 0.7 : 1) - (forms.size() > 1 ? 0.2 : 0);
  const double secondEnd = constrained ? 0.7 : 1;
  std::vector<KernelPart> parts{ fitKernelPart(
    problem, options, plan, forms[0], summary, progress.part(0, firstEnd)) };
  if (forms.size() > 1)
  {
    Summary third;
    parts.push_back(
      fitKernelPart(problem, options, plan, forms[1], third, progress.part(firstEnd, secondEnd)));
    summary.append({ {}, third.warnings });
  }
  if (constrained && (!global || parts[0].hasBothParts))
  {
    parts[0].field = restoreConstraint(
      problem, parts[0], options.constraint, summary, progress.part(secondEnd, 1));
  }
  const auto predict = [parts](const Stencil& stencil, const Point& point)
  {
    Point value = parts[0].predict(stencil, point);
    value[2] = parts.size() > 1 ? parts[1].predict(stencil, point)[0] : value[2];
    return value;
  };
  return { std::make_shared<JoinedParts>(problem.format(), std::move(parts)),
    { problem.samples, plan.patchSize, predict, problem.rowsIfStretched() }, byHand,
    global || options.sigma };
}

} // namespace vfr
