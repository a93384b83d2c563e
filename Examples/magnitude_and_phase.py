"""The magnitude and phase maps of Lage et al., with integral curves, for their field (y, x^2).

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/magnitude_and_phase.py OUTPUT_FOLDER
"""

from paraview import simple

from drawing import draw_lines, new_view, output_folder, paint, save

folder = output_folder(__doc__)
samples = simple.SampleFlow(Flow="Quadratic", NumberOfSamples=441, Noise=0)
field = simple.ReconstructPartitionOfUnity(Input=samples, Degree=2, Ridge=0.1, MaximumLevel=6)
seeds = simple.Line(Point1=[0, -1.9, 0], Point2=[0, 1.9, 0], Resolution=17)
curves = simple.TraceIntegralCurvesWithCustomSource(Input=field, SeedSource=seeds)

views = [new_view("Magnitude"), new_view("Phase")]
paint(field, views[0], "Speed", (0, 4.5), "Cool to Warm")
paint(field, views[1], "PhaseCosine", (-1, 1), "Cool to Warm")
for view in views:
    draw_lines(curves, view)
save(folder / "magnitude_and_phase.png", views, (-2, 2, -2, 2, 0, 0), (480, 410))
