#include "Core/Analysis/Vortices/CoreLines.h"

namespace vfr
{
namespace
{

constexpr double stepInRadii = 0.5;

/// So many sections span a core's diameter. A shorter line is a blob, and no tube, unless the data
/// is as thin.
constexpr std::size_t sectionsInDiameter = 5;

class CoreTracer
{
public:
  CoreTracer(const PlacedFlow& flow, double reach, const SectionTest& passes)
    : flow_(flow)
    , reach_(reach)
    , passes_(passes)
  {
  }

  void traceFrom(const Section& seed, const Progress& progress)
  {
    if (meetsLine(seed))
    {
      return;
    }
    Vortex line{ { seed } };
    extend(line, -1, progress);
    std::reverse(line.sections.begin(), line.sections.end());
    if (!line.isClosed)
    {
      extend(line, 1, progress);
    }
    const bool crossesData = !flow_.contains(ahead(line.sections.front(), -1)) &&
      !flow_.contains(ahead(line.sections.back(), 1));
    if (line.sections.size() >= sectionsInDiameter || crossesData)
    {
      lines.push_back(std::move(line));
    }
  }

  std::vector<Vortex> lines;

private:
  bool meetsLine(const Section& section) const
  {
    return std::any_of(lines.begin(), lines.end(),
      [&](const Vortex& line)
      { return section.overlapsAny(line.sections.begin(), line.sections.end()); });
  }

  static Point ahead(const Section& section, double sense)
  {
    return section.centre + sense * stepInRadii * section.radius * section.axis;
  }

  /// None where the vortex ends, or the fit slips back or onto another.
  std::optional<Section> after(const Section& last, double sense, const Progress& progress) const
  {
    const double step = stepInRadii * last.radius;
    Section guess = last;
    guess.centre = ahead(last, sense);
    const std::optional<Section> next = fitSections(flow_, { guess }, reach_, {}, progress)[0];
    return next && passes_(*next) && norm(next->centre - guess.centre) < step &&
        dot(next->axis, last.axis) > 0
      ? next
      : std::nullopt;
  }

  void extend(Vortex& line, double sense, const Progress& progress) const
  {
    std::vector<Section>& sections = line.sections;
    while (const std::optional<Section> next = after(sections.back(), sense, progress))
    {
      if (meetsLine(*next))
      {
        return;
      }
      const auto recent = sections.end() - std::min(sections.size(), sectionsInDiameter);
      if (next->overlapsAny(sections.begin(), recent))
      {
        line.isClosed = next->overlaps(sections.front());
        sections.push_back(*next);
        return;
      }
      sections.push_back(*next);
    }
  }

  const PlacedFlow& flow_;
  double reach_;
  const SectionTest& passes_;
};

} // namespace

std::vector<Vortex> traceCoreLines(const PlacedFlow& flow, const std::vector<Section>& seeds,
  double reach, const SectionTest& passes, const Progress& progress)
{
  CoreTracer tracer(flow, reach, passes);
  for (std::size_t i = 0; i < seeds.size(); ++i)
  {
    const double done = static_cast<double>(i) / static_cast<double>(seeds.size());
    tracer.traceFrom(seeds[i], progress.part(done, done));
  }
  return std::move(tracer.lines);
}

} // namespace vfr
