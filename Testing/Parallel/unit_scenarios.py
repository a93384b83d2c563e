"""The part of scenarios.py on units, which only the rank with the samples is told."""

from paraview import simple

from bodies import circle, polyline
from flows import Waves, inner, uniform
from harness import cloud, padded, producer, source, with_units


def unit_scenarios(rank, ranks):
    x = uniform(300, 2)
    mine = with_units(cloud(x, Velocity=padded(Waves(2)(x))), "mm", "m/s")
    samples = producer(mine if rank == ranks - 1 else cloud(x[:0]))
    yield "detection with mixed units", simple.DetectCorruptedSamples(Input=samples)
    yield "walls with mixed units", simple.AddWalls(Input=samples, Walls=polyline(circle(0.1, 12)))
    field = simple.ReconstructPartitionOfUnity(Input=samples, SamplingDimensions=[2, 2, 1])
    yield "mixed units", field
    yield "critical points with mixed units", simple.FindCriticalPoints(Input=field)
    yield "a probe with mixed units", simple.ProbeReconstruction(
        Input=field, Destination=source(inner(2)[: 5 * (rank == 0)]))
