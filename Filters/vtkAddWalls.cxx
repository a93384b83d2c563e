#include "vtkAddWalls.h"

#include "Bridge/Meshes/WallFacets.h"
#include "Bridge/Pipeline/ArrayChoice.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Pipeline/Upstream.h"
#include "Bridge/Samples/AttachedWalls.h"
#include "Core/Flow/Fluid.h"
#include "Core/Runtime/Validation.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkStandardNewMacro(vtkAddWalls);

namespace
{

std::string VelocityChoice(vtkAlgorithm* algorithm)
{
  const std::string name = vfr::ArrayChoice::of(algorithm, 0).name;
  return name.empty() ? "Automatic" : name;
}

} // namespace

vtkAddWalls::vtkAddWalls()
  : Steps(std::make_unique<vfr::StepWindow>())
{
  this->SetNumberOfInputPorts(2);
}

vtkAddWalls::~vtkAddWalls() = default;

void vtkAddWalls::SetWallsConnection(vtkAlgorithmOutput* walls)
{
  this->SetInputConnection(1, walls);
}

int vtkAddWalls::FillInputPortInformation(int, vtkInformation* information)
{
  vfr::acceptDataSets(information);
  return 1;
}

int vtkAddWalls::RequestInformation(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vfr::offerTimesIfSteady(
    outputVector->GetInformationObject(0), inputVector[1]->GetInformationObject(0));
  const bool mayMove = VelocityChoice(this) == "Automatic" &&
    this->Condition != static_cast<int>(vfr::WallCondition::MaskOnly);
  this->Steps->reset(this, 1, mayMove ? vfr::InputTimes::of(this, 1).steps : std::vector<double>());
  return 1;
}

int vtkAddWalls::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  vfr::requestOwnPiece(inputVector[1]->GetInformationObject(0), *vfr::teamFor(outInfo));
  // Of both inputs, as they may come from one reader.
  if (const std::optional<double> time = this->Steps->nextTime(outInfo, true))
  {
    vfr::requestTime(inputVector[0]->GetInformationObject(0), time);
    vfr::requestTime(inputVector[1]->GetInformationObject(0), time);
  }
  return 1;
}

int vtkAddWalls::RequestData(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const auto team = vfr::teamFor(outputVector->GetInformationObject(0));
  if (!this->Steps->take(vtkDataObject::GetData(inputVector[1]), request, *team))
  {
    return 1;
  }
  return vfr::execute(this, *team,
    [&](const vfr::Progress&)
    {
      const auto condition = static_cast<vfr::WallCondition>(this->Condition);
      const auto side = static_cast<vfr::FluidSide>(this->FluidSide);
      vfr::requireChoice("Condition", condition, vfr::WallCondition::MaskOnly);
      vfr::requireChoice("FluidSide", side, vfr::FluidSide::Both);
      vtkDataObject* input = vtkDataObject::GetData(inputVector[0]);
      vtkDataObject* output = vtkDataObject::GetData(outputVector);

      // Walls that move by millimetres a second may lie among velocities in metres a second.
      const vfr::Units units = vfr::unitsOf(input, *team);
      vfr::Fluid scales;
      if (const auto scale = vfr::unlessAutomatic(this->LengthScale))
      {
        scales.lengthScale = *scale;
      }
      else
      {
        scales.scaleToSI(units.position, units.velocity);
      }
      scales.validate();
      vfr::Summary summary = units.summary();
      std::vector<vfr::RawWalls> walls = vfr::attachedWalls(input, *team);
      walls.push_back({ vfr::readMovingFacets(*this->Steps, VelocityChoice(this),
                          scales.lengthScale / scales.velocityScale, *team, summary),
        condition, side });
      vfr::copyBlocks(input, output);
      vfr::attachWalls(output, walls);
      vfr::publish(summary, this, output, *team);
    });
}

void vtkAddWalls::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Condition: " << this->Condition << "\n";
  os << indent << "FluidSide: " << this->FluidSide << "\n";
  os << indent << "LengthScale: " << this->LengthScale << "\n";
}
