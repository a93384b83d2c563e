"""Compute Pressure, against closed forms."""

import numpy as np
import pytest
from bodies import radii, scattered, sheet
from flows import grid, noisy
from harness import (add_arrays, output, padded, point_arrays, positions, probe, producer,
                     relative_error, source, summary)
from images import TURN, blank_image, fit_of, image_of
from paraview import simple
from series import log_of_reads, stored

VISCOSITY = 0.1
pytestmark = pytest.mark.usefixtures("planes_may_warn")


def taylor_green(x):
    a, b = 2 * x[:, 0], 2 * x[:, 1]
    return np.c_[np.sin(a) * np.cos(b), -np.cos(a) * np.sin(b)], (np.cos(2 * a) + np.cos(2 * b)) / 4


def poiseuille(x):
    along, across = x[:, :2] @ [0.8, 0.6], x[:, :2] @ [-0.6, 0.8]
    return np.outer(2 - across**2, [0.8, 0.6]), -2 * VISCOSITY * along


def kovasznay(x):
    rate = 0.5 / VISCOSITY - np.hypot(0.5 / VISCOSITY, 2 * np.pi)
    decay, angle = np.exp(rate * (x[:, 0] + 1) / 2), np.pi * x[:, 1]
    velocity = np.c_[1 - decay * np.cos(angle), rate / (2 * np.pi) * decay * np.sin(angle)]
    return velocity, -decay**2 / 2


def beltrami(x):
    """Arnold, Beltrami and Childress's steady flow with no viscosity."""
    v = np.sin(2 * np.roll(x, 1, 1)) + np.cos(2 * np.roll(x, 2, 1))
    return v, -(v**2).sum(1) / 2


def annulus(x):
    return (radii(x) > 0.3) & (radii(x) < 0.97)


def miss(found, truth):
    return relative_error(found - found.mean(), truth - truth.mean())


def miss_at_nodes(pressure, truth, time=None):
    found = point_arrays(pressure, time)
    valid = found["PressureValidMask"] == 1
    return miss(found["Pressure"][valid], truth(positions(pressure, time))[valid])


@pytest.mark.parametrize("valid", [None, annulus])
@pytest.mark.parametrize("flow, dimension, viscosity", [
    (taylor_green, 2, 0), (kovasznay, 2, 2 * VISCOSITY), (beltrami, 3, 0)])
def test_the_error_is_of_second_order_or_better(flow, dimension, viscosity, valid):
    errors = [miss_at_nodes(
        simple.ComputePressure(Input=image_of(lambda x: flow(x)[0], [nodes] * dimension, valid),
                               Viscosity=viscosity), lambda x: flow(x)[1])
              for nodes in ((41, 161) if dimension == 2 else (17, 33))]
    assert errors[1] < 2e-3
    assert np.log2(errors[0] / errors[1]) / (2 if dimension == 2 else 1) > 1.9


@pytest.mark.parametrize("valid", [None, annulus])
def test_poiseuille_flow_is_exact_and_density_scales_it(valid):
    image = image_of(lambda x: poiseuille(x)[0], [41, 37], valid)
    pressure = simple.ComputePressure(Input=image, Viscosity=VISCOSITY, Density=3)
    assert miss_at_nodes(pressure, lambda x: 3 * poiseuille(x)[1]) < 1e-6
    assert summary(pressure)["PressureEquation"] == "Steady"
    assert summary(pressure)["FieldSource"] == "Differences"


def test_an_image_may_be_turned_and_unevenly_spaced():
    image = image_of(lambda x: beltrami(x @ TURN)[0] @ TURN.T, [90, 17, 30], direction=TURN)
    pressure = simple.ComputePressure(Input=image)
    assert miss_at_nodes(pressure, lambda x: beltrami(x @ TURN)[1]) < 2e-3


