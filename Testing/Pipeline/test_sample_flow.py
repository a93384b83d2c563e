import numpy as np
import pytest
from paraview import simple

from harness import output, point_arrays, positions, relative_error


def test_taylor_green_carries_its_closed_form():
    flow = simple.SampleFlow(NumberOfSamples=300, Noise=0)
    x, y, z = np.pi * positions(flow).T
    arrays = point_arrays(flow)
    assert len(x) == 300 and not z.any()
    velocity = np.c_[np.sin(x) * np.cos(y), -np.cos(x) * np.sin(y)]
    assert relative_error(arrays["Velocity"], velocity) < 1e-14
    assert relative_error(arrays["TrueJacobian"][:, 1], -np.pi * np.sin(x) * np.sin(y)) < 1e-14
    acceleration = np.pi / 2 * np.c_[np.sin(2 * x), np.sin(2 * y)]
    assert relative_error(arrays["TrueAcceleration"], acceleration) < 1e-14


@pytest.mark.parametrize("name", ["Taylor Green", "Quadratic", "ABC", "Hill Vortex"])
def test_incompressible_flows_have_no_divergence(name):
    jacobian = point_arrays(simple.SampleFlow(Flow=name))["TrueJacobian"]
    assert abs(jacobian[:, ::4].sum(1)).max() < 1e-13 * abs(jacobian).max()


@pytest.mark.parametrize("name", ["Vortex And Source", "ABC"])
def test_noise_and_outliers_are_as_asked(name):
    flow = simple.SampleFlow(Flow=name, NumberOfSamples=20000, Noise=0.1, Outliers=0.2)
    arrays = point_arrays(flow)
    good = arrays["IsOutlier"] == 0
    measured, truth = arrays["Velocity"], arrays["TrueVelocity"]
    assert good.mean() == pytest.approx(0.8, abs=0.01)
    assert relative_error(measured[good], truth[good]) == pytest.approx(0.1, rel=0.03)
    assert relative_error(measured[~good], truth[~good]) > 1


def test_the_seed_decides_the_samples():
    first, again, other = (point_arrays(simple.SampleFlow(Seed=s))["Velocity"] for s in (1, 1, 2))
    assert (first == again).all() and (first != other).any()


@pytest.mark.parametrize("name, value", [("NumberOfSamples", 0), ("Noise", -1), ("Outliers", 2)])
def test_a_bad_property_is_named(messages, name, value):
    assert output(simple.SampleFlow(**{name: value})).GetNumberOfPoints() == 0
    messages.expect_one_error(f"{name} is {value}")
