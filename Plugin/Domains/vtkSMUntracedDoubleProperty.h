#ifndef vtkSMUntracedDoubleProperty_h
#define vtkSMUntracedDoubleProperty_h

#include <vtkObjectFactory.h>
#include <vtkSMDoubleVectorProperty.h>

/** A property that stays out of Python traces. vtkSMBoxWidgetDomain says why. */
class vtkSMUntracedDoubleProperty : public vtkSMDoubleVectorProperty
{
public:
  static vtkSMUntracedDoubleProperty* New() { VTK_STANDARD_NEW_BODY(vtkSMUntracedDoubleProperty); }
  vtkTypeMacro(vtkSMUntracedDoubleProperty, vtkSMDoubleVectorProperty);
  vtkMTimeType GetMTime() override { return 0; }
};

#endif
