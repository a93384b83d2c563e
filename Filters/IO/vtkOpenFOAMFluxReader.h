/**
 * @class   vtkOpenFOAMFluxReader
 * @brief   the face fluxes of an OpenFOAM case, as points
 *
 * Gives a point at the centroid of each face that carries a flux, with `Normals`, `Area` and
 * `NormalVelocity`. It reads ASCII, gzipped and binary cases: reconstructed, decomposed or
 * collated. In parallel the first piece holds all the points.
 *
 * @sa vtkReconstructFromFaceFluxes vtkOpenFOAMReader
 */

#ifndef vtkOpenFOAMFluxReader_h
#define vtkOpenFOAMFluxReader_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkPolyDataAlgorithm.h>

#include <memory> // For std::unique_ptr
#include <string> // For std::string

namespace vfr
{
class FoamCase;
}

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkOpenFOAMFluxReader : public vtkPolyDataAlgorithm
{
public:
  static vtkOpenFOAMFluxReader* New();
  vtkTypeMacro(vtkOpenFOAMFluxReader, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** A file in the case's folder, by custom an empty one that ends in .foam. */
  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);
  ///@}

  ///@{
  /** The surfaceScalarField that holds the volume flux. The default is phi. */
  vtkSetStdStringFromCharMacro(FluxField);
  vtkGetCharFromStdStringMacro(FluxField);
  ///@}

  ///@{
  /** The mesh region of a case that has several. The default is empty. */
  vtkSetStdStringFromCharMacro(Region);
  vtkGetCharFromStdStringMacro(Region);
  ///@}

protected:
  vtkOpenFOAMFluxReader();
  ~vtkOpenFOAMFluxReader() override;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkOpenFOAMFluxReader(const vtkOpenFOAMFluxReader&) = delete;
  void operator=(const vtkOpenFOAMFluxReader&) = delete;

  void OpenCase();

  std::string FileName;
  std::string FluxField = "phi";
  std::string Region;
  std::unique_ptr<vfr::FoamCase> Case;
};

#endif
