/**
 * @class   vtkSMVorticityStyleDomain
 * @brief   makes the display of a planar field start with its signed vorticity
 *
 * The colour map diverges from 0, and is the display's own, so that its component and its range do
 * not reach other displays. An image whose filter has made another array active keeps that.
 */

#ifndef vtkSMVorticityStyleDomain_h
#define vtkSMVorticityStyleDomain_h

#include "vtkVectorFieldReconstructionDisplayModule.h" // For export macro

#include <vtkSMDomain.h>

class VTKVECTORFIELDRECONSTRUCTIONDISPLAY_EXPORT vtkSMVorticityStyleDomain : public vtkSMDomain
{
public:
  static vtkSMVorticityStyleDomain* New();
  vtkTypeMacro(vtkSMVorticityStyleDomain, vtkSMDomain);

  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;

protected:
  vtkSMVorticityStyleDomain() = default;

private:
  vtkSMVorticityStyleDomain(const vtkSMVorticityStyleDomain&) = delete;
  void operator=(const vtkSMVorticityStyleDomain&) = delete;

  /** ParaView gives a new display the shared map after its defaults are set. This comes after. */
  void ReplaceColorMap();
  /** A script may choose another array, and no map with it. That array then gets the shared one. */
  void RestoreColorMap();

  int Component = 2;
  double Limit = 1;
  unsigned long Observer = 0;
};

#endif
