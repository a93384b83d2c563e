import numpy as np
import pytest
from scipy.interpolate import RBFInterpolator
from scipy.linalg import null_space

from flows import Waves, grid, inner, noisy, uniform
from harness import (
    error_at,
    jacobian_by_differences,
    output,
    probe,
    reconstruct,
    relative_error,
    summary,
)

METHOD = "ReconstructRBF"
IN_SCIPY = {
    "Thin Plate": "thin_plate_spline",
    "Cubic": "cubic",
    "Quintic": "quintic",
    "Gaussian": "gaussian",
    "Inverse Quadric": "inverse_quadratic",
    "Inverse Multiquadric": "inverse_multiquadric",
    "Multiquadric": "multiquadric",
}
# The power of 1 - r, then the polynomial, highest term first.
COMPACT = [
    (1, [1]),
    (3, [3, 1]),
    (5, [8, 5, 1]),
    (2, [1]),
    (4, [4, 1]),
    (6, [35, 18, 3]),
    (8, [32, 25, 8, 1]),
    (3, [1]),
    (5, [5, 1]),
    (7, [16, 7, 1]),
]


def compact(number, a, b, shape):
    power, polynomial = COMPACT[number - 1]
    r = shape * np.linalg.norm(a[:, None] - b, axis=-1)
    return np.maximum(1 - r, 0) ** power * np.polyval(polynomial, r)


def affine(x):
    return np.c_[np.ones(len(x)), x]


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("basis", IN_SCIPY)
@pytest.mark.parametrize("smoothing", [0, 0.02])
def test_it_agrees_with_scipy(dimension, basis, smoothing):
    x, test = 3 * uniform(40, dimension) + 10, 3 * inner(dimension, 50) + 10
    y = 7 * Waves(dimension, 0.4)(x)
    field = reconstruct(
        METHOD,
        x,
        y,
        Basis=basis,
        ShapeParameter=1.5,
        Smoothing=smoothing,
        Mode="Smoothing" if smoothing else "Interpolation",
        RejectOutliers=0,
    )
    scipy = RBFInterpolator(
        x,
        y,
        kernel=IN_SCIPY[basis],
        epsilon=1.5,
        smoothing=smoothing,
        degree=summary(field)["PolynomialDegree"],
    )
    arrays = probe(field, test)
    assert relative_error(arrays["Velocity"], scipy(test)) < 1e-10
    assert relative_error(arrays["Jacobian"], jacobian_by_differences(field, test, 1e-5)) < 1e-7


@pytest.mark.parametrize(
    "polynomial, degree", [("None", -1), ("Constant", 0), ("Quadratic", 2), ("Cubic", 3)]
)
def test_the_added_polynomial(polynomial, degree):
    x, test = uniform(40, 2), inner(2)
    field = reconstruct(
        METHOD,
        x,
        Waves(2)(x),
        Basis="Gaussian",
        ShapeParameter=5,
        Mode="Interpolation",
        Polynomial=polynomial,
        RejectOutliers=0,
    )
    scipy = RBFInterpolator(x, Waves(2)(x), kernel="gaussian", epsilon=5, degree=degree)
    assert error_at(field, test, scipy(test)) < 1e-10


@pytest.mark.parametrize("number", range(1, 11))
@pytest.mark.parametrize("solver", ["Dense", "Sparse"])
def test_the_ten_compact_functions(number, solver):
    x, test = uniform(250, 2), inner(2, 50)
    y, p = Waves(2)(x), affine(x)
    system = np.block([[compact(number, x, x, 4), p], [p.T, np.zeros((3, 3))]])
    assert number > 1 or np.linalg.eigvalsh(system[:250, :250]).min() < 0
    solution = np.linalg.solve(system, np.r_[y, np.zeros((3, 2))])
    field = reconstruct(
        METHOD,
        x,
        y,
        Basis=f"Compact {number}",
        ShapeParameter=4,
        Mode="Interpolation",
        Solver=solver,
        RejectOutliers=0,
    )
    arrays = probe(field, test)
    assert (
        relative_error(
            arrays["Velocity"], np.c_[compact(number, test, x, 4), affine(test)] @ solution
        )
        < 1e-8
    )
    assert relative_error(arrays["Jacobian"], jacobian_by_differences(field, test, 1e-7)) < 1e-6


@pytest.mark.parametrize(
    "basis, shape, count, solver",
    [
        ("Automatic", -1, 300, "Dense"),
        ("Automatic", -1, 5000, "Patches"),
        ("Compact 5", 15, 3000, "Sparse"),
        ("Gaussian", -1, 2500, "Patches"),
        ("Compact 1", -1, 300, "Dense"),
    ],
)
def test_interpolation_passes_through_noisy_samples(basis, shape, count, solver):
    x = uniform(count, 2)
    y = noisy(Waves(2)(x), 0.05)
    field = reconstruct(
        METHOD, x, y, Mode="Interpolation", Basis=basis, ShapeParameter=shape, RejectOutliers=0
    )
    assert summary(field)["Solver"] == solver
    assert error_at(field, x, y) < 1e-7


def test_the_chosen_smoothing_is_near_the_best():
    flow, x, test = Waves(2), uniform(350, 2), inner(2)
    y = noisy(flow(x), 0.1)
    best = min(
        relative_error(RBFInterpolator(x, y, kernel="cubic", smoothing=s)(test), flow(test))
        for s in np.geomspace(1e-6, 1e-1, 11)
    )
    field = reconstruct(METHOD, x, y, Basis="Cubic")
    assert error_at(field, test, flow(test)) < 1.35 * best
    scipy = RBFInterpolator(x, y, kernel="cubic", smoothing=summary(field)["Smoothing"])
    assert error_at(field, test, scipy(test)) < 1e-8


@pytest.mark.parametrize("solver", ["Dense", "Sparse"])
def test_the_approximation_is_weighted_least_squares(solver):
    """Twelve tight clusters have a centre each, so the centres are known to 1e-9."""
    centres = uniform(12, 2)
    x = centres.repeat(10, 0) + 1e-9 * uniform(120, 2, seed=1)
    y, weights = noisy(Waves(2)(x), 0.3), 0.2 + uniform(120, 1, seed=2)
    design = np.c_[compact(5, x, centres, 2) @ null_space(affine(centres).T), affine(x)]
    fitted = design @ np.linalg.lstsq(weights * design, weights * y, rcond=None)[0]
    field = reconstruct(
        METHOD,
        x,
        y,
        {"Confidence": weights[:, 0]},
        Mode="Approximation",
        Basis="Compact 5",
        ShapeParameter=2,
        NumberOfCenters=12,
        Smoothing=0,
        Solver=solver,
        RejectOutliers=0,
    )
    assert error_at(field, x, fitted) < 1e-6


@pytest.mark.parametrize("solver", ["Dense", "Sparse", "Patches"])
def test_the_approximation_averages_noise_away(solver):
    flow, x = Waves(2), grid(60, 60)
    field = reconstruct(
        METHOD,
        x,
        noisy(flow(x), 0.1),
        Mode="Approximation",
        Basis="Compact 5",
        ShapeParameter=2,
        NumberOfCenters=300,
        Solver=solver,
    )
    assert error_at(field, inner(2), flow(inner(2))) < 0.03


def test_singular_equations_are_not_solved_in_silence(messages):
    x = uniform(300, 2)
    field = reconstruct(
        METHOD, x, noisy(x, 0.1), Mode="Interpolation", Basis="Gaussian", ShapeParameter=0.01
    )
    assert output(field).GetNumberOfPoints() == 0
    messages.expect_one_error("singular", "raise ShapeParameter")
