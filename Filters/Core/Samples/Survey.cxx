#include "Core/Samples/Survey.h"

#include "Core/Runtime/Error.h"
#include "Core/Runtime/Parallel.h"
#include "Core/Samples/Census.h"
#include "Core/Samples/Extrusion.h"
#include "Core/Samples/Sorting.h"
#include "Core/Samples/WallRows.h"

namespace vfr
{
namespace
{

double weightToFit(double weight, double unit)
{
  // The bounds keep its square, and sums of those, within range.
  return squared(std::clamp(weight / unit, 1e-30, 1e30));
}

// Some programs put the rows that they could not measure at the origin. A gap is kept only if a
// chain of gaps joins it to the box of the measured rows, as the invalid border of a grid is
// joined.
void dropDetachedGaps(RawSamples& raw, const Census& census, const Team& team)
{
  Box measured;
  for (std::size_t i = 0; i < raw.size(); ++i)
  {
    if (raw.roles[i] == RowRole::Measured)
    {
      measured.add(raw.rows[i].position);
    }
  }
  for (const Box& box : team.gather(std::vector{ measured }))
  {
    measured.add(box);
  }
  // The chain's links are layers around that box, two spacings thick if the rows fill a plane.
  // They are no thinner than a few per cent of it, as a grid may be far coarser along one axis.
  constexpr double thinnestLayer = 0.05;
  constexpr std::size_t layers = 1000;
  const double thickness = measured.longestSide() *
    std::max(2 / std::sqrt(static_cast<double>(census.usable)), thinnestLayer);
  const auto layerOf = [&](std::size_t i)
  {
    const double distance = std::sqrt(measured.squaredDistanceTo(raw.rows[i].position));
    return static_cast<std::size_t>(std::min(std::ceil(distance / thickness), layers - 1.0));
  };
  if (thickness == 0)
  {
    return;
  }
  std::vector<unsigned char> occupied(layers);
  for (std::size_t i = 0; i < raw.size(); ++i)
  {
    if (raw.roles[i] == RowRole::Gap || raw.roles[i] == RowRole::Solid)
    {
      occupied[layerOf(i)] = 1;
    }
  }
  team.maxEach(occupied.data(), layers);
  const auto firstEmpty =
    static_cast<std::size_t>(std::find(occupied.begin() + 1, occupied.end(), 0) - occupied.begin());
  for (std::size_t i = 0; i < raw.size(); ++i)
  {
    const double* columns = raw.columnsOf(i);
    if (raw.roles[i] == RowRole::Gap && layerOf(i) > firstEmpty &&
      std::none_of(columns, columns + raw.width, [](double number) { return isUsable(number); }))
    {
      raw.roles[i] = RowRole::Ghost;
    }
  }
}

// Moves the columns out of `raw`, for the rows in the fluid that have a number in any of them.
SampleTable takeScalarRows(
  RawSamples& raw, const CoordinateSystem& coordinates, const Census& census)
{
  SampleTable table = SampleTable::ofSize(0, raw.width);
  const auto isUnknown = [](double number) { return !isUsable(number); };
  for (std::size_t i = 0; i < raw.size(); ++i)
  {
    const Sample& row = raw.rows[i];
    double* columns = raw.columnsOf(i);
    const bool inFluid = raw.roles[i] == RowRole::Measured || raw.roles[i] == RowRole::Gap;
    if (inFluid && row.weight > 0 && isUsable(row.weight) &&
      !std::all_of(columns, columns + raw.width, isUnknown))
    {
      std::replace_if(
        columns, columns + raw.width, isUnknown, std::numeric_limits<double>::quiet_NaN());
      table.add(
        { coordinates.positionToFit(row.position), {}, {}, weightToFit(row.weight, census.weight) },
        columns);
    }
  }
  raw.width = 0;
  raw.columns = Buffer<double>();
  return table;
}

// Sets the gaps and solids aside, and leaves only the measured rows.
void separateMarkers(RawSamples& raw, Survey& survey)
{
  std::size_t kept = 0;
  for (std::size_t i = 0; i < raw.size(); ++i)
  {
    if (raw.roles[i] == RowRole::Measured)
    {
      if (kept < i)
      {
        raw.rows[kept] = raw.rows[i];
        std::copy_n(raw.columnsOf(i), raw.width, raw.columnsOf(kept));
      }
      ++kept;
    }
    else if (raw.roles[i] != RowRole::Ghost)
    {
      auto& markers = raw.roles[i] == RowRole::Gap ? survey.gaps : survey.solids;
      markers.push_back(survey.layout.coordinates.positionToFit(raw.rows[i].position));
    }
  }
  raw.rows.resize(kept);
  raw.columns.resize(kept * raw.width);
  raw.roles.assign(kept, RowRole::Measured);
}

// The angle up to which a vector that seems to leave a plane is taken to lie in it.
double angularError(const Layout& plane, SampleKind kind)
{
  // Turning a vector, or computing a normal for a flat mesh, is only so exact.
  constexpr double singlePrecision = 1e-6;
  if (plane.coordinates.axes.isPermutation())
  {
    return kind == SampleKind::Directional ? singlePrecision : 0;
  }
  return singlePrecision +
    std::min(plane.bounds.side(2) / plane.bounds.longestSide(), planeRoughness);
}

// Returns whether any vector, or direction, has a part along the fit's third axis.
bool convertToFit(
  RawSamples& raw, const Layout& layout, const Census& census, const Progress& progress)
{
  const double tolerance = squared(angularError(layout, raw.kind));
  const std::vector<int> leaving = parallelChunks(
    raw.size(), 1 << 15,
    [&](std::size_t begin, std::size_t end)
    {
      int count = 0;
      for (std::size_t i = begin; i < end; ++i)
      {
        const Sample& sample = raw.rows[i] =
          rowToFit(raw.rows[i], raw, layout.coordinates, census.weight);
        const Point& vector = raw.kind == SampleKind::Directional ? sample.extra : sample.value;
        count += squared(vector[2]) > tolerance * dot(vector, vector) ? 1 : 0;
      }
      return count;
    },
    progress);
  return std::any_of(leaving.begin(), leaving.end(), [](int count) { return count > 0; });
}

} // namespace

Sample rowToFit(
  const Sample& row, const RawSamples& raw, const CoordinateSystem& coordinates, double weightUnit)
{
  Sample sample{ coordinates.positionToFit(row.position), {}, {},
    weightToFit(row.weight, weightUnit) };
  sample.value = coordinates.vectorToFit(row.value, coordinates.speed, raw.valueComponents);
  if (raw.kind == SampleKind::Directional)
  {
    sample.extra = coordinates.vectorToFit(row.extra, norm(row.extra), raw.extraComponents);
    const bool scalar = raw.valueComponents == 1;
    sample.value = { scalar ? row.value[0] / coordinates.speed : dot(sample.value, sample.extra), 0,
      0 };
  }
  if (raw.kind == SampleKind::VectorsWithAccelerations)
  {
    const double unit = coordinates.speed * (coordinates.speed / coordinates.length);
    sample.extra = coordinates.vectorToFit(row.extra, unit, raw.extraComponents);
  }
  return sample;
}

Survey surveySamples(RawSamples raw, const PlaneOptions& options,
  const std::shared_ptr<const Team>& team, const Progress& progress)
{
  const Census census = takeCensus(raw, *team, progress.part(0, 0.05));
  if (census.skipped > 0)
  {
    dropDetachedGaps(raw, census, *team);
  }
  const PlaneChoice choice = choosePlane(
    RowGeometry(raw, *team, progress.part(0.05, 0.08)), census.usable + census.skipped, options);
  const auto extruded = std::find_if(choice.midPlanes.begin(), choice.midPlanes.end(),
    [&](const Layout& plane)
    { return dropRepeatedLayer(raw, plane, team, progress.part(0.08, 0.1)); });
  const int layers = extruded == choice.midPlanes.end() ? 1 : 2;

  Survey survey;
  Layout& layout = survey.layout = layers == 2 ? *extruded : choice.layout;
  if (choice.doubtful && layers == 1)
  {
    survey.notes.warnings.emplace_back(
      "The samples fill a tilted slab that is far thinner than their spacing, and are fitted in "
      "3D. If they are a plane with rough coordinates, the derivatives are wrong: set "
      "Dimensionality to 2D. Otherwise set it to 3D.");
  }
  layout.coordinates.speed = census.speed;
  survey.weightUnit = census.weight;
  const int dimension = layout.coordinates.dimension;
  const MortonCurve curve(layout.boundsInFit(), dimension);
  const auto walls =
    raw.walls.empty() ? nullptr : dropRowsInSolids(raw, layout, *team, survey.notes);
  survey.scalars = raw.scalars;
  if (!raw.scalars.empty())
  {
    SampleTable table = takeScalarRows(raw, layout.coordinates, census);
    if (team->any(table.size() > 0))
    {
      survey.scalarRows = sortSamples({ dimension, 3, SampleKind::Vectors, walls },
        std::move(table), curve, team, progress.part(0.1, 0.15))
                            .samples;
    }
  }

  separateMarkers(raw, survey);
  const bool hasThird = team->any(convertToFit(raw, layout, census, progress.part(0.15, 0.2)));
  const PrincipalAxes spread = RowGeometry(raw, *team, progress.part(0.2, 0.2)).principalAxes();
  const auto requireSpreadBeyond = [&](double spacing)
  {
    const int spanned = spread.dimensionsSpanned(spacing);
    if (spanned < 2 && options.normal != Point{})
    {
      throw Error("Seen along PlaneNormal, the usable samples lie on a line. Give the normal of "
                  "their plane, or 0 0 0 to have it found.");
    }
    requireSpread(spanned, dimension);
  };
  requireSpreadBeyond(0);

  const SampleFormat format{ dimension, dimension == 3 || hasThird ? 3 : 2, raw.kind, walls };
  const SortedSamples sorted =
    sortSamples(format, std::move(raw), curve, team, progress.part(0.2, 0.9));
  survey.samples = sorted.samples;
  survey.usable = layers * sorted.distinctRows;
  survey.skipped = census.skipped;
  survey.spacing = measureSpacing(*survey.samples, progress.part(0.9, 1));
  requireSpreadBeyond(survey.spacing.typical);
  layout.spacing = survey.spacing.typical;
  layout.fringe = measureFringe(*survey.samples);
  layout.count = static_cast<double>(survey.samples->size());
  return survey;
}

} // namespace vfr
