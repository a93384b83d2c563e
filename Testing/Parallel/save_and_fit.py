"""Saves a series in each format, and fits arrays: pvbatch save_and_fit.py FOLDER"""

import sys
from pathlib import Path

import numpy as np
from paraview import simple
from vector_field_reconstruction import reconstruct

folder = Path(sys.argv[1])
x = np.random.default_rng(0).uniform(-1, 1, (200, 2))
assert abs(reconstruct(x, 3 * x, "PartitionOfUnity").jacobian([0, 0])[1, 1] - 3) < 1e-4

frames = simple.VelocitySamplesReader(FileName=sorted(map(str, folder.parent.glob("*.csv"))))
field = simple.ReconstructPartitionOfUnity(
    Input=frames, SamplingDimensions=[9, 8, 1], ComputeDecomposition=0)
for name in ["missing/field.nc", "field.nc", "field.dat"]:
    simple.SaveData(str(folder / name), field)
