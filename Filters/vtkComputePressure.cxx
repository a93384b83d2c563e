#include "vtkComputePressure.h"

#include "Bridge/Images/ImagePressure.h"
#include "Bridge/Pipeline/ControllerTeam.h"
#include "Bridge/Pipeline/Execute.h"
#include "Bridge/Pipeline/InputUnits.h"
#include "Bridge/Pipeline/Requests.h"
#include "Bridge/Pipeline/Upstream.h"
#include "Core/Runtime/Error.h"

#include <vtkDataSet.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkStandardNewMacro(vtkComputePressure);

vtkComputePressure::vtkComputePressure()
  : Steps(std::make_unique<vfr::StepWindow>())
{
}

vtkComputePressure::~vtkComputePressure() = default;

int vtkComputePressure::FillInputPortInformation(int, vtkInformation* information)
{
  vfr::acceptImages(information);
  return 1;
}

int vtkComputePressure::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector*)
{
  const auto equation = static_cast<vfr::PressureEquation>(this->Equation);
  const bool mayDifference =
    equation == vfr::PressureEquation::Automatic || equation == vfr::PressureEquation::TimeResolved;
  this->Steps->reset(
    this, 0, mayDifference ? vfr::InputTimes::of(this).steps : std::vector<double>());
  return 1;
}

int vtkComputePressure::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkInformation* inInfo = inputVector[0]->GetInformationObject(0);
  vtkInformation* outInfo = outputVector->GetInformationObject(0);
  vfr::requestOwnPiece(
    inInfo, *vfr::teamFor(outInfo), vtkStreamingDemandDrivenPipeline::GetUpdateGhostLevel(outInfo));
  if (const std::optional<double> time = this->Steps->nextTime(outInfo, false))
  {
    vfr::requestTime(inInfo, time);
  }
  return 1;
}

int vtkComputePressure::RequestData(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  const auto team = vfr::teamFor(outputVector->GetInformationObject(0));
  if (!this->Steps->take(vtkDataObject::GetData(inputVector[0]), request, *team))
  {
    return 1;
  }
  return vfr::execute(this, *team,
    [&](const vfr::Progress& progress)
    {
      vtkDataSet* input = vtkDataSet::SafeDownCast(this->Steps->present());
      const auto& [x, y, z] = this->ReferencePoint;
      vfr::PressureOptions options{ { this->Viscosity, this->Density },
        static_cast<vfr::PressureEquation>(this->Equation),
        this->UseReferencePoint ? std::optional(vfr::Point{ x, y, z }) : std::nullopt,
        this->ReferencePressure, vfr::unlessAutomatic(this->ReferenceSpeed) };
      vfr::Summary summary = vfr::unitsOf(input, *team).summary();
      vfr::chooseScales(
        this, options.fluid, vfr::unlessAutomatic(this->LengthScale), input, *team, summary);
      options.validate();
      summary.addNumber("Viscosity", this->Viscosity);
      summary.addNumber("Density", this->Density);

      const vfr::AnalysedImage image(this, input, *team);
      const vfr::Pressure pressure =
        vfr::computePressure(vfr::readPressureInput(this, image, *this->Steps, options.equation,
                               *team, summary, progress.part(0, 0.3)),
          options, summary, progress.part(0.3, 1));
      vtkDataSet* output = vtkDataSet::GetData(outputVector);
      output->ShallowCopy(input);
      vfr::storePressure(
        pressure, this->ReferencePressure, this->ComputePressureCoefficient, image, output);
      if (image.whole().geometry().dimension() == 2 && !std::exchange(this->WarnedOfPlane, true))
      {
        summary.warnings.emplace_back(
          "The image is a plane, so the out-of-plane terms of the momentum equation are missing. "
          "The pressure is right only as far as the flow is two-dimensional.");
      }
      vfr::publish(summary, this, output, *team);
    });
}

void vtkComputePressure::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Viscosity: " << this->Viscosity << "\n";
  os << indent << "Density: " << this->Density << "\n";
  os << indent << "Equation: " << this->Equation << "\n";
  os << indent << "LengthScale: " << this->LengthScale << "\n";
  os << indent << "UseReferencePoint: " << this->UseReferencePoint << "\n";
  const auto& [x, y, z] = this->ReferencePoint;
  os << indent << "ReferencePoint: " << x << " " << y << " " << z << "\n";
  os << indent << "ReferencePressure: " << this->ReferencePressure << "\n";
  os << indent << "ComputePressureCoefficient: " << this->ComputePressureCoefficient << "\n";
  os << indent << "ReferenceSpeed: " << this->ReferenceSpeed << "\n";
}
