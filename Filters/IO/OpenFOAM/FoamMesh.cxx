#include "IO/OpenFOAM/FoamMesh.h"

#include "Core/Geometry/Polygon.h"
#include "Core/Runtime/Parallel.h"

#include <algorithm>
#include <utility>

namespace vfr
{
namespace
{

struct FoamFaceList
{
  std::vector<std::int64_t> offsets;
  std::vector<std::int64_t> corners;
};

FoamFaceList readFoamFaces(FoamStream& file, std::size_t points)
{
  FoamFaceList faces;
  if (file.className() == "faceCompactList")
  {
    file.appendLabels(faces.offsets);
    file.appendLabels(faces.corners);
  }
  else
  {
    const std::size_t count = file.listSize();
    file.expect('(');
    faces.offsets.push_back(0);
    for (std::size_t face = 0; face < count; ++face)
    {
      file.appendLabels(faces.corners);
      faces.offsets.push_back(static_cast<std::int64_t>(faces.corners.size()));
    }
    file.expect(')');
  }
  if (faces.offsets.empty() || faces.offsets.front() != 0 ||
    faces.offsets.back() != static_cast<std::int64_t>(faces.corners.size()) ||
    !std::is_sorted(faces.offsets.begin(), faces.offsets.end()))
  {
    file.fail("its offsets do not fit its list of points");
  }
  for (const std::int64_t corner : faces.corners)
  {
    if (corner < 0 || corner >= static_cast<std::int64_t>(points))
    {
      file.fail("a face uses point ", corner, ", and the mesh has ", points, " points");
    }
  }
  return faces;
}

FoamPatch readFoamPatch(FoamStream& file)
{
  FoamPatch patch;
  patch.name = file.token();
  // The name that createNonConformalCouples gives, unless the patch says otherwise.
  if (const std::size_t on = patch.name.find("_on_"); on != std::string::npos)
  {
    patch.originalPatch = patch.name.substr(on + 4);
  }
  file.dictionary(
    [&](std::string_view key)
    {
      if (key == "type" || key == "originalPatch")
      {
        (key == "type" ? patch.type : patch.originalPatch) = file.word();
        return true;
      }
      std::size_t* number = key == "nFaces" ? &patch.size
        : key == "startFace"                ? &patch.start
        : key == "neighbProcNo"             ? &patch.neighbourProcessor
                                            : nullptr;
      if (number)
      {
        *number = file.listSize();
        file.expect(';');
      }
      return number != nullptr;
    });
  return patch;
}

std::vector<FoamPatch> readFoamPatches(FoamStream& file, std::size_t faces)
{
  std::vector<FoamPatch> patches;
  if (!file.accept('('))
  {
    if (file.listSize() == 0 && file.atEnd())
    {
      return patches;
    }
    file.expect('(');
  }
  while (!file.accept(')'))
  {
    patches.push_back(readFoamPatch(file));
  }
  std::size_t end = faces;
  for (auto patch = patches.rbegin(); patch != patches.rend(); ++patch)
  {
    if (patch->start + patch->size != end)
    {
      file.fail("patch ", patch->name, " does not fit the mesh's ", faces, " faces");
    }
    end = patch->start;
  }
  return patches;
}

/// The two sides of a baffle have the same corners too, but in opposite orders.
std::vector<FoamMesh::Duplicate> findDuplicateFaces(
  FoamFaceList list, const std::vector<FoamPatch>& patches)
{
  const auto begin = [&](std::size_t face) { return list.corners.begin() + list.offsets[face]; };
  std::vector<std::size_t> faces;
  for (const FoamPatch& patch : patches)
  {
    for (std::size_t face = patch.start; face < patch.end() && patch.type != "empty"; ++face)
    {
      std::rotate(begin(face), std::min_element(begin(face), begin(face + 1)), begin(face + 1));
      faces.push_back(face);
    }
  }
  const auto before = [&](std::size_t a, std::size_t b)
  { return std::lexicographical_compare(begin(a), begin(a + 1), begin(b), begin(b + 1)); };
  std::stable_sort(faces.begin(), faces.end(), before);

  std::vector<FoamMesh::Duplicate> duplicates;
  for (std::size_t i = 1, first = 0; i < faces.size(); ++i)
  {
    if (before(faces[first], faces[i]))
    {
      first = i;
    }
    else
    {
      duplicates.push_back({ faces[i], faces[first] });
    }
  }
  return duplicates;
}

} // namespace

FoamMesh readFoamMesh(const FoamStream& points, const FoamStream& faces, const FoamStream& boundary)
{
  const std::vector<double> coordinates = points.parse(
    [](FoamStream& file)
    {
      std::vector<double> numbers;
      file.appendScalars(numbers, 3);
      return numbers;
    });
  FoamFaceList list =
    faces.parse([&](FoamStream& file) { return readFoamFaces(file, coordinates.size() / 3); });
  const std::size_t count = list.offsets.size() - 1;
  FoamMesh mesh{ std::vector<Point>(count), std::vector<Point>(count),
    boundary.parse([&](FoamStream& file) { return readFoamPatches(file, count); }), {} };
  parallelFor(count, 4096,
    [&](std::size_t begin, std::size_t end)
    {
      std::vector<Point> corners;
      for (std::size_t face = begin; face < end; ++face)
      {
        corners.clear();
        for (std::int64_t i = list.offsets[face]; i < list.offsets[face + 1]; ++i)
        {
          const double* x = &coordinates[3 * list.corners[i]];
          corners.push_back({ x[0], x[1], x[2] });
        }
        const Polygon polygon = measurePolygon(corners.data(), corners.size());
        mesh.centres[face] = polygon.centroid;
        mesh.areas[face] = polygon.area;
      }
    });
  mesh.duplicates = findDuplicateFaces(std::move(list), mesh.patches);
  return mesh;
}

std::vector<std::int64_t> readFoamLabels(const FoamStream& list)
{
  return list.parse(
    [](FoamStream& file)
    {
      std::vector<std::int64_t> labels;
      file.appendLabels(labels);
      return labels;
    });
}

} // namespace vfr