@pytest.mark.parametrize("with_jacobian", [0, 1])
def test_a_fit_gives_its_pressure_to_the_probe_and_keeps_its_own_arrays(with_jacobian):
    fit = fit_of(lambda x: taylor_green(x)[0], method="MatrixKernel", noise=0.01,
                 ComputeJacobian=with_jacobian)
    pressure, test = simple.ComputePressure(Input=fit), scattered(300, reach=0.9)
    found = probe(pressure, test)
    assert summary(pressure)["FieldSource"] == "Fit"
    assert miss(found["Pressure"], taylor_green(test)[1]) < 0.01
    assert all((found[name] == values).all() for name, values in probe(fit, test).items())
    assert np.allclose(probe(pressure, positions(pressure))["Pressure"],
                       point_arrays(pressure)["Pressure"], atol=1e-8)
    assert "Pressure" not in probe(fit, test)


def test_a_plane_is_warned_of_once(messages):
    pressure = simple.ComputePressure(Input=image_of(lambda x: taylor_green(x)[0], [9, 9]))
    output(pressure)
    pressure.Density = 2
    output(pressure)
    messages.expect_one_warning("out-of-plane")


def test_each_part_has_a_mean_of_zero_unless_it_has_the_reference_point():
    image = image_of(lambda x: taylor_green(x)[0], [81, 81], lambda x: abs(x[:, 0] - 0.2) > 0.1)
    at = np.array([[-0.513, 0.307, 0]])
    pressure = simple.ComputePressure(Input=image, Density=2, UseReferencePoint=1,
                                      ReferencePoint=at[0], ReferencePressure=7,
                                      ComputePressureCoefficient=1, ReferenceSpeed=3)
    x, found = positions(pressure), point_arrays(pressure)
    left, right = ((found["PressureValidMask"] == 1) & (sense * x[:, 0] > sense * 0.2)
                   for sense in (-1, 1))
    above = 2 * (taylor_green(x)[1] - taylor_green(at)[1])
    assert summary(pressure)["ConnectedParts"] == 2
    assert np.allclose(found["Pressure"][left], 7 + above[left], atol=1e-3)
    assert np.allclose(found["PressureCoefficient"][left], above[left] / 9, atol=1e-4)
    assert found["Pressure"][right].mean() == pytest.approx(7)


def test_the_pressure_jumps_at_a_thin_plate():
    def channels(x):
        above = np.sign(x[:, 1])
        return np.c_[above * abs(x[:, 1]) * (2 - abs(x[:, 1])), 0 * above], -2 * above * x[:, 0]

    x = scattered(1500)
    samples = simple.AddWalls(Input=source(x, Velocity=channels(x)[0]), Walls=sheet((-2, 2)))
    pressure = simple.ComputePressure(Input=simple.ReconstructMatrixKernel(Input=samples),
                                      Viscosity=1)
    beside = np.c_[np.linspace(-0.8, 0.8, 40), np.resize([1e-4, -1e-4], 40)]
    assert np.allclose(probe(pressure, beside)["Pressure"], channels(beside)[1], atol=0.03)
    assert summary(pressure)["ConnectedParts"] == 2


def test_reynolds_stresses_give_the_mean_pressure():
    image, x = blank_image([41, 41, 21], direction=TURN)
    # The divergence of this stress is the gradient of x y + y^2 + x z.
    zero, (a, b, c) = 0 * x[:, 0], x.T
    stress = np.c_[a * b + a * c, b**2, zero, zero, zero, a**2 / 2]
    stress[:, 1] += a * b
    add_arrays(image.GetPointData(), Velocity=0 * x + [2, 0, 0], ReynoldsStress=stress)
    pressure = simple.ComputePressure(Input=producer(image))
    assert summary(pressure)["PressureEquation"] == "Mean"
    assert miss_at_nodes(pressure, lambda _: -(a * b + b**2 + a * c)) < 1e-6
    pressure.Equation = "Steady"
    assert np.ptp(point_arrays(pressure)["Pressure"]) < 1e-9


def carried(x, time):
    """Taylor and Green's decaying vortices, in a stream that speeds up."""
    v, p = taylor_green(x[:, :2] - [time + time**2 / 2, 0])
    decay = np.exp(-8 * VISCOSITY * time)
    return decay * v + [1 + time, 0], decay**2 * p - x[:, 0]


