#include "IO/Tables/ColumnNames.h"

#include "IO/Tables/Lines.h"
#include "IO/Tables/Numbers.h"

#include <algorithm>
#include <cmath>

namespace vfr
{
namespace
{

constexpr std::string_view namePunctuation = " _-:.#";
constexpr std::string_view unitPunctuation = " _-/^*.,[]()";
// Units as they are left of a heading without its punctuation. They are fewer than UnitNames knows,
// as any of them is cut off the end of a name.
constexpr std::string_view pixelUnits =
  "px pix pixel pixels pxs pixs pxframe pixframe pixelframe pixelsframe pxdt";
constexpr std::string_view physicalUnits =
  "m mm cm km um µm μm nm in ft deg ms mms cms kms ums µms μms ins fts kmh mps ms1 mms1 cms1 "
  "knots ms2 mms2 cms2 ms² mms² mps2";

/// Of two columns with one key, the one in physical units is meant, not pixels or a grid index.
int unitRank(std::string_view unit)
{
  const std::string key = folded(unit, unitPunctuation);
  if (isOneOf(key, physicalUnits))
  {
    return 3;
  }
  return isOneOf(key, pixelUnits) ? 2 : key.empty() ? 1 : 0;
}

/// The keys of x, y and z: `pattern` with its ? replaced by each of `axes`. A key that starts
/// with * may stand anywhere in a heading.
struct Spelling
{
  std::string pattern;
  std::array<std::string_view, 3> axes{ "x", "y", "z" };

  std::string key(int axis) const
  {
    return std::string(pattern).replace(pattern.find('?'), 1, axes[axis]);
  }
};

constexpr std::array<std::string_view, 3> uvw{ "u", "v", "w" };
constexpr std::array<std::string_view, 3> from0{ "0", "1", "2" };

const std::vector<Spelling>& spellingsOf(ColumnKind kind)
{
  constexpr std::array<std::string_view, 3> from1{ "1", "2", "3" };
  static const std::array<std::vector<Spelling>, 3> spellings{ {
    { { "?" }, { "points?", from0 }, { "points?" }, { "position?" }, { "position?", from0 },
      { "?position" }, { "pos?" }, { "?pos" }, { "?coordinate" }, { "coordinate?" }, { "?coord" },
      { "coordinates?", from0 }, { "x?", from0 }, { "x?", from1 },
      { "?u" }, // LAMMPS calls unwrapped positions so.
      { "?", { "longitude", "latitude", "altitude" } }, { "?", { "lon", "lat", "alt" } },
      { "?", { "easting", "northing", "elevation" } } },
    { { "?", uvw }, { "v?" }, { "u?" }, { "velocity?", from0 }, { "velocity?" },
      { "velocity?", uvw }, { "velocity?", { "i", "j", "k" } }, { "?velocity" },
      { "?velocity", uvw }, { "vel?" }, { "vel?", from0 }, { "?vel" }, { "?vel", uvw },
      { "u?", from0 }, { "u?", from1 }, { "v?", from0 }, { "v?", from1 },
      { "*?", { "eastward", "northward", "upward" } }, { "*speed?", { "east", "north", "up" } },
      { "*velocity?", { "east", "north", "up" } } },
    { { "a?" }, { "acceleration?", from0 }, { "acceleration?" }, { "acceleration?", uvw },
      { "?acceleration" }, { "acc?" }, { "accel?" }, { "a?", uvw } },
  } };
  return spellings[static_cast<int>(kind)];
}

VectorColumns matchSpelling(const ColumnNames& names, const Spelling& spelling)
{
  const auto rank = [&](std::size_t column) { return unitRank(names[column].unit); };
  VectorColumns found;
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::string key = spelling.key(axis);
    std::optional<std::size_t>& best = found.axes[axis];
    std::optional<std::size_t> rival;
    for (std::size_t column = 0; column < names.size(); ++column)
    {
      if (key[0] == '*' ? !contains(names[column].key, &key[1]) : names[column].key != key)
      {
        continue;
      }
      if (!best || rank(column) > rank(*best))
      {
        best = column;
        rival.reset();
      }
      else if (rank(column) == rank(*best))
      {
        // Beside u, U is more often the speed.
        rival = column;
        if (names[column].written[0] > names[*best].written[0])
        {
          std::swap(best, rival);
        }
      }
    }
    found.rival = rival ? rival : found.rival;
  }
  // u1 and u2 are x and y counted from 1, not y and z counted from 0. Beside v1 they are neither,
  // but belong to two vectors.
  const auto hasPartner = [&](std::string_view pattern, char partner)
  { return spelling.pattern == pattern && findKey(names, text(partner, spelling.axes[0])); };
  const bool misnumbered = looksNumeric(spelling.axes[0]) &&
    (!found.axes[0] || hasPartner("x?", 'y') || hasPartner("u?", 'v') || hasPartner("v?", 'u'));
  return found.count() < 2 || misnumbered ? VectorColumns() : found;
}

/// Those in which a key is the first component: by its last letter, or by a leading u.
std::vector<Spelling> spellingsWithFirst(
  const std::string& key, const std::vector<std::array<std::string_view, 3>>& kinds)
{
  std::vector<Spelling> spellings;
  for (const std::array<std::string_view, 3>& axes : kinds)
  {
    if (key.size() < 2 || key.find_first_of("?*") != std::string::npos)
    {
      break;
    }
    if (key.back() == axes[0][0])
    {
      spellings.push_back({ key.substr(0, key.size() - 1) + '?', axes });
    }
    else if (axes == uvw && key.front() == 'u')
    {
      spellings.push_back({ '?' + key.substr(1), axes });
    }
  }
  return spellings;
}

/// A column that has this kind's third name in any spelling: z beside easting and northing.
std::optional<std::size_t> strayThird(const ColumnNames& names, ColumnKind kind)
{
  for (const Spelling& spelling : spellingsOf(kind))
  {
    if (const std::optional<std::size_t> column = findKey(names, spelling.key(2));
        column && !looksNumeric(spelling.axes[2]))
    {
      return column;
    }
  }
  return std::nullopt;
}

/// East Asian keyboards give full-width brackets.
std::string withPlainBrackets(std::string heading)
{
  using Pair = std::pair<std::string_view, std::string_view>;
  for (const auto& [wide, plain] :
    { Pair{ "（", "(" }, Pair{ "）", ")" }, Pair{ "［", "[" }, Pair{ "］", "]" } })
  {
    for (std::size_t at = 0; (at = heading.find(wide, at)) != std::string::npos;)
    {
      heading.replace(at, wide.size(), plain);
    }
  }
  return heading;
}

template <typename Fits>
std::optional<std::size_t> onlyColumnThat(const ColumnNames& names, const Fits& fits)
{
  if (std::count_if(names.begin(), names.end(), fits) != 1)
  {
    return std::nullopt;
  }
  return std::find_if(names.begin(), names.end(), fits) - names.begin();
}

} // namespace

