#include "vtkSMMarkerStyleDomain.h"

#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>

vtkStandardNewMacro(vtkSMMarkerStyleDomain);

int vtkSMMarkerStyleDomain::SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues)
{
  if (!useUncheckedValues)
  {
    vtkSMPropertyHelper(property->GetParent(), "PointSize").Set(14.0);
    vtkSMPropertyHelper(property->GetParent(), "RenderPointsAsSpheres").Set(1);
    vtkSMPropertyHelper(property->GetParent(), "LineWidth").Set(5.0);
  }
  return 1;
}
