from itertools import product

import numpy as np
import pytest

from flows import Waves, inner, linear, noisy, uniform
from harness import (
    error_at,
    jacobian_by_differences,
    output,
    probe,
    reconstruct,
    relative_error,
    summary,
)

METHOD = "ReconstructMovingLeastSquares"
WEIGHTINGS = ["Compact", "Inverse Distance", "Global"]


def monomials(x, degree):
    powers = [p for p in product(range(degree + 1), repeat=x.shape[1]) if sum(p) <= degree]
    return np.stack([np.prod(x**p, axis=1) for p in powers], 1)


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("degree", range(4))
@pytest.mark.parametrize("weighting", WEIGHTINGS)
def test_polynomials_of_its_degree_are_reproduced(dimension, degree, weighting):
    x, test = uniform(400, dimension), inner(dimension, 50)
    coefficients = np.random.default_rng(0).normal(size=(monomials(x, degree).shape[1], dimension))
    field = reconstruct(
        METHOD, x, monomials(x, degree) @ coefficients, Degree=degree, Weighting=weighting
    )
    assert error_at(field, test, monomials(test, degree) @ coefficients) < 1e-8


@pytest.mark.parametrize("dimension, degree", [(2, 0), (2, 3), (3, 1), (3, 2)])
@pytest.mark.parametrize(
    "properties, factor",
    [
        ({"Weighting": "Global"}, lambda r: 1 + 0 * r),
        ({"Weighting": "Inverse Distance", "Epsilon": 0.3}, lambda r: 1 / (r**2 + 0.3**2)),
        ({"Radius": 1.0, "BackgroundWeight": 0}, lambda r: np.maximum(1 - r**2, 0) ** 2),
    ],
)
def test_it_is_the_weighted_fit_and_its_full_derivative(dimension, degree, properties, factor):
    x, test = 2 * uniform(300, dimension), 2 * inner(dimension, 20)
    y, weights = noisy(Waves(dimension, 1)(x), 0.1), 0.5 + uniform(300, 1, seed=1)
    expected = []
    for point in test:
        rows = weights * factor(np.linalg.norm(x - point, axis=1, keepdims=True))
        expected.append(
            np.linalg.lstsq(rows * monomials(x - point, degree), rows * y, rcond=None)[0][0]
        )
    field = reconstruct(
        METHOD, x, y, {"Confidence": weights[:, 0]}, Degree=degree, RejectOutliers=0, **properties
    )
    arrays = probe(field, test)
    assert relative_error(arrays["Velocity"], np.array(expected)) < 1e-7
    assert abs(arrays["Jacobian"] - jacobian_by_differences(field, test, 1e-6)).max() < 1e-6


def test_the_support_follows_the_density():
    """Fine detail where the samples are dense, and no holes where they are sparse."""

    def flow(p):
        return np.c_[np.sin(4 * np.log(p[:, 0] + 0.02)), p[:, 1]]

    x, test = uniform(4000, 2) ** [3, 1], inner(2) ** [3, 1]
    field = reconstruct(METHOD, x, flow(x), BackgroundWeight=0)
    adaptive = error_at(field, test, flow(test))
    for radius in (0.03, 0.06, 0.12):
        field.Radius = radius
        assert adaptive < 0.5 * error_at(field, test, flow(test))


def test_more_noise_gets_a_wider_support():
    x = uniform(3000, 2)
    quiet, loud = (
        summary(reconstruct(METHOD, x, noisy(Waves(2, 4)(x), n), Degree=2)) for n in (0.001, 0.3)
    )
    assert loud["Neighbors"] > 3 * quiet["Neighbors"]


def test_a_degree_beyond_the_samples_is_lowered_with_a_warning(messages):
    x = uniform(5, 2)
    field = reconstruct(METHOD, x, linear(x), Degree=3, Weighting="Global")
    assert error_at(field, x, linear(x)) < 1e-9
    messages.expect_one_warning("Degree 3 needs 10", "degree 1 was used")


@pytest.mark.parametrize("properties", [{"Weighting": "Inverse Distance"}, {"Radius": 5}])
def test_a_fit_that_would_take_hours_is_refused(messages, properties):
    x = uniform(60000, 2)
    assert output(reconstruct(METHOD, x, x, **properties)).GetNumberOfPoints() == 0
    messages.expect_one_error("60000 samples", "the limit is 50000")
