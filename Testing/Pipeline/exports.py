"""Images for the tests of the writers, and what a file of one must hold."""

import numpy as np
from harness import add_arrays, point_arrays, producer, with_units
from images import TURN, blank_image
from paraview import simple

GEOMETRIES = {
    "plane": {"shape": (7, 5)},
    "plane across y": {"shape": (7, 1, 5)},
    "line": {"shape": (1, 9)},
    "volume": {"shape": (4, 5, 3), "first": (2, -3, 1)},
    "mirrored": {"shape": (4, 5, 3), "direction": np.diag([1.0, -1, 1])},
    "tilted": {"shape": (7, 5), "direction": TURN},
    "turned volume": {"shape": (4, 5, 3), "direction": TURN},
}
ODD_TEXTS = ['say "a"', "a,b;=c", "a/b\\", "two\nlines", "=1+1", "@a", "-a", "größe µ", "a]b("]


def random_image(shape=(7, 5), dtype=float, names=(), units=("mm", "m/s"), **geometry):
    """Values of all sizes that need all their digits. A fifth of the nodes are masked."""
    image, nodes = blank_image(shape, low=-0.1, high=1 / 3, **geometry)
    random, count = np.random.default_rng(0), len(nodes)
    vectors = random.normal(size=(count, 3)) * 10.0 ** random.integers(-20, 20, (count, 3))
    mask = (np.arange(count) % 5 != 2).astype(np.int8)
    add_arrays(image.GetPointData(), **{name: random.uniform(size=count) for name in names})
    add_arrays(image.GetPointData(), Velocity=vectors.astype(dtype), vtkValidPointMask=mask)
    return producer(with_units(image, *units))


def masked(proxy, name, time=None):
    """A point array with NaN where the mask is 0."""
    arrays = point_arrays(proxy, time)
    arrays[name][arrays["vtkValidPointMask"] == 0] = np.nan
    return arrays[name]


def spinning_frames(count=3, drift=0):
    """A disc of samples in solid rotation, at the rate 1 + the frame's number."""
    x = np.random.default_rng(0).uniform(-1, 1, (300, 2))
    x = x[np.hypot(*x.T) < 1]
    return [(x + drift * step, (1 + step) * x[:, ::-1] * [-1, 1]) for step in range(count)]


def coarse_fit(samples, **properties):
    return simple.ReconstructPartitionOfUnity(
        Input=samples, SamplingDimensions=[9, 8, 1], ComputeDecomposition=0, **properties)
