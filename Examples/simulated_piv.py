"""The cylinder's wake as PIV would measure it, with its truth and the usual way to smooth it."""

from typing import Tuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

from drawing import DATA, Proxy

STEP = 0.0625  # In diameters, as are the grid's first node and its number of rows and columns.
ORIGIN, SHAPE = (-1.75, -2.5), (81, 169)
WINDOW = 4  # In steps, so windows overlap by 75 %.
NOISE, OUTLIERS = 0.04, 0.02  # In each component, over the free stream; and a share of the nodes.
GAUSSIAN_WIDTHS = 0.7, 1, 1.4, 2, 2.8, 4


def image_of(**grids: np.ndarray) -> Proxy:
    """A source with these arrays, each given as (row, column) or (row, column, component)."""
    image = vtkImageData()
    image.SetDimensions(SHAPE[1], SHAPE[0], 1)
    image.SetOrigin(*ORIGIN, 0)
    image.SetSpacing(STEP, STEP, 1)
    for name, grid in grids.items():
        array = numpy_to_vtk(grid.reshape(SHAPE[0] * SHAPE[1], -1), deep=True)
        array.SetName(name)
        image.GetPointData().AddArray(array)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(image)
    source.UpdatePipeline()
    return source


def grid_of(proxy: Proxy, name: str) -> np.ndarray:
    """The first two components of a point array, or the last of the vorticity's."""
    values = vtk_to_numpy(servermanager.Fetch(proxy).GetPointData().GetArray(name))
    grid = values.reshape(*SHAPE, 3).astype(float)
    return grid[..., 2] if name == "Vorticity" else grid[..., :2]


def vorticity_of(velocity: np.ndarray) -> np.ndarray:
    return np.gradient(velocity[..., 1], STEP, axis=1) - np.gradient(velocity[..., 0], STEP, axis=0)


def windows(grid: np.ndarray, width: int) -> np.ndarray:
    """The square of nodes around each, in two last axes. The outermost nodes repeat beyond."""
    margin = [(width // 2, (width - 1) // 2)] * 2 + [(0, 0)]
    rows = sliding_window_view(np.pad(grid, margin, "edge"), width, axis=0)
    return sliding_window_view(rows, width, axis=1)


def median_and_gaussian(velocity: np.ndarray, width: float) -> np.ndarray:
    """A 3 x 3 median, and then a Gaussian whose deviation is `width` steps."""
    bell = np.exp(-((np.arange(-12, 13) / width) ** 2) / 2)
    weights = np.outer(bell, bell) / bell.sum() ** 2
    medians = np.median(windows(velocity, 3), axis=(3, 4))
    return np.einsum("rcvij,ij->rcv", windows(medians, len(bell)), weights)


class WakePiv:
    """Neighbouring vectors share their errors, as their windows overlap. A few are spurious."""

    def __init__(self, seed: int = 0) -> None:
        y, x = STEP * np.indices(SHAPE) + np.reshape(ORIGIN[::-1], (2, 1, 1))
        self.solid = np.hypot(x, y) < 0.5
        # Nearer to the wall, the differences that give the true vorticity would reach into it.
        self.judged = np.hypot(x, y) > 0.5 + 2 * STEP
        mesh = simple.Delaunay2D(simple.VelocitySamplesReader(FileName=str(DATA / "wake.csv")))
        nodes = simple.ResampleWithDataset(SourceDataArrays=mesh, DestinationMesh=image_of())
        self.truth = grid_of(nodes, "Velocity") * ~self.solid[..., None]

        random = np.random.default_rng(seed)
        errors = windows(random.normal(size=np.add(self.truth.shape, (8, 8, 0))), WINDOW)
        self.measured = self.truth + NOISE * WINDOW * errors[4:-4, 4:-4].mean(axis=(3, 4))
        spurious = random.random(SHAPE) < OUTLIERS
        self.measured[spurious] = random.uniform(-2, 2, (spurious.sum(), 2))
        self.measured[self.solid] = 0
        self.samples = image_of(Velocity=self.measured, Status=3 * self.solid.astype("u1"))

    def errors(self, velocity: np.ndarray, vorticity: np.ndarray) -> Tuple[float, float]:
        """The RMS error of each, in per cent of the truth's RMS variation."""

        def error(estimate: np.ndarray, truth: np.ndarray) -> float:
            miss, truth = (estimate - truth)[self.judged], truth[self.judged]
            return float(100 * np.linalg.norm(miss) / np.linalg.norm(truth - truth.mean(0)))

        return error(velocity, self.truth), error(vorticity, vorticity_of(self.truth))

    def errors_of(self, field: Proxy) -> Tuple[float, float]:
        probed = simple.ProbeReconstruction(Input=field, Destination=image_of())
        return self.errors(grid_of(probed, "Velocity"), grid_of(probed, "Vorticity"))

    def best_filtered(self) -> np.ndarray:
        """By median and Gaussian, with the width that brings the vorticity nearest to the truth."""
        fields = (median_and_gaussian(self.measured, width) for width in GAUSSIAN_WIDTHS)
        return min(fields, key=lambda field: self.errors(field, vorticity_of(field))[1])
