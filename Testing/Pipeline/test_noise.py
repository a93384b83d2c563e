"""Noise as measurements have it: shared by neighbours, uneven, and with heavy tails."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage
from scipy.signal import savgol_filter

from flows import Waves, grid, inner, noisy, uniform, windowed_noise
from harness import (
    KERNEL, METHODS, MLS, PU, RBF, error_at, point_arrays, probe, reconstruct, relative_error,
    source, summary,
)

FLOW = Waves(2, top=2.5)


def curl(jacobians):
    jacobians = jacobians.reshape(len(jacobians), -1, jacobians.shape[-1])
    return jacobians[:, 1, 0] - jacobians[:, 0, 1]


def piv(window, nodes=48):
    x = grid(nodes, nodes)
    return x, FLOW(x) + windowed_noise((nodes, nodes), window, 0.08)


@pytest.mark.parametrize("window", [1, 2, 4, 6])
@pytest.mark.parametrize("angle", [0, 0.5])
def test_the_window_and_the_noise_are_found(window, angle):
    x, vectors = piv(window)
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    found = summary(reconstruct(PU, 47 * x @ turn, vectors @ turn))
    assert found["NoiseCorrelationLength"] == pytest.approx(window if window > 1 else 0)
    assert found["NoiseEstimate"] == pytest.approx(0.08 * 2**0.5, rel=0.2)


@pytest.mark.parametrize("x", [grid(40, 40), grid(13, 13, 13), uniform(1500, 2)])
def test_clean_samples_share_no_errors(x):
    field = reconstruct(PU, x, Waves(x.shape[1], top=4)(x))
    assert summary(field)["NoiseCorrelationLength"] == 0


@pytest.mark.parametrize("extent", [[0, 9, 0, 9, 0, 9], [-10, 10] * 3, [-20, 20, -20, 20, 0, 0]])
def test_waves_along_the_axes_are_no_noise_however_short(extent):
    flow = simple.Calculator(simple.Wavelet(WholeExtent=extent), Function="RTData * coords")
    field = simple.ReconstructPartitionOfUnity(
        Input=flow, Vectors=["POINTS", "Result"], ComputeDecomposition=0
    )
    assert summary(field)["NoiseCorrelationLength"] == 0


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("window", [2, 4])
def test_piv_gives_vorticity_as_a_tuned_gaussian_filter_does(method, window):
    x, vectors = piv(window)
    inside = (abs(x - 0.5) < 0.42).all(1)
    truth = curl(FLOW.jacobian(x[inside]))

    def filtered(width):
        u, v = (ndimage.gaussian_filter(c.reshape(48, 48), width) for c in vectors.T)
        return 47 * (np.gradient(v, axis=1) - np.gradient(u, axis=0)).ravel()[inside]

    best = min(relative_error(filtered(width), truth) for width in (1, 1.4, 2, 2.8))
    found = probe(reconstruct(method, x, vectors), x[inside])["Vorticity"][:, 2]
    assert relative_error(found, truth) < (0.85 if method == KERNEL else 1.15) * best


@pytest.mark.parametrize("method", METHODS)
def test_peak_locking_is_found_in_any_units_and_removed(method):
    x, flow, pixel, test = grid(64, 64), Waves(2, top=1), 0.37, inner(2, 1000)
    unlocked = flow(x) + windowed_noise((64, 64), 2, 0.02)
    locked = unlocked - 0.12 * pixel * np.sin(2 * np.pi * unlocked / pixel)
    fields = [reconstruct(method, x, vectors) for vectors in (unlocked, locked + [5.1, -2])]
    assert summary(fields[0])["PeakLockingPeriod"] == 0
    assert summary(fields[1])["PeakLockingPeriod"] == pytest.approx(pixel, rel=0.06)
    truth = curl(flow.jacobian(test))
    errors = [relative_error(probe(field, test)["Vorticity"][:, 2], truth) for field in fields]
    assert errors[1] < 2 * errors[0]  # Left in, the locking makes it 7 to 35 times.


def test_the_levels_of_a_rotation_on_a_grid_are_no_peak_locking():
    x = grid(40, 40)
    vectors = x[:, ::-1] * [-1, 1] + windowed_noise((40, 40), 2, 0.004)
    found = summary(reconstruct(PU, x, vectors))
    assert found["NoiseCorrelationLength"] > 0 and found["PeakLockingPeriod"] == 0


def test_a_length_that_is_set_is_used():
    x, vectors = piv(3)
    errors = {}
    for length in (0, 3 / 47):
        field = reconstruct(RBF, x, vectors, NoiseCorrelationLength=length)
        assert summary(field)["NoiseCorrelationLength"] == pytest.approx(length)
        errors[length] = error_at(field, inner(2), FLOW(inner(2)))
    assert errors[3 / 47] < 0.7 * errors[0]


def test_a_noisy_component_spares_the_others():
    x, flow = grid(16, 16, 16), Waves(3, top=1.2)
    errors = windowed_noise((16, 16, 16), 2, 0.03) * [1, 1, 6]
    misses = probe(reconstruct(KERNEL, x, flow(x) + errors), inner(3))["Velocity"] - flow(inner(3))
    assert misses[:, :2].std() < 0.7 * 0.03 and misses[:, 2].std() < 0.3 * 0.18


@pytest.mark.parametrize("method", [PU, RBF, MLS])
def test_each_component_is_fitted_as_well_as_if_all_had_its_noise(method):
    x, flow, test = uniform(3000, 3), Waves(3, top=1.2), inner(3, 1000)

    def misses(deviations):
        field = reconstruct(method, x, flow(x) + noisy(0 * x, 3**0.5) * deviations)
        return (probe(field, test)["Velocity"] - flow(test)).std(0)

    quiet, loud, mixed = misses(0.02), misses(0.3), misses([0.02, 0.02, 0.3])
    assert (mixed < 1.3 * np.r_[quiet[:2], loud[2]]).all()


@pytest.mark.parametrize("method", METHODS)
def test_near_copies_of_a_station_count_as_one(method):
    x = uniform(300, 2)
    vectors = noisy(Waves(2, top=1)(x), 0.3)
    copies = noisy(np.repeat(x, 3, 0), 1e-8), noisy(np.repeat(vectors, 3, 0), 1e-6)
    once, thrice = reconstruct(method, x, vectors), reconstruct(method, *copies)
    assert summary(thrice)["NoiseEstimate"] == pytest.approx(0.3, rel=0.2)
    truth = Waves(2, top=1)(inner(2))
    assert error_at(thrice, inner(2), truth) < 1.3 * error_at(once, inner(2), truth)


def test_the_errors_along_smoothed_tracks_are_not_flow():
    flow, path = Waves(3, top=1), [uniform(150, 3)]
    for _ in range(24):
        path.append(path[-1] + 0.004 * flow(path[-1] + 0.002 * flow(path[-1])))
    seen = noisy(np.concatenate(path), 4e-4).reshape(25, -1, 3)
    x, vectors = (savgol_filter(seen, 11, 2, n, 0.004, 0).reshape(-1, 3) for n in (0, 1))
    test = uniform(300, 3, seed=1, margin=0.2)
    found, trusting = (reconstruct(RBF, x, vectors, NoiseCorrelationLength=n) for n in (-1, 0))
    assert error_at(found, test, flow(test)) < 0.4 * error_at(trusting, test, flow(test))


@pytest.mark.parametrize("method", METHODS)
def test_a_noisy_spot_is_smoothed_and_the_rest_is_not(method):
    x, test = uniform(3000, 2), inner(2, 1000)
    spot = np.linalg.norm(x - 0.5, axis=1, keepdims=True) < 0.15
    field = reconstruct(method, x, noisy(FLOW(x), np.where(spot, 0.3, 0.01)))
    distance = np.linalg.norm(test - 0.5, axis=1)
    for where, limit in (distance < 0.15, 0.11), (distance > 0.25, 0.008):
        assert error_at(field, test[where], FLOW(test[where])) < limit


@pytest.mark.parametrize("components", [1, 2])
def test_an_uncertainty_array_is_the_inverse_of_weights(components):
    x = uniform(800, 2)
    deviations = np.where(np.arange(800) % 2, 0.01, 0.2)
    vectors = noisy(FLOW(x), deviations[:, None])
    arrays = {"S": np.tile(deviations[:, None], components), "W": 1 / deviations}
    given, weighted, neither = (
        probe(reconstruct(RBF, x, vectors, arrays, **choice), inner(2))["Velocity"]
        for choice in ({"SampleUncertainty": ["POINTS", "S"]}, {"Weights": ["POINTS", "W"]}, {})
    )
    assert relative_error(given, weighted) < 0.002
    assert relative_error(given, FLOW(inner(2))) < 0.5 * relative_error(neither, FLOW(inner(2)))


def test_a_sample_with_no_uncertainty_is_a_gap():
    x = uniform(200, 2)
    deviations = np.r_[0, -1, np.nan, np.ones(197)]
    field = reconstruct(PU, x, FLOW(x), {"S": deviations}, SampleUncertainty=["POINTS", "S"])
    assert summary(field)["SamplesSkipped"] == 3


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("damage", ["a third", "a clump", "fill values", "mostly fill values"])
def test_gross_errors_leave_the_fit_as_it_is_without_them(method, damage):
    x, random = uniform(3000, 2), np.random.default_rng(1)
    vectors = noisy(FLOW(x), 0.015)
    distance = np.linalg.norm(x - 0.5, axis=1)
    bad = {"a third": random.random(3000) < 0.35, "mostly fill values": x[:, 0] > 0.4}.get(
        damage, distance < 0.06
    )
    vectors[bad] = 9.97e36 if "fill" in damage else random.uniform(-3, 3, (bad.sum(), 2))
    test = inner(2) * [0.4 if damage == "mostly fill values" else 1, 1]
    spoilt, sound = reconstruct(method, x, vectors), reconstruct(method, x[~bad], vectors[~bad])
    assert error_at(spoilt, test, FLOW(test)) < 1.4 * error_at(sound, test, FLOW(test))


def test_nothing_but_fill_values(messages):
    x = uniform(100, 2)
    vectors = np.where(np.arange(100)[:, None] < 2, FLOW(x), -9999)
    assert "Velocity" not in point_arrays(reconstruct(PU, x, vectors))
    messages.expect_one_error("All but 2 of the samples hold a fill value")


def test_what_happens_in_one_corner_changes_no_verdict_in_another():
    x = grid(60, 60)
    peaks = sum(np.exp(-((x - c) ** 2).sum(1) / 0.012**2) for c in 0.5 * uniform(8, 2))
    vectors = noisy(peaks[:, None] * [1, 0], 0.002)
    far = np.flatnonzero((x > 0.7).all(1))[::7]
    spoilt = vectors.copy()
    spoilt[far] += np.random.default_rng(0).choice([-0.5, 0.5], (len(far), 2))
    detect = simple.DetectCorruptedSamples
    before, after = (
        point_arrays(detect(Input=source(x, V=v), MedianTolerance=0))["Reason"]
        for v in (vectors, spoilt)
    )
    assert after[far].all() and (before == after)[(x < 0.6).any(1)].all()


def test_many_samples_that_noise_hides_give_a_smooth_field():
    x, flow = uniform(30000, 2), Waves(2, top=1.5)
    found = probe(reconstruct(KERNEL, x, noisy(flow(x), 1.5)), inner(2))
    assert relative_error(found["Velocity"], flow(inner(2))) < 0.09
    assert relative_error(found["Vorticity"][:, 2], curl(flow.jacobian(inner(2)))) < 0.2


@pytest.mark.parametrize("method", [PU, MLS])
def test_pooled_streams_stay_uniform_beside_a_thin_shear_layer(method):
    def height(x):
        return x[:, 1] - 0.5 - 0.1 * np.sin(6 * x[:, 0])

    x, test = uniform(150000, 2), inner(2, 5000)
    vectors = np.tanh(height(x) / 0.004)[:, None] * [1, 0]
    vectors += np.random.default_rng(1).normal(0, 0.035, x.shape)
    test = test[(abs(height(test)) > 0.02) & (abs(height(test)) < 0.05)]
    miss = probe(reconstruct(method, x, vectors), test)["Velocity"][:, 0] - np.sign(height(test))
    assert np.sqrt(np.mean(miss**2)) < 0.035 / 2


@pytest.mark.parametrize("constraint", ["None", "Divergence Free", "Componentwise"])
def test_both_uncertainties_are_honest_when_errors_are_shared(constraint):
    test = inner(2, 1000)
    found = probe(reconstruct(KERNEL, *piv(2), Constraint=constraint), test)
    for miss, predicted in (
        (np.linalg.norm(found["Velocity"][:, :2] - FLOW(test), axis=1), found["Uncertainty"]),
        (abs(found["Vorticity"][:, 2] - curl(FLOW.jacobian(test))), found["VorticityUncertainty"]),
    ):
        assert 0.5 < np.sqrt((miss**2).mean() / (predicted**2).mean()) < 1.3


def test_the_vorticity_uncertainty_is_that_of_the_gaussian_process():
    x, test, sigma, penalty = 5 * uniform(60, 2), 5 * inner(2, 20), 1.2, 1e-3
    vectors = 3 * noisy(FLOW(x / 10), 0.05)
    offsets = test[:, None] - x
    along = np.exp(-(offsets**2).sum(2) / (2 * sigma**2))
    covariance = np.exp(-((x[:, None] - x) ** 2).sum(2) / (2 * sigma**2))
    covariance += 60 * penalty * np.eye(60)

    def explained(cross):
        return (cross * np.linalg.solve(covariance, cross.T).T).sum(1)

    # The two uncertainties have the same scale, which their ratio leaves out.
    slopes = sum(1 / sigma**2 - explained(along * offsets[..., k] / sigma**2) for k in (0, 1))
    properties = {"Constraint": "Componentwise", "Sigma": sigma, "Lambda": penalty}
    found = probe(reconstruct(KERNEL, x, vectors, RejectOutliers=0, **properties), test)
    assert (found["VorticityUncertainty"] / found["Uncertainty"]) ** 2 == pytest.approx(
        slopes / (2 * (1 - explained(along))), rel=0.01
    )


@pytest.mark.parametrize("nodes", [18, 48])
def test_a_constraint_that_is_false_gives_the_nearest_field_and_a_warning(messages, nodes):
    x = grid(nodes, nodes)
    vectors = FLOW(x) + 0.5 * Waves(2, seed=1, curl_free=True)(x)
    vectors += windowed_noise((nodes, nodes), 2, 0.02)
    found = probe(reconstruct(KERNEL, x, vectors, Constraint="Divergence Free"), inner(2))
    messages.expect_one_warning("not divergence-free", "Set Constraint to None")
    assert abs(found["Divergence"]).max() < 1e-9
    # Taking a gradient from a field leaves its vorticity as it is. Stripes would not.
    assert relative_error(found["Vorticity"][:, 2], curl(FLOW.jacobian(inner(2)))) < 0.08


def test_a_constraint_that_is_true_does_no_harm():
    test = inner(2, 1000)
    free, bound = (
        probe(reconstruct(KERNEL, *piv(2), Constraint=c), test) for c in ("None", "Divergence Free")
    )
    for name, truth in ("Velocity", FLOW(test)), ("Vorticity", curl(FLOW.jacobian(test))):
        pick = slice(2) if name == "Velocity" else 2
        errors = [relative_error(found[name][:, pick], truth) for found in (free, bound)]
        assert errors[1] < 1.02 * errors[0]


@pytest.mark.parametrize("by_component", [False, True])
def test_errors_that_are_a_share_of_the_value_are_found_and_spare_slow_flow(by_component):
    def jet(x):
        direction = np.c_[np.ones(len(x)), np.sin(5 * x[:, 0]) ** 3]
        return np.exp(-20 * (x[:, 1:] - 0.5) ** 2) * direction

    x, test = uniform(5000, 2), inner(2, 2000)
    slow = test[abs(test[:, 1] - 0.5) > 0.35]
    errors = 0.05 * np.random.default_rng(0).normal(size=x.shape)
    size = abs(jet(x)) if by_component else np.linalg.norm(jet(x), axis=1, keepdims=True)
    image = reconstruct(KERNEL, x, jet(x) + size * errors)
    assert summary(image)["NoiseLaw"] == "Proportional"
    unweighted = reconstruct(KERNEL, x, jet(x) + size * errors, RejectOutliers=0)
    assert error_at(image, slow, jet(slow)) < min(0.015, error_at(unweighted, slow, jet(slow)))
    assert summary(reconstruct(KERNEL, x, jet(x) + errors))["NoiseLaw"] == "Even"
