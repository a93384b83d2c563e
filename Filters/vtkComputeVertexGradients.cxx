#include "vtkComputeVertexGradients.h"

#include "Bridge/Meshes/WholeMesh.h"
#include "Bridge/Pipeline/ArrayChoice.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Core/Runtime/Error.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

vtkStandardNewMacro(vtkComputeVertexGradients);

int vtkComputeVertexGradients::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const auto team = vfr::teamFor(outputVector->GetInformationObject(0));
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      vtkDataObject* input = vtkDataObject::GetData(inputVector[0]);
      const std::string chosen = vfr::ArrayChoice::of(this, 0).name;
      const std::string name = chosen.empty() ? vfr::defaultCellScalars(input, *team) : chosen;
      if (this->ResultArrayName.empty() || this->ResultArrayName == name)
      {
        throw vfr::Error("Result Array Name is empty, or that of the cell array. Set another.");
      }
      vfr::WholeMesh whole(input, team,
        [&](vtkDataSet* block) { return block->GetCellData()->GetArray(name.c_str()); });
      const int components = whole.cellValues.components;
      if (components == 0)
      {
        throw vfr::Error("The input has no cell array", name.empty() ? "" : " '" + name + "'",
          ". Choose one as Scalars. For a point array use ParaView's Gradient filter.");
      }
      vfr::Summary summary = vfr::checkUnits(this, input, *team);
      const vfr::VertexGradientResult result =
        vfr::computeVertexGradients(whole.mesh, whole.cellValues,
          { static_cast<vfr::GradientMethod>(this->Method),
            static_cast<vfr::CellCentre>(this->CellCenters),
            vfr::unlessAutomatic(this->GetEpsilon()), whole.own },
          progress);

      vtkDataObject* output = vtkDataObject::GetData(outputVector);
      whole.copyTo(output);
      whole.addPointArray(name, whole.valueType, components, result.vertices.values);
      whole.addPointArray(
        this->ResultArrayName, whole.valueType, 3 * components, result.vertices.gradients);
      whole.addValidPointMask(result.vertices);
      if (components == 1)
      {
        for (vtkDataSet* block : whole.outputBlocks())
        {
          block->GetPointData()->SetActiveScalars(name.c_str());
        }
      }
      summary.append(result.summary);
      vfr::publish(summary, this, output, *team);
    });
}

void vtkComputeVertexGradients::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Method: " << this->Method << "\n";
  os << indent << "CellCenters: " << this->CellCenters << "\n";
  os << indent << "ResultArrayName: " << this->ResultArrayName << "\n";
}
