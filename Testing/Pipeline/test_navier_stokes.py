"""ReconstructNavierStokes against closed forms."""

import sys

import numpy as np
import pytest
from paraview import simple
from scipy.spatial.transform import Rotation

from bodies import circle, polyline, potential_flow, radii, rotlet, scattered
from harness import ROOT, arrays_of, output, padded, relative_error, source, summary
from tracks import series_of
from unsteady_flows import (
    GIVEN, TaylorGreen, errors_of, forced_shear, frames_of, inner_points, navier_stokes, probed)

TIMES = 0.1 * np.arange(13)
X = inner_points()


def assert_close(field, flow, time, most=0.04, points=X):
    found = probed(field, points, time)
    errors = errors_of(found, flow.truth(points, time))
    assert errors["Velocity"] < most / 5 and max(errors.values()) < most, errors
    return found


@pytest.mark.parametrize("viscosity", [0.05, 0])
def test_taylor_green_in_a_stream_on_the_defaults(viscosity):
    flow = TaylorGreen(viscosity)
    field = navier_stokes(frames_of(flow, TIMES), viscosity)
    for time in 0.6, 0.64:
        found = assert_close(field, flow, time)
        assert abs(found["Divergence"]).max() < 1e-11
    for time in TIMES[[0, -1]]:
        assert_close(field, flow, time, 0.15)
    notes = summary(field, 0.6)
    assert notes["VelocitySource"] == "Navier-Stokes" and notes["Converged"] == 1
    assert notes["HeldOutError"] == pytest.approx(0.01 * np.sqrt(2), rel=0.25)


def test_exact_samples_give_the_closed_forms():
    flow = TaylorGreen()
    assert_close(navier_stokes(frames_of(flow, TIMES, noise=0)), flow, 0.6, 0.01)


def test_a_pulsing_stream_has_its_pressure():
    flow = TaylorGreen(pulse=0.1)
    assert_close(navier_stokes(frames_of(flow, TIMES), **GIVEN), flow, 0.75, 0.06)


def test_tracks_in_3d(tmp_path):
    sys.path.append(str(ROOT / "Examples"))
    from simulated_tracks import BeltramiFlow

    flow, path = BeltramiFlow(), tmp_path / "tracks.csv"
    flow.write_tracks(path, 150, 8, frames=13)
    tracks = simple.SmoothTracks(Input=simple.ParticleTracksReader(FileName=[str(path)]))
    x, time = np.random.default_rng(0).uniform(0.5, 7.5, (300, 3)), 6 * flow.interval
    field = navier_stokes(tracks, flow.viscosity, SamplingDimensions=[5] * 3)
    found = probed(field, x, time)
    errors = flow.errors_of(found, x, time)
    assert errors["Velocity"] < 0.02 and max(errors.values()) < 0.08, errors
    assert abs(found["Divergence"]).max() < 1e-11


def test_tiles_join_into_one_field_with_no_divergence():
    flow, sides = TaylorGreen(), (48, 2)
    field = navier_stokes(frames_of(flow, TIMES[:9], 1500, sides), **GIVEN)
    found = assert_close(field, flow, 0.4, 0.08, inner_points(sides))
    assert summary(field, 0.4)["Tiles"] > 2
    assert abs(found["Divergence"]).max() < 1e-11


def test_tilted_plane_far_from_the_origin_in_millimetres():
    flow, axes = TaylorGreen(), Rotation.from_rotvec([0.3, -0.5, 0.2]).as_matrix()

    def turn(v):
        return padded(v) @ axes.T

    def place(x):
        return 1000 * turn(x) + [4e4, -2e4, 1e4]

    given = {k: v * (1000 if "Wavelength" in k else 1) for k, v in GIVEN.items()}
    samples = frames_of(lambda x, time: flow(x, time - 500), TIMES + 500, place=place, turn=turn)
    field = navier_stokes(samples, LengthScale=1e-3, Density=998, **given)
    truth = {k: 998 * v if v.ndim == 1 else turn(v) for k, v in flow.truth(X, 0.6).items()}
    assert max(errors_of(probed(field, place(X), 500.6), truth).values()) < 0.04


