"""Reconstructs on a server and prints the errors: pvpython client.py PORT FILE"""

import sys

import numpy as np
from paraview import servermanager, simple
from vector_field_reconstruction import reconstruct
from vtkmodules.util.numpy_support import vtk_to_numpy

simple.Connect("localhost", int(sys.argv[1]))
samples = simple.SampleFlow(NumberOfSamples=2000)
field = simple.ReconstructMatrixKernel(Input=samples)
probed = simple.ProbeReconstruction(Input=field, Destination=simple.SampleFlow(Seed=1, Noise=0))
residual = vtk_to_numpy(servermanager.Fetch(probed).GetPointData().GetArray("Residual"))
ranks = servermanager.ActiveConnection.GetNumberOfDataPartitions()
print("result", ranks, len(residual), np.linalg.norm(residual) / len(residual) ** 0.5)
simple.SaveData(sys.argv[2], field, PointDataArrays=["Speed"])
points = np.random.default_rng(0).uniform(-1, 1, (200, 2))
local = reconstruct(points, 3 * points, "PartitionOfUnity")
assert np.allclose(local(points / 2), 1.5 * points, atol=1e-5)
simple.Disconnect()

# A field outlasts its session.
simple.Connect()
assert np.allclose(local(local.grid([5, 5]).points[2, 2]), local.grid([5, 5]).vectors[2, 2])
