"""The Python module that the plugin carries."""

import importlib
import warnings

import harness
import numpy as np
import pytest
from images import TURN
from numpy.testing import assert_allclose, assert_array_equal
from paraview import servermanager, simple
from vector_field_reconstruction import ReconstructionError, ReconstructionWarning, reconstruct

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
METHODS = [name.replace("Reconstruct", "") for name in harness.METHODS]
GRADIENT = np.array([[0.3, 1, 0.2], [-2, -0.3, 0.5], [0.7, -0.4, 0]])
QUICK = "PartitionOfUnity"


def scattered(dimension, count=250, seed=0):
    return np.random.default_rng(seed).uniform(-1, 1, (count, dimension))


def linear(x, components=None):
    return x @ GRADIENT[: components or x.shape[-1], : x.shape[-1]].T


@pytest.mark.parametrize("dimension, components", [(2, 2), (2, 3), (3, 3)])
@pytest.mark.parametrize("method", METHODS)
def test_a_linear_field_comes_back(method, dimension, components):
    x, probes = scattered(dimension, 120), 0.6 * scattered(dimension, 20, 1).reshape(4, 5, -1)
    field = reconstruct(x, linear(x, components), method)
    assert field.summary["Dimension"] == dimension and field.summary["SamplesUsed"] == len(x)
    assert_allclose(field(probes), linear(probes, components), atol=1e-3)
    slopes = np.broadcast_to(GRADIENT[:components, :dimension], (4, 5, components, dimension))
    assert_allclose(field.jacobian(probes), slopes, atol=1e-2)
    shape = (4, 5, 6)[:dimension]
    grid = field.grid(shape, [(-0.5, 0.25)] * dimension)
    axes = [np.linspace(-0.5, 0.25, count) for count in shape]
    assert_allclose(grid.points, np.stack(np.meshgrid(*axes, indexing="ij"), -1), atol=1e-12)
    assert_allclose(grid.vectors, linear(grid.points, components), atol=1e-3)
    assert grid.valid.shape == shape and grid.arrays["Jacobian"].shape == (*shape, 9)


@pytest.mark.parametrize("method, properties", [
    ("MatrixKernel", {"Constraint": "Divergence Free"}), ("RBF", {"Basis": "Cubic"}),
    (QUICK, {"Degree": 2, "RejectOutliers": False, "SamplingDimensions": [9, 7, 1]}),
    ("MovingLeastSquares", {"UseInputBounds": 0, "SamplingBounds": [0, 2, 0, 1, 0, 0]})])
def test_it_gives_what_the_filter_gives(method, properties):
    x, noise = scattered(2, 100), 0.05 * scattered(2, 100, seed=1)
    v, weights = np.sin(2 * x[:, ::-1]) + noise, 1 + x[:, 0] ** 2
    field = reconstruct(x, v, method, weights=weights, **properties)
    image = getattr(simple, "Reconstruct" + method)(
        Input=harness.source(x, Velocity=v, W=weights), Weights=["POINTS", "W"], **properties)
    field.grid([3, 4], [(0, 0.1), (0, 0.1)])
    grid, expected = field.grid(), harness.point_arrays(image)
    assert_array_equal(grid.valid.ravel("F"), expected["vtkValidPointMask"])
    assert_allclose(grid.vectors.reshape(-1, 2, order="F")[grid.valid.ravel("F")],
                    expected["Velocity"][grid.valid.ravel("F"), :2], atol=1e-12)
    assert_allclose(field(grid.points), grid.vectors, atol=1e-9)


def test_the_fit_to_the_equations_gives_pressure():
    x = scattered(2, 400)
    field = reconstruct(x, x[:, ::-1] * [-1, 1], "NavierStokes", Density=2)
    centre, rim = field.array("Pressure", [[0, 0], [0.5, 0.5]])
    assert rim - centre == pytest.approx(0.5, rel=0.02)


def test_a_tilted_plane():
    x = harness.padded(scattered(2)) @ TURN.T
    grid = reconstruct(x, linear(x), QUICK).grid([6, 5, 1])
    assert grid.points.shape == (6, 5, 1, 3) and grid.valid.sum() > 5
    assert_allclose(grid.points @ TURN[:, 2], 0, atol=1e-9)
    assert_allclose(grid.vectors[grid.valid], linear(grid.points[grid.valid]), atol=1e-6)


def test_it_is_nan_outside_and_keeps_any_shape():
    x = scattered(2)
    field = reconstruct(x, linear(x), QUICK)
    probes = [[0, 0], [3, 0], [np.nan, 0], [0, np.inf], [1e300, 0], [1e90, 0]]
    assert np.isnan(field(probes)).tolist() == [[False] * 2] + [[True] * 2] * 5
    assert np.isnan(field.jacobian(probes)[1:]).all()
    assert field([0, 0]).shape == (2,) and field.jacobian([0, 0]).shape == (2, 2)
    assert field(np.empty((0, 2))).shape == (0, 2)
    assert field.jacobian(np.empty((0, 2))).shape == (0, 2, 2)
    assert field.array("Divergence", [0, 0]).shape == ()


