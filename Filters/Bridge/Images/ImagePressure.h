#pragma once

// Pressure, between images and the core. All calls are collective.

#include "Bridge/Images/AnalysedImage.h"
#include "Bridge/Pipeline/StepWindow.h"
#include "Core/Analysis/Pressure/Pressure.h"

namespace vfr
{

constexpr const char* pressureName = "Pressure";

/// What an algorithm's input image, and its other steps, give for an equation.
PressureInput readPressureInput(vtkAlgorithm* algorithm, const AnalysedImage& image,
  const StepWindow& steps, PressureEquation equation, const Team& team, Summary& summary,
  const Progress& progress);

/// Gives `output`, a shallow copy of the image, the pressure and its mask, and if asked its
/// coefficient. They join the image's fit, if it has one.
void storePressure(const Pressure& pressure, double reference, bool withCoefficient,
  const AnalysedImage& image, vtkDataSet* output);

} // namespace vfr
