"""Compute Wall Loads, against closed forms."""

import numpy as np
import pytest
from bodies import circle, polyline, potential_flow, radii, rotlet, scattered, sheet, stokes_flow
from flows import grid
from harness import (add_arrays, arrays_of, output, padded, point_arrays, positions, producer,
                     relative_error, source, summary)
from images import blank_image
from paraview import simple
from series import stored
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

pytestmark = pytest.mark.usefixtures("planes_may_warn")


def totals(loads, time=None):
    fields = arrays_of(output(loads, time).GetFieldData())
    return {name: values[0] for name, values in fields.items()}


def given(shape, flow):
    """An image with the velocity and pressure of `flow`, and no mask."""
    image, x = blank_image(shape)
    velocity, pressure = flow(x)
    add_arrays(image.GetPointData(), Velocity=padded(velocity), Pressure=pressure)
    return producer(image)


def through_fit(x, v, body, condition="No Slip", **fluid):
    samples = simple.AddWalls(Input=source(x, Velocity=padded(v)), Walls=body, Condition=condition)
    image = simple.ReconstructMatrixKernel(Input=samples, ComputeDecomposition=0)
    return simple.ComputeWallLoads(Input=simple.ComputePressure(Input=image, **fluid), Walls=body)


def test_a_sphere_has_the_drag_of_stokes_a_third_of_it_from_pressure():
    def flow(x):
        velocity, pressure = stokes_flow(x + 1e-9)
        return velocity * (radii(x) > 0.5)[:, None], 6 * pressure

    ball = simple.Sphere(Radius=0.5, ThetaResolution=64, PhiResolution=48)
    loads = simple.ComputeWallLoads(Input=given([71] * 3, flow), Walls=ball, Viscosity=2, Density=3)
    found, total, normal = point_arrays(loads), totals(loads), 2 * positions(loads)
    assert (positions(loads) == positions(ball)).all()
    shear = 18 * ([1, 0, 0] - normal * normal[:, :1])
    assert relative_error(found["WallShearStress"], shear) < 0.03
    assert relative_error(found["Pressure"], -18 * normal[:, 0]) < 0.02
    assert relative_error(found["Traction"], 0 * normal + [18, 0, 0]) < 0.03
    for name, share in (("Force", 3), ("PressureForce", 1), ("ViscousForce", 2)):
        assert relative_error(total[name], np.array([6 * np.pi * share, 0, 0])) < 0.03


def test_a_box_of_twelve_triangles_has_the_buoyancy_of_archimedes():
    image = given([21] * 3, lambda x: (0 * x + 1, 5 - 9 * x[:, 2]))
    box = simple.Box(XLength=0.55, YLength=0.75, ZLength=0.45, Center=[0.21, 0, 0])
    total = totals(simple.ComputeWallLoads(Input=image, Walls=box, Viscosity=0,
                                           MomentCenter=[-1, 0, 0]))
    lift = 9 * 0.55 * 0.75 * 0.45
    assert np.allclose(total["Force"], [0, 0, lift], atol=1e-2 * lift)
    assert np.allclose(total["Moment"], [0, -1.21 * lift, 0], atol=1e-2 * lift)


def test_a_turning_cylinder_is_braked_by_its_shear_alone():
    x, rim = scattered(2500), circle(0.4, 400)
    body = polyline(rim, Velocity=padded(rotlet(rim)))
    loads = through_fit(x, rotlet(x) * (radii(x) > 0.4)[:, None], body, Viscosity=0.5, Density=3)
    total = totals(loads)
    assert relative_error(point_arrays(loads)["WallShearStress"], -7.5 * rotlet(rim)) < 0.01
    assert total["ViscousMoment"][2] == pytest.approx(-4 * np.pi * 1.5 * 0.4, rel=0.01)
    assert abs(total["PressureMoment"][2]) < 1e-3 and abs(total["Force"]).max() < 0.02


def test_a_stream_with_circulation_gives_the_lift_of_kutta_and_joukowski():
    x = scattered(4000)
    x = x[radii(x) > 0.4]
    rod = simple.Transform(Input=simple.Cylinder(Radius=0.4, Resolution=300))
    rod.Transform.Rotate = [90, 0, 0]
    loads = through_fit(x, potential_flow(x) - 0.5 * rotlet(x), rod, "Slip", Density=2)
    loads.Viscosity = 0
    assert np.allclose(totals(loads)["Force"], [0, 2 * np.pi * 0.4, 0], atol=0.02)


def test_a_plate_bears_the_shear_of_both_its_sides():
    x = scattered(1200)
    v = np.where(x[:, 1:] > 0, 3, -1) * x[:, 1:] * [1, 0]
    plate = polyline([[-2, 0], [0, 0], [2, 0]], closed=False)
    loads = through_fit(x, v, plate, Viscosity=0.5)
    found = point_arrays(loads)
    assert found["vtkValidPointMask"].tolist() == [0, 1, 0]
    assert np.allclose(found["WallShearStress"], [[0, 0, 0], [2, 0, 0], [0, 0, 0]], atol=0.01)
    wetted = 4 * summary(loads)["WallCoverage"]
    assert wetted == pytest.approx(2, rel=0.15)
    assert totals(loads)["Force"][0] == pytest.approx(2 * wetted, rel=0.01)


def test_the_loads_of_a_vessel_act_outwards():
    image = given([41, 41], lambda x: (x[:, :2] * (radii(x) < 0.8)[:, None], 3 + 0 * x[:, 0]))
    loads = simple.ComputeWallLoads(Input=image, Walls=polyline(circle(0.8)), Viscosity=0)
    assert np.allclose(point_arrays(loads)["Traction"], 3 * positions(loads) / 0.8, atol=1e-4)