def series_of(folder, interval, count=5, noise=0.0):
    x = 2 * grid(30, 30) - 1
    reader = stored(folder, [(x, noisy(carried(x, step * interval)[0], noise, step))
                             for step in range(count)])
    reader.FrameInterval = interval
    return reader, simple.ReconstructRBF(Input=reader, ComputeDecomposition=0)


@pytest.mark.parametrize("step", [0, 2, 4])
def test_a_series_gives_the_unsteady_pressure_to_second_order_in_time(tmp_path, step):
    errors = []
    for interval in (0.08, 0.04):
        (tmp_path / str(interval)).mkdir()
        pressure = simple.ComputePressure(Input=series_of(tmp_path / str(interval), interval)[1],
                                          Viscosity=VISCOSITY)
        errors.append(miss_at_nodes(pressure, lambda x: carried(x, step * interval)[1],
                                    step * interval))
        assert summary(pressure, step * interval)["PressureEquation"] == "Time Resolved"
    assert errors[1] < min(0.01, errors[0] / 3)


def test_playing_a_series_reads_each_frame_once(tmp_path):
    reader, image = series_of(tmp_path, 0.05, 6)
    pressure = simple.ComputePressure(Input=image)
    output(pressure, 0.05)
    reads = log_of_reads(reader)
    for step in (2, 3, 4):
        output(pressure, step * 0.05)
    assert np.allclose(reads, [0.15, 0.2, 0.25])


def test_frames_that_do_not_follow_the_flow_are_taken_as_steady(tmp_path, messages):
    x = 2 * grid(20, 20) - 1
    reader = stored(tmp_path, [(x, sense * taylor_green(x)[0]) for sense in (1, -1, 1)])
    pressure = simple.ComputePressure(Input=simple.ReconstructRBF(Input=reader))
    assert miss_at_nodes(pressure, lambda x: taylor_green(x)[1], 1) < 0.01
    assert summary(pressure, 1)["PressureEquation"] == "Steady"
    assert "too far apart" in messages.take()


@pytest.mark.parametrize("heading, per_metre, per_speed", [
    ("x [mm],y [mm],u [m/s],v [m/s]", 1e3, 1), ("x [cm],y [cm],u [mm/s],v [mm/s]", 1e2, 1e3)])
def test_known_units_give_pascals(tmp_path, heading, per_metre, per_speed, messages):
    x = 2 * grid(30, 30) - 1
    files = [str(tmp_path / f"{step}.csv") for step in range(3)]
    for step, file in enumerate(files):
        np.savetxt(file, np.c_[per_metre * x, per_speed * carried(x, 0.02 * step)[0]],
                   delimiter=",", header=heading, comments="")
    reader = simple.VelocitySamplesReader(FileName=files, FrameInterval=0.02)
    field = simple.ReconstructRBF(Input=reader)
    output(field)
    assert messages.take().count("ConvertToSI") == (per_metre != per_speed)
    pressure = simple.ComputePressure(Input=field, Viscosity=VISCOSITY, Density=1000)
    assert miss_at_nodes(pressure, lambda x: 1000 * carried(x / per_metre, 0.02)[1], 0.02) < 0.003
    assert summary(pressure, 0.02)["PressureUnit"] == "Pa"


def test_a_length_scale_stands_in_for_units():
    image = image_of(lambda x: poiseuille(x / 1000)[0], [15, 15], low=-1000, high=1000)
    pressure = simple.ComputePressure(Input=image, Viscosity=VISCOSITY, LengthScale=0.001)
    assert miss_at_nodes(pressure, lambda x: poiseuille(x / 1000)[1]) < 1e-6


