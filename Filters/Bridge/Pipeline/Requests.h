#pragma once

// Requests that several filters make of the pipeline.

#include "Core/Runtime/Team.h"

#include <vector>

class vtkAlgorithm;
class vtkDataObject;
class vtkDataSet;
class vtkInformation;

namespace vfr
{

/// Lets an input port take any dataset, or a composite of them.
void acceptDataSets(vtkInformation* port);

/// Asks an input for this rank's piece of all of it, whatever extent the output was asked for.
void requestOwnPiece(vtkInformation* input, const Team& team, int ghostLevels = 0);

/// For a reader's RequestInformation: it offers these times, or none, and gives pieces.
void offerTimeSteps(vtkInformation* output, const std::vector<double>& times);

/// For a filter's RequestInformation: it offers these times, or none, in place of its input's.
void offerOwnTimeSteps(vtkInformation* output, const std::vector<double>& times);

/// For a filter's RequestInformation. If the first input has given the output no time steps, it
/// offers those of the second.
void offerTimesIfSteady(vtkInformation* output, vtkInformation* second);

/// The same for a filter whose output is its second input with more arrays, and so has its extent.
void announceShapeOf(vtkInformation* second, vtkInformation* output);

/// For ComputePipelineMTime, with the port that it was given: whether the call may come from a
/// filter, a writer or a view. It errs towards true.
bool isAskedFromDownstream(vtkAlgorithm* algorithm, int port);

/// The datasets in a dataset or a composite of them.
std::vector<vtkDataSet*> blocksOf(vtkDataObject* data);

/// Makes `output`, which is of the same type, a shallow copy of `input` down to each block, so that
/// arrays added to it do not reach the input. Returns its blocks, in the order of blocksOf().
std::vector<vtkDataSet*> copyBlocks(vtkDataObject* input, vtkDataObject* output);

} // namespace vfr
