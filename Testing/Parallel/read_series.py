"""Prints, for each step of a saved series, its bounds and the range of du/dx at its valid nodes."""

import json
import sys

from paraview import servermanager, simple

from harness import arrays_of

reader = simple.PVDReader(FileName=sys.argv[1])
for time in reader.TimestepValues:
    reader.UpdatePipeline(time)
    image = servermanager.Fetch(reader)
    arrays = arrays_of(image.GetPointData())
    slopes = arrays["Jacobian"][arrays["vtkValidPointMask"] == 1, 0].astype(float)
    print(json.dumps(
        {"time": time, "bounds": image.GetBounds(), "slopes": [slopes.min(), slopes.max()]}))
