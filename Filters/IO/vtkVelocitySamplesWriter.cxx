#include "vtkVelocitySamplesWriter.h"

#include "IO/Export/TextGridFile.h"

#include <vtkObjectFactory.h>
#include <vtksys/SystemTools.hxx>

vtkStandardNewMacro(vtkVelocitySamplesWriter);

std::unique_ptr<vfr::GridFile> vtkVelocitySamplesWriter::CreateGridFile(
  const vfr::GridContents& contents, std::vector<std::string>& warnings)
{
  using Tools = vtksys::SystemTools;
  const bool isCsv =
    Tools::LowerCase(Tools::GetFilenameLastExtension(this->GetFileName())) == ".csv";
  return vfr::createTextGridFile(this->GetFileName(),
    isCsv ? vfr::TextSyntax::Csv : vfr::TextSyntax::Tecplot, contents, warnings);
}
