#include "vtkSMArrowsStyleDomain.h"

#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <string_view>

vtkStandardNewMacro(vtkSMArrowsStyleDomain);

int vtkSMArrowsStyleDomain::SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues)
{
  vtkSMPropertyHelper input(property->GetParent(), "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  vtkPVXMLElement* hint = source && source->GetHints()
    ? source->GetHints()->FindNestedElementByName("RepresentationType")
    : nullptr;
  if (useUncheckedValues || !hint ||
    std::string_view(hint->GetAttributeOrEmpty("type")) != "Arrows")
  {
    return 1;
  }
  if (vtkPVArrayInformation* vectors = source->GetDataInformation(input.GetOutputPort())
                                         ->GetPointDataInformation()
                                         ->GetAttributeInformation(vtkDataSetAttributes::VECTORS))
  {
    vtkSMPropertyHelper(property->GetParent(), "ColorArrayName")
      .SetInputArrayToProcess(vtkDataObject::POINT, vectors->GetName());
  }
  return 1;
}
