#include "vtkSMBoxWidgetDomain.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>

#include <algorithm>
#include <array>
#include <utility>

namespace
{

constexpr std::array<double, 6> unitBox{ 0, 1, 0, 1, 0, 1 };

template <unsigned int Count>
std::array<double, Count> numbersOf(vtkSMProperty* property)
{
  std::array<double, Count> numbers{};
  vtkSMPropertyHelper(property).Get(numbers.data(), Count);
  return numbers;
}

}

vtkStandardNewMacro(vtkSMBoxWidgetDomain);

int vtkSMBoxWidgetDomain::ReadXMLAttributes(vtkSMProperty* bounds, vtkPVXMLElement* element)
{
  if (!this->Superclass::ReadXMLAttributes(bounds, element))
  {
    return 0;
  }
  const auto widget = { "Corner", "Size", "UseReference", "Reference" };
  const auto has = [this](const char* function) { return this->GetRequiredProperty(function); };
  if (!has("Input") || !has("WidgetInput") || !std::all_of(widget.begin(), widget.end(), has))
  {
    vtkErrorMacro("A required property is missing. vtkSMBoxWidgetDomain.h lists them.");
    return 0;
  }
  const auto follow = [this](vtkSMProperty* property, void (vtkSMBoxWidgetDomain::*method)())
  { property->AddObserver(vtkCommand::ModifiedEvent, this, method); };
  follow(bounds, &vtkSMBoxWidgetDomain::FollowBounds);
  follow(this->GetRequiredProperty("Input"), &vtkSMBoxWidgetDomain::FollowInput);
  for (const char* function : widget)
  {
    follow(this->GetRequiredProperty(function), &vtkSMBoxWidgetDomain::FollowWidget);
  }
  return 1;
}

void vtkSMBoxWidgetDomain::FollowBounds()
{
  if (!this->GetProperty() || std::exchange(this->Copying, true))
  {
    return;
  }
  const auto b = numbersOf<6>(this->GetProperty());
  const double corner[3] = { b[0], b[2], b[4] };
  const double size[3] = { b[1] - b[0], b[3] - b[2], b[5] - b[4] };
  vtkSMPropertyHelper(this->GetRequiredProperty("UseReference")).Set(0);
  vtkSMPropertyHelper(this->GetRequiredProperty("Corner")).Set(corner, 3);
  vtkSMPropertyHelper(this->GetRequiredProperty("Size")).Set(size, 3);
  this->Copying = false;
}

void vtkSMBoxWidgetDomain::FollowWidget()
{
  if (!this->GetProperty() || std::exchange(this->Copying, true))
  {
    return;
  }
  auto bounds = numbersOf<6>(this->GetProperty());
  const auto corner = numbersOf<3>(this->GetRequiredProperty("Corner"));
  const auto size = numbersOf<3>(this->GetRequiredProperty("Size"));
  const bool relative = vtkSMPropertyHelper(this->GetRequiredProperty("UseReference")).GetAsInt();
  const auto reference = relative ? numbersOf<6>(this->GetRequiredProperty("Reference")) : unitBox;
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    double& low = bounds[2 * axis];
    double& high = bounds[2 * axis + 1];
    // low + (high - low) need not be high, so an axis that has not moved is left alone.
    if (relative || corner[axis] != low || size[axis] != high - low)
    {
      low = corner[axis] + size[axis] * reference[2 * axis];
      high = corner[axis] + size[axis] * reference[2 * axis + 1];
    }
  }
  vtkSMPropertyHelper(this->GetProperty()).Set(bounds.data(), 6);
  this->Copying = false;
}

void vtkSMBoxWidgetDomain::FollowInput()
{
  this->GetRequiredProperty("WidgetInput")->Copy(this->GetRequiredProperty("Input"));
}