ColumnName::ColumnName(std::string heading)
  : written(std::move(heading))
{
  const std::string plain = withPlainBrackets(written);
  std::string base;
  for (std::string_view rest = plain; !rest.empty();)
  {
    const std::size_t open = std::min(rest.find_first_of("[("), rest.size());
    const std::size_t close = std::min(rest.find_first_of("])", open), rest.size());
    base += rest.substr(0, open);
    if (open < close)
    {
      // U[0] and Velocity[i] name a component.
      const std::string_view inside = trimmed(rest.substr(open + 1, close - open - 1));
      if (isOneOf(folded(inside), "0 1 2 3 i j k x y z"))
      {
        base += inside;
      }
      else if (unit.empty())
      {
        unit = inside;
      }
    }
    rest.remove_prefix(std::min(close + 1, rest.size()));
  }
  // A unit needs no brackets if it is a known one: "X mm", "u_m_s".
  constexpr std::size_t longestUnit = 16;
  for (std::size_t at = std::max(base.size(), longestUnit) - longestUnit + 1; at < base.size();
       ++at)
  {
    if (contains(" _/,", base.substr(at, 1)) && isKnownUnit(base.substr(at)))
    {
      unit = unit.empty() ? std::string(trimmed(base.substr(at + 1))) : unit;
      base.resize(at);
    }
  }
  key = folded(base, namePunctuation);
}

bool isKnownUnit(std::string_view unit)
{
  return unitRank(unit) >= 2;
}

int VectorColumns::count() const
{
  return 3 - static_cast<int>(std::count(axes.begin(), axes.end(), std::nullopt));
}

bool VectorColumns::has(std::size_t column) const
{
  return std::find(axes.begin(), axes.end(), column) != axes.end();
}

