/**
 * @class   vtkSMBoxWidgetDomain
 * @brief   lets ParaView's box widget edit a property of six bounds
 *
 * The widget scales a box by `Size` and shifts it by `Corner`. That box is `Reference` if
 * `UseReference` is set, and else the unit cube. This domain, put on the bounds, keeps those four
 * required properties in step with them, both ways. They can then be internal, so that scripts,
 * traces and states hold the bounds alone. A trace takes any property whose modification time has
 * moved, even an internal one that it cannot replay, so they are also vtkSMUntraced*Property.
 *
 * It also copies `Input` to `WidgetInput`, for the widget's Reset Bounds button. With the real
 * input in its group, the widget would move to the top of the panel.
 */

#ifndef vtkSMBoxWidgetDomain_h
#define vtkSMBoxWidgetDomain_h

#include "vtkVectorFieldReconstructionDomainsModule.h" // For export macro

#include <vtkSMDomain.h>

class VTKVECTORFIELDRECONSTRUCTIONDOMAINS_EXPORT vtkSMBoxWidgetDomain : public vtkSMDomain
{
public:
  static vtkSMBoxWidgetDomain* New();
  vtkTypeMacro(vtkSMBoxWidgetDomain, vtkSMDomain);

protected:
  vtkSMBoxWidgetDomain() = default;

  int ReadXMLAttributes(vtkSMProperty* bounds, vtkPVXMLElement* element) override;

private:
  vtkSMBoxWidgetDomain(const vtkSMBoxWidgetDomain&) = delete;
  void operator=(const vtkSMBoxWidgetDomain&) = delete;

  void FollowBounds();
  void FollowWidget();
  void FollowInput();

  /** Set while one side is copied to the other, which must not echo it back. */
  bool Copying = false;
};

#endif
