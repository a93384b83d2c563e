/**
 * @class   vtkFieldNetCDFWriter
 * @brief   saves an image, or a series of them, as NetCDF by the CF conventions
 *
 * Each component of a point array is a variable, with its unit, and with NaN where the mask is 0.
 */

#ifndef vtkFieldNetCDFWriter_h
#define vtkFieldNetCDFWriter_h

#include "vtkFieldImageWriter.h"

class VTKVECTORFIELDRECONSTRUCTIONFILTERS_EXPORT vtkFieldNetCDFWriter : public vtkFieldImageWriter
{
public:
  static vtkFieldNetCDFWriter* New();
  vtkTypeMacro(vtkFieldNetCDFWriter, vtkFieldImageWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /** The date of time 0, as in 2024-02-01 12:30:00. By default there is none. */
  vtkSetStdStringFromCharMacro(ReferenceDate);
  vtkGetCharFromStdStringMacro(ReferenceDate);
  ///@}

protected:
  vtkFieldNetCDFWriter() = default;
  ~vtkFieldNetCDFWriter() override = default;

  std::unique_ptr<vfr::GridFile> CreateGridFile(
    const vfr::GridContents& contents, std::vector<std::string>& warnings) override;

private:
  vtkFieldNetCDFWriter(const vtkFieldNetCDFWriter&) = delete;
  void operator=(const vtkFieldNetCDFWriter&) = delete;

  std::string ReferenceDate;
};

#endif
