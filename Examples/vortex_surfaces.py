"""Finds the vortices in noisy 3D particles, from a divergence-free fit.

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/vortex_surfaces.py OUTPUT_FOLDER
"""

from paraview import simple

from drawing import new_view, output_folder, paint, save

folder = output_folder(__doc__)
particles = simple.SampleFlow(Flow="ABC", NumberOfSamples=3000, Noise=0.1, Outliers=0.05)
field = simple.ReconstructMatrixKernel(Input=particles, Constraint="Divergence Free")
field.UpdatePipeline()
level = 0.45 * field.PointData["QCriterion"].GetRange()[1]
vortices = simple.Contour(Input=field, ContourBy=["POINTS", "QCriterion"], Isosurfaces=[level])

views = [new_view("Particles"), new_view("A surface of the Q-criterion")]
speeds = field.PointData["Speed"].GetRange()
paint(particles, views[0], "Velocity", speeds, legend=False)
surface = paint(vortices, views[1], "Speed", speeds)
surface.Ambient, surface.Diffuse = 0.2, 0.8
save(folder / "vortex_surfaces.png", views, field.GetDataInformation().GetBounds(), (480, 420))