def test_vectors_that_are_not_finite_are_left_out():
    image, x = blank_image([41, 41])
    hole = radii(x) < 0.2
    add_arrays(image.GetPointData(),
               Velocity=np.where(hole[:, None], np.nan, padded(taylor_green(x)[0])))
    pressure = simple.ComputePressure(Input=producer(image))
    found = point_arrays(pressure)
    assert (found["PressureValidMask"] == ~hole).all() and np.isfinite(found["Pressure"]).all()
    assert miss_at_nodes(pressure, lambda x: taylor_green(x)[1]) < 1e-3
    assert image.GetPointData().GetNumberOfArrays() == 1


@pytest.mark.parametrize("properties, cause", [
    ({"Viscosity": -1}, "cannot be negative"), ({"Viscosity": np.nan}, "Viscosity is nan"),
    ({"Density": 0}, "Density is 0"), ({"LengthScale": 0}, "LengthScale is 0"),
    ({"Equation": "Mean"}, "no point array ReynoldsStress"),
    ({"Equation": "Time Resolved"}, "no other time steps"),
    ({"UseReferencePoint": 1, "ReferencePoint": [0, 0, 0]}, "not in the valid fluid"),
    ({"ComputePressureCoefficient": 1, "ReferenceSpeed": 0}, "ReferenceSpeed is 0")])
def test_bad_properties_name_their_cause(messages, properties, cause):
    image = image_of(lambda x: taylor_green(x)[0], [41, 41], annulus)
    assert output(simple.ComputePressure(Input=image, **properties)).GetNumberOfPoints() == 0
    messages.expect_one_error(cause)


def test_a_step_that_fails_is_left_out_and_asked_for_again(tmp_path, messages):
    reader, image = series_of(tmp_path, 0.02)
    pressure = simple.ComputePressure(Input=image, Viscosity=VISCOSITY)
    output(pressure, 0)
    file = tmp_path / "frame3.csv"
    file.rename(tmp_path / "away")
    assert miss_at_nodes(pressure, lambda x: carried(x, 0.04)[1], 0.04) < 0.05
    assert "frame3.csv" in messages.take()
    (tmp_path / "away").rename(file)
    assert miss_at_nodes(pressure, lambda x: carried(x, 0.08)[1], 0.08) < 0.003


def test_a_probe_may_share_its_reader_with_the_pressure(tmp_path):
    reader, image = series_of(tmp_path, 0.02)
    probed = simple.ProbeReconstruction(
        Input=simple.ComputePressure(Input=image, Viscosity=VISCOSITY), Destination=reader)
    for time in 0.02, 0.04, 0.06, 0:
        found = point_arrays(probed, time)
        velocity, truth = carried(positions(probed, time), time)
        assert miss(found["Pressure"], truth) < 0.005
        assert relative_error(found["DestinationVelocity"], velocity) < 1e-9


def test_two_unrelated_frames_are_not_differenced(tmp_path, messages):
    x = 2 * grid(20, 20) - 1
    reader = stored(tmp_path, [(x, sense * taylor_green(x)[0]) for sense in (1, -1)])
    pressure = simple.ComputePressure(Input=simple.ReconstructRBF(Input=reader))
    assert summary(pressure, 0)["PressureEquation"] == "Steady"
    assert "too far apart" in messages.take()


def test_no_pressure_is_claimed_beyond_the_image():
    fit = fit_of(lambda x: taylor_green(x)[0], UseInputBounds=0,
                 SamplingBounds=[-0.5, 0.5, -0.5, 0.5, 0, 0])
    found = probe(simple.ComputePressure(Input=fit), np.array([[0.5, 0], [0.7, 0]]))
    assert found["PressureValidMask"].tolist() == [1, 0]


def test_a_unit_that_is_not_known_is_not_dropped_in_silence(tmp_path, messages):
    x = 2 * grid(10, 10) - 1
    np.savetxt(tmp_path / "a.csv", np.c_[x, x], delimiter=",", comments="",
               header="x [mm],y [mm],u [mm/frame],v [mm/frame]")
    reader = simple.VelocitySamplesReader(FileName=[str(tmp_path / "a.csv")])
    output(simple.ComputePressure(Input=simple.ReconstructRBF(Input=reader)))
    assert "only one is known" in messages.take()
