#include "vtkHelmholtzDecomposition.h"

#include "Bridge/Images/AnalysedImage.h"
#include "Bridge/Pipeline/Arrays.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Core/Analysis/Helmholtz/Helmholtz.h"

#include <vtkDataSet.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkStandardNewMacro(vtkHelmholtzDecomposition);

namespace
{

void AddHelmholtzParts(
  const vfr::AnalysedImage& image, vtkDataSet* output, const vfr::Progress& progress)
{
  const int type = image.valueType();
  constexpr double outputBytesPerNode = 13 * sizeof(double);
  const vfr::GridVectors vectors =
    image.gatherVectors(vfr::Helmholtz::bytesPerNode + outputBytesPerNode);
  const vfr::Helmholtz decomposition(vectors, progress.part(0.05, 0.9));

  const auto add = [&](const char* name, int components)
  {
    return vfr::appendArray(
      output->GetPointData(), type, name, components, output->GetNumberOfPoints());
  };
  vtkDataArray* irrotational = add("Irrotational", 3);
  vtkDataArray* rotational = add("Rotational", 3);
  vtkDataArray* harmonic = add("Harmonic", 3);
  vtkDataArray* scalarPotential = add("ScalarPotential", 1);
  vtkDataArray* vectorPotential = add("VectorPotential", 3);
  decomposition.forEachNode(
    [&](std::size_t node, const vfr::HelmholtzParts& parts)
    {
      if (const vtkIdType i = image.whole().placeOf(node); i >= 0)
      {
        irrotational->SetTuple(i, parts.irrotational.data());
        rotational->SetTuple(i, parts.rotational.data());
        harmonic->SetTuple(i, parts.harmonic.data());
        scalarPotential->SetTuple(i, &parts.scalarPotential);
        vectorPotential->SetTuple(i, parts.vectorPotential.data());
      }
    },
    progress.part(0.9, 1));
  if (!output->GetPointData()->GetScalars())
  {
    // ParaView cannot draw a flat image without active scalars.
    output->GetPointData()->SetActiveScalars("ScalarPotential");
  }
}

} // namespace

int vtkHelmholtzDecomposition::FillInputPortInformation(int, vtkInformation* information)
{
  vfr::acceptImages(information);
  return 1;
}

int vtkHelmholtzDecomposition::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  vfr::requestOwnPiece(inputVector[0]->GetInformationObject(0), *vfr::teamFor(outInfo),
    vtkStreamingDemandDrivenPipeline::GetUpdateGhostLevel(outInfo));
  return 1;
}

int vtkHelmholtzDecomposition::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const auto team = vfr::teamFor(outputVector->GetInformationObject(0));
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      vtkDataSet* input = vtkDataSet::GetData(inputVector[0]);
      vtkDataSet* output = vtkDataSet::GetData(outputVector);
      vfr::Summary summary = vfr::checkUnits(this, input, *team);
      output->ShallowCopy(input);
      AddHelmholtzParts(vfr::AnalysedImage(this, input, *team), output, progress);
      vfr::noteFieldSource(false, summary);
      vfr::publish(summary, this, output, *team);
    });
}
