"""NumPy arrays as VTK's datasets, and back."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkDataSet, vtkImageData, vtkPolyData

Numbers = NDArray[np.floating[Any]]

MASK = "vtkValidPointMask"


def as_numbers(name: str, values: ArrayLike) -> Numbers:
    """A copy in double precision. What a masked array hides is NaN."""
    array = np.ma.asanyarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} holds {array.dtype}. Give real numbers.")
    return np.array(array.astype(float).filled(np.nan))


def as_rows(name: str, values: ArrayLike, shape: tuple[int, ...]) -> Numbers:
    """A row for each sample, from a number or a last axis at each of the samples' `shape`."""
    array = as_numbers(name, values)
    if array.size == 0 or shape not in (array.shape, array.shape[:-1]):
        raise ValueError(
            f"{name} has the shape {array.shape}, and the samples have {shape}. Give a value for "
            "each point, with any components on the last axis."
        )
    return array.reshape(int(np.prod(shape)), -1)


def cloud(points: Numbers, arrays: Mapping[str, Numbers]) -> vtkPolyData:
    """Points of two coordinates lie at z = 0."""
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.pad(points, ((0, 0), (0, 3 - points.shape[1]))), True))
    for name, values in arrays.items():
        array = numpy_to_vtk(np.ascontiguousarray(values), True)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    return data


def array_names(data: vtkDataSet) -> list[str]:
    """Of the point arrays other than masks."""
    arrays = data.GetPointData()
    names = [arrays.GetArrayName(i) for i in range(arrays.GetNumberOfArrays())]
    masks = {MASK, "vtkGhostType", *(name + "ValidMask" for name in names)}
    return [name for name in names if name not in masks]


def only_array(image: vtkImageData, name: str) -> vtkImageData:
    """The image with no more than a probe needs for one array. Velocity carries the fit."""
    copy = vtkImageData()
    copy.CopyStructure(image)
    for kept in ("Velocity", MASK, name, name + "ValidMask"):
        if image.GetPointData().HasArray(kept):
            copy.GetPointData().AddArray(image.GetPointData().GetArray(kept))
    return copy


def valid_points(data: vtkDataSet, mask: str = MASK) -> NDArray[np.bool_]:
    return np.not_equal(vtk_to_numpy(data.GetPointData().GetArray(mask)), 0)


def masked_values(data: vtkDataSet, name: str) -> Numbers:
    """A copy of a point array, with NaN where the points' mask or its own is 0."""
    values: Numbers = vtk_to_numpy(data.GetPointData().GetArray(name)).copy()
    for mask in (MASK, name + "ValidMask"):
        if data.GetPointData().HasArray(mask):
            values[~valid_points(data, mask)] = np.nan
    return values


def node_positions(image: vtkImageData) -> Numbers:
    """A row for each node, in VTK's order."""
    indices = np.indices(image.GetDimensions()).reshape(3, -1, order="F").T + image.GetExtent()[::2]
    direction = np.reshape(image.GetDirectionMatrix().GetData(), (3, 3))
    return np.asarray(indices * image.GetSpacing() @ direction.T + image.GetOrigin())


def field_data(data: vtkDataSet) -> dict[str, Any]:
    """The entries that have one value."""
    fields = data.GetFieldData()
    arrays = (fields.GetAbstractArray(i) for i in range(fields.GetNumberOfArrays()))
    return {a.GetName(): a.GetValue(0) for a in arrays if a.GetNumberOfValues() == 1}
