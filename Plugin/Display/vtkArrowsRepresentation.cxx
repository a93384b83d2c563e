#include "vtkArrowsRepresentation.h"

#include "vtkSampleArrows.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkArrowsRepresentation);

vtkArrowsRepresentation::vtkArrowsRepresentation()
{
  this->Arrows->SetInputConnection(this->GeometryFilter->GetOutputPort());
  this->MultiBlockMaker->SetInputConnection(this->Arrows->GetOutputPort());
}

vtkArrowsRepresentation::~vtkArrowsRepresentation() = default;

void vtkArrowsRepresentation::SetArrowLength(double length)
{
  if (length != this->Arrows->GetLength())
  {
    this->Arrows->SetLength(length);
    this->MarkModified();
  }
}