def test_a_third_component_is_carried_along():
    flow = TaylorGreen()

    def stereo(x, time):
        # The stream function is carried and decays as the vorticity is.
        a, b = (x - np.multiply(flow.stream, time)).T
        return np.c_[flow(x, time), np.exp(-0.1 * time) * np.sin(a) * np.sin(b)]

    found = probed(navier_stokes(frames_of(stereo, TIMES), **GIVEN), X, 0.6)
    across = stereo(X, 0.6)[:, 2]
    assert relative_error(found["Velocity"][:, 2], across) < 0.01
    assert abs(found["MaterialAcceleration"][:, 2] + 0.1 * across).mean() < 0.01


def test_weights_outliers_and_scalars():
    flow = TaylorGreen()

    def spoilt(x, time):
        return flow(x, time) + 0.2 * (x[:, :1] * 1e4 % 1 < 0.3) + 50 * (x[:, 1:] * 1e4 % 1 < 0.02)

    samples = frames_of(spoilt, TIMES, Heat=lambda x, time: x[:, 0] + time,
                        Trust=lambda x, _: np.where(x[:, 0] * 1e4 % 1 < 0.3, 0.01, 1))
    field = navier_stokes(samples, Weights=["POINTS", "Trust"], Scalars=["Heat"], **GIVEN)
    found = assert_close(field, flow, TIMES[6], 0.06)
    assert relative_error(found["Heat"], X[:, 0] + 0.6) < 1e-3


def test_body_forces():
    def force(x, time):
        return padded(0.5 * 4 * forced_shear(x) + [0, -3] + np.c_[np.cos(x[:, 0]), 0 * x[:, 0]])

    field = navier_stokes(frames_of(forced_shear, TIMES[:7], Force=force), 0.5, Density=2,
                          BodyForce=[1, 0, 0], BodyForces=["POINTS", "Force"], **GIVEN)
    truth = {"Velocity": forced_shear(X), "Pressure": 2 * (X @ [1, -3] + np.sin(X[:, 0]))}
    assert max(errors_of(probed(field, X, 0.3), truth).values()) < 0.01


def test_steady_flow_around_a_turning_cylinder():
    x, wall = scattered(1500), circle(0.4)
    x = x[radii(x) > 0.4]
    noise = 0.01 * np.random.default_rng(0).normal(size=x.shape)
    body = polyline(wall, Velocity=padded(rotlet(wall)))
    samples = simple.AddWalls(Input=source(x, Velocity=rotlet(x) + noise), Walls=body,
                              WallVelocity=["POINTS", "Velocity"])
    field = navier_stokes(samples, 0.1, SamplingDimensions=[41, 41, 1])
    inner = 0.95 * x[radii(x) > 0.45]
    truth = {"Velocity": rotlet(inner), "Pressure": -0.08 / radii(inner) ** 2}
    found = probed(field, inner)
    errors = errors_of(found, truth)
    assert errors["Velocity"] < 0.01 and errors["Pressure"] < 0.05, errors
    assert not found["LocalAcceleration"].any()
    loads = arrays_of(output(simple.ComputeWallLoads(Input=field, Walls=body)).GetFieldData())
    assert loads["Moment"][0, 2] == pytest.approx(-4 * np.pi * 0.1 * 0.4, rel=0.03)


def test_a_moving_cylinder_with_slip():
    def centre(time):
        return np.array([1.7 + time, 2])

    def flow(x, time):
        offset = x - centre(time)
        return np.where(radii(offset)[:, None] > 0.6, [1, 0] - potential_flow(offset, 0.6), np.nan)

    rings = [polyline(circle(0.6, centre=centre(t)), Velocity=np.tile([1., 0, 0], (120, 1)))
             for t in TIMES[:9] / 2]
    body = series_of(TIMES[:9] / 2, [output(ring) for ring in rings].__getitem__)
    samples = simple.AddWalls(Input=frames_of(flow, TIMES[:9] / 2, 600), Walls=body,
                              Condition="Slip", WallVelocity=["POINTS", "Velocity"])
    x = X[radii(X - centre(0.2)) > 0.62]
    relative = potential_flow(x - centre(0.2), 0.6)
    truth = {"Velocity": flow(x, 0.2), "Pressure": -(relative**2).sum(1) / 2}
    errors = errors_of(probed(navier_stokes(samples, 0), x, 0.2), truth)
    assert errors["Velocity"] < 0.02 and errors["Pressure"] < 0.08, errors
