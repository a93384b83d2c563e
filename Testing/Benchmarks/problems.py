"""The benchmarks' flow, and NumPy in and out of ParaView."""

from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

METHODS = {
    "Partition of unity": "ReconstructPartitionOfUnity",
    "Moving least squares": "ReconstructMovingLeastSquares",
    "RBF": "ReconstructRBF",
    "Matrix kernel": "ReconstructMatrixKernel",
}


class Turbulence:
    """64 divergence-free plane waves with Kolmogorov's spectrum and an RMS speed of 1."""

    def __init__(self, dimension: int, shortest_wavelength: float) -> None:
        random = np.random.default_rng(1)
        headings, swings = random.normal(size=(2, 64, dimension))
        headings /= np.linalg.norm(headings, axis=1)[:, None]
        swings -= headings * np.einsum("mi,mi->m", swings, headings)[:, None]
        lengths = np.geomspace(shortest_wavelength, 1.5, 64)[:, None]
        swings *= np.cbrt(lengths) / np.linalg.norm(swings, axis=1)[:, None]
        self.swings = swings * np.sqrt(2) / np.linalg.norm(swings)
        self.waves = 2 * np.pi * headings / lengths
        self.phases = 2 * np.pi * random.random(64)

    def __call__(self, x: np.ndarray) -> np.ndarray:
        result = np.empty_like(x)
        for first in range(0, len(x), 4096):
            angles = (x[first:first + 4096] @ self.waves.T + self.phases).astype("f4")
            result[first:first + 4096] = np.sin(angles) @ self.swings
        return result


def error_of(estimate: np.ndarray, truth: np.ndarray) -> float:
    """The RMS error over the RMS variation of the truth."""
    misses = estimate[:, :truth.shape[1]] - truth
    return float(np.linalg.norm(misses) / np.linalg.norm(truth - truth.mean(0)))


def with_arrays(data: Any, attributes: Any = None, **arrays: np.ndarray) -> Any:
    """`data`, with the arrays added to `attributes`: by default, to its points."""
    for name, values in arrays.items():
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        (data.GetPointData() if attributes is None else attributes).AddArray(array)
    return data


def in_space(rows: np.ndarray) -> np.ndarray:
    return np.pad(rows, ((0, 0), (0, 3 - rows.shape[1])))


def cloud(points: np.ndarray, **arrays: np.ndarray) -> Any:
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(in_space(points), deep=True))
    return with_arrays(data, **arrays)


def producer(data: Any) -> Any:
    proxy = simple.TrivialProducer()
    proxy.GetClientSideObject().SetOutput(data)
    proxy.UpdatePipeline()
    return proxy


def point_array(algorithm: Any, name: str = "Velocity") -> np.ndarray:
    return vtk_to_numpy(algorithm.GetOutputDataObject(0).GetPointData().GetArray(name))
