"""Fails unless ParaView has found the plugin by itself, and the plugin works."""

from paraview import simple
from vector_field_reconstruction import reconstruct

field = simple.ReconstructPartitionOfUnity(Input=simple.SampleFlow(Flow="Taylor Green", Noise=0))
field.UpdatePipeline()
fastest = field.PointData["Speed"].GetRange()[1]
assert abs(fastest - 1) < 0.05, fastest

points = [(x, y) for x in range(9) for y in range(9)]
value = reconstruct(points, points, "PartitionOfUnity")([2.5, 3.5])
assert abs(value - [2.5, 3.5]).max() < 1e-3, value
