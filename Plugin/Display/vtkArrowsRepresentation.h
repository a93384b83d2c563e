/**
 * @class   vtkArrowsRepresentation
 * @brief   shows samples as vtkSampleArrows draws them
 *
 * ParaView's glyphs take their scale from the largest vector, which in a measurement is a gross
 * error, and cannot mark a sample that has no vector.
 */

#ifndef vtkArrowsRepresentation_h
#define vtkArrowsRepresentation_h

#include "vtkVectorFieldReconstructionDisplayModule.h" // For export macro

#include <vtkGeometryRepresentationWithFaces.h>
#include <vtkNew.h> // For vtkNew

class vtkSampleArrows;

class VTKVECTORFIELDRECONSTRUCTIONDISPLAY_EXPORT vtkArrowsRepresentation
  : public vtkGeometryRepresentationWithFaces
{
public:
  static vtkArrowsRepresentation* New();
  vtkTypeMacro(vtkArrowsRepresentation, vtkGeometryRepresentationWithFaces);

  /** Forwarded to vtkSampleArrows. */
  void SetArrowLength(double length);

protected:
  vtkArrowsRepresentation();
  ~vtkArrowsRepresentation() override;

private:
  vtkArrowsRepresentation(const vtkArrowsRepresentation&) = delete;
  void operator=(const vtkArrowsRepresentation&) = delete;

  vtkNew<vtkSampleArrows> Arrows;
};

#endif
