"""Makes noisy samples of a known flow. Run with the plugin on PV_PLUGIN_PATH."""

from paraview import simple

samples = simple.SampleFlow(Flow="Taylor Green", Noise=0.1)
samples.UpdatePipeline()
print(samples.PointData.keys())
