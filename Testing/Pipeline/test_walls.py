"""Add Walls, and what the reconstructions make of it."""

import numpy as np
import pytest
from bodies import (circle, opposite_streams, polyline, potential_flow, radii, rotlet, scattered,
                    sheet, stokes_flow)
from flows import grid, noisy
from harness import (KERNEL, METHODS, MLS, PU, RBF, cloud, error_at, fit, output, padded,
                     point_arrays, positions, probe, producer, source, summary)
from images import TURN, lines_of, trace
from paraview import simple
from series import stored
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

RADIUS = 0.4


def walled(x, v, walls, **properties):
    return simple.AddWalls(Input=source(x, Velocity=padded(v)), Walls=walls, **properties)


def at_rest(x):
    """A swirl that vanishes on the cylinder."""
    return rotlet(x) - np.c_[-x[:, 1], x[:, 0]] / RADIUS


def valid_at(image, x):
    return probe(image, x)["vtkValidPointMask"] == 1


def around_cylinder(count, seed):
    x = scattered(count, seed=seed, reach=0.95)
    return x[radii(x) > RADIUS]


@pytest.mark.parametrize("method", METHODS)
def test_the_solid_is_dropped_and_masked_and_the_wall_is_at_rest(method):
    x = scattered(2500)
    inside = radii(x) < RADIUS
    v = np.where(inside[:, None], 0.7, noisy(at_rest(x), 0.03))
    image = fit(method, walled(x, v, polyline(circle(RADIUS, 400))))
    assert summary(image)["SamplesInSolid"] == inside.sum()
    assert summary(image)["FluidSide"] == "Outside"
    assert valid_at(image, circle(1.0001 * RADIUS, 97)).all()
    assert not valid_at(image, circle(0.999 * RADIUS, 97)).any()
    test = around_cylinder(500, 1)
    assert error_at(image, test, at_rest(test)) < 0.01
    slip = radii(probe(image, circle(RADIUS, 97))["Velocity"]).max()
    assert slip < (0.002 if method == KERNEL else 0.015)


def test_no_slip_holds_together_with_no_divergence():
    x = around_cylinder(3000, 0)
    samples = walled(x, noisy(at_rest(x), 0.03), polyline(circle(RADIUS, 400)))
    image = fit(KERNEL, samples, Constraint="Divergence Free")
    assert radii(probe(image, circle(RADIUS, 97))["Velocity"]).max() < 0.004
    assert abs(probe(image, around_cylinder(500, 1))["Divergence"]).max() < 1e-10


@pytest.mark.parametrize("method, most", [(KERNEL, 0.002), (PU, 0.03), (MLS, 0.03), (RBF, 0.03)])
def test_slip_stops_only_the_flow_across_the_wall(method, most):
    x, on = around_cylinder(3000, 0), circle(RADIUS, 97)
    walls = polyline(circle(RADIUS, 400))
    image = fit(method, walled(x, noisy(potential_flow(x), 0.03), walls, Condition="Slip"))
    assert abs((probe(image, on)["Velocity"][:, :2] * on).sum(1)).max() < most * RADIUS
    assert error_at(image, on, potential_flow(on)) < 0.03


def test_mask_only_sets_no_condition():
    x = scattered(1500)
    samples = walled(x, 0 * x + [1, 0], polyline(circle(RADIUS)), Condition="Mask Only")
    image = fit(KERNEL, samples)
    assert np.allclose(probe(image, circle(1.01 * RADIUS))["Velocity"], [1, 0, 0], atol=1e-6)
    assert not valid_at(image, np.zeros((1, 2))).any()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("shape", ["line", "sheet", "thin box", "sheet in a volume"])
