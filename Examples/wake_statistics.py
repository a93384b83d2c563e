"""Draws the mean flow and the Reynolds stresses of a cylinder's wake, from a damaged PIV series.

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/wake_statistics.py OUTPUT_FOLDER
"""

from paraview import simple

from drawing import new_view, output_folder, paint, save, write_wake_series

folder = output_folder(__doc__)
frames = simple.VelocitySamplesReader(FileName=write_wake_series(folder), FrameInterval=0.5)
cylinder = simple.Sphere(Radius=0.5, ThetaResolution=96, PhiResolution=33)
samples = simple.AddWalls(Input=simple.DetectCorruptedSamples(Input=frames), Walls=cylinder)
mean = simple.ReconstructStatistics(Input=samples, SamplingDimensions=[385, 193, 1])

views = [new_view(caption) for caption in ("Mean speed", "Turbulent kinetic energy", "u'v'")]
displays = [paint(mean, views[0], "Speed", (0, 1.4)),
            paint(mean, views[1], "TurbulentKineticEnergy", (0, 0.2), "Inferno (matplotlib)"),
            paint(mean, views[2], "ReynoldsStress", (-0.08, 0.08), "Cool to Warm", "XY")]
for display, view in zip(displays, views):
    simple.GetScalarBar(display.LookupTable, view).Title = ""
save(folder / "wake_statistics.png", views, (-3, 9, -3, 3, 0, 0), (620, 290), stacked=True)
