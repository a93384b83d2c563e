"""The writers and the NumPy module, under pvbatch."""

import numpy as np
import pytest
import xarray
from launch import HERE, run


@pytest.mark.parametrize("mode", [[], ["--symmetric"]], ids=["first rank", "symmetric"])
def test_three_ranks_write_one_file(tmp_path, mode):
    x = np.random.default_rng(0).uniform(-1, 1, (400, 2))
    x = x[np.hypot(*x.T) < 1] @ [[0.6, 0, 0.8], [0, 1, 0]]
    for frame in (0, 1):
        np.savetxt(tmp_path / f"{frame}.csv", np.c_[x, (frame + 1) * x], delimiter=",",
                   header="x,y,z,u,v,w", comments="")
    folder = tmp_path / "out"
    folder.mkdir()
    printed = run("pvbatch", *mode, HERE / "save_and_fit.py", folder, ranks=3)
    assert printed.count("ERR") == printed.count("could not be written") == 1, printed
    assert sorted(path.name for path in folder.iterdir()) == ["field.dat", "field.nc"]

    data = xarray.load_dataset(folder / "field.nc")
    valid = data.vtkValidPointMask == 1
    assert valid.shape == (2, 8, 9) and 60 < valid.sum() < 2 * 72
    truth = ((data.time + 1) * data.z).where(valid)
    np.testing.assert_allclose(data.Velocity_z, truth, atol=1e-6)
    table = np.loadtxt(folder / "field.dat", comments=["TITLE", "VARIABLES", "ZONE", "DT"])
    np.testing.assert_array_equal(table[:, 6], data.Velocity_z.fillna(0).values.ravel())