def test_a_thin_plate_keeps_opposite_streams_apart(method, shape):
    dimension = 3 if "volume" in shape else 2
    plate = {"line": lambda: polyline([[-2, 0], [2, 0]], closed=False),
             "thin box": lambda: simple.Box(XLength=4, YLength=0.002, ZLength=4)}.get(
                 shape, lambda: sheet((-2, 2)))()
    x, beside = scattered(1500, dimension), scattered(200, dimension, seed=1, reach=0.9)
    beside[:, 1] = 0.002 * np.sign(beside[:, 1])
    temperature = 5.0 * np.sign(x[:, 1])
    samples = source(x, Velocity=padded(noisy(opposite_streams(x), 0.02)), T=temperature)
    samples = simple.AddWalls(Input=samples, Walls=plate, Condition="Slip")
    found = probe(fit(method, samples, Scalars=["T"]), beside)
    assert abs(found["Velocity"][:, :dimension] - opposite_streams(beside)).max() < 0.08
    assert np.allclose(found["T"], 5 * np.sign(beside[:, 1]), atol=1e-3)
    assert found["vtkValidPointMask"].mean() > 0.95


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("properties", [{}, {"SmoothingLength": 0.5},
                                        {"NoiseCorrelationLength": 0.2}])
def test_neither_pooling_nor_a_low_pass_mixes_across_a_plate(method, properties):
    x = 2 * grid(50, 50) - 1
    samples = walled(x, noisy(opposite_streams(x - 0.03), 0.02), sheet((-2, 2), y=0.03),
                     Condition="Mask Only")
    beside = np.c_[np.linspace(-0.9, 0.9, 40), np.resize([0.031, 0.029], 40)]
    image = fit(method, samples, **properties)
    assert error_at(image, beside, opposite_streams(beside - 0.03)) < 0.03


def test_a_fit_that_cannot_follow_a_plate_says_so(messages):
    x = scattered(600)
    samples = walled(x, opposite_streams(x), sheet((-2, 2)), Condition="Slip")
    beside = np.array([[0, 0.001], [0, -0.001]])
    assert error_at(fit(KERNEL, samples, Constraint="Divergence Free"), beside,
                    opposite_streams(beside)) < 0.01
    messages.expect_one_warning("not exactly", "thin wall")
    output(fit(MLS, samples, Weighting="Global"))
    assert "across a thin wall" in messages.take()


@pytest.mark.parametrize("body", [
    lambda: simple.Sphere(Radius=RADIUS, ThetaResolution=64, PhiResolution=33),
    lambda: simple.Disk(InnerRadius=0, OuterRadius=RADIUS, CircumferentialResolution=64),
    lambda: simple.PolyLineSource(Points=(padded(circle(RADIUS, 64)) + [0, 0, 3]).ravel().tolist(),
                                  Closed=1),
    lambda: simple.LinearExtrusion(Input=polyline(circle(RADIUS, 64)), Vector=[0, 0, -1]),
    lambda: simple.LinearExtrusion(Input=polyline(circle(RADIUS, 64)[::-1]), Vector=[0, 0, 1])])
def test_a_plane_takes_lines_flat_shapes_and_surfaces_that_it_cuts(body):
    x = scattered(1000)
    image = fit(PU, walled(x, at_rest(x) * (radii(x) > RADIUS)[:, None], body()))
    assert valid_at(image, circle(1.01 * RADIUS)).all()
    assert not valid_at(image, circle(0.99 * RADIUS)).any()


def test_walls_follow_a_tilted_plane():
    x = around_cylinder(1500, 0)
    image = fit(RBF, walled(padded(x) @ TURN.T, padded(at_rest(x)) @ TURN.T,
                            simple.Sphere(Radius=RADIUS, ThetaResolution=96, PhiResolution=64)))
    assert valid_at(image, padded(circle(1.01 * RADIUS)) @ TURN.T).all()
    assert not valid_at(image, padded(circle(0.99 * RADIUS)) @ TURN.T).any()


