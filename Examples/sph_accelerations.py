"""Fits the particles of an SPH dam break, with their accelerations, and compares the two.

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/sph_accelerations.py OUTPUT_FOLDER
"""

from paraview import simple

from drawing import DATA, new_view, output_folder, paint, save

folder = output_folder(__doc__)
particles = simple.VelocitySamplesReader(FileName=str(DATA / "dam-break.csv"))
field = simple.ReconstructPartitionOfUnity(
    Input=particles, Accelerations=["POINTS", "Acceleration"], SamplingDimensions=[500, 130, 1])
field.UpdatePipeline()
# This flow is unsteady, so its accelerations say little of the Jacobian and get little weight.
print("AccelerationWeight:", field.FieldData["AccelerationWeight"].GetRange()[0])

captions = "Particles", "Reconstruction", "Its convective acceleration"
views = [new_view(caption) for caption in captions]
paint(particles, views[0], "Velocity", (0, 5))
paint(field, views[1], "Speed", (0, 5))
paint(field, views[2], "Acceleration", (0, 30), "Inferno (matplotlib)")
bounds = field.GetDataInformation().GetBounds()
save(folder / "sph_accelerations.png", views, bounds, (800, 230), stacked=True)