def test_gaps_by_nan_mask_and_weight_on_a_meshgrid():
    x = np.stack(np.meshgrid(np.arange(15), np.arange(12)), -1)
    v, weights = np.ma.array(linear(x)), np.ones((12, 15))
    v[3, 3] = np.nan
    v[5, 5] = v[7, 7] = 1e3
    v[5, 5], weights[7, 7] = np.ma.masked, 0
    field = reconstruct(x, v, QUICK, weights=weights, RejectOutliers=False)
    assert field.summary["SamplesSkipped"] == 3
    assert_allclose(field(x), linear(x), atol=1e-5)


def test_properties_that_name_arrays_take_the_arrays():
    x, beams = scattered(2, 400), scattered(2, 400, seed=1)
    beams /= np.linalg.norm(beams, axis=1, keepdims=True)
    field = reconstruct(x, (linear(x) * beams).sum(1), "MovingLeastSquares", Directions=beams)
    assert_allclose(field(x / 2), linear(x / 2), atol=1e-3)
    field = reconstruct(x, linear(x), QUICK, Scalars={"T": 5 + x[:, 0]}, ComputeDecomposition=True)
    assert_allclose(field.array("T", x / 2), 5 + x[:, 0] / 2, atol=1e-6)
    assert {"T", "CurlFree"} <= set(field.grid([5, 5]).arrays)


def test_nothing_of_the_users_changes():
    def registered():
        return [proxy.GetGlobalIDAsString() for proxy in servermanager.ProxyManager()]

    active = simple.Sphere()
    simple.Cone()
    simple.SetActiveSource(active)
    x, v = scattered(2), linear(scattered(2))
    before = registered()
    field = reconstruct(x, v, QUICK)
    first = field([0.1, 0.2])
    field.grid([5, 5]).vectors[:] = 7
    assert len(before) > 2 and registered() == before and simple.GetActiveSource() == active
    assert_array_equal(x, scattered(2))
    assert_array_equal(v, linear(x))
    x[:], v[:] = 0, 0
    assert_array_equal(field([0.1, 0.2]), first)
    grid = field.grid([5, 5])
    assert_allclose(grid.vectors[2, 3], linear(grid.points[2, 3]), atol=1e-6)


def test_a_filters_error_is_an_exception_each_time():
    with pytest.raises(ReconstructionError, match=r"^[A-Z][a-z ].* line"):
        reconstruct(np.outer(np.arange(30), [1, 2]), scattered(2, 30))
    field = reconstruct(scattered(2), scattered(2), QUICK)
    for _ in range(2):
        with pytest.raises(ReconstructionError, match="Lower SamplingDimensions"):
            field.grid([1000000, 1000000])
    assert field.grid([4, 4]).valid.any()


def test_a_filters_warning_is_one_warning_at_the_users_line():
    x = scattered(2)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        field = reconstruct(x, linear(x), QUICK, Scalars={"T": np.full(len(x), np.nan)})
        field.grid([4, 4])
    assert [(one.category, one.filename) for one in caught] == [(ReconstructionWarning, __file__)]
    assert "ERROR" not in str(caught[0].message) and "T" in str(caught[0].message)


@pytest.mark.parametrize("change, kind, phrase", [
    ({"method": "Kriging"}, ValueError, "MatrixKernel"),
    ({"points": np.zeros((2, 250))}, ValueError, "last axis"),
    ({"points": np.zeros((0, 2))}, ValueError, "last axis"),
    ({"points": scattered(3)}, ValueError, "3 components"),
    ({"vectors": np.zeros((249, 2))}, ValueError, "each point"),
    ({"vectors": np.zeros(250)}, ValueError, "2 or 3 components"),
    ({"vectors": 1j * scattered(2)}, TypeError, "real numbers"),
    ({"weights": np.ones(250), "Weights": np.ones(250)}, TypeError, "Give one"),
    ({"weights": np.ones((250, 2))}, ReconstructionError, "Weights"),
    ({"constraint": "None"}, TypeError, "Did you mean Constraint"),
    ({"Input": 1}, TypeError, "no property Input"),
    ({"Constraint": "Solenoidal"}, ValueError, "Divergence Free"),
    ({"Sigma": "wide"}, ValueError, "a number"),
    ({"Sigma": -3}, ReconstructionError, "Sigma"),
    ({"PlaneNormal": [0, 1]}, ValueError, "3 numbers"),
    ({"SamplingDimensions": [9, 9]}, ValueError, "3 numbers"),
    ({"PatchSize": 2.5}, ValueError, "whole"),
    ({"Scalars": ["T"]}, TypeError, "by its name"),
])
def test_bad_arguments(change, kind, phrase):
    with pytest.raises(kind, match=phrase):
        reconstruct(**{"points": scattered(2), "vectors": scattered(2), **change})


def test_bad_questions_to_a_field():
    field = reconstruct(scattered(2), scattered(2), QUICK)
    for ask in (lambda: field([0, 0, 0]), lambda: field.grid([3]),
                lambda: field.grid(None, [0, 1])):
        with pytest.raises(ValueError, match="Give 2"):
            ask()
    with pytest.raises(KeyError, match="Vorticity"):
        field.array("Curl", [0, 0])


def test_the_plugin_carries_the_source_unchanged():
    for path in (harness.ROOT / "Plugin" / "vector_field_reconstruction").glob("*.py"):
        name = f"{path.parent.name}.{path.stem}".replace(".__init__", "")
        carried = importlib.import_module(name).__loader__.get_source(name)
        assert carried.strip() == path.read_text().strip()
