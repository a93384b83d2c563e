"""The state and the trace of FirstSteps.xml give again what the GUI showed."""

import runpy

import numpy as np
import pytest
from harness import output, point_arrays
from paraview import simple


@pytest.mark.parametrize("load, file", [(simple.LoadState, "state.pvsm"),
                                        (runpy.run_path, "traced.py")], ids=["state", "trace"])
def test_the_session_reloads_to_the_same_result(load, file):
    shown = np.load("shown.npz")
    assert shown["bounds"][:2] == pytest.approx([0.5, 2])
    load(file)
    result = simple.FindSource("HelmholtzDecomposition1")
    assert output(result).GetBounds() == pytest.approx(shown["bounds"])
    assert np.abs(shown["rotational"]).max() > 0
    np.testing.assert_allclose(point_arrays(result)["Rotational"], shown["rotational"], atol=1e-9)