def test_known_units_give_newtons_for_each_metre(tmp_path, messages):
    x = 2 * grid(40, 40) - 1
    np.savetxt(tmp_path / "mm.csv", np.c_[1000 * x, rotlet(x) * (radii(x) > 0.4)[:, None]],
               delimiter=",", header="x [mm],y [mm],u [m/s],v [m/s]", comments="")
    rim = circle(0.4, 400)
    body = polyline(1000 * rim, Velocity=padded(rotlet(rim)))
    samples = simple.VelocitySamplesReader(FileName=[str(tmp_path / "mm.csv")])
    image = simple.ReconstructMatrixKernel(Input=simple.AddWalls(Input=samples, Walls=body))
    output(image)
    messages.expect_one_warning("ConvertToSI")
    loads = simple.ComputeWallLoads(Input=simple.ComputePressure(Input=image, Viscosity=1.5),
                                    Walls=body)
    assert totals(loads)["Moment"][2] == pytest.approx(-4 * np.pi * 1.5 * 0.4, rel=0.02)


def test_plot_data_over_time_gives_the_force_of_a_stream_that_speeds_up(tmp_path):
    x = scattered(2500)
    x, times = x[radii(x) > 0.4], np.arange(4)
    body = polyline(circle(0.4, 300))
    reader = stored(tmp_path, [(x, (1 + 0.05 * t**2) * potential_flow(x)) for t in times])
    image = simple.ReconstructMatrixKernel(
        Input=simple.AddWalls(Input=reader, Walls=body, Condition="Slip"), ComputeDecomposition=0)
    loads = simple.ComputeWallLoads(Input=simple.ComputePressure(Input=image), Walls=body,
                                    Viscosity=0)
    rows = arrays_of(output(simple.PlotDataOverTime(Input=loads)).GetBlock(0).GetRowData())
    # The displaced mass, and as much again that is added.
    assert np.allclose(rows["avg(TotalForce (0))"], 2 * np.pi * 0.4**2 * 0.1 * times, atol=0.01)


def test_each_block_gets_its_stresses_and_the_input_none():
    image = given([31, 31], lambda x: (0 * x + 1, x[:, 0]))
    blocks = vtkMultiBlockDataSet()
    for number, centre in enumerate((-0.5, 0.5)):
        blocks.SetBlock(number, output(polyline(circle(0.2, centre=(centre, 0)))))
    loads = simple.ComputeWallLoads(Input=image, Walls=producer(blocks), Viscosity=0)
    means = [arrays_of(output(loads).GetBlock(k).GetPointData())["Pressure"].mean() for k in (0, 1)]
    assert np.allclose(means, [-0.5, 0.5], atol=1e-3)
    assert totals(loads)["Force"][0] == pytest.approx(-2 * np.pi * 0.04, rel=2e-3)
    assert blocks.GetBlock(0).GetPointData().GetNumberOfArrays() == 0


@pytest.mark.parametrize("centre, properties, cause", [
    (0.9, {"Viscosity": 1}, "no data beside"), (0, {}, "no Viscosity")])
def test_loads_that_are_incomplete_say_so(messages, centre, properties, cause):
    image = given([61, 61], lambda x: (0 * x + 1, x[:, 0]))
    output(simple.ComputeWallLoads(Input=image, Walls=polyline(circle(0.4, centre=(centre, 0))),
                                   **properties))
    messages.expect_one_warning(cause)


@pytest.mark.parametrize("walls, properties, cause", [
    (lambda: sheet((5, 6)), {"Viscosity": 1}, "misses the image"),
    (simple.Sphere, {"Viscosity": -2}, "cannot be negative"),
    (lambda: simple.Sphere(Radius=5), {"Viscosity": 1, "FluidSide": "Outside"}, "in the fluid")])
def test_bad_input_names_its_cause(messages, walls, properties, cause):
    image = given([9] * 3, lambda x: (0 * x + 1, x[:, 0]))
    loads = simple.ComputeWallLoads(Input=image, Walls=walls(), **properties)
    assert output(loads).GetNumberOfPoints() == 0
    messages.expect_one_error(cause)


def test_an_image_without_pressure_is_an_error(messages):
    x = scattered(200)
    image = simple.ReconstructRBF(Input=source(x, Velocity=x))
    output(simple.ComputeWallLoads(Input=image, Walls=simple.Sphere(), Viscosity=1))
    messages.expect_one_error("Compute Pressure")


def test_a_body_that_speeds_up_in_still_fluid_feels_its_added_mass(tmp_path):
    x, times = scattered(3000), np.arange(5)
    centres, speeds = 0.005 * times**2 + 0.01 * times, 0.01 * times + 0.01
    flows = [speed * ([1, 0] - potential_flow(x - [centre, 0])) for centre, speed in
             zip(centres, speeds)]
    reader = stored(tmp_path, [(x, v) for v in flows])
    files = [str(tmp_path / f"wall{step}.vtp") for step in times]
    for file, centre in zip(files, centres):
        simple.SaveData(file, polyline(circle(0.4, 300, (centre, 0))), DataMode="Binary")
    body = simple.XMLPolyDataReader(FileName=files)
    samples = simple.AddWalls(Input=reader, Walls=body, Condition="Slip", FluidSide="Outside")
    image = simple.ReconstructMatrixKernel(Input=samples, ComputeDecomposition=0)
    loads = simple.ComputeWallLoads(Input=simple.ComputePressure(Input=image), Walls=body,
                                    Viscosity=0, FluidSide="Outside")
    for step in 1, 2, 3:
        assert positions(loads, step)[:, 0].mean() == pytest.approx(centres[step], abs=1e-6)
        assert totals(loads, step)["Force"][0] == pytest.approx(-np.pi * 0.16 * 0.01, rel=0.1)
