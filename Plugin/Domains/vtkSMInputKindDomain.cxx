#include "vtkSMInputKindDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <string_view>

vtkStandardNewMacro(vtkSMInputKindDomain);

int vtkSMInputKindDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element)
{
  this->WantsSeries = std::string_view(element->GetAttributeOrEmpty("kind")) == "series";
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
  return (this->WantsSeries ? data->GetNumberOfTimeSteps() > 1 : !isCloud) ? IN_DOMAIN
                                                                           : NOT_IN_DOMAIN;
}