VectorColumns findVector(const ColumnNames& names, ColumnKind kind)
{
  VectorColumns best;
  for (const Spelling& spelling : spellingsOf(kind))
  {
    const VectorColumns found = matchSpelling(names, spelling);
    const auto firstOf = [](const VectorColumns& v) { return v.axes[0] ? v.axes[0] : v.axes[1]; };
    if (found.count() > best.count())
    {
      const std::optional<std::size_t> displaced = firstOf(best);
      best = found;
      best.rival = best.rival || !displaced || best.has(*displaced) ? best.rival : displaced;
    }
    else if (found.count() == best.count() && !best.rival)
    {
      best.rival = firstOf(found);
    }
  }
  if (best.count() == 2 && !best.axes[2])
  {
    best.unusedThird = strayThird(names, kind);
    if (!best.unusedThird && kind == ColumnKind::Position)
    {
      best.unusedThird =
        findKey(names, "depth") ? findKey(names, "depth") : findKey(names, "height");
    }
  }
  return best;
}

VectorColumns findOnlyVector(const ColumnNames& names, const VectorColumns& position)
{
  const VectorColumns acceleration = findVector(names, ColumnKind::Acceleration);
  // Components that are called u and v are likelier a velocity than any others.
  for (const auto& kinds : { std::vector{ uvw }, std::vector{ Spelling().axes, from0 } })
  {
    std::vector<VectorColumns> found;
    for (std::size_t column = 0; column < names.size(); ++column)
    {
      for (const Spelling& spelling : spellingsWithFirst(names[column].key, kinds))
      {
        const VectorColumns vector = matchSpelling(names, spelling);
        if (vector.count() >= std::max(position.count(), 2) && !position.has(column) &&
          !acceleration.has(column))
        {
          found.push_back(vector);
        }
      }
    }
    if (!found.empty())
    {
      return found.size() == 1 ? found.front() : VectorColumns();
    }
  }
  return {};
}

std::optional<std::size_t> findKey(const ColumnNames& names, std::string_view key)
{
  const auto found = std::find_if(
    names.begin(), names.end(), [&](const ColumnName& name) { return name.key == key; });
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

std::optional<std::size_t> findChosen(const ColumnNames& names, std::string_view choice)
{
  choice = trimmed(choice);
  const std::string lowerCase = folded(choice);
  const std::string key = folded(choice, namePunctuation);
  for (const std::optional<std::size_t>& column :
    { onlyColumnThat(names, [&](const ColumnName& name) { return name.written == choice; }),
      onlyColumnThat(names, [&](const ColumnName& n) { return folded(n.written) == lowerCase; }),
      onlyColumnThat(names, [&](const ColumnName& name) { return name.key == key; }) })
  {
    if (column)
    {
      return column;
    }
  }
  const double number = parseNumber(choice, '.').value_or(0);
  if (number >= 1 && number <= static_cast<double>(names.size()) && number == std::floor(number))
  {
    return static_cast<std::size_t>(number) - 1;
  }
  return std::nullopt;
}

std::optional<std::size_t> findColumn(
  const ColumnNames& names, std::string_view keys, const std::string& choice, const char* property)
{
  if (!trimmed(choice).empty())
  {
    if (const std::optional<std::size_t> column = findChosen(names, choice))
    {
      return column;
    }
    throw Error(property, " is ", cited(choice), ", which is not exactly one of the columns ",
      listed(names), ". Give a heading, or a number from 1.");
  }
  for (const std::string_view key : cellsOf(keys, blanks))
  {
    if (const std::optional<std::size_t> column = findKey(names, key))
    {
      return column;
    }
  }
  return std::nullopt;
}

bool areAlike(const ColumnNames& some, const ColumnNames& others)
{
  return std::equal(some.begin(), some.end(), others.begin(), others.end(),
    [](const ColumnName& a, const ColumnName& b)
    { return a.written == b.written && a.unit == b.unit; });
}

std::string listed(const ColumnNames& names, const VectorColumns& vector)
{
  ColumnNames own;
  for (const std::optional<std::size_t>& column : vector.axes)
  {
    if (column)
    {
      own.push_back(names[*column]);
    }
  }
  return listed(own);
}

std::string listed(const ColumnNames& names)
{
  constexpr std::size_t mostListed = 30;
  std::string list;
  for (std::size_t column = 0; column < std::min(names.size(), mostListed); ++column)
  {
    list += (column == 0 ? "" : ", ") + cited(names[column].written);
  }
  return names.size() > mostListed ? list + ", ..." : list;
}

} // namespace vfr
