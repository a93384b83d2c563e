#include "Bridge/Meshes/WallFacets.h"

#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/Requests.h"
#include "Core/Runtime/Error.h"
#include "Core/Samples/RawSamples.h"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>

#include <functional>

namespace vfr
{
namespace
{

// Of a point, from the number of its block and its id.
using VelocityOf = std::function<Point(std::size_t, vtkIdType)>;

Point pointOf(vtkDataSet* block, vtkIdType id)
{
  Point point;
  block->GetPoint(id, point.data());
  return point;
}

Facets gatherFacets(vtkDataObject* walls, const VelocityOf& velocityOf, const Team& team)
{
  const std::vector<vtkDataSet*> blocks = blocksOf(walls);
  Facets facets;
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkIdList> ids;
  vtkNew<vtkPoints> unused;
  for (std::size_t number = 0; number < blocks.size(); ++number)
  {
    for (vtkIdType i = 0; i < blocks[number]->GetNumberOfCells(); ++i)
    {
      blocks[number]->GetCell(i, cell);
      const int size = cell->GetCellDimension() + 1;
      if (size > 3)
      {
        throw Error("Walls has cells with a volume. Apply Extract Surface to it, or choose only "
                    "the patches of the case.");
      }
      if (size < 2 || cell->GetNumberOfPoints() < size)
      {
        continue;
      }
      cell->Triangulate(0, ids, unused);
      for (vtkIdType first = 0; first + size <= ids->GetNumberOfIds(); first += size)
      {
        Facet& facet = facets.emplace_back(Facet{ {}, {}, size });
        for (int k = 0; k < size; ++k)
        {
          const vtkIdType id = ids->GetId(first + k);
          facet.corners[k] = pointOf(blocks[number], id);
          facet.velocities[k] = velocityOf ? velocityOf(number, id) : Point{};
          if (!isUsable(facet.corners[k]) || !isUsable(facet.velocities[k]))
          {
            throw Error("The position or the velocity of point ", id,
              " of Walls is not finite. Mend it, or remove it with Threshold.");
          }
        }
      }
    }
  }
  facets = team.gather(std::move(facets));
  if (facets.empty())
  {
    throw Error("Walls has no surface and no lines. Give a surface, or an outline from Poly Line "
                "Source.");
  }
  return facets;
}

// Collective. A block without the array rests. Null if none has it.
VelocityOf velocityArray(vtkDataObject* walls, const std::string& name, const Team& team)
{
  std::vector<vtkDataArray*> arrays;
  bool any = false;
  for (vtkDataSet* block : blocksOf(walls))
  {
    vtkDataArray* array = block->GetPointData()->GetArray(name.c_str());
    const bool fits = array && array->GetNumberOfComponents() == 3;
    if (fits)
    {
      requireTuples(array, block->GetNumberOfPoints(), "points");
    }
    arrays.push_back(fits ? array : nullptr);
    any = any || fits;
  }
  const auto lookUp = [arrays](std::size_t block, vtkIdType id)
  {
    Point velocity{};
    if (arrays[block])
    {
      arrays[block]->GetTuple(id, velocity.data());
    }
    return velocity;
  };
  return team.any(any) ? VelocityOf(lookUp) : nullptr;
}

// Collective. By the line or parabola through each point's places. Null if points come and go.
VelocityOf velocityOverTime(
  vtkDataObject* walls, const std::vector<StepWindow::Step>& steps, double unit, const Team& team)
{
  const std::vector<vtkDataSet*> now = blocksOf(walls);
  std::vector<std::pair<double, std::vector<vtkDataSet*>>> terms;
  bool matches = true;
  for (const StepWindow::Step& step : steps)
  {
    const double other = steps[0].delay + steps.back().delay - step.delay;
    const double share = steps.size() == 2 ? other / (other - step.delay) : 1;
    const auto& then = terms.emplace_back(unit * share / step.delay, blocksOf(step.data)).second;
    matches = matches &&
      std::equal(now.begin(), now.end(), then.begin(), then.end(),
        [](vtkDataSet* a, vtkDataSet* b)
        { return a->GetNumberOfPoints() == b->GetNumberOfPoints(); });
  }
  const auto difference = [now, terms](std::size_t block, vtkIdType id)
  {
    Point velocity{};
    for (const auto& [factor, then] : terms)
    {
      velocity += factor * (pointOf(then[block], id) - pointOf(now[block], id));
    }
    return velocity;
  };
  return team.any(!matches) ? nullptr : VelocityOf(difference);
}

} // namespace

Facets readFacets(vtkDataObject* walls, const Team& team)
{
  return gatherFacets(walls, nullptr, team);
}

Facets readMovingFacets(const StepWindow& walls, const std::string& velocity, double unit,
  const Team& team, Summary& summary)
{
  vtkDataObject* data = walls.present();
  const auto movingBy = [&](const std::string& source, const VelocityOf& velocityOf)
  {
    summary.addText("WallMotion", source);
    return gatherFacets(data, velocityOf, team);
  };
  if (velocity == "None")
  {
    return movingBy("None", nullptr);
  }
  const bool automatic = velocity == "Automatic";
  using Names = std::vector<std::string>;
  for (const std::string& name :
    automatic ? Names{ "WallVelocity", "Velocity", "U" } : Names{ velocity })
  {
    if (const VelocityOf ofArray = velocityArray(data, name, team))
    {
      return movingBy(name, ofArray);
    }
    const std::vector<vtkDataSet*> blocks = blocksOf(data);
    const auto hasUnusable = [&](vtkDataSet* block)
    {
      return block->GetPointData()->HasArray(name.c_str()) ||
        block->GetCellData()->HasArray(name.c_str());
    };
    if (team.any(std::any_of(blocks.begin(), blocks.end(), hasUnusable)))
    {
      summary.warnings.push_back(text("The array '", name,
        "' of Walls was ignored, as it is no point array of 3 components. If it is their velocity, "
        "apply Cell Data to Point Data or Merge Vector Components."));
    }
  }
  if (!automatic)
  {
    throw Error("Walls has no point array '", velocity,
      "' of 3 components. Choose another for WallVelocity, or Automatic.");
  }
  const std::vector<StepWindow::Step> steps = walls.neighbours();
  const VelocityOf overTime = steps.empty() ? nullptr : velocityOverTime(data, steps, unit, team);
  if (!steps.empty() && !overTime)
  {
    summary.warnings.emplace_back(
      "The number of points of Walls changes over time, so its velocity is unknown and was taken "
      "for 0. Give it a point array WallVelocity, or set WallVelocity to None.");
  }
  return movingBy(overTime ? "Time Steps" : "None", overTime);
}

} // namespace vfr
