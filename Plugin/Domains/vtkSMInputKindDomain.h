/**
 * @class   vtkSMInputKindDomain
 * @brief   greys a filter in the menus unless its input is a mesh, or a series with ids
 *
 * The attribute `kind` is "mesh" or "tracks". The type of a dataset tells neither: a cloud of
 * samples is polygonal data, as a 2D mesh is.
 */

#ifndef vtkSMInputKindDomain_h
#define vtkSMInputKindDomain_h

#include "vtkVectorFieldReconstructionDomainsModule.h" // For export macro

#include <vtkSMDomain.h>

class VTKVECTORFIELDRECONSTRUCTIONDOMAINS_EXPORT vtkSMInputKindDomain : public vtkSMDomain
{
public:
  static vtkSMInputKindDomain* New();
  vtkTypeMacro(vtkSMInputKindDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty* property) override;

protected:
  vtkSMInputKindDomain() = default;

  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

private:
  vtkSMInputKindDomain(const vtkSMInputKindDomain&) = delete;
  void operator=(const vtkSMInputKindDomain&) = delete;

  bool WantsTracks = false;
};

#endif