def test_boxes_and_cylinders_are_masked_to_their_edges_even_where_they_overlap():
    x, test = scattered(2000, 3), scattered(4000, 3, seed=1, reach=0.8)
    blocks = vtkMultiBlockDataSet()
    blocks.SetBlock(0, output(simple.Box(XLength=0.8, YLength=0.6, ZLength=0.5)))
    blocks.SetBlock(1, output(simple.Cylinder(Radius=0.3, Height=1, Center=[0.4, 0, 0],
                                              Resolution=200)))
    image = fit(PU, walled(x, 0 * x + 1, producer(blocks), Condition="Mask Only"))
    solid = (abs(test) < [0.4, 0.3, 0.25]).all(1) | (
        (np.hypot(test[:, 0] - 0.4, test[:, 2]) < 0.3) & (abs(test[:, 1]) < 0.5))
    assert (valid_at(image, test) == ~solid).all()


def pipe_flow(x):
    return np.maximum(1 - (x[:, :1] ** 2 + x[:, 2:] ** 2) / RADIUS**2, 0) * [0, 1, 0]


def test_the_fluid_is_found_inside_an_open_pipe_among_noise_and_can_be_overridden(messages):
    x = scattered(8000, 3)
    pipe = simple.Cylinder(Radius=RADIUS, Height=2.2, Resolution=96, Capping=0)
    samples = walled(x, noisy(pipe_flow(x), 0.02), pipe)
    image, across = fit(PU, samples), np.array([[0, 0, 0], [0.39, 0, 0], [0.41, 0, 0], [0.8, 0, 0]])
    assert summary(image)["FluidSide"] == "Inside"
    assert valid_at(image, across).tolist() == [True, True, False, False]
    assert error_at(image, across[:2], pipe_flow(across[:2])) < 0.03
    samples.FluidSide = "Outside"
    assert valid_at(image, across).tolist() == [False, False, True, True]
    messages.expect_one_warning("too noisy")


def test_an_annulus_has_its_fluid_between_two_loops():
    x = scattered(2500)
    v = at_rest(x) * ((radii(x) > RADIUS) & (radii(x) < 0.8))[:, None]
    rings = simple.AppendDatasets(Input=[polyline(circle(RADIUS)), polyline(circle(0.8))])
    image = fit(PU, walled(x, v, rings, Condition="Mask Only"))
    along = np.c_[[0.39, 0.41, 0.79, 0.81], np.zeros(4)]
    assert valid_at(image, along).tolist() == [False, True, True, False]


@pytest.mark.parametrize("sense", [1, -1])
def test_a_floor_is_solid_on_the_side_where_nothing_moves(sense):
    x = scattered(1500)
    v = np.maximum(sense * x[:, 1:] + 0.5, 0) * [1, 0]
    image = fit(KERNEL, walled(x, v, sheet((-2, 2), y=-0.5 * sense)))
    above = np.c_[np.zeros(4), sense * np.array([-0.9, -0.501, -0.5, 0])]
    assert valid_at(image, above).tolist() == [False, False, True, True]
    assert probe(image, above)["Jacobian"][2, 1] == pytest.approx(sense, rel=1e-3)


def test_the_fluid_reaches_a_wall_that_the_samples_stop_short_of():
    x = scattered(2000)
    x = x[x[:, 1] > -0.9]
    image = fit(KERNEL, walled(x, (x[:, 1:] + 0.97) * [1, 0], sheet((-2, 2), y=-0.97)))
    assert valid_at(image, np.c_[np.linspace(-0.8, 0.8, 30), np.full(30, -0.969)]).all()


def test_walls_add_up_each_with_its_own_condition():
    x = scattered(1200)
    floor = walled(x, (1 - x[:, 1:] ** 2 / 4 + x[:, 1:] / 2 - 0.25) * [1, 0], sheet((-2, 2), y=-1))
    both = simple.AddWalls(Input=floor, Walls=sheet((-2, 2), y=1), Condition="Slip")
    ends = probe(fit(KERNEL, both), np.array([[0, -1], [0, 1]]))["Velocity"]
    assert np.allclose(ends, [[0, 0, 0], [1, 0, 0]], atol=1e-3)
    assert output(floor).GetFieldData().GetArray("WallFacets").GetNumberOfTuples() == 2


