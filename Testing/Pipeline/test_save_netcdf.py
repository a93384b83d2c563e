"""Save Data to NetCDF, as xarray and ParaView's own reader see the file."""

import numpy as np
import pytest
import xarray
from exports import GEOMETRIES, ODD_TEXTS, coarse_fit, masked, random_image, spinning_frames
from harness import add_arrays, cloud, output, point_arrays, positions, producer, source, with_units
from images import TURN
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple
from series import log_of_reads, stored


@pytest.fixture
def save(tmp_path):
    def save_and_open(proxy, **properties):
        simple.SaveData(str(tmp_path / "field.nc"), proxy, **properties)
        return xarray.load_dataset(tmp_path / "field.nc")

    return save_and_open


def rows(data, *names):
    """Variables as columns, with the nodes in VTK's order."""
    like = data.vtkValidPointMask
    return np.stack([data[n].broadcast_like(like).transpose(*like.dims).values.ravel()
                     for n in names], 1)


def velocity(data):
    return rows(data, "Velocity_x", "Velocity_y", "Velocity_z")


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("geometry", GEOMETRIES)
def test_every_bit_is_kept(save, geometry, dtype):
    image = random_image(dtype=dtype, **GEOMETRIES[geometry])
    data = save(image)
    assert {"x", "y", "z"} <= set(data.coords) and "time" not in data.dims
    assert_array_equal(rows(data, "x", "y", "z"), positions(image))
    assert_array_equal(velocity(data), masked(image, "Velocity"))
    assert_array_equal(data.vtkValidPointMask.values.ravel(), np.isfinite(velocity(data)[:, 0]))
    assert (data.Velocity_x.dtype, data.Velocity_x.units, data.x.units) == (dtype, "m s-1", "mm")


def test_a_fit_in_a_tilted_plane_holds_its_flow(save):
    x = np.pad(spinning_frames()[0][0], ((0, 0), (0, 1))) @ TURN.T
    data = save(coarse_fit(source(x, Velocity=np.cross(TURN[:, 2], x))))
    places, valid = rows(data, "x", "y", "z"), data.vtkValidPointMask.values.ravel() == 1
    assert data.Speed.dims == ("eta", "xi") and 30 < valid.sum() < 72
    assert_allclose(velocity(data)[valid], np.cross(TURN[:, 2], places[valid]), atol=1e-6)
    assert_allclose(places[:9] - places[0], np.outer(data.xi, data.xi.direction), atol=1e-12)
    assert all(np.isnan(rows(data, name)[~valid]).all() for name in ["Speed", "Jacobian_xy"])


def test_components_are_named_by_their_axes(save):
    x = np.random.default_rng(0).uniform(-1, 1, (300, 3))
    gradient = np.arange(9.0).reshape(3, 3) ** 2
    data = save(simple.ReconstructPartitionOfUnity(
        Input=source(x, Velocity=x @ gradient.T), SamplingDimensions=[3, 3, 3], ComputeStrainRate=1,
        ComputeDecomposition=0)).isel(x=1, y=1, z=1)
    for (i, j), slope in np.ndenumerate(gradient):
        axes = "xyz"[i] + "xyz"[j]
        assert data["Jacobian_" + axes] == pytest.approx(slope, abs=1e-4)
        if i <= j:
            strain = (slope + gradient[j, i]) / 2
            assert data["StrainRate_" + axes] == pytest.approx(strain, abs=1e-4)


def test_a_series_is_one_file_and_the_pipeline_stays(save, tmp_path):
    frames = stored(tmp_path, spinning_frames())
    frames.FrameInterval = 0.25
    fit = coarse_fit(frames)
    before = point_arrays(fit, 0.25)["Velocity"]
    data = save(fit)
    assert list(data.time) == [0, 0.25, 0.5] and "units" not in data.time.attrs
    assert_allclose(data.Vorticity_z.mean(["x", "y"]), [2, 4, 6], rtol=1e-6)
    reads = log_of_reads(frames)
    present = save(fit, WriteTimeSteps=0)
    assert list(present.time) == [0.25] and reads == []
    xarray.testing.assert_identical(present, data.isel(time=[1]))
    assert_array_equal(point_arrays(fit, 0.25)["Velocity"], before)


