"""NumPy in and out of paraview.simple."""

from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkPolyData

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "Testing" / "Data"
PU = "ReconstructPartitionOfUnity"
KERNEL = "ReconstructMatrixKernel"
MLS = "ReconstructMovingLeastSquares"
RBF = "ReconstructRBF"
METHODS = [PU, KERNEL, MLS, RBF]
UNIT_FIELDS = ("PositionUnit", "VelocityUnit", "AccelerationUnit", "TimeUnit")


def padded(rows):
    """Rows of two numbers with a third, 0."""
    rows = np.asarray(rows)
    return np.pad(rows, ((0, 0), (0, 3 - rows.shape[1])))


def add_arrays(attributes, **arrays):
    for name, values in arrays.items():
        array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
        array.SetName(name)
        attributes.AddArray(array)


def with_units(data, *units):
    """Declares the first so many of UNIT_FIELDS, as a reader does."""
    for name, unit in zip(UNIT_FIELDS, units):
        text = vtkStringArray()
        text.SetName(name)
        text.InsertNextValue(unit)
        data.GetFieldData().AddArray(text)
    return data


def cloud(points, **arrays):
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(padded(points), deep=True))
    add_arrays(data.GetPointData(), **arrays)
    return data


def producer(data):
    proxy = simple.TrivialProducer()
    proxy.GetClientSideObject().SetOutput(data)
    proxy.UpdatePipeline()
    return proxy


def source(points, **arrays):
    return producer(cloud(points, **arrays))


def output(proxy, time=None):
    """The proxy's own output object, brought up to date."""
    proxy.UpdatePipeline(time)
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def arrays_of(attributes):
    arrays = (attributes.GetArray(i) for i in range(attributes.GetNumberOfArrays()))
    return {a.GetName(): vtk_to_numpy(a).copy() for a in arrays if a is not None}


def point_arrays(proxy, time=None):
    return arrays_of(output(proxy, time).GetPointData())


def positions(proxy, time=None):
    data = output(proxy, time)
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def summary(proxy, time=None):
    """The first value of each field array."""
    fields = output(proxy, time).GetFieldData()
    arrays = (fields.GetAbstractArray(i) for i in range(fields.GetNumberOfArrays()))
    return {a.GetName(): a.GetValue(0) for a in arrays if a.GetNumberOfValues()}


def probe(image, points):
    return point_arrays(simple.ProbeReconstruction(Input=image, Destination=source(points)))


def relative_error(estimate, truth):
    """Relative L2 error, over as many columns as the truth has."""
    if np.ndim(truth) == 2:
        estimate = estimate[:, : truth.shape[1]]
    return np.linalg.norm(estimate - truth) / np.linalg.norm(truth)


def jacobian_by_differences(image, points, step):
    """Central differences of the probed velocity, in the order of the Jacobian array."""
    jacobian = np.zeros((len(points), 3, 3))
    for axis, shift in enumerate(step * np.eye(points.shape[1])):
        ahead, behind = (probe(image, points + s)["Velocity"] for s in (shift, -shift))
        jacobian[:, :, axis] = (ahead - behind) / (2 * step)
    return jacobian.reshape(-1, 9)


def fit(method, samples, **properties):
    """A filter on these samples. Its grid is tiny unless asked, as most tests probe the fit."""
    properties = {"SamplingDimensions": [3, 3, 3], "ComputeDecomposition": 0, **properties}
    return getattr(simple, method)(Input=samples, **properties)


def reconstruct(method, points, vectors, arrays=None, **properties):
    return fit(method, source(points, Velocity=vectors, **(arrays or {})), **properties)


def abort_after(proxy, share):
    """Aborts each update once it has done that share. Returns the observer's tag."""
    return proxy.GetClientSideObject().AddObserver(
        "ProgressEvent", lambda o, _: o.SetAbortExecute(share < o.GetProgress() < 1))


def error_at(image, points, truth):
    return relative_error(probe(image, points)["Velocity"], truth)
