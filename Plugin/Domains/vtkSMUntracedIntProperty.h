#ifndef vtkSMUntracedIntProperty_h
#define vtkSMUntracedIntProperty_h

#include <vtkObjectFactory.h>
#include <vtkSMIntVectorProperty.h>

/** A property that stays out of Python traces. vtkSMBoxWidgetDomain says why. */
class vtkSMUntracedIntProperty : public vtkSMIntVectorProperty
{
public:
  static vtkSMUntracedIntProperty* New() { VTK_STANDARD_NEW_BODY(vtkSMUntracedIntProperty); }
  vtkTypeMacro(vtkSMUntracedIntProperty, vtkSMIntVectorProperty);
  vtkMTimeType GetMTime() override { return 0; }
};

#endif
