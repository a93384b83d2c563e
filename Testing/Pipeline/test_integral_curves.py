import numpy as np
import pytest
from harness import positions, source, summary
from images import TURN, cellular, fit_of, image_of, linear, lines_of, trace, vortex
from paraview import simple
from scipy.integrate import solve_ivp
from scipy.linalg import expm

SPIRAL = np.array([[-0.2, -2, 0], [2, -0.2, 0], [0, 0, 0.3]])


def uniform(x):
    return np.tile([2.0, 0, 0], (len(x), 1))


def test_a_linear_flow_follows_its_matrix_exponential_both_ways():
    seed = [0.3, 0.1, 0.2]
    lines = lines_of(trace(image_of(linear(SPIRAL), (5, 6, 7)), [seed], MaximumTime=3,
                           IntegrationDirection="Both"))
    assert [line["IntegrationTime"][-1] for line in lines] == pytest.approx([3, -3])
    for line in lines:
        truth = [expm(SPIRAL * t) @ seed for t in line["IntegrationTime"]]
        np.testing.assert_allclose(line["x"], truth, atol=1e-7)
        np.testing.assert_allclose(line["Velocity"], line["x"] @ SPIRAL.T, atol=1e-12)
        assert np.abs(line["Vorticity"] - [0, 0, 4]).max() < 1e-12
        assert (line["ReasonName"], line["ReasonForTermination"]) == ("Maximum Time", 8)


@pytest.mark.parametrize("integrator, order", [("Euler", 1), ("Runge-Kutta 4", 4)])
def test_fixed_steps_converge_at_their_order(integrator, order):
    image, seed = image_of(linear(SPIRAL), (4, 4, 4)), [0.6, 0, 0.1]
    errors = []
    for step in 0.04, 0.02:
        (line,) = lines_of(trace(image, [seed], IntegratorType=integrator, StepLength=step,
                                 MaximumSteps=round(1.2 / step)))
        assert line["ReasonName"] == "Maximum Steps" and len(line["x"]) == round(1.2 / step) + 1
        truth = expm(SPIRAL * line["IntegrationTime"][-1]) @ seed
        errors.append(np.linalg.norm(line["x"][-1] - truth))
    assert np.log2(errors[0] / errors[1]) == pytest.approx(order, abs=0.15)


def test_adaptive_steps_follow_the_tolerance():
    image = image_of(linear([[0, -1], [1, 0]]), (4, 4))
    for tolerance in 1e-6, 1e-10:
        (line,) = lines_of(
            trace(image, [[0.5, 0]], StepLength=10, MaximumError=tolerance, MaximumTime=6))
        radii = np.linalg.norm(line["x"][:-1], axis=1)
        assert 1e-3 * tolerance < np.abs(radii - 0.5).max() < 3 * tolerance


def test_a_fit_is_traced_as_scipy_traces_its_formula_whatever_the_grid():
    curves = trace(fit_of(cellular, SamplingDimensions=[3, 3, 1]), [[0.2, 0.4]], MaximumTime=2)
    (line,) = lines_of(curves)
    truth = solve_ivp(lambda t, x: cellular(x[None])[0], (0, 2), [0.2, 0.4], rtol=1e-10, atol=1e-12)
    assert summary(curves)["FieldSource"] == "Fit"
    np.testing.assert_allclose(line["x"][-1, :2], truth.y[:, -1], atol=3e-3)


def test_curves_stop_at_the_bounds_and_at_a_thin_mask():
    image = image_of(uniform, (41, 41), lambda x: (np.abs(x[:, 0]) > 0.01) | (x[:, 1] > 0))
    free, blocked = lines_of(trace(image, [[-1, 0.5], [-1, -0.5]], StepLength=0.7))
    assert (free["ReasonName"], blocked["ReasonName"]) == ("Bounds", "Mask")
    assert (free["x"][-1, 0], blocked["x"][-1, 0]) == pytest.approx((1, -0.05), abs=1e-4)
    assert (free["IntegrationTime"][-1], free["ArcLength"][-1]) == pytest.approx((1, 2), abs=1e-5)


def test_curves_on_a_fit_stop_at_the_bounds_of_its_image():
    image = fit_of(uniform, 300, UseInputBounds=0, SamplingBounds=[-0.5, 0.5, -0.5, 0.5, 0, 0])
    (line,) = lines_of(trace(image, [[0, 0]]))
    assert line["ReasonName"] == "Bounds" and line["x"][-1, 0] == pytest.approx(0.5, abs=1e-5)


@pytest.mark.parametrize("integrator", ["Euler", "Runge-Kutta 4", "Runge-Kutta 4-5"])
def test_curves_stop_at_a_sink(integrator):
    image = image_of(linear([[-1, 0], [0, -7]], (0.1, 0.2, 0)), (9, 9))
    (line,) = lines_of(trace(image, [[0.9, -0.7]], IntegratorType=integrator))
    assert line["ReasonName"] == "Critical Point"
    np.testing.assert_allclose(line["x"][-1], [0.1, 0.2, 0], atol=1e-5)


