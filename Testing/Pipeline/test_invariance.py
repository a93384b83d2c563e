"""Every method's result is free of order, units and threads, and its Jacobian is its derivative."""

import numpy as np
import pytest

from flows import Waves, grid, inner, noisy, uniform
from harness import METHODS, jacobian_by_differences, probe, reconstruct, relative_error, summary

pytestmark = pytest.mark.parametrize("method", METHODS)


def measured(dimension, seed):
    """Scattered for an even seed and gridded for an odd one, with noise and a few outliers."""
    x = (
        uniform(700, dimension, seed)
        if seed % 2 == 0
        else grid(*[27 // 3 ** (dimension - 2)] * dimension)
    )
    vectors = noisy(Waves(dimension, 2 / (dimension - 1), seed)(x), 0.03, seed)
    vectors[::97] += 3
    return x, vectors


@pytest.mark.parametrize("dimension", [2, 3])
def test_the_jacobian_agrees_with_differences(method, dimension):
    field = reconstruct(method, *measured(dimension, 0))
    test = np.r_[inner(dimension, 100), 2 * inner(dimension, 40) - 0.5]
    jacobian = probe(field, test)["Jacobian"]
    assert (
        abs(jacobian - jacobian_by_differences(field, test, 1e-6)).max()
        < 1e-5 * abs(jacobian).max()
    )


@pytest.mark.parametrize("dimension, seed", [(2, 0), (2, 1), (3, 2), (3, 3)])
def test_order_units_offsets_and_threads(monkeypatch, method, dimension, seed):
    x, vectors = measured(dimension, seed)
    test = inner(dimension, 100)
    plain = probe(reconstruct(method, x, vectors), test)

    random = np.random.default_rng(seed)
    length, speed, offset = random.uniform(30, 300), random.uniform(1e-7, 2e-7), 4e6
    moved = reconstruct(method, offset + length * x, speed * vectors)
    moved = probe(moved, offset + length * test)
    assert relative_error(moved["Velocity"], speed * plain["Velocity"]) < 1e-6
    assert relative_error(moved["Jacobian"], speed / length * plain["Jacobian"]) < 1e-5
    assert (moved["vtkValidPointMask"] == plain["vtkValidPointMask"]).all()

    monkeypatch.setenv("VTK_SMP_MAX_THREADS", "1")
    order = random.permutation(len(x))
    shuffled = probe(reconstruct(method, x[order], vectors[order]), test)
    assert all((shuffled[name] == plain[name]).all() for name in plain)


@pytest.mark.parametrize("dimension, seed", [(2, 0), (2, 1), (3, 2)])
def test_a_uniform_stream_is_added_and_changes_nothing_else(method, dimension, seed):
    x, vectors = measured(dimension, seed)
    test = np.r_[inner(dimension, 100), 2 * inner(dimension, 40) - 0.5]
    stream = 30 * np.random.default_rng(seed).normal(size=dimension)
    still, carried = (reconstruct(method, x, vectors + u) for u in (0, stream))
    for name in ("SamplesRejected", "NoiseEstimate", "SmoothingLength", "HeldOutError"):
        assert summary(carried)[name] == pytest.approx(summary(still)[name], rel=1e-4)
    still, carried = probe(still, test), probe(carried, test)
    assert abs((carried["Velocity"] - still["Velocity"])[:, :dimension] - stream).max() < 1e-5
    assert relative_error(carried["Jacobian"], still["Jacobian"]) < 1e-5


@pytest.mark.parametrize("dimension, seed", [(2, 0), (2, 1), (3, 2)])
def test_turning_the_samples_turns_the_result(method, dimension, seed):
    """The cells of a fit lie along the axes, so the two differ by about their own error."""
    x, vectors = measured(dimension, seed)
    test = inner(dimension, 300)
    truth = Waves(dimension, 2 / (dimension - 1), seed)(test)
    turn = np.linalg.qr(np.random.default_rng(seed).normal(size=(dimension, dimension)))[0]
    plain, turned = reconstruct(method, x, vectors), reconstruct(method, x @ turn, vectors @ turn)
    assert summary(turned)["SamplesRejected"] == summary(plain)["SamplesRejected"]
    plain = probe(plain, test)["Velocity"][:, :dimension]
    turned = probe(turned, test @ turn)["Velocity"][:, :dimension] @ turn.T
    error = relative_error(plain, truth)
    assert relative_error(turned, plain) < 1.2 * error
    assert relative_error(turned, truth) == pytest.approx(error, rel=0.25)
