/**
 * @class   vtkVelocitySamplesWriter
 * @brief   saves an image, or a series of them, as a Tecplot or CSV table
 *
 * A name that ends in .csv gives CSV, and any other Tecplot's ASCII format.
 * vtkVelocitySamplesReader reads the same positions, velocities, mask and units back.
 */

#ifndef vtkVelocitySamplesWriter_h
#define vtkVelocitySamplesWriter_h

#include "vtkFieldImageWriter.h"

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkVelocitySamplesWriter
  : public vtkFieldImageWriter
{
public:
  static vtkVelocitySamplesWriter* New();
  vtkTypeMacro(vtkVelocitySamplesWriter, vtkFieldImageWriter);

protected:
  vtkVelocitySamplesWriter() = default;
  ~vtkVelocitySamplesWriter() override = default;

  std::unique_ptr<vfr::GridFile> CreateGridFile(
    const vfr::GridContents& contents, std::vector<std::string>& warnings) override;

private:
  vtkVelocitySamplesWriter(const vtkVelocitySamplesWriter&) = delete;
  void operator=(const vtkVelocitySamplesWriter&) = delete;
};

#endif
