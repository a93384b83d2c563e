#include "Core/Methods/Statistics/BinFits.h"

#include "Core/Fit/FitSamples.h"
#include "Core/Fit/ScalarProblem.h"
#include "Core/Flow/SharedEvaluation.h"
#include "Core/Methods/Statistics/StressField.h"
#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"

namespace vfr
{
namespace
{

// A variance below this share of the mean over the bins is as good as none. The floor bounds the
// weights and the logarithm where the flow is steady.
constexpr double quietShare = 1e-4;

double quietVariance(const std::vector<Covariance>& covariances)
{
  double sum = 0;
  for (const Covariance& covariance : covariances)
  {
    sum += covariance.trace();
  }
  return sum > 0 ? quietShare * sum / static_cast<double>(covariances.size()) : 1;
}

// This rank's share of rows that all ranks have, with weights whose geometric mean is 1.
SampleTable ownShare(const SampleTable& all, const Team& team)
{
  double logWeight = 0;
  for (const Sample& row : all.rows)
  {
    logWeight += std::log(row.weight) / static_cast<double>(all.size());
  }
  SampleTable own = SampleTable::ofSize(0, all.width);
  for (std::size_t i = team.rank(); i < all.size(); i += team.size())
  {
    own.add(all.rows[i], all.columnsOf(i));
    own.rows.back().weight /= std::exp(logWeight);
  }
  return own;
}

// For each bin, its count over the standard deviation. With the variance in its place, the fit
// would take its smoothing from the quiet regions, where the mean is flat too. The deviation is
// that of the bins around: its own would favour those that have missed the long tail of a
// distribution.
std::vector<double> weightsOfMeans(const Bins& bins, const FrameTally& tally)
{
  std::vector<Covariance> scatters;
  scatters.reserve(bins.size());
  for (const Moments& bin : tally.bins)
  {
    scatters.push_back(bin.isMeasured() ? bin.covariance({}) : Covariance());
  }
  const double quiet = quietVariance(scatters);
  return parallelChunks(bins.size(), 1,
    [&](std::size_t bin, std::size_t)
    {
      double squares = 0;
      double freedom = 0;
      for (const Bins::Near& near : bins.around(bins.site(bin), bins.blockSize()))
      {
        const double share = near.bin == bin ? 0 : scatters[near.bin].freedom;
        squares += share * scatters[near.bin].trace();
        freedom += share;
      }
      // One or two degrees of freedom may give any variance, however small. The mean over all the
      // bins then stands in.
      const double borrowed = std::max(3 - freedom, 0.0);
      const double variance = (squares + borrowed * quiet / quietShare) / (freedom + borrowed);
      return tally.bins[bin].isMeasured()
        ? tally.bins[bin].effectiveCount() / std::sqrt(variance + quiet)
        : 0;
    });
}

Survey surveyOfRows(const BinFits& fits, const SampleTable& rows)
{
  Survey survey;
  survey.layout = fits.bins.layout();
  survey.samples = fits.bins.sorted(fits.bins.format(), ownShare(rows, *fits.team), fits.team);
  survey.spacing = measureSpacing(*survey.samples, {});
  return survey;
}

// Widens the scatter within each bin by what the fit misses the bin's mean by. A fit is drawn
// towards each mean, and so misses it by less than the true mean does. It is first moved back,
// until the misses are as large on the whole as the scatter says.
void addMisses(const std::vector<const Moments*>& sums, const std::vector<LocalFlow>& flows,
  std::vector<Covariance>& scatters)
{
  double within = 0;
  double between = 0;
  for (std::size_t i = 0; i < sums.size(); ++i)
  {
    if (scatters[i].freedom > 0)
    {
      within += scatters[i].trace();
      between += sums[i]->effectiveCount() * squaredDistance(sums[i]->mean(), flows[i].velocity);
    }
  }
  const double stretch = within > between && between > 0 ? std::sqrt(within / between) : 1;
  for (std::size_t i = 0; i < sums.size(); ++i)
  {
    const Point mean = sums[i]->mean();
    scatters[i] = sums[i]->about(mean + stretch * (flows[i].velocity - mean), scatters[i]);
  }
}

// Merges the covariances of cubic bins by twos along each axis, if they have too few degrees of
// freedom for a logarithm.
void poolCovariances(
  const Bins& bins, std::vector<Point>& positions, std::vector<Covariance>& covariances)
{
  constexpr double leastFreedom = 16;
  // Pooling averages both vectors of a sample, so they carry the normal and the shear stresses.
  SampleTable table;
  double freedom = 0;
  for (std::size_t i = 0; i < positions.size(); ++i)
  {
    const auto& [x, y, z] = covariances[i].tensor;
    table.rows.push_back(
      { positions[i], { x[0], y[1], z[2] }, { x[1], y[2], x[2] }, covariances[i].freedom });
    freedom += covariances[i].freedom;
  }
  const auto count = static_cast<double>(table.size());
  if (bins.side() == 0 || freedom >= leastFreedom * count ||
    count < std::ldexp(Bins::leastBins, bins.format().dimension))
  {
    return;
  }
  PoolingCells cubes = bins.cubes();
  cubes.sides = 2 * cubes.sides;
  const Samples::Pointer pooled =
    poolSamples(*bins.sorted(bins.format(), std::move(table), Team::alone()), cubes, {}, false);
  positions.clear();
  covariances.clear();
  for (std::size_t i = 0; i < pooled->size(); ++i)
  {
    const auto& [position, normal, shear, weight] = (*pooled)[i];
    positions.push_back(position);
    covariances.push_back(
      { { { { normal[0], shear[0], shear[2] }, { shear[0], normal[1], shear[1] },
          { shear[2], shear[1], normal[2] } } },
        weight });
  }
}

// A model whose one channel has a field for each column.
std::shared_ptr<const Reconstruction> fitColumns(
  const BinFits& fits, const SampleTable& table, const Progress& progress)
{
  Survey survey = surveyOfRows(fits, table);
  survey.scalarRows = survey.samples;
  std::vector<ScalarProblem> problems;
  problems.reserve(table.width);
  for (int column = 0; column < table.width; ++column)
  {
    problems.emplace_back(survey, column, "ReynoldsStress", fits.options, progress.part(0, 0));
  }
  return std::make_shared<const Reconstruction>(
    [problems, method = fits.method](const Region& where, Summary& summary, const Progress& share)
    {
      FlowModel model;
      model.region = where;
      std::vector<ScalarField>& fields = model.channels.emplace_back().components;
      const double each = 1 / static_cast<double>(problems.size());
      for (const ScalarProblem& problem : problems)
      {
        const double done = each * static_cast<double>(fields.size());
        fields.push_back(problem.fit(method, where, summary, share.part(done, done + each)));
      }
      return model;
    },
    fits.region, progress);
}

} // namespace

std::shared_ptr<const Reconstruction> BinFits::fitMean(const Progress& progress) const
{
  const std::vector<double> weights = weightsOfMeans(bins, tally);
  SampleTable means;
  SampleTable scalars = SampleTable::ofSize(0, tally.columns);
  std::vector<Point> gaps;
  std::vector<Point> solids;
  for (std::size_t bin = 0; bin < bins.size(); ++bin)
  {
    const Moments& moments = tally.bins[bin];
    const Point position = bins.site(bin) + (moments.isMeasured() ? moments.meanOffset() : Point{});
    if (moments.isMeasured())
    {
      means.rows.push_back({ position, moments.mean(), {}, weights[bin] });
    }
    else if (team->rank() == 0)
    {
      (moments.isSolid() ? solids : gaps).push_back(position);
    }
    std::vector<double> columns;
    double weight = 0;
    for (int column = 0; column < tally.columns; ++column)
    {
      const auto [ofWeights, ofValues] = tally.scalarSums[bin * tally.columns + column];
      columns.push_back(ofValues / ofWeights);
      weight = std::max(weight, ofWeights);
    }
    if (weight > 0 && !moments.isSolid())
    {
      scalars.add({ position, {}, {}, weight }, columns.data());
    }
  }
  RawSamples places;
  places.rows = means.rows;
  places.roles.assign(means.size(), RowRole::Measured);
  if (means.size() == 0 ||
    RowGeometry(places, *Team::alone(), {}).principalAxes().dimensionsSpanned(0) <
      bins.format().dimension)
  {
    throw Error("Only ", means.size(),
      " bins have samples, which do not span the plane or volume. Check the frames' masks, and "
      "lower BinSize or PhaseBins if they are set.");
  }
  Survey survey = surveyOfRows(*this, means);
  survey.gaps = std::move(gaps);
  survey.solids = std::move(solids);
  survey.scalars = tally.scalars;
  if (scalars.size() > 0)
  {
    survey.scalarRows = bins.sorted(bins.format(), ownShare(scalars, *team), team);
  }
  return fitSamples(std::move(survey), options, method, region, progress);
}

std::shared_ptr<const Reconstruction> BinFits::fitStress(
  const FlowModel& mean, const Progress& progress) const
{
  // A fit spans many cubes, so what it misses the mean of one by is fluctuation too. It may follow
  // that of a grid's node, whose neighbours were in the same frames.
  const bool countsMisses = bins.side() > 0;
  std::vector<const Moments*> sums;
  std::vector<Point> positions;
  for (std::size_t bin = 0; bin < bins.size(); ++bin)
  {
    if (const Moments& moments = tally.bins[bin];
        moments.isMeasured() && (moments.freedom() > 0 || (countsMisses && moments.isInPhase())))
    {
      sums.push_back(&moments);
      positions.push_back(bins.site(bin) + moments.meanOffset());
    }
  }
  if (sums.size() <= bins.blockSize())
  {
    throw Error("Only ", sums.size(),
      " bins have enough samples for a variance. Give more frames, raise BinSize or lower "
      "PhaseBins.");
  }
  std::vector<Covariance> covariances;
  const std::vector<LocalFlow> flows = evaluateTogether(mean, positions, true);
  for (std::size_t i = 0; i < flows.size(); ++i)
  {
    covariances.push_back(sums[i]->covariance(flows[i].jacobian));
  }
  if (countsMisses)
  {
    addMisses(sums, flows, covariances);
  }
  poolCovariances(bins, positions, covariances);

  const double quiet = quietVariance(covariances);
  SampleTable logs = SampleTable::ofSize(0, 1);
  for (std::size_t i = 0; i < positions.size(); ++i)
  {
    const double logarithm = std::log(covariances[i].trace() + quiet);
    logs.add({ positions[i], {}, {}, covariances[i].freedom }, &logarithm);
  }
  std::vector<int> entries;
  for (int entry = 0; entry < 6; ++entry)
  {
    if (symmetricEntries[entry][1] < bins.format().components)
    {
      entries.push_back(entry);
    }
  }
  const double first = 1 / static_cast<double>(1 + entries.size());
  const auto level = fitColumns(*this, logs, progress.part(0, first));

  const std::vector<double> logLevels =
    valuesTogether(level->model().channels[0].components[0], region, positions);
  SampleTable shapes = SampleTable::ofSize(0, static_cast<int>(entries.size()));
  for (std::size_t i = 0; i < positions.size(); ++i)
  {
    std::array<double, 6> shape{};
    std::transform(entries.begin(), entries.end(), shape.begin(),
      [&](int entry)
      {
        return covariances[i].tensor[symmetricEntries[entry][0]][symmetricEntries[entry][1]] /
          std::exp(logLevels[i]);
      });
    shapes.add(logs.rows[i], shape.data());
  }
  const auto shape = fitColumns(*this, shapes, progress.part(first, 1));

  return std::make_shared<const Reconstruction>(
    [=](const Region& where, Summary&, const Progress& share)
    {
      StressParts parts{ level->modelFor(where, share.part(0, first)).channels[0].components[0],
        {} };
      const Channel shapeThere = shape->modelFor(where, share.part(first, 1)).channels[0];
      for (std::size_t i = 0; i < entries.size(); ++i)
      {
        parts.shape[entries[i]] = shapeThere.components[i];
      }
      FlowModel model;
      model.region = where;
      model.channels = stressChannels(parts, mean);
      return model;
    },
    region, Progress());
}

} // namespace vfr
