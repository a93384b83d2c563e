"""Random flows whose mean and Reynolds stresses are known."""

import numpy as np
from paraview import simple
from scipy import ndimage
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

from harness import cloud, fit
from series import stored


class MixingLayer:
    """A tanh profile across y, with correlated fluctuations that are strongest at its middle."""

    def __init__(self, dimension=2):
        self.dimension = dimension
        self.mix = np.array([[1, 0, 0], [-0.3, 0.6, 0], [0.2, 0.3, 0.5]])[:dimension, :dimension]

    def mean(self, x):
        return np.tanh((x[:, 1:2] - 0.5) / 0.15) * np.eye(self.dimension)[0]

    def level(self, x):
        return 0.04 + 0.16 * np.exp(-(((x[:, 1:2] - 0.5) / 0.25) ** 2))

    def stress(self, x):
        return self.level(x) ** 2 * in_vtk_order(self.mix @ self.mix.T)

    def draw(self, x, unit_noise):
        return self.mean(x) + self.level(x) * (unit_noise @ self.mix.T)

    def scattered(self, frames, count, noise=np.random.Generator.standard_normal, seed=0):
        random = np.random.default_rng(seed)
        return [(x, self.draw(x, noise(random, size=x.shape)))
                for x in random.random((frames, count, self.dimension))]


def in_vtk_order(tensor):
    whole = np.zeros((3, 3))
    whole[: len(tensor), : len(tensor)] = tensor
    return whole[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]


def as_matrices(stress):
    return stress[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]


def eddies(random, shape, width):
    """Unit noise on a periodic grid, whose axes are all but the last, shared over some nodes."""
    noise = ndimage.gaussian_filter(random.normal(size=shape), width, mode="wrap")
    return noise / noise.std()


def statistics(samples, **properties):
    return fit("ReconstructStatistics", samples, **properties)


def statistics_of(folder, frames, **properties):
    return statistics(stored(folder, frames), **properties)


def stored_data(folder, name, datasets):
    files = [str(folder / f"{name}{step}.vtp") for step in range(len(datasets))]
    for file, data in zip(files, datasets):
        writer = vtkXMLPolyDataWriter()
        writer.SetFileName(file)
        writer.SetDataModeToBinary()
        writer.SetInputData(data)
        writer.Write()
    return simple.XMLPolyDataReader(FileName=files)


def stored_with_arrays(folder, clouds):
    """A reader of one file for each (points, arrays by name)."""
    return stored_data(folder, "frame", [cloud(points, **arrays) for points, arrays in clouds])