@pytest.mark.parametrize("name, choice", [("Velocity", {}),
                                          ("Spin", {"WallVelocity": ["POINTS", "Spin"]})])
def test_a_wall_moves_as_its_array_says(name, choice):
    x, on = around_cylinder(2000, 0), circle(RADIUS, 97)
    rim = circle(RADIUS, 400)
    body = polyline(rim, **{name: padded(rotlet(rim))})
    samples = walled(x, noisy(rotlet(x), 0.03), body, **choice)
    assert summary(samples)["WallMotion"] == name
    assert error_at(fit(KERNEL, samples), on, rotlet(on)) < 0.001


def test_a_wall_moves_as_its_points_do_over_time(tmp_path):
    times = np.arange(4.0)
    centres, speeds = 0.02 * times**2, 0.04 * times
    x = scattered(1200)
    reader = stored(tmp_path, [(x, 0 * x + [speed, 0.0]) for speed in speeds + 0.01])
    files = [str(tmp_path / f"wall{step}.vtp") for step in range(4)]
    for file, centre in zip(files, centres + 0.01 * times):
        simple.SaveData(file, polyline(circle(RADIUS, centre=(centre, 0))), DataMode="Binary")
    samples = simple.AddWalls(Input=reader, Walls=simple.XMLPolyDataReader(FileName=files))
    image = fit(KERNEL, samples)
    for step in (2, 0, 3):
        centre = centres[step] + 0.01 * step
        found = point_arrays(simple.ProbeReconstruction(Input=image, Destination=source(
            np.c_[centre + np.array([0.39, 0.4001, -0.39, -0.4001]), np.zeros(4)])), step)
        assert found["vtkValidPointMask"].tolist() == [0, 1, 0, 1]
        assert np.allclose(found["Velocity"][1::2], [speeds[step] + 0.01, 0, 0], atol=1e-5)
        assert np.allclose(point_arrays(samples, step)["Velocity"][0, 0], speeds[step] + 0.01)


def test_the_mask_is_the_same_in_every_frame_whatever_a_program_masked_beside_the_wall():
    x = 2 * grid(40, 40) - 1
    masks = []
    for masked in (0.3, 0.43, 0.48):
        samples = source(x, Velocity=at_rest(x), Status=np.uint8(3 * (radii(x) < masked)))
        image = fit(PU, simple.AddWalls(Input=samples, Walls=polyline(circle(RADIUS, 400))),
                    SamplingDimensions=[90, 90, 1])
        masks.append(point_arrays(image)["vtkValidPointMask"] == 1)
    assert (np.array(masks) == (radii(positions(image)) > RADIUS)).all()


@pytest.mark.parametrize("method", METHODS)
def test_no_false_critical_points_lie_along_a_wall(method):
    x = around_cylinder(3000, 0)
    image = fit(method, walled(x, noisy(at_rest(x), 0.05), polyline(circle(RADIUS))),
                SamplingDimensions=[50, 50, 1])
    assert output(simple.FindCriticalPoints(Input=image)).GetNumberOfPoints() == 0


def test_curves_stop_at_a_plate_and_at_a_body():
    x = scattered(1000)
    walls = simple.AppendDatasets(Input=[polyline([[-0.9, 0.3], [-0.4, 0.3]], closed=False),
                                         polyline(circle(0.2, 200, (0.5, 0)))])
    image = fit(PU, walled(x, 0 * x + [0, 1], walls, Condition="Mask Only"))
    lines = lines_of(trace(image, [[-0.6, -0.8], [0.5, -0.8], [0, -0.8]]))
    assert np.allclose([line["x"][-1, 1] for line in lines[:2]], [0.3, -0.2], atol=1e-4)
    assert lines[2]["x"][-1, 1] > 0.9


