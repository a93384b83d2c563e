#include "vtkComputeWallLoads.h"

#include "Bridge/Images/ImageLoads.h"
#include "Bridge/Meshes/WallFacets.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/FieldData.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Core/Runtime/Validation.h"

#include <vtkDataSet.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkComputeWallLoads);

namespace
{

// As Compute Pressure noted it, but for what is given.
vfr::Fluid FluidOf(vtkAlgorithm* algorithm, vtkDataObject* image, vfr::Automatic<double> viscosity,
  vfr::Automatic<double> density, const vfr::Team& team, vfr::Summary& summary)
{
  const auto noted = [&](const char* name) { return vfr::fieldNumber(image, name, team); };
  if (!viscosity && noted("Viscosity").value_or(0) == 0)
  {
    summary.warnings.emplace_back(
      "The input has no Viscosity above 0, so the wall shear is 0. Set it in Compute Pressure, or "
      "here.");
  }
  vfr::Fluid fluid{ viscosity ? *viscosity : noted("Viscosity").value_or(0),
    density ? *density : noted("Density").value_or(1) };
  fluid.velocityScale = noted("VelocityScale").value_or(1);
  vfr::chooseScales(algorithm, fluid, noted("LengthScale"), image, team, summary);
  fluid.validate();
  return fluid;
}

} // namespace

vtkComputeWallLoads::vtkComputeWallLoads()
{
  this->SetNumberOfInputPorts(2);
}

vtkComputeWallLoads::~vtkComputeWallLoads() = default;

void vtkComputeWallLoads::SetWallsConnection(vtkAlgorithmOutput* walls)
{
  this->SetInputConnection(1, walls);
}

int vtkComputeWallLoads::FillInputPortInformation(int port, vtkInformation* information)
{
  port == 0 ? vfr::acceptImages(information) : vfr::acceptDataSets(information);
  return 1;
}

int vtkComputeWallLoads::RequestDataObject(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  // The type to pass on is that of the walls.
  return this->Superclass::RequestDataObject(request, inputVector + 1, outputVector);
}

int vtkComputeWallLoads::RequestInformation(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vfr::announceShapeOf(
    inputVector[1]->GetInformationObject(0), outputVector->GetInformationObject(0));
  return 1;
}

int vtkComputeWallLoads::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vfr::requestOwnPiece(
    inputVector[0]->GetInformationObject(0), *vfr::teamFor(outputVector->GetInformationObject(0)));
  return 1;
}

int vtkComputeWallLoads::RequestData(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const auto team = vfr::teamFor(outputVector->GetInformationObject(0));
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      const auto side = static_cast<vfr::FluidSide>(this->FluidSide);
      vfr::requireChoice("FluidSide", side, vfr::FluidSide::Both);
      const auto& [x, y, z] = this->MomentCenter;
      if (!vfr::isFinite({ x, y, z }))
      {
        throw vfr::Error("MomentCenter is not finite. Give a point.");
      }
      vtkDataSet* image = vtkDataSet::GetData(inputVector[0]);
      vtkDataObject* walls = vtkDataObject::GetData(inputVector[1]);
      vtkDataObject* output = vtkDataObject::GetData(outputVector);
      vfr::Summary summary = vfr::unitsOf(image, *team).summary();
      const vfr::Fluid fluid = FluidOf(this, image, vfr::unlessAutomatic(this->Viscosity),
        vfr::unlessAutomatic(this->Density), *team, summary);
      const vfr::RawWalls raw{ vfr::readFacets(walls, *team), vfr::WallCondition::MaskOnly, side };
      vfr::copyBlocks(walls, output);
      vfr::storeWallLoads(vfr::AnalysedImage(this, image, *team), raw, fluid, { x, y, z }, output,
        *team, summary, progress);
      vfr::publish(summary, this, output, *team);
    });
}

void vtkComputeWallLoads::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Viscosity: " << this->Viscosity << "\n";
  os << indent << "Density: " << this->Density << "\n";
  os << indent << "FluidSide: " << this->FluidSide << "\n";
  const auto& [x, y, z] = this->MomentCenter;
  os << indent << "MomentCenter: " << x << " " << y << " " << z << "\n";
}
