"""Reconstructs every frame of a series and saves it, in one process or on many.

Run with the plugin on PV_PLUGIN_PATH:
    mpirun -n 2 pvbatch Examples/time_series.py OUTPUT_FOLDER
"""

from paraview import simple

from drawing import output_folder, write_wake_series

folder = output_folder(__doc__)
frames = simple.VelocitySamplesReader(FileName=write_wake_series(folder)[:4], FrameInterval=0.5)
field = simple.ReconstructPartitionOfUnity(Input=frames, SamplingDimensions=[193, 97, 1])
# Each rank writes its own piece. ParaView 5.11 on Debian cannot read appended data back.
simple.SaveData(str(folder / "wake.pvd"), field, WriteTimeSteps=1, DataMode="Binary")
print("Wrote", folder / "wake.pvd")