def test_the_kernel_keeps_the_shear_that_smoothing_would_round_off():
    x = scattered(7000, 3)
    x = x[radii(x) > 0.5]
    ball = simple.Sphere(Radius=0.5, ThetaResolution=64, PhiResolution=48)
    image = fit(KERNEL, walled(x, noisy(stokes_flow(x)[0], 0.005), ball))
    equator = np.c_[np.zeros(30), circle(0.5, 30)]
    shear = np.einsum("pj,pj->p", probe(image, equator)["Jacobian"][:, :3], 2 * equator)
    assert summary(image)["WallEmphasis"] > 1
    assert shear.mean() == pytest.approx(3, rel=0.15)


def test_samples_of_one_component_take_walls_too():
    x = around_cylinder(3000, 0)
    angle = np.random.default_rng(3).uniform(0, np.pi, len(x))
    along = np.c_[np.cos(angle), np.sin(angle)]
    samples = source(x, Radial=(noisy(at_rest(x), 0.03) * along).sum(1), Beam=padded(along))
    image = fit(KERNEL, simple.AddWalls(Input=samples, Walls=polyline(circle(RADIUS, 400))),
                Vectors=["POINTS", "Radial"], Directions=["POINTS", "Beam"])
    assert radii(probe(image, circle(RADIUS, 97))["Velocity"]).max() < 0.003


def test_walls_are_saved_with_their_samples_and_leave_the_input_alone(tmp_path):
    x = scattered(500)
    data = cloud(x, Velocity=padded(at_rest(x)))
    samples = simple.AddWalls(Input=producer(data), Walls=polyline(circle(RADIUS)))
    simple.SaveData(str(tmp_path / "walled.vtp"), samples, DataMode="Binary")
    image = fit(PU, simple.XMLPolyDataReader(FileName=[str(tmp_path / "walled.vtp")]))
    assert not valid_at(image, circle(0.99 * RADIUS)).any()
    assert data.GetFieldData().GetNumberOfArrays() == 0


def test_a_changed_wall_is_fitted_again():
    x, ball = scattered(500), simple.Sphere(Radius=0.2, ThetaResolution=32)
    image = fit(PU, walled(x, 0 * x + 1, ball, Condition="Mask Only"))
    assert valid_at(image, circle(0.3)).all()
    ball.Radius = 0.4
    assert not valid_at(image, circle(0.3)).any()


@pytest.mark.parametrize("dimension, body, cause", [
    (3, lambda: simple.Sphere(Radius=RADIUS, EndTheta=320, ThetaResolution=32), "leaks"),
    (2, lambda: polyline(circle(RADIUS)[:-3], closed=False), "leaks"),
    (3, lambda: simple.GenerateSurfaceNormals(Input=simple.Sphere(Radius=RADIUS), FlipNormals=1),
     "inside out"),
    (3, lambda: simple.Sphere(Center=[9, 0, 0]), "misses the data"),
    (3, lambda: simple.Sphere(Radius=400), "misses the data")])
def test_a_faulty_surface_gets_a_warning_and_the_likeliest_result(messages, dimension, body, cause):
    x = scattered(600, dimension)
    image = fit(PU, walled(x, 0 * x + 1, body(), Condition="Mask Only"))
    found = valid_at(image, np.array([[-0.2, 0.05, 0], [-0.6, 0, 0]]))
    assert found.tolist() == [cause == "misses the data", True]
    messages.expect_one_warning(cause)


@pytest.mark.parametrize("dimension, body, properties, cause", [
    (3, lambda: simple.Sphere(Radius=2), {"FluidSide": "Outside"}, "covers all the samples"),
    (3, lambda: simple.Sphere(Radius=1e30), {}, "same units"),
    (2, lambda: simple.Sphere(Center=[0, 0, 3]), {}, "misses the plane"),
    (2, lambda: simple.Plane(Origin=[0, 0, 1], Point1=[1, 0, 1], Point2=[0, 1, 1]), {},
     "misses the plane"),
    (3, lambda: polyline(circle(RADIUS)), {}, "no area")])
