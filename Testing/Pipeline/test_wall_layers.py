"""Uneven samples on which every method must do as well as linear interpolation."""

from functools import lru_cache

import numpy as np
import pytest

import wall_meshes
from flows import inner, linear, noisy, uniform
from harness import (
    KERNEL,
    METHODS,
    MLS,
    PU,
    RBF,
    error_at,
    output,
    point_arrays,
    positions,
    probe,
    reconstruct,
    relative_error,
    summary,
)
from paraview import simple
from scipy.interpolate import griddata

CASES = {
    "cylinder": lambda: wall_meshes.cylinder(1, 120, 45),
    "plate": lambda: wall_meshes.plate(2),
    "bump": lambda: wall_meshes.bump(6),
    "leaning plate": lambda: wall_meshes.leaning_plate(7),
    "step": lambda: wall_meshes.step(8),
    "sphere": lambda: wall_meshes.sphere(9, 300, 13),
    "plate in 3D": lambda: wall_meshes.plate(3, (12, 26, 12)),
    "scan planes": lambda: wall_meshes.scan_planes(4, (26, 26, 5)),
    "vessel": lambda: wall_meshes.branching_vessel(5, 2500),
}


@lru_cache
def with_linear_error(name):
    x, vectors, between, truth = case = CASES[name]()
    straight = griddata(x, vectors, between)
    inside = np.isfinite(straight).all(1)
    return case, relative_error(straight[inside], truth[inside])


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("method", METHODS)
def test_the_error_is_below_that_of_linear_interpolation(method, name):
    (x, vectors, between, truth), error_of_straight = with_linear_error(name)
    assert error_at(reconstruct(method, x, vectors), between, truth) < error_of_straight


@pytest.mark.parametrize("method", METHODS)
def test_a_layer_is_no_noise_and_its_slope_stays_out_of_the_body(method):
    x, vectors, _, _ = CASES["cylinder"]()
    field = reconstruct(method, x, vectors)
    assert summary(field)["NoiseCorrelationLength"] == summary(field)["SamplesRejected"] == 0
    assert summary(field)["NoiseEstimate"] < 0.01
    speeds = np.linalg.norm(probe(field, 2 * uniform(3000, 2) - 1)["Velocity"], axis=1)
    assert speeds.max() < 1.3 * np.linalg.norm(vectors, axis=1).max()


@pytest.mark.parametrize("method", METHODS)
def test_a_sheet_one_row_thick_is_flow_and_a_lone_vector_in_it_is_not(method):
    x = wall_meshes.lattice(np.linspace(0, 4, 30), wall_meshes.heights(0.01, 2, 14))
    vectors = np.exp(-x[:, 1:] / 0.007) * [1, 0] + 0.02 * np.sin(x[:, ::-1])
    field = reconstruct(method, x, vectors)
    assert summary(field)["SamplesRejected"] == 0
    sheet = x[:, 1] == 0
    assert error_at(field, x[sheet], vectors[sheet]) < (0.2 if method in (PU, MLS) else 0.01)
    vectors[15 * 15] = [-3, 2]
    assert summary(reconstruct(method, x, vectors))["SamplesRejected"] == 1


@pytest.mark.parametrize("method", METHODS)
def test_the_noise_in_a_layer_is_measured_and_smoothed(method):
    x, clean, between, truth = CASES["plate"]()
    vectors = noisy(clean, 0.02)
    field = reconstruct(method, x, vectors)
    assert summary(field)["NoiseEstimate"] == pytest.approx(0.02, rel=0.15)
    error_of_straight = relative_error(griddata(x, vectors, between), truth)
    assert error_at(field, between, truth) < 0.7 * error_of_straight


@pytest.mark.parametrize("method", METHODS)
def test_a_uniform_stream_changes_nothing_in_a_layer(method):
    x, vectors, between, _ = CASES["bump"]()
    still, carried = (probe(reconstruct(method, x, vectors + u), between) for u in (0, [30, -20]))
    assert abs(carried["Velocity"] - still["Velocity"] - [30, -20, 0]).max() < 1e-4


@pytest.mark.parametrize(
    "method, properties",
    [
        (PU, {"MaximumLevel": 8}),
        (MLS, {"Neighbors": 30}),
        (RBF, {"Basis": "Cubic"}),
        (KERNEL, {"Sigma": 0.1}),
    ],
)
def test_settings_that_cannot_follow_a_layer_bring_a_warning(method, properties, messages):
    x, vectors, _, _ = CASES["plate"]()
    output(reconstruct(method, x, vectors, **properties))
    messages.expect_one_warning("unreliable", "Reconstruct RBF")


def test_an_interpolation_follows_a_layer_too():
    (x, vectors, between, truth), error_of_straight = with_linear_error("plate")
    field = reconstruct(RBF, x, vectors, Mode="Interpolation")
    assert error_at(field, x, vectors) < 1e-6
    assert error_at(field, between, truth) < 2 * error_of_straight


def test_a_constraint_that_spoils_a_layer_brings_a_warning(messages):
    x, vectors, _, _ = CASES["cylinder"]()
    output(reconstruct(KERNEL, x, vectors, Constraint="Divergence Free"))
    messages.expect_one_warning("too coarse", "Constraint to None")


def test_a_radius_that_holds_no_samples_brings_a_warning(messages):
    x = uniform(500, 2)
    output(reconstruct(MLS, x, linear(x), Radius=1e-3, BackgroundWeight=0))
    messages.expect_one_warning("unreliable", "Raise Radius")


