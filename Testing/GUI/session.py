"""Runs inside the GUI: as a script it starts a trace, and save() writes down the session."""

import numpy as np
from paraview import servermanager, simple, smtrace
from vtkmodules.util.numpy_support import vtk_to_numpy


def fit_arrays():
    """It must leave nothing in the trace or the state."""
    from vector_field_reconstruction import reconstruct

    points = np.random.default_rng(0).uniform(-1, 1, (200, 2))
    assert np.allclose(reconstruct(points, points, "PartitionOfUnity")([0.1, 0.2]), [0.1, 0.2])


def save():
    with open("traced.py", "w") as file:
        file.write(smtrace.get_current_trace_output())
    simple.SaveState("state.pvsm")
    image = servermanager.Fetch(simple.FindSource("HelmholtzDecomposition1"))
    rotational = vtk_to_numpy(image.GetPointData().GetArray("Rotational"))
    np.savez("shown.npz", bounds=image.GetBounds(), rotational=rotational)


if __name__ == "__main__":
    trace = smtrace.start_trace()
