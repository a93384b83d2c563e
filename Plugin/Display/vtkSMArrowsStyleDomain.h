/**
 * @class   vtkSMArrowsStyleDomain
 * @brief   makes a display that starts as arrows colour them by their vectors
 *
 * The active scalars may be a confidence, which is 1 for nearly all: the crosses show the rest.
 */

#ifndef vtkSMArrowsStyleDomain_h
#define vtkSMArrowsStyleDomain_h

#include "vtkVectorFieldReconstructionDisplayModule.h" // For export macro

#include <vtkSMDomain.h>

class VTKVECTORFIELDRECONSTRUCTIONDISPLAY_EXPORT vtkSMArrowsStyleDomain : public vtkSMDomain
{
public:
  static vtkSMArrowsStyleDomain* New();
  vtkTypeMacro(vtkSMArrowsStyleDomain, vtkSMDomain);

  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;

protected:
  vtkSMArrowsStyleDomain() = default;

private:
  vtkSMArrowsStyleDomain(const vtkSMArrowsStyleDomain&) = delete;
  void operator=(const vtkSMArrowsStyleDomain&) = delete;
};

#endif
