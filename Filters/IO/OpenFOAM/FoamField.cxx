#include "IO/OpenFOAM/FoamField.h"

#include <algorithm>
#include <utility>

namespace vfr
{
namespace
{

struct FoamFieldType
{
  std::string_view className;
  std::string_view listName;
  int components;
};

constexpr FoamFieldType foamScalars{ "surfaceScalarField", "List<scalar>", 1 };
constexpr FoamFieldType foamVectors{ "surfaceVectorField", "List<vector>", 3 };
constexpr FoamFieldType foamLabels{ "surfaceLabelField", "List<label>", 1 };

/// `uniform x;` or `nonuniform List<scalar> n(...);`
FoamValues readFoamValues(FoamStream& file, const FoamFieldType& type)
{
  FoamValues values;
  const std::string_view kind = file.token();
  if (kind == "uniform")
  {
    file.appendElement(values.numbers, type.components);
  }
  else if (kind != "nonuniform")
  {
    file.fail("a value is neither uniform nor nonuniform");
  }
  else if (const std::string_view list = file.token(); list == "0")
  {
    values.size = 0;
    if (file.accept('('))
    {
      file.expect(')');
    }
  }
  else if (list != type.listName)
  {
    file.fail("a value is not a ", type.listName);
  }
  else if (list == foamLabels.listName)
  {
    std::vector<std::int64_t> labels;
    values.size = file.appendLabels(labels);
    values.numbers.assign(labels.begin(), labels.end());
  }
  else
  {
    values.size = file.appendScalars(values.numbers, type.components);
  }
  file.expect(';');
  return values;
}

void requireVolumeFlux(FoamStream& file, const std::string& name)
{
  std::string units;
  file.expect('[');
  while (!file.accept(']'))
  {
    units += (units.empty() ? "" : " ") + std::string(file.token());
  }
  file.expect(';');
  const auto among = [&](std::initializer_list<const char*> spellings)
  { return std::find(spellings.begin(), spellings.end(), units) != spellings.end(); };
  if (among({ "1 0 -1 0 0 0 0", "1 0 -1 0 0", "kg s^-1", "kg/s", "massFlux" }))
  {
    throw Error(name +
      " is a mass flux (kg/s), which gives no velocity without the density on the faces. Have the "
      "solver write a volume flux, and name it in Flux Field.");
  }
  if (!among({ "0 3 -1 0 0 0 0", "0 3 -1 0 0", "m^3 s^-1", "m^3/s", "volumetricFlux" }))
  {
    throw Error(name + " has the dimensions [" + units.substr(0, 40) +
      "], not those of a volume flux (m^3/s). Name a volume flux in Flux Field.");
  }
}

std::map<std::string, FoamValues> readFoamBoundaryField(FoamStream& file, const FoamFieldType& type)
{
  std::map<std::string, FoamValues> patches;
  file.dictionary(
    [&](std::string_view patch)
    {
      std::optional<FoamValues> values;
      std::optional<std::size_t> size;
      file.dictionary(
        [&](std::string_view key)
        {
          // Only polyFaces states sizes: they are not in the mesh.
          const bool isSize = key == "size" && type.className == foamLabels.className;
          if (isSize)
          {
            size = file.listSize();
            file.expect(';');
          }
          else if (key == "value")
          {
            values = readFoamValues(file, type);
          }
          return isSize || key == "value";
        });
      if (values)
      {
        values->size = values->size ? values->size : size;
        patches[std::string(patch)] = std::move(*values);
      }
      return true;
    });
  return patches;
}

struct FoamFieldEntries
{
  std::optional<FoamValues> internal;
  std::optional<std::map<std::string, FoamValues>> boundary;
};

/// `fluxName` is empty for a field whose dimensions do not matter.
FoamFieldEntries readFoamFieldEntries(
  FoamStream& file, const FoamFieldType& type, const std::string& fluxName)
{
  FoamFieldEntries field;
  file.entries(
    [&](std::string_view key)
    {
      if (key == "dimensions" && !fluxName.empty())
      {
        requireVolumeFlux(file, fluxName);
      }
      else if (key == "internalField")
      {
        field.internal = readFoamValues(file, type);
      }
      else if (key == "boundaryField")
      {
        field.boundary = readFoamBoundaryField(file, type);
      }
      else
      {
        return false;
      }
      return true;
    });
  if (!field.internal || !field.boundary)
  {
    file.fail("it is truncated, or lacks internalField or boundaryField");
  }
  return field;
}

FoamField readFoamField(
  FoamStream& file, const FoamFieldType& type, const std::string& fluxName, const FoamMesh& mesh)
{
  const auto [internal, boundary] = readFoamFieldEntries(file, type, fluxName);
  const std::size_t width = type.components;
  FoamField field{ std::vector<double>(width * mesh.centres.size()), {} };
  const auto place =
    [&](const FoamValues& given, const std::string& name, std::size_t start, std::size_t size)
  {
    if (given.size.value_or(size) != size)
    {
      file.fail(name, " has ", *given.size, " values for ", size, " faces");
    }
    for (std::size_t i = 0; i < width * size; ++i)
    {
      field.onFaces[width * start + i] =
        given.numbers[given.numbers.size() > width ? i : i % width];
    }
  };
  place(*internal, "internalField", 0, mesh.internalFaces());
  for (const FoamPatch& patch : mesh.patches)
  {
    const auto given = boundary->find(patch.name);
    if (patch.isNonConformal() && given != boundary->end())
    {
      field.nonConformal.insert(*given);
    }
    else if (patch.type == "empty" || patch.size == 0)
    {
      continue;
    }
    else if (given != boundary->end())
    {
      place(given->second, patch.name, patch.start, patch.size);
    }
    else if (patch.type != "symmetry" && patch.type != "symmetryPlane")
    {
      file.fail("it has no value for patch ", patch.name, " (patterns and groups are not read)");
    }
  }
  return field;
}

} // namespace

FoamField readFoamFlux(const FoamStream& field, const std::string& name, const FoamMesh& mesh)
{
  if (field.className() != foamScalars.className)
  {
    throw Error(name + " is a " + field.className() +
      ", not a surfaceScalarField. Name a face flux, such as phi, in Flux Field.");
  }
  return field.parse(
    [&](FoamStream& file) { return readFoamField(file, foamScalars, name, mesh); });
}

FoamField readFoamFaceVelocity(const FoamStream& field, const FoamMesh& mesh)
{
  if (field.className() != foamVectors.className)
  {
    field.fail("it is not a ", foamVectors.className);
  }
  return field.parse([&](FoamStream& file) { return readFoamField(file, foamVectors, "", mesh); });
}

std::map<std::string, FoamValues> readFoamPolyFaces(const FoamStream& field)
{
  return field.parse(
    [](FoamStream& file) { return *readFoamFieldEntries(file, foamLabels, "").boundary; });
}

} // namespace vfr
