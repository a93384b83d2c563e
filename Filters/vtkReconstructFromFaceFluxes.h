/**
 * @class   vtkReconstructFromFaceFluxes
 * @brief   full velocities in cells and at vertices, from normal velocities on faces
 *
 * Port 0 takes the mesh, and port 1 points on its faces. Input array 0 holds their normals, and
 * input array 1 the velocity along them. Unless they are chosen, they are found by name.
 *
 * The output has cell `Velocity`, by least squares over each cell's faces, and point `Velocity`
 * and `Jacobian`, by moving least squares over the faces around each vertex.
 *
 * @sa vtkOpenFOAMFluxReader
 */

#ifndef vtkReconstructFromFaceFluxes_h
#define vtkReconstructFromFaceFluxes_h

#include "vtkVertexFitFilter.h"

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkReconstructFromFaceFluxes
  : public vtkVertexFitFilter
{
public:
  static vtkReconstructFromFaceFluxes* New();
  vtkTypeMacro(vtkReconstructFromFaceFluxes, vtkVertexFitFilter);

protected:
  vtkReconstructFromFaceFluxes();

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkReconstructFromFaceFluxes(const vtkReconstructFromFaceFluxes&) = delete;
  void operator=(const vtkReconstructFromFaceFluxes&) = delete;
};

#endif
