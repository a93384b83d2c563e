#include "Bridge/Pipeline/InputUnits.h"

#include "Bridge/Pipeline/FieldData.h"

#include <vtkAlgorithm.h>
#include <vtkInformation.h>
#include <vtkInformationStringVectorKey.h>

namespace vfr
{
namespace
{

// In an algorithm's own information, which has no bearing on its modification time.
vtkInformationStringVectorKey* shownWarningsKey()
{
  // VTK's key manager owns it.
  static auto* key =
    new vtkInformationStringVectorKey("SHOWN_WARNINGS", "VectorFieldReconstruction");
  return key;
}

bool wasShownUpTo(vtkAlgorithm* algorithm, const std::string& warning)
{
  vtkInformation* shown = algorithm->GetInformation();
  for (int i = 0; i < shown->Length(shownWarningsKey()); ++i)
  {
    if (warning == shown->Get(shownWarningsKey(), i))
    {
      return true;
    }
  }
  return algorithm->GetNumberOfInputPorts() > 0 && algorithm->GetNumberOfInputConnections(0) > 0 &&
    wasShownUpTo(algorithm->GetInputAlgorithm(), warning);
}

} // namespace

Units unitsOf(vtkDataObject* data, const Team& team, const Units& fallback)
{
  Units units;
  for (const auto& [name, unit] : unitFields)
  {
    const std::string declared = fieldText(data, name, team);
    units.*unit = declared.empty() ? fallback.*unit : declared;
  }
  return units;
}

void warnOnce(vtkAlgorithm* algorithm, const std::string& warning, const Team& team)
{
  if (!warning.empty() && team.rank() == 0 && !wasShownUpTo(algorithm, warning))
  {
    algorithm->GetInformation()->Append(shownWarningsKey(), warning.c_str());
    vtkWarningWithObjectMacro(algorithm, << warning);
  }
}

Summary checkUnits(vtkAlgorithm* algorithm, vtkDataObject* input, const Team& team)
{
  const Units units = unitsOf(input, team);
  warnOnce(algorithm, units.doubtOfDerivatives(), team);
  return units.summary();
}

void chooseScales(vtkAlgorithm* algorithm, Fluid& fluid, Automatic<double> lengthScale,
  vtkDataObject* data, const Team& team, Summary& summary)
{
  const Units units = unitsOf(data, team);
  warnOnce(algorithm, lengthScale ? units.doubtOfPositions() : units.doubtOfConversion(), team);
  if (lengthScale)
  {
    fluid.lengthScale = *lengthScale;
  }
  else if (fluid.scaleToSI(units.position, units.velocity))
  {
    summary.addText("PressureUnit", "Pa");
  }
  summary.addNumber("LengthScale", fluid.lengthScale);
  summary.addNumber("VelocityScale", fluid.velocityScale);
}

} // namespace vfr
