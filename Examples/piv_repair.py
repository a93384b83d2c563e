"""Repairs a PIV series that has a dark inflow strip and the shadow of a cylinder.

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/piv_repair.py OUTPUT_FOLDER
"""

from paraview import simple

from drawing import new_view, output_folder, paint, save, write_wake_series

folder = output_folder(__doc__)
frames = simple.VelocitySamplesReader(FileName=write_wake_series(folder))
marked = simple.DetectCorruptedSamples(Input=frames, InflowSide="X Min")
field = simple.ReconstructMatrixKernel(Input=marked)

views = [new_view(caption) for caption in ("Measured", "Confidence", "Repaired")]
for view in views:
    view.ViewTime = 5
paint(frames, views[0], "Velocity", (0, 1.4)).PointSize = 8
paint(marked, views[1], "Confidence", (0, 1), "Cividis").PointSize = 8
paint(field, views[2], "Speed", (0, 1.4))
save(folder / "piv_repair.png", views, (-3, 9, -3, 3, 0, 0), (700, 340), stacked=True)
