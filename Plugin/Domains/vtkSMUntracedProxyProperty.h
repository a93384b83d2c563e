#ifndef vtkSMUntracedProxyProperty_h
#define vtkSMUntracedProxyProperty_h

#include <vtkObjectFactory.h>
#include <vtkSMProxyProperty.h>

/** A property that stays out of Python traces. vtkSMBoxWidgetDomain says why. */
class vtkSMUntracedProxyProperty : public vtkSMProxyProperty
{
public:
  static vtkSMUntracedProxyProperty* New() { VTK_STANDARD_NEW_BODY(vtkSMUntracedProxyProperty); }
  vtkTypeMacro(vtkSMUntracedProxyProperty, vtkSMProxyProperty);
  vtkMTimeType GetMTime() override { return 0; }
};

#endif
