#include "vtkSMVorticityStyleDomain.h"

#include <vtkCommand.h>
#include <vtkDataSetAttributes.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <optional>
#include <string_view>
#include <utility>

vtkStandardNewMacro(vtkSMVorticityStyleDomain);

namespace
{

// The axis that is nearest to the normal of a flat image.
std::optional<int> normalAxisOf(vtkPVDataInformation* image)
{
  const int* extent = image->GetExtent();
  const double* bounds = image->GetBounds();
  bool isFlat = false;
  int thinnest = 0;
  const auto side = [&](std::ptrdiff_t axis) { return bounds[2 * axis + 1] - bounds[2 * axis]; };
  for (std::ptrdiff_t axis = 0; axis < 3; ++axis)
  {
    isFlat = isFlat || extent[2 * axis] == extent[2 * axis + 1];
    thinnest = side(axis) < side(thinnest) ? static_cast<int>(axis) : thinnest;
  }
  return isFlat ? std::optional(thinnest) : std::nullopt;
}

} // namespace

int vtkSMVorticityStyleDomain::SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues)
{
  vtkSMProxy* display = property->GetParent();
  vtkSMPropertyHelper input(display, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  if (useUncheckedValues || !source)
  {
    return 1;
  }
  vtkPVDataInformation* image = source->GetDataInformation(input.GetOutputPort());
  vtkPVDataSetAttributesInformation* arrays = image->GetPointDataInformation();
  vtkPVArrayInformation* active = arrays->GetAttributeInformation(vtkDataSetAttributes::SCALARS);
  vtkPVArrayInformation* vorticity = arrays->GetArrayInformation("Vorticity");
  vtkPVArrayInformation* scale =
    image->GetFieldDataInformation()->GetArrayInformation("VorticityScale");
  const std::optional<int> axis = normalAxisOf(image);
  if (!axis || !scale || !active || std::string_view(active->GetName()) != "Speed" || !vorticity ||
    vorticity->GetNumberOfComponents() != 3)
  {
    return 1;
  }
  this->Component = *axis;
  this->Limit = scale->GetComponentRange(0)[1];
  if (this->Limit > 0 && !this->Observer)
  {
    vtkSMPropertyHelper(display, "ColorArrayName")
      .SetInputArrayToProcess(vtkDataObject::POINT, "Vorticity");
    this->Observer =
      display->GetProperty("LookupTable")
        ->AddObserver(vtkCommand::ModifiedEvent, this, &vtkSMVorticityStyleDomain::ReplaceColorMap);
  }
  return 1;
}

void vtkSMVorticityStyleDomain::ReplaceColorMap()
{
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(this->GetProperty()->GetParent());
  display->GetProperty("LookupTable")->RemoveObserver(std::exchange(this->Observer, 0));
  vtkSMPropertyHelper(display, "UseSeparateColorMap").Set(1);
  display->SetScalarColoring("Vorticity", vtkDataObject::POINT, this->Component);
  vtkSMProxy* colours = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
  vtkSMTransferFunctionProxy::ApplyPreset(colours, "Cool to Warm");
  vtkSMTransferFunctionProxy::RescaleTransferFunction(colours, -this->Limit, this->Limit);
  vtkSMPropertyHelper(colours, "AutomaticRescaleRangeMode")
    .Set(vtkSMTransferFunctionManager::NEVER);
  colours->UpdateVTKObjects();
  this->Observer =
    display->GetProperty("ColorArrayName")
      ->AddObserver(vtkCommand::ModifiedEvent, this, &vtkSMVorticityStyleDomain::RestoreColorMap);
}

void vtkSMVorticityStyleDomain::RestoreColorMap()
{
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(this->GetProperty()->GetParent());
  const char* name = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayNameToProcess();
  if (name && *name && std::string_view(name) != "Vorticity")
  {
    display->GetProperty("ColorArrayName")->RemoveObserver(std::exchange(this->Observer, 0));
    vtkNew<vtkSMTransferFunctionManager> maps;
    vtkSMPropertyHelper(display, "LookupTable")
      .Set(maps->GetColorTransferFunction(name, display->GetSessionProxyManager()));
    display->RescaleTransferFunctionToDataRange(true, false);
  }
}