def test_walls_that_cannot_bound_the_samples_are_an_error(messages, dimension, body, properties,
                                                          cause):
    x = scattered(300, dimension)
    assert output(fit(PU, walled(x, x, body(), **properties))).GetNumberOfPoints() == 0
    messages.expect_one_error(cause)


@pytest.mark.parametrize("body, properties, cause", [
    (lambda: source(circle(RADIUS)), {}, "no surface and no lines"),
    (simple.Wavelet, {}, "Extract Surface"),
    (lambda: polyline([[0, 0], [1, np.nan], [1, 1]]), {}, "not finite"),
    (simple.Sphere, {"WallVelocity": ["POINTS", "Absent"]}, "no point array 'Absent'")])
def test_what_is_no_wall_is_an_error(messages, body, properties, cause):
    x = scattered(300)
    assert output(walled(x, x, body(), **properties)).GetNumberOfPoints() == 0
    messages.expect_one_error(cause)


def test_a_filter_for_meshes_says_that_it_ignores_walls(messages):
    x = scattered(200)
    mesh = simple.PointDatatoCellData(Input=simple.Delaunay2D(Input=source(x, Velocity=padded(x))))
    output(simple.ReconstructFromCellCenters(
        Input=simple.AddWalls(Input=mesh, Walls=simple.Sphere()), Vectors=["CELLS", "Velocity"]))
    messages.expect_one_warning("ignores Add Walls")


def test_a_lid_that_meets_a_wall_at_rest_does_not_spoil_the_corner():
    def corner_flow(x):
        """Taylor's: the floor slides along x, past a wall at x = 0."""
        angle, half = np.arctan2(x[:, 1], x[:, 0]), np.pi / 2
        sine, cosine = np.sin(angle), np.cos(angle)
        f = (half**2 * sine - half * angle * sine - angle * cosine) / (half**2 - 1)
        slope = (half**2 * cosine - half * (sine + angle * cosine) - cosine + angle * sine) / (
            half**2 - 1)
        return np.c_[slope * cosine + f * sine, slope * sine - f * cosine]

    x, test = (grid(20, 20) * 19 + 0.5) / 20, 0.55 + 0.4 * scattered(300)
    floor = polyline([[0, 0], [2, 0]], closed=False, Velocity=np.array([[1.0, 0, 0]] * 2))
    samples = simple.AddWalls(Input=walled(x, corner_flow(x), floor),
                              Walls=polyline([[0, 0], [0, 2]], closed=False))
    assert error_at(fit(KERNEL, samples, Constraint="Divergence Free"), test,
                    corner_flow(test)) < 0.005


def test_a_pipe_keeps_its_fluid_up_to_its_open_ends():
    x = scattered(30000, 3)
    x = x[np.hypot(x[:, 0], x[:, 2]) < 0.249]
    pipe = simple.Cylinder(Radius=0.25, Height=2, Resolution=96, Capping=0)
    image = fit(PU, walled(x, 0 * x + [0, 1, 0], pipe, Condition="Slip"))
    assert summary(image)["SamplesInSolid"] == 0


def test_the_solid_behind_a_sheet_ends_at_its_rim():
    x, test = scattered(2000), scattered(2000, seed=1, reach=0.9)
    samples = walled(x, 0 * x + 1, polyline([[0.4, 0.5], [-0.3, 0.5]], closed=False),
                     Condition="Mask Only", FluidSide="Outside")
    behind = (test[:, 1] < 0.5) & (test[:, 0] > -0.3) & (test[:, 0] < 0.4)
    assert (valid_at(fit(PU, samples), test) == ~behind).all()


def test_a_velocity_that_cannot_be_used_is_not_ignored_in_silence(messages):
    x = scattered(100)
    output(walled(x, x, polyline(circle(RADIUS), Velocity=circle(1))))
    messages.expect_one_warning("'Velocity' of Walls was ignored")