def test_the_unit_of_time_and_an_array_that_comes_late(save, tmp_path, messages):
    fit = coarse_fit(stored(tmp_path, spinning_frames(2)))
    changing = simple.ProgrammableFilter(Input=fit, CopyArrays=1, Script="""
from harness import with_units
with_units(output.VTKObject, "m", "m/s", "m/s^2", "ms")
step = inputs[0].GetInformation().Get(inputs[0].DATA_TIME_STEP())
output.PointData.append(inputs[0].PointData["Speed"] + 1, "Late" if step else "Early")""")
    data = save(changing)
    messages.expect_one_warning("'Late' is not in the first time step")
    assert data.time.units == "ms"
    assert data.Early[0].notnull().any() and data.Early[1].isnull().all()


def test_a_reference_date_gives_dates(save, tmp_path, messages):
    fit = coarse_fit(stored(tmp_path, spinning_frames(2)))
    dates = save(fit, ReferenceDate="2024-02-29 23:59:59").time.values
    assert list(dates) == [np.datetime64("2024-02-29T23:59:59"), np.datetime64("2024-03-01")]
    save(fit, ReferenceDate="01/02/2024")
    messages.expect_one_error("ReferenceDate")


@pytest.mark.parametrize("geometry", ["plane", "volume"])
def test_paraview_reads_the_grid_back(save, tmp_path, geometry):
    image = random_image(**GEOMETRIES[geometry])
    save(image)
    back = simple.NetCDFReader(FileName=[str(tmp_path / "field.nc")])
    assert_allclose(positions(back), positions(image), atol=1e-12)
    assert_array_equal(point_arrays(back)["Velocity_y"], masked(image, "Velocity")[:, 1])


def test_paraview_reads_the_times_back(save, tmp_path):
    fit = coarse_fit(stored(tmp_path, spinning_frames()))
    save(fit)
    back = simple.NetCDFReader(FileName=[str(tmp_path / "field.nc")])
    assert list(back.TimestepValues) == [0, 1, 2]
    assert_array_equal(point_arrays(back, 2)["Speed"], masked(fit, "Speed", 2))


def in_si(variable):
    """A unit of the form "1000 mm2 s-2" as a factor, and as powers of metres and seconds."""
    factor, powers = 1.0, {"m": 0, "s": 0}
    for word in variable.units.split():
        symbol = word.rstrip("-0123456789")
        if word[0].isdigit():
            factor *= float(word)
        else:
            power = int(word[len(symbol):] or 1)
            factor *= {"m": 1, "mm": 1e-3, "cm": 1e-2, "s": 1}[symbol] ** power
            powers[symbol[-1]] += power
    return factor * variable.values, (powers["m"], powers["s"])


def test_one_flow_in_any_units_is_the_same_in_si(save, messages):
    x, _ = spinning_frames()[0]
    v = x @ [[0.3, 1], [-2, -0.1]] + 0.2 * x**2
    files = []
    for length, metres, speed, metres_a_second in [("m", 1, "m/s", 1), ("mm", 1e-3, "m/s", 1),
                                                   ("in", 0.0254, "cm/s", 1e-2)]:
        samples = with_units(cloud(x / metres, Velocity=v / metres_a_second), length, speed)
        image = simple.HelmholtzDecomposition(Input=coarse_fit(
            producer(samples), ComputeLambda2=1, ComputeSwirlingStrength=1, ComputeStrainRate=1))
        image = simple.ComputeFTLE(Input=simple.ComputePressure(Input=image), IntegrationTime=0.05)
        files.append(save(image))
    text = messages.take()  # The filters tell of the plane, and of the mixed units.
    assert "ERROR" not in text and "Writer" not in text
    assert files[1].Vorticity_z.units == "1000 s-1" and files[1].Pressure.units == "Pa"
    assert in_si(files[0].Acceleration_x)[1] == (1, -2) and files[1].FTLE.units == "s-1"
    names = [name for name in files[0].variables if "Mask" not in name and name != "Pressure"]
    assert len(names) > 40
    for data in files[1:]:
        for name in names:
            (values, powers), (truth, true_powers) = in_si(data[name]), in_si(files[0][name])
            assert powers == true_powers
            assert_allclose(values, truth, atol=1e-3, err_msg=name)


