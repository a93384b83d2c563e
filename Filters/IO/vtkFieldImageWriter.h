/**
 * @class   vtkFieldImageWriter
 * @brief   the base of writers that save an image, or a series of them, in one file
 *
 * It saves the nodes' positions, their mask and the point arrays, with the units that follow from
 * the field data. In parallel the first rank writes. The pipeline is left at the time where it was.
 *
 * @sa vtkFieldNetCDFWriter vtkVelocitySamplesWriter
 */

#ifndef vtkFieldImageWriter_h
#define vtkFieldImageWriter_h

#include "vtkVectorFieldReconstructionFiltersModule.h" // For export macro

#include <vtkAlgorithm.h>

#include <memory> // For std::unique_ptr
#include <string> // For std::string
#include <vector> // For std::vector

namespace vfr
{
class GridFile;
struct GridContents;
}

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkFieldImageWriter : public vtkAlgorithm
{
public:
  vtkTypeMacro(vtkFieldImageWriter, vtkAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** The file. One that exists is replaced only once the new one is whole. */
  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);
  ///@}

  ///@{
  /** Whether to save all time steps, as by default, or only the present one. */
  vtkSetMacro(WriteTimeSteps, bool);
  vtkGetMacro(WriteTimeSteps, bool);
  ///@}

  ///@{
  /** The point arrays to save. With none, as by default, all are. */
  void AddPointDataArray(const char* name);
  void ClearPointDataArrays();
  ///@}

  /** Updates the input and writes the file. Returns 1 if that went well, and otherwise 0. */
  int Write();

protected:
  vtkFieldImageWriter();
  ~vtkFieldImageWriter() override;

  int FillInputPortInformation(int port, vtkInformation* information) override;

  /** Called on the first rank alone. */
  virtual std::unique_ptr<vfr::GridFile> CreateGridFile(
    const vfr::GridContents& contents, std::vector<std::string>& warnings) = 0;

private:
  vtkFieldImageWriter(const vtkFieldImageWriter&) = delete;
  void operator=(const vtkFieldImageWriter&) = delete;

  class vtkJob;

  std::string FileName;
  bool WriteTimeSteps = true;
  std::vector<std::string> PointDataArrays;
};

#endif