@pytest.mark.parametrize("noise", [0, 0.02])
@pytest.mark.parametrize("method", METHODS)
def test_a_jump_is_not_overshot(method, noise):
    x = uniform(2000, 2)
    vectors = noisy(np.sign(x @ [[0.6], [0.8]] - 0.7) * [0.8, -0.6], noise)
    speeds = probe(reconstruct(method, x, vectors), uniform(40000, 2, 1))["Speed"]
    assert speeds.max() < 1.3 * np.linalg.norm(vectors, axis=1).max()


@pytest.mark.parametrize("method", METHODS)
def test_a_peak_in_a_hole_may_exceed_every_sample(method):
    def peak(x):
        return np.exp(-((x - 0.5) ** 2).sum(1, keepdims=True) / 0.0225) * [1, 0.3]

    x = uniform(1500, 2)
    x = x[np.linalg.norm(x - 0.5, axis=1) > 0.12]
    top = probe(reconstruct(method, x, noisy(peak(x), 0.001)), np.array([[0.5, 0.5]]))
    assert peak(x).max() < 0.53
    assert top["Velocity"][0, 0] == pytest.approx(1, abs=0.12)


@pytest.mark.parametrize("dimension, count", [(2, 3), (2, 4), (3, 4), (3, 5)])
@pytest.mark.parametrize("method", METHODS)
def test_the_fewest_samples_give_the_linear_flow(method, dimension, count):
    corners = np.r_[np.eye(dimension), np.zeros((1, dimension)), np.ones((1, dimension))]
    x = noisy(corners[:count], 0.1)
    among = np.random.default_rng(0).dirichlet(np.ones(count), 50) @ x
    assert error_at(reconstruct(method, x, linear(x)), among, linear(among)) < 1e-4


@pytest.mark.parametrize("method", METHODS)
def test_clusters_far_apart_on_a_diagonal_are_no_line(method):
    def flow(x):
        return np.sin(3 * (x[:, ::-1] % 1e4))

    x, test = (np.r_[p, p + 1e4] for p in (uniform(600, 2), inner(2)))
    assert error_at(reconstruct(method, x, flow(x)), test, flow(test)) < 0.01


@pytest.mark.parametrize("stray", [[1e5, 1e5, 0.5], [1e5, 1e5, 1e5]])
def test_a_stray_point_makes_neither_a_line_nor_a_plane(stray):
    x = uniform(1500, 3)
    field = reconstruct(PU, np.r_[x, [stray]], np.r_[np.sin(2 * x), [[0, 0, 0]]])
    assert summary(field)["Dimension"] == 3
    assert error_at(field, inner(3), np.sin(2 * inner(3))) < 0.01


def test_a_diagonal_line_with_rounded_coordinates_is_still_one(messages):
    x = (uniform(2000, 1) * [0.6, 0.8]).round(5)
    assert output(reconstruct(PU, x, x)).GetNumberOfPoints() == 0
    messages.expect_one_error("on a line")


@pytest.mark.parametrize("apart, warns", [(2, False), (100, True)])
def test_curl_free_is_small_or_a_warning_says_why(apart, warns, messages):
    x = np.r_[uniform(1000, 3), uniform(1000, 3, 1) + apart]
    vectors = noisy(np.sin(3 * np.roll(x, 1, axis=1)), 0.01)
    parts = probe(reconstruct(PU, x, vectors, ComputeDecomposition=1), inner(3))
    if warns:
        messages.expect_one_warning("CurlFree", "too coarse")
    else:
        assert parts["CurlFree"].std() < 0.01


def ring(count):
    """Poiseuille flow in a tilted ring of radius 15, and the distance from its centre line."""
    random = np.random.default_rng(count)
    turn = wall_meshes.rotation(3, random)

    def off_centre(points):
        x, y, z = (points @ turn.T).T
        return np.hypot(np.hypot(x, y) - 15, z)

    along, around = random.uniform(0, 2 * np.pi, (2, count))
    radius = np.sqrt(random.random(count))
    out = 15 + radius * np.cos(around)
    points = np.c_[out * np.cos(along), out * np.sin(along), radius * np.sin(around)]
    vectors = (1 - radius[:, None] ** 2) * np.c_[-np.sin(along), np.cos(along), 0 * along]
    return points @ turn, noisy(vectors, 0.01) @ turn, off_centre


@pytest.mark.parametrize("count", [1500, 12000])
def test_the_mask_and_a_contour_stay_within_a_spacing_of_a_bent_vessel(count):
    x, vectors, off_centre = ring(count)
    spacing = (30 * np.pi**2 / count) ** (1 / 3)
    field = reconstruct(PU, x, vectors, SamplingDimensions=[90, 90, 90])
    near = (x[::5, None] + 1.5 * (2 * uniform(40, 3) - 1)).reshape(-1, 3)
    valid = probe(field, near)["vtkValidPointMask"] == 1
    assert off_centre(near[valid]).max() < 1 + spacing
    assert valid[off_centre(near) < 0.9].mean() > 0.995

    step = max(output(field).GetSpacing())
    for name, level in (("Speed", 0.5), ("QCriterion", 0.02)):
        surface = simple.Contour(Input=field, ContourBy=["POINTS", name], Isosurfaces=[level])
        assert len(point_arrays(surface)[name]) > 100
        assert off_centre(positions(surface)).max() < 1 + spacing + step
