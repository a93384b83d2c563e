"""Fails unless every method finds a Taylor-Green flow from noisy samples."""

import numpy as np
import paraview.simple  # noqa: F401
from vector_field_reconstruction import reconstruct


def flow(points):
    x, y = 2 * points.T
    return np.stack([np.sin(x) * np.cos(y), -np.cos(x) * np.sin(y)], axis=1)


random = np.random.default_rng(0)
points = random.uniform(-1, 1, (600, 2))
vectors = flow(points) + random.normal(0, 0.02, points.shape)
places = random.uniform(-0.8, 0.8, (200, 2))

for method in "PartitionOfUnity", "MovingLeastSquares", "RBF", "MatrixKernel", "NavierStokes":
    options = {"Viscosity": 1e-6} if method == "NavierStokes" else {}
    miss = reconstruct(points, vectors, method, **options)(places) - flow(places)
    error = np.sqrt(np.mean(miss**2))
    print(f"error of {method}: {error:.17g}")
    assert error < 0.01  # Half the noise.
