"""Each gets one clear error and an empty output, and a correction then works."""

import resource

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkPolyData

from flows import inner, linear, uniform
from harness import KERNEL, METHODS, MLS, PU, RBF, error_at, output, producer, reconstruct, source

X = uniform(200, 2)
BAD_INPUTS = {
    "no points": (lambda: producer(vtkPolyData()), "no points"),
    "no vectors": (lambda: source(X), "no vectors"),
    "only NaN": (lambda: source(X, V=np.full((200, 2), np.nan)), "None of the 200 samples"),
    "weights all 0": (lambda: source(X, V=X, Confidence=np.zeros(200)), "weight 0"),
    "a negative weight": (lambda: source(X, V=X, Confidence=X[:, 0] - 0.5), "has the weight -"),
    "one point": (lambda: source(X[:1], V=X[:1]), "at one point"),
    "one point repeated": (lambda: source(0 * X + 3, V=X), "at one point"),
    "a line along an axis": (lambda: source(X * [1, 0], V=X), "on a line"),
    "a slanted line": (lambda: source(X[:, :1] * [1, 2], V=X), "on a line"),
    "a slanted line in space": (lambda: source(X[:, :1] * [1, 2, 3], V=X), "on a line"),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", BAD_INPUTS)
def test_bad_samples(messages, method, name):
    make, phrase = BAD_INPUTS[name]
    field = getattr(simple, method)(Input=make())
    assert output(field).GetNumberOfPoints() == 0
    messages.expect_one_error(phrase)
    field.Input, field.Vectors = source(X, V=linear(X)), ["POINTS", "V"]
    assert error_at(field, inner(2), linear(inner(2))) < 1e-3


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "name, phrase",
    [
        ("Scalar", "has 1 component"),
        ("Tensor", "has 9 components"),
        ("Gone", "no array named 'Gone'"),
    ],
)
def test_a_wrong_array(messages, method, name, phrase):
    arrays = {"Scalar": X[:, 0], "Tensor": np.ones((200, 9))}
    field = reconstruct(method, X, linear(X), arrays, Vectors=["POINTS", name])
    assert output(field).GetNumberOfPoints() == 0
    messages.expect_one_error(phrase)
    field.Vectors = ["POINTS", "Velocity"]
    assert output(field).GetNumberOfPoints() == 9


@pytest.mark.parametrize(
    "method, name, value, phrase",
    [
        (PU, "SamplingDimensions", [100000] * 3, "A grid of 100000 x 100000 x 1 nodes needs"),
        (PU, "SamplingDimensions", [2**31 - 1] * 3, "2147483647 x 2147483647"),
        (PU, "SamplingDimensions", [4, -2, 1], "SamplingDimensions is -2 along Y"),
        (PU, "SamplingBounds", [1, 0, 0, 1, 0, 0], "SamplingBounds runs from 1 to 0"),
        (PU, "SamplingBounds", [0, 1, 0, np.nan, 0, 0], "SamplingBounds runs from 0 to nan"),
        (PU, "Weights", ["POINTS", "Gone"], "Weights is 'Gone'"),
        (PU, "Weights", ["POINTS", "Velocity"], "Weights is 'Velocity', which has 2"),
        (PU, "Dimensionality", "3D", "lie in a plane"),
        (PU, "Degree", 5, "Degree is 5"),
        (PU, "Ridge", np.nan, "Ridge is nan"),
        (KERNEL, "Sigma", 0, "Sigma is 0"),
        (KERNEL, "Gamma", 1.5, "Gamma is 1.5"),
        (MLS, "Neighbors", 1, "Neighbors is 1"),
        (RBF, "Solver", "Sparse", "needs a compact Basis"),
        (RBF, "Smoothing", -2, "Smoothing is -2"),
    ],
)
def test_a_wrong_property(messages, method, name, value, phrase):
    field = reconstruct(method, X, linear(X), UseInputBounds=0)
    good = field.GetPropertyValue(name)
    good = list(good) if isinstance(value, list) else getattr(good, "GetData", lambda: good)()
    setattr(field, name, value)
    assert output(field).GetNumberOfPoints() == 0
    messages.expect_one_error(phrase)
    setattr(field, name, good)
    assert output(field).GetNumberOfPoints() == 9


def test_a_grid_beyond_the_address_space_limit_is_refused(messages):
    x = uniform(200, 3)
    field = reconstruct(PU, x, linear(x), SamplingDimensions=[300, 300, 300])
    limits = resource.getrlimit(resource.RLIMIT_AS)
    with open("/proc/self/statm") as usage:
        mapped = int(usage.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (mapped + 10**9, limits[1]))
    try:
        assert output(field).GetNumberOfPoints() == 0
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)
    messages.expect_one_error("300 x 300 x 300 nodes needs 4.6 GB")


def test_slurms_tasks_share_the_memory_of_their_node(messages, monkeypatch):
    monkeypatch.delenv("OMPI_COMM_WORLD_LOCAL_SIZE", raising=False)
    monkeypatch.setenv("SLURM_STEP_TASKS_PER_NODE", "1(x2),100000")
    monkeypatch.setenv("SLURM_NODEID", "2")
    x = uniform(200, 3)
    field = reconstruct(PU, x, linear(x), SamplingDimensions=[100, 100, 100])
    assert output(field).GetNumberOfPoints() == 0
    messages.expect_one_error("available to each of the 100000 ranks on this node")
