"""Fails unless ParaView has found the plugin by itself, and the plugin works."""

from paraview import simple

field = simple.ReconstructPartitionOfUnity(Input=simple.SampleFlow(Flow="Taylor Green", Noise=0))
field.UpdatePipeline()
fastest = field.PointData["Speed"].GetRange()[1]
assert abs(fastest - 1) < 0.05, fastest
