import numpy as np
import pytest
from paraview import simple

from flows import Waves, grid, inner, noisy, uniform
from harness import (
    DATA,
    error_at,
    jacobian_by_differences,
    probe,
    reconstruct,
    relative_error,
    summary,
)

METHOD = "ReconstructPartitionOfUnity"


def test_the_papers_quadratic_field():
    x = 4 * grid(21, 21) - 2
    field = reconstruct(
        METHOD, x, np.c_[x[:, 1], x[:, 0] ** 2], Degree=2, Ridge=0.1, MaximumLevel=6
    )
    assert summary(field)["RelativeError"] < 1e-6


def test_the_relative_error_is_equation_6():
    x = uniform(500, 2)
    vectors = noisy(Waves(2)(x), 0.1)
    field = reconstruct(METHOD, x, vectors, RejectOutliers=0)
    misses = np.linalg.norm(probe(field, x)["Velocity"][:, :2] - vectors, axis=1)
    expected = misses.mean() / np.linalg.norm(vectors, axis=1).mean()
    assert summary(field)["RelativeError"] == pytest.approx(expected)


@pytest.mark.parametrize("ridge", [-1, 0, 0.1])
def test_the_error_falls_with_degree_and_level(ridge):
    x = grid(64, 64)
    field = reconstruct(METHOD, x, Waves(2, 1.5)(x), Ridge=ridge)
    errors = np.zeros((4, 4))
    for degree, level in np.ndindex(4, 4):
        field.Degree, field.MaximumLevel = degree + 1, level + 1
        errors[degree, level] = summary(field)["RelativeError"]
    assert (np.diff(errors, axis=0) < 0).all() and (np.diff(errors, axis=1) < 0).all(), errors


def test_the_threshold_stops_subdivision_where_the_fit_is_good():
    x = uniform(4000, 2)
    bump = np.exp(-((x - 0.3) ** 2).sum(1, keepdims=True) / 0.003) + x
    full, stopped = (summary(reconstruct(METHOD, x, bump, ErrorThreshold=t)) for t in (0, 0.003))
    assert stopped["Cells"] < full["Cells"] / 10
    assert full["RelativeError"] < stopped["RelativeError"] < 0.003


def test_starved_cells_follow_their_parents():
    x = uniform(3000, 2)
    x = x[np.linalg.norm(x - 0.5, axis=1) > 0.15]
    flow, hole = Waves(2, 1), 0.5 + 0.2 * (inner(2) - 0.5)
    field = reconstruct(METHOD, x, flow(x), Degree=3, Ridge=1e-4, MaximumLevel=7, ErrorThreshold=0)
    assert error_at(field, hole, flow(hole)) < 0.1


@pytest.mark.parametrize("dimension, count", [(2, 60), (3, 250)])
def test_accelerations_help_a_sparse_steady_flow(dimension, count):
    flow, x, test = Waves(dimension, 1.5), uniform(count, dimension), inner(dimension)
    arrays = {"A": np.einsum("pij,pj->pi", flow.jacobian(x), flow(x))}
    arrays["A"][0] = np.nan
    plain = error_at(reconstruct(METHOD, x, flow(x), arrays), test, flow(test))
    field = reconstruct(METHOD, x, flow(x), arrays, Accelerations=["POINTS", "A"])
    assert error_at(field, test, flow(test)) < 0.7 * plain

    chosen = probe(field, test)["Velocity"]
    field.AccelerationWeight = summary(field)["AccelerationWeight"]
    assert error_at(field, test, chosen) < 1e-9
    field.AccelerationWeight = 0
    assert error_at(field, test, flow(test)) == pytest.approx(plain)


def test_unsteady_accelerations_do_no_harm():
    rows = np.random.default_rng(0).permutation(
        np.loadtxt(DATA / "dam-break.csv", delimiter=",", skiprows=1)
    )
    fit, test = rows[:800], rows[800:]
    errors = [
        error_at(
            reconstruct(
                METHOD, fit[:, :2], fit[:, 2:4], {"A": fit[:, 4:6]}, Accelerations=["POINTS", name]
            ),
            test[:, :2],
            test[:, 2:4],
        )
        for name in ("None", "A")
    ]
    assert errors[1] < 1.05 * errors[0] < 0.07


def test_the_readers_accelerations_can_be_fitted():
    samples = simple.VelocitySamplesReader(FileName=str(DATA / "dam-break.csv"))
    field = simple.ReconstructPartitionOfUnity(
        Input=samples, Accelerations=["POINTS", "Acceleration"], AccelerationWeight=1e-5
    )
    assert summary(field)["RelativeError"] < 0.05


def test_the_wendland_kernel_is_another_smooth_blend():
    flow, x, test = Waves(2), uniform(1500, 2), inner(2)
    field = reconstruct(METHOD, x, flow(x), Kernel="Wendland")
    arrays = probe(field, test)
    assert relative_error(arrays["Velocity"], flow(test)) < 0.003
    assert relative_error(arrays["Jacobian"], jacobian_by_differences(field, test, 1e-6)) < 1e-7
    assert error_at(reconstruct(METHOD, x, flow(x)), test, arrays["Velocity"]) > 1e-6
