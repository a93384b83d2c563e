#include "Core/Analysis/Vortices/Vortices.h"

#include "Core/Analysis/Vortices/CoreLines.h"
#include "Core/Analysis/Vortices/ScaleSpace.h"
#include "Core/Runtime/Memory.h"
#include "Core/Runtime/Validation.h"

namespace vfr
{
namespace
{

constexpr double mostVortexSearchNodes = 1 << 21;
constexpr double searchBytesPerNode = 200;

/// As a share of the typical speed: ripples of this size are common in any fit.
constexpr double leastAutomaticSwirl = 1e-3;

/// In radii. The first disc stays clear of neighbours that are not known yet. The second holds 99 %
/// of the circulation.
constexpr double reachAlone = 1.5;
constexpr double reachTogether = 2;

/// Over the part of the image that the data covers.
Lattice vortexSearchLattice(const PlacedFlow& flow, const Automatic<double>& spacing)
{
  const int dimension = flow.model.coordinates.dimension;
  const Box box = flow.covered();
  if (!spacing)
  {
    return Lattice::over(box, dimension, flow.model.spacing / 2, mostVortexSearchNodes);
  }
  const double step = *spacing / flow.model.coordinates.length;
  const double nodes =
    (2 + box.side(0) / step) * (2 + box.side(1) / step) * (1 + box.side(2) / step);
  requireMemory(searchBytesPerNode * nodes, text("SearchSpacing ", *spacing),
    "Raise it, or search a smaller image.");
  return Lattice::over(box, dimension, step, infinity);
}

/// The sections that the peaks lead to and that pass, by rising radius.
std::vector<Section> sectionsFrom(const PlacedFlow& flow, const std::vector<Section>& peaks,
  const std::vector<Section>& known, const SectionTest& passes, const Progress& progress)
{
  std::vector<Section> kept;
  for (const std::optional<Section>& section :
    fitSections(flow, peaks, reachAlone, known, progress))
  {
    if (section && passes(*section))
    {
      kept.push_back(*section);
    }
  }
  std::stable_sort(kept.begin(), kept.end(),
    [](const Section& a, const Section& b) { return a.radius < b.radius; });
  return kept;
}

/// Takes them by rising radius. Seen from afar a pair of vortices is one, and seen from near a
/// rough core is several. The larger stands if it swirls faster than those that it overlaps, and
/// they hold less than half of its circulation.
std::vector<Section> withoutOverlaps(const std::vector<Section>& sections)
{
  std::vector<Section> kept;
  for (const Section& larger : sections)
  {
    const auto within = std::stable_partition(
      kept.begin(), kept.end(), [&](const Section& other) { return !larger.overlaps(other); });
    double share = 0;
    double fastest = 0;
    for (auto smaller = within; smaller != kept.end(); ++smaller)
    {
      share += smaller->circulation / larger.circulation;
      fastest = std::max(fastest, smaller->strength());
    }
    if (share < 0.5 && larger.strength() > fastest)
    {
      kept.erase(within, kept.end());
      kept.push_back(larger);
    }
  }
  return kept;
}

/// Fits each to what the others leave, in sweeps, for as long as any radius changes.
void refitTogether(const PlacedFlow& flow, std::vector<Section>& sections,
  const SectionTest& passes, const Progress& progress)
{
  // Enough for a close pair. With more, ragged neighbours of opposite sense swell, each to cancel
  // the other.
  constexpr int mostSweeps = 3;
  constexpr double leastChange = 0.005;
  for (int sweep = 0, changed = 1; sweep < mostSweeps && changed > 0; ++sweep)
  {
    const auto fits = fitSections(flow, sections, reachTogether, sections,
      progress.part(static_cast<double>(sweep) / mostSweeps, (sweep + 1.0) / mostSweeps));
    changed = 0;
    for (std::size_t i = 0; i < sections.size(); ++i)
    {
      // The earlier fit stands where the wider disc meets an edge or other vorticity.
      if (fits[i] && passes(*fits[i]) && fits[i]->overlaps(sections[i]))
      {
        changed += std::abs(fits[i]->radius / sections[i].radius - 1) > leastChange ? 1 : 0;
        sections[i] = *fits[i];
      }
    }
  }
}

std::vector<Vortex> vorticesInPlane(const PlacedFlow& flow, std::vector<Section> peaks,
  const SectionTest& passes, const Progress& progress)
{
  // A vortex on the flank of a stronger one has a peak of swirl only once that is taken away.
  std::vector<Section> sections;
  const auto isKnown = [&](const Section& one)
  { return one.overlapsAny(sections.begin(), sections.end()); };
  for (const Progress& part : { progress.part(0, 0.5), progress.part(0.5, 0.6) })
  {
    peaks.erase(std::remove_if(peaks.begin(), peaks.end(), isKnown), peaks.end());
    std::vector<Section> found = withoutOverlaps(sectionsFrom(flow, peaks, sections, passes, part));
    found.erase(std::remove_if(found.begin(), found.end(), isKnown), found.end());
    sections.insert(sections.end(), found.begin(), found.end());
  }
  refitTogether(flow, sections, passes, progress.part(0.6, 1));
  std::vector<Vortex> vortices;
  for (const Section& section : withoutOverlaps(sections))
  {
    vortices.push_back({ { section } });
  }
  return vortices;
}

/// The last axis wins a tie.
bool pointsBackwards(const Point& normal)
{
  const Point leaning{ std::abs(normal[0]), 1.001 * std::abs(normal[1]),
    1.002 * std::abs(normal[2]) };
  return normal[std::max_element(leaning.begin(), leaning.end()) - leaning.begin()] < 0;
}

void convertToUser(const CoordinateSystem& coordinates, Vortex& vortex)
{
  for (Section& section : vortex.sections)
  {
    section.centre = coordinates.positionToUser(section.centre);
    section.axis = coordinates.axialVectorToUser(section.axis, 1);
    section.radius *= coordinates.length;
    section.circulation *= coordinates.length * coordinates.speed;
    section.drift = coordinates.vectorToUser(section.drift, coordinates.speed);
    if (coordinates.dimension == 2 && pointsBackwards(section.axis))
    {
      section.axis = Point{} - section.axis;
      section.circulation = -section.circulation;
    }
  }
  // In mirrored axes the line was traced against the vorticity.
  std::vector<Section>& line = vortex.sections;
  if (line.size() > 1 && dot(line[1].centre - line[0].centre, line[0].axis) < 0)
  {
    std::reverse(line.begin(), line.end());
  }
}

} // namespace

void VortexOptions::validate() const
{
  requireNotNegative("MinimumStrength", minimumStrength);
  requirePositive("SearchSpacing", searchSpacing);
  if (!(minimumExplained >= 0 && minimumExplained <= 1))
  {
    throw Error("MinimumExplainedVariance is ", minimumExplained, ". Give a number from 0 to 1.");
  }
}

double Vortex::size() const
{
  double sum = 0;
  for (const Section& section : sections)
  {
    sum += std::abs(section.circulation);
  }
  return sum / static_cast<double>(sections.size());
}

std::vector<Vortex> findVortices(
  const PlacedFlow& flow, const VortexOptions& options, Summary& summary, const Progress& progress)
{
  options.validate();
  const CoordinateSystem& coordinates = flow.model.coordinates;
  const ScaleSpace scales(
    flow, vortexSearchLattice(flow, options.searchSpacing), progress.part(0, 0.5));
  // A fit may have been made free of divergence, so the noise of its samples counts too.
  const auto leastStrength = [&](const Section& section)
  {
    return options.minimumStrength
      ? *options.minimumStrength / coordinates.speed
      : std::max({ scales.noiseStrength(section.radius), flow.model.noise, leastAutomaticSwirl });
  };
  const SectionTest passes = [&](const Section& section)
  {
    return section.strength() >= leastStrength(section) && section.radius >= scales.finest() &&
      section.roundness >= leastRoundness && section.explained >= options.minimumExplained;
  };

  std::vector<Section> peaks;
  std::copy_if(scales.peaks().begin(), scales.peaks().end(), std::back_inserter(peaks),
    [&](const Section& peak) { return peak.strength() >= leastStrength(peak); });
  std::vector<Vortex> vortices = coordinates.dimension == 2
    ? vorticesInPlane(flow, peaks, passes, progress.part(0.5, 1))
    : traceCoreLines(flow, sectionsFrom(flow, peaks, {}, passes, progress.part(0.5, 0.7)),
        reachAlone, passes, progress.part(0.7, 1));

  std::stable_sort(vortices.begin(), vortices.end(),
    [](const Vortex& a, const Vortex& b) { return a.size() > b.size(); });
  for (std::size_t i = 0; i < vortices.size(); ++i)
  {
    vortices[i].id = static_cast<int>(i);
    convertToUser(coordinates, vortices[i]);
  }
  summary.addCount("VortexCount", static_cast<std::int64_t>(vortices.size()));
  summary.addNumber("SearchSpacing", scales.finest() / radiusOverDeviation * coordinates.length);
  return vortices;
}

} // namespace vfr
