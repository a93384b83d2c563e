"""The smoothing length, the held-out error, and where a result is valid."""

import numpy as np
import pytest
from scipy.spatial import cKDTree

from flows import Waves, grid, inner, linear, noisy, uniform, windowed_noise
from harness import KERNEL, METHODS, MLS, PU, RBF, output, probe, reconstruct, summary

FLOW = Waves(2, top=1.5)


def wave(x, wavelength):
    return np.sin(2 * np.pi * x[:, :1] / wavelength) * np.eye(x.shape[1])[1]


def share_kept(velocity, test, wavelength):
    pattern = wave(test, wavelength)[:, 1]
    return velocity[:, 1] @ pattern / (pattern @ pattern)


@pytest.mark.parametrize(
    "method, x, length",
    [(method, x, 0.2) for method in METHODS for x in (grid(45, 45), uniform(2500, 2))]
    + [(PU, grid(20, 20, 20), 0.3)],
)
def test_the_smoothing_length_halves_its_wave(method, x, length):
    test = uniform(500, x.shape[1], seed=1, margin=0.25)
    shares = []
    for wavelength in np.array([0.9, 1.1, 4]) * length:
        field = reconstruct(
            method, x, wave(x, wavelength), SmoothingLength=length,
            **({"ComputeUncertainty": 0} if method == KERNEL else {}),
        )
        shares.append(share_kept(probe(field, test)["Velocity"], test, wavelength))
        assert summary(field)["SmoothingLength"] == pytest.approx(length)
    assert shares[0] < 0.5 < shares[1] and shares[2] > 0.98


@pytest.mark.parametrize("method", [KERNEL, RBF, MLS])
def test_the_length_that_is_reported_halves_a_faint_wave(method):
    x, test = uniform(3000, 2), uniform(2000, 2, seed=1, margin=0.2)
    vectors = noisy(FLOW(x), 0.1)
    field = reconstruct(method, x, vectors)
    shares = []
    for wavelength in np.array([0.85, 1.15]) * summary(field)["SmoothingLength"]:
        waved = reconstruct(method, x, vectors + 0.002 * wave(x, wavelength))
        change = probe(waved, test)["Velocity"] - probe(field, test)["Velocity"]
        shares.append(share_kept(change / 0.002, test, wavelength))
    assert shares[0] < 0.5 < shares[1]


def test_smoothing_by_hand_adds_what_it_loses_to_the_uncertainty():
    x, test = uniform(1500, 2), inner(2)
    found = probe(reconstruct(KERNEL, x, noisy(FLOW(x), 0.02), SmoothingLength=0.6), test)
    miss = np.linalg.norm(found["Velocity"][:, :2] - FLOW(test), axis=1)
    assert miss.mean() > 0.05 and found["Uncertainty"] == pytest.approx(miss, abs=0.02)


def test_a_length_that_the_samples_cannot_show(messages):
    x = grid(30, 30)
    assert summary(reconstruct(PU, x, FLOW(x), SmoothingLength=0.01))["SmoothingLength"] > 2 / 30
    messages.expect_one_warning("SmoothingLength is 0.01", "too far apart")


@pytest.mark.parametrize(
    "name, value",
    [("SmoothingLength", 0), ("SmoothingLength", 50), ("NoiseCorrelationLength", -2),
     ("NoiseCorrelationLength", 50), ("LargestGap", 0), ("LargestGap", np.nan)],
)
def test_lengths_that_make_no_sense(messages, name, value):
    x = grid(12, 12)
    assert output(reconstruct(PU, x, FLOW(x), **{name: value})).GetNumberOfPoints() == 0
    messages.expect_one_error(name + " is", "-1")


@pytest.mark.parametrize("method", METHODS)
def test_the_held_out_error_is_not_fooled_by_shared_errors(method):
    x = grid(48, 48)
    vectors = 100 * (FLOW(x) + windowed_noise((48, 48), 2, 0.05))
    # The fit's own error adds a little to the noise of the samples that it is judged by.
    assert 0.9 < summary(reconstruct(method, x, vectors))["HeldOutError"] / (5 * 2**0.5) < 1.6


@pytest.mark.parametrize("method", METHODS)
def test_samples_too_sparse_for_their_flow_bring_a_warning(messages, method):
    x = uniform(1500, 2)
    output(reconstruct(method, x, Waves(2, top=120)(x)))
    messages.expect_one_warning("unreliable", "too sparse")


def valid_at(field, *points):
    return probe(field, np.array(points))["vtkValidPointMask"].tolist()


def test_holes_shadows_and_thin_margins_are_filled_and_empty_sides_are_not():
    x = grid(90, 60) * [1.5, 1]
    hole = np.linalg.norm(x - [0.7, 0.6], axis=1) < 0.15
    shadow = (abs(x[:, 0] - 0.4) < 0.15) & (x[:, 1] < 0.4)
    empty = hole | shadow | (x[:, 0] < 0.1) | (x[:, 0] > 1)
    empty[np.argmin(np.linalg.norm(x - [1.5, 0.5], axis=1))] = False  # A stray vector.
    field = reconstruct(PU, x, np.where(empty[:, None], np.nan, linear(x)))
    assert valid_at(field, [0.7, 0.6], [0.4, 0.01], [0.01, 0.7]) == [1, 1, 1]
    assert valid_at(field, [1.15, 0.5], [1.3, 0.5], [1.4, 0.9]) == [0, 0, 0]


@pytest.mark.parametrize("gap", [0.05, 0.3])
def test_a_largest_gap_is_measured_from_the_samples_that_were_used(gap):
    x, test = grid(50, 50), inner(2, 2000)
    missing, marked = x[:, 0] > 0.6, np.linalg.norm(x - 0.3, axis=1) < 0.15
    vectors = np.where(missing[:, None], np.nan, np.where(marked[:, None], -9999, linear(x)))
    valid = probe(reconstruct(PU, x, vectors, LargestGap=gap), test)["vtkValidPointMask"]
    distance = cKDTree(x[~missing & ~marked]).query(test)[0]
    assert valid[distance < gap - 0.008].all() and not valid[distance > gap + 0.008].any()


@pytest.mark.parametrize("depth", [0, 1])
def test_invalid_rows_far_from_the_rest_do_not_stretch_the_grid(depth):
    x = 3 + uniform(500, 3) * [1, 1, depth]
    with_junk = np.r_[x, np.zeros((4, 3))], np.r_[linear(x), np.full((4, 3), np.nan)]
    field = reconstruct(PU, *with_junk)
    assert output(field).GetBounds() == output(reconstruct(PU, x, linear(x))).GetBounds()
    assert summary(field)["SamplesSkipped"] == 4
