"""Images and fits of closed-form flows, for the tests of the analysis filters."""

import numpy as np
from harness import add_arrays, arrays_of, output, padded, positions, producer, source
from paraview import simple
from scipy.spatial.transform import Rotation
from vtkmodules.vtkCommonDataModel import vtkImageData

TURN = Rotation.from_euler("xyz", [20, 35, 50], degrees=True).as_matrix()


def blank_image(shape, low=-1, high=1, first=(0, 0, 0), direction=np.eye(3)):
    """An image from `low` to `high` along each of its long axes, and its nodes."""
    shape = np.array([*shape, 1][:3])
    spacing = (high - low) / np.maximum(shape - 1, 1)
    corner = np.where(shape > 1, low, 0)
    image = vtkImageData()
    image.SetExtent(np.c_[first, first + shape - 1].ravel().tolist())
    image.SetSpacing(spacing)
    image.SetOrigin(direction @ (corner - spacing * first))
    image.SetDirectionMatrix(direction.ravel().tolist())
    indices = np.indices(shape).reshape(3, -1, order="F").T
    return image, (corner + indices * spacing) @ direction.T


def image_of(flow, shape, valid=None, **geometry):
    """`flow` at the nodes. Where `valid` is false they are masked, and hold rubbish."""
    image, nodes = blank_image(shape, **geometry)
    vectors = padded(flow(nodes))
    if valid:
        vectors[~valid(nodes)] = 1e6
        add_arrays(image.GetPointData(), vtkValidPointMask=valid(nodes).astype(np.int8))
    add_arrays(image.GetPointData(), Velocity=vectors)
    return producer(image)


def fit_of(flow, count=3000, dimension=2, low=-1, high=1, noise=0, method="PartitionOfUnity",
           **properties):
    random = np.random.default_rng(0)
    points = random.uniform(low, high, (count, dimension))
    vectors = flow(padded(points))[:, :dimension] + noise * random.normal(size=points.shape)
    reconstruct = getattr(simple, "Reconstruct" + method)
    return reconstruct(Input=source(points, Velocity=padded(vectors)), **properties)


def linear(matrix, zero=(0, 0, 0)):
    matrix = np.pad(np.array(matrix, float), (0, 3 - len(matrix)))
    return lambda x: (x - zero) @ matrix.T


def cellular(x):
    a, b = np.pi * x[:, 0], np.pi * x[:, 1]
    return np.c_[np.sin(a) * np.cos(b), -np.cos(a) * np.sin(b)]


def vortex(x, radius=0.3):
    return np.cross([0, 0, 1], x) * np.exp(-(x**2).sum(1, keepdims=True) / radius**2)


def strings(attributes, name):
    array = attributes.GetAbstractArray(name)
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())]


def lines_of(proxy, time=None):
    """Each line's points, as `x`, with its point and cell arrays."""
    data = output(proxy, time)
    along = {**arrays_of(data.GetPointData()), "x": positions(proxy, time)}
    whole = arrays_of(data.GetCellData())
    whole["ReasonName"] = strings(data.GetCellData(), "ReasonName")
    lines = []
    for line in range(data.GetNumberOfCells()):
        cell = data.GetCell(line)
        ids = [cell.GetPointId(i) for i in range(cell.GetNumberOfPoints())]
        lines.append({**{k: v[ids] for k, v in along.items()},
                      **{k: v[line] for k, v in whole.items()}})
    return lines


def trace(image, seeds, **properties):
    properties.setdefault("IntegrationDirection", "Forward")
    return simple.TraceIntegralCurvesWithCustomSource(
        Input=image, SeedSource=source(np.array(seeds, float)), **properties)
