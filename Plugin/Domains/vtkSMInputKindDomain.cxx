#include "vtkSMInputKindDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <string_view>

vtkStandardNewMacro(vtkSMInputKindDomain);

int vtkSMInputKindDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element)
{
  this->WantsTracks = std::string_view(element->GetAttributeOrEmpty("kind")) == "tracks";
  return this->Superclass::ReadXMLAttributes(property, element);
}

int vtkSMInputKindDomain::IsInDomain(vtkSMProperty* property)
{
  vtkSMUncheckedPropertyHelper input(property);
  auto* source =
    input.GetNumberOfElements() > 0 ? vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()) : nullptr;
  if (!source)
  {
    return NOT_IN_DOMAIN;
  }
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  // A cloud has a vertex for each point, or one for all, or none.
  const bool isCloud = data->DataSetTypeIsA("vtkPolyData") &&
    (data->GetNumberOfCells() == data->GetNumberOfPoints() || data->GetNumberOfCells() <= 1);
  vtkPVDataSetAttributesInformation* arrays = data->GetPointDataInformation();
  bool mayHaveIds = false;
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkPVArrayInformation* array = arrays->GetArrayInformation(i);
    mayHaveIds = mayHaveIds ||
      (array->GetNumberOfComponents() == 1 && std::string_view(array->GetName()) != "Status");
  }
  return (this->WantsTracks ? mayHaveIds && data->GetNumberOfTimeSteps() > 1 : !isCloud)
    ? IN_DOMAIN
    : NOT_IN_DOMAIN;
}
