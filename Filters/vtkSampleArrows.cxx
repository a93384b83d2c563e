#include "vtkSampleArrows.h"

#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Samples/Arrows.h"
#include "Core/Runtime/Error.h"

#include <vtkDataObject.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include <cmath>

vtkStandardNewMacro(vtkSampleArrows);

int vtkSampleArrows::FillInputPortInformation(int, vtkInformation* information)
{
  vfr::acceptDataSets(information);
  return 1;
}

int vtkSampleArrows::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  // A display updates this on each rank by itself, so the request does not tell of the others.
  const auto team = vfr::allRanks();
  return vfr::execute(this, *team,
    [&](const vfr::Progress&)
    {
      if (!(this->Length > 0 && std::isfinite(this->Length)))
      {
        throw vfr::Error("Arrow Length is ", this->Length, ". Give a finite number above 0.");
      }
      vfr::replaceByArrows(vfr::copyBlocks(vtkDataObject::GetData(inputVector[0]),
                             vtkDataObject::GetData(outputVector)),
        this->Length, *team);
    });
}

void vtkSampleArrows::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Length: " << this->Length << "\n";
}
