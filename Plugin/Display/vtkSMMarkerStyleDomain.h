/**
 * @class   vtkSMMarkerStyleDomain
 * @brief   makes a representation start with large, round points and thick lines
 *
 * XML cannot change the default of a property that a base proxy exposes from one of its subproxies.
 */

#ifndef vtkSMMarkerStyleDomain_h
#define vtkSMMarkerStyleDomain_h

#include "vtkVectorFieldReconstructionDisplayModule.h" // For export macro

#include <vtkSMDomain.h>

class VTKVECTORFIELDRECONSTRUCTIONDISPLAY_EXPORT vtkSMMarkerStyleDomain : public vtkSMDomain
{
public:
  static vtkSMMarkerStyleDomain* New();
  vtkTypeMacro(vtkSMMarkerStyleDomain, vtkSMDomain);

  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;

protected:
  vtkSMMarkerStyleDomain() = default;

private:
  vtkSMMarkerStyleDomain(const vtkSMMarkerStyleDomain&) = delete;
  void operator=(const vtkSMMarkerStyleDomain&) = delete;
};

#endif
