#include "vtkFieldNetCDFWriter.h"

#include "IO/NetCDFGridFile.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkFieldNetCDFWriter);

std::unique_ptr<vfr::GridFile> vtkFieldNetCDFWriter::CreateGridFile(
  const vfr::GridContents& contents, std::vector<std::string>&)
{
  return vfr::createNetCDFGridFile(this->GetFileName(), contents, this->ReferenceDate);
}

void vtkFieldNetCDFWriter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "ReferenceDate: " << this->ReferenceDate << "\n";
}
