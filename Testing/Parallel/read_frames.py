"""Prints each frame of the files named, as gathered from all ranks, and the last rank with rows."""

import sys

from paraview import servermanager, simple

reader = simple.VelocitySamplesReader(FileName=sys.argv[1:])
ranks = simple.ProcessIdScalars(Input=reader)
for time in reader.TimestepValues:
    ranks.UpdatePipeline(time)
    data = servermanager.Fetch(ranks)
    velocity, rank = (data.GetPointData().GetArray(name) for name in ("Velocity", "ProcessId"))
    rows = [velocity.GetTuple3(i)[:2] for i in range(data.GetNumberOfPoints())]
    print("frame", rows, rank.GetRange()[1])
