"""Reconstructs on a server and prints the errors: pvpython client.py PORT"""

import sys

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

simple.Connect("localhost", int(sys.argv[1]))
samples = simple.SampleFlow(NumberOfSamples=2000)
field = simple.ReconstructMatrixKernel(Input=samples)
probed = simple.ProbeReconstruction(Input=field, Destination=simple.SampleFlow(Seed=1, Noise=0))
residual = vtk_to_numpy(servermanager.Fetch(probed).GetPointData().GetArray("Residual"))
ranks = servermanager.ActiveConnection.GetNumberOfDataPartitions()
print("result", ranks, len(residual), np.linalg.norm(residual) / len(residual) ** 0.5)
simple.Disconnect()