def test_a_curve_ends_at_its_length_exactly():
    (line,) = lines_of(trace(image_of(linear([[0, -3], [3, 0]]), (4, 4)), [[0.5, 0]],
                             MaximumLength=np.pi / 2))
    assert line["ReasonName"] == "Maximum Length"
    np.testing.assert_allclose(line["x"][-1], [-0.5, 0, 0], atol=1e-8)


@pytest.mark.parametrize("direction", [TURN, -TURN, np.eye(3)[[2, 0, 1]]])
def test_a_turned_or_mirrored_image_with_a_shifted_extent(direction):
    image = image_of(linear(SPIRAL), (5, 6, 7), direction=direction, first=(3, -9, 2))
    (line,) = lines_of(trace(image, [[0.3, 0.1, 0.2]], MaximumTime=1))
    np.testing.assert_allclose(line["x"][-1], expm(SPIRAL) @ [0.3, 0.1, 0.2], atol=1e-7)
    assert np.abs(line["Vorticity"] - [0, 0, 4]).max() < 1e-12


def test_on_a_plane_the_curve_stays_in_it_and_carries_the_third_component():
    image = image_of(lambda x: vortex(x) + [0, 0, 5], (41, 41))
    (line,) = lines_of(trace(image, [[0.2, 0, 3]]))
    assert np.all(line["x"][:, 2] == 0) and np.allclose(line["Velocity"][:, 2], 5)


@pytest.mark.parametrize("seeds", ["Line", "Point Cloud"])
def test_seed_types(seeds):
    curves = simple.TraceIntegralCurves(Input=image_of(uniform, (5, 5, 5)), SeedType=seeds)
    if seeds == "Line":
        curves.SeedType.Point1, curves.SeedType.Point2 = [0, -0.5, 0], [0, 0.5, 0]
        curves.SeedType.Resolution = 6
    else:
        curves.SeedType.Radius, curves.SeedType.NumberOfPoints = 0.5, 7
    assert [line["SeedIds"] for line in lines_of(curves)] == sorted(2 * list(range(7)))


def test_useless_seeds_are_counted_and_if_all_are_that_is_said(messages):
    image = image_of(linear([[1, 0], [0, 1]]), (5, 5))
    useless = [[0, 0], [3, 0], [np.nan, 0], [np.inf, 1e300], [1, 0.5]]
    curves = trace(image, useless + [[0.1, 0.1]])
    assert [line["SeedIds"] for line in lines_of(curves)] == [5]
    assert summary(curves)["SeedsSkipped"] == 5
    assert lines_of(trace(image, useless)) == []
    messages.expect_one_warning("None of the 5 seeds")


@pytest.mark.parametrize("name, value", [
    ("StepLength", 0), ("MaximumError", 0), ("MaximumLength", -2), ("MaximumTime", np.inf),
    ("MaximumSteps", 0), ("TerminalSpeed", np.nan), ("IntegratorType", 7)])
def test_a_bad_property_gets_one_error(messages, name, value):
    trace(image_of(uniform, (3, 3)), [[0, 0]], **{name: value}).UpdatePipeline()
    messages.expect_one_error(name)


def test_a_curve_around_a_vortex_of_a_divergence_free_fit_closes_on_a_coarse_grid():
    def tilted(x):
        slope = (x - 0.5) @ [[1, 0.5, 0], [0.5, 1, 0], [0, 0, 0]]
        return 6 * np.cross([0, 0, 1], slope) * np.exp(-6 * (slope * (x - 0.5)).sum(1))[:, None]

    image = fit_of(tilted, 2000, low=0, noise=0.01, method="MatrixKernel", UseInputBounds=0,
                   Constraint="Divergence Free", SamplingDimensions=[6, 5, 1],
                   SamplingBounds=[0.05, 1, 0, 0.9, 0, 0])
    seed, radius = np.array([0.8, 0.5, 0]), 0.3
    assert distance_after_ten_turns(trace(image, [seed], MaximumLength=30), seed) < 1e-6 * radius
    on_the_grid = simple.StreamTracerWithCustomSource(
        Input=image, Vectors=["POINTS", "Velocity"], SeedSource=source([seed]),
        IntegrationDirection="FORWARD", MaximumStreamlineLength=30)
    assert distance_after_ten_turns(on_the_grid, seed) > 0.05 * radius


def distance_after_ten_turns(line, seed):
    """From the seed to where the line crosses its row for the tenth time."""
    x = positions(line) - seed
    above = x[:, 1] > 0
    tenth = np.flatnonzero((above[2:] != above[1:-1]) & (x[2:, 0] > 0.5 - seed[0]))[9]
    near = x[tenth - 1:tenth + 5]
    return abs(np.polyfit(near[:, 1], near[:, 0], 5)[-1])