def test_what_is_not_known_has_no_unit(save):
    x, v = spinning_frames()[0]
    samples = cloud(x, Velocity=v + x**2, Uncertainty=x[:, 0], T=x[:, 1])
    data = save(coarse_fit(producer(samples)))
    assert {name for name in data.variables if "units" in data[name].attrs} == {"PhaseCosine"}
    image = coarse_fit(producer(with_units(samples, "m", "m/s")), Scalars=["Uncertainty", "T"])
    data = save(simple.HelmholtzDecomposition(Input=image, Vectors=["POINTS", "Acceleration"]))
    assert not any("units" in data[name].attrs for name in ["T", "Uncertainty", "Rotational_x"])
    assert data.Speed.units == "m s-1"


def test_a_scalar_is_nan_where_its_own_mask_is_0(save):
    x, v = spinning_frames()[0]
    fit = coarse_fit(source(x, Velocity=v, T=np.where(x[:, 0] < -0.2, x[:, 1], np.nan)),
                     Scalars=["T"], LargestGap=0.3)
    data = save(fit, PointDataArrays=["T"])
    assert set(data) == {"T", "TValidMask", "vtkValidPointMask"}
    assert 0 < data.TValidMask.sum() < data.vtkValidPointMask.sum()
    assert_array_equal(np.isfinite(data["T"]), data.TValidMask)


def test_names_and_units_stay_text(save):
    names = [*ODD_TEXTS, "x", "Time", "Velocity_x", "a_b", "a b", "1", "_FillValue", "n" * 300]
    unit = '="a",\nb/c'
    image = random_image(names=names, units=(unit, unit))
    data = save(image)
    by_name = {one.long_name: one for one in data.data_vars.values()}
    for name in names:
        assert_array_equal(by_name[name].values.ravel(), masked(image, name))
    assert all(name.isidentifier() and name.isascii() and len(name) < 64 for name in data)
    assert data.x.units == data.Velocity_x.units == unit


def test_whole_numbers_and_infinities(save):
    image = output(random_image())
    add_arrays(image.GetPointData(), Label=np.arange(35, dtype=np.int32),
               Pair=np.full((35, 2), np.inf, np.float32))
    data = save(producer(image))
    assert_array_equal(rows(data, "Label", "Pair_1")[1:4], [[1, np.inf], [np.nan] * 2, [3, np.inf]])


def test_a_grid_that_moves_is_refused_and_the_old_file_kept(save, tmp_path, messages):
    fit = coarse_fit(stored(tmp_path, spinning_frames(2, drift=1)), GridOverTime="All Steps")
    good = save(fit)
    fit.GridOverTime = "Each Step"
    xarray.testing.assert_identical(save(fit), good)
    text = messages.take()
    assert text.count("ERROR") == 1 and "GridOverTime to All Steps" in text
    assert {path.suffix for path in tmp_path.iterdir()} == {".csv", ".nc"}


def test_an_empty_step_is_left_out(save, tmp_path, messages):
    frames = spinning_frames()
    frames[1] = (frames[1][0], np.nan * frames[1][1])
    data = save(coarse_fit(stored(tmp_path, frames)))
    assert list(data.time) == [0, 2] and "left out: 1 of 3" in messages.take()
    assert_allclose(data.Vorticity_z.mean(["x", "y"]), [2, 6], rtol=1e-6)
