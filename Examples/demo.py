"""Reconstructs noisy samples of a cylinder's wake, or the samples in a file.

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/demo.py OUTPUT_FOLDER [FILE]
"""

import sys
from pathlib import Path
from typing import Dict, Optional, Tuple

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from drawing import DATA, Proxy, new_view, paint, save

PARAVIEW_FORMATS = {".vtk", ".vtp", ".vtu", ".vts", ".vtr", ".vti", ".vtm", ".pvd", ".foam"}


def point_arrays(proxy: Proxy) -> Dict[str, np.ndarray]:
    data = servermanager.Fetch(proxy).GetPointData()
    arrays = (data.GetArray(i) for i in range(data.GetNumberOfArrays()))
    return {array.GetName(): vtk_to_numpy(array).copy() for array in arrays if array}


def noisy_wake(folder: Path) -> Tuple[Proxy, Proxy]:
    """3,000 cells of the simulation with 5 % noise and 2 % outliers, and the cells left over."""
    random = np.random.default_rng(0)
    rows = random.permutation(np.loadtxt(DATA / "wake.csv", delimiter=",", skiprows=1)[:, :4])
    measured = rows[:3000]
    measured[:, 2:] += random.normal(scale=0.05 / 2**0.5, size=(3000, 2))
    measured[:60, 2:] = random.uniform(-2, 2, (60, 2))
    # Masked rows mark the cylinder as a solid. Without them it would be a gap, and be filled.
    steps = np.linspace(-0.5, 0.5, 41)
    solid = [[x, y, np.nan, np.nan, 1] for x in steps for y in steps if np.hypot(x, y) < 0.49]
    tables = np.vstack([np.c_[measured, np.zeros(3000)], solid]), rows[3000:]
    readers = []
    for name, header, table in zip(("samples", "truth"), ("x,y,u,v,masked", "x,y,u,v"), tables):
        path = folder / f"wake-{name}.csv"
        np.savetxt(path, table, "%.6g", ",", header=header, comments="")
        readers.append(simple.VelocitySamplesReader(FileName=str(path)))
    return readers[0], readers[1]


def report(field: Proxy, truth: Optional[Proxy]) -> None:
    summary = servermanager.Fetch(field).GetFieldData()
    used, skipped, rejected, error = (
        summary.GetArray(name).GetValue(0)
        for name in ("SamplesUsed", "SamplesSkipped", "SamplesRejected", "RelativeError")
    )
    print(f"Samples: {used} used, {skipped} invalid or masked, {rejected} rejected as outliers")
    print(f"Error at the samples, noise included: {100 * error:.2g} % of the mean speed")
    if truth is not None:
        probed = point_arrays(simple.ProbeReconstruction(Input=field, Destination=truth))
        error = np.linalg.norm(probed["Residual"]) / np.linalg.norm(probed["DestinationVelocity"])
        print(
            f"Error against the simulation, at {len(probed['Residual'])} other points: "
            f"{100 * error:.1f} % of the RMS speed"
        )


def draw(samples: Proxy, field: Proxy, path: Path) -> None:
    arrays = point_arrays(field)
    valid = arrays["vtkValidPointMask"] == 1
    speeds = 0, np.quantile(arrays["Speed"][valid], 0.999)
    bounds = field.GetDataInformation().GetBounds()
    sides = np.diff(bounds)[::2]
    flat = sides.min() == 0
    views = [new_view(caption) for caption in ("Samples", "Reconstruction", "Its vorticity")]
    paint(samples, views[0], field.Vectors[1] or "Velocity", speeds, legend=False)
    if flat:
        normal = int(sides.argmin())
        limit = np.quantile(abs(arrays["Vorticity"][valid, normal]), 0.98)
        paint(field, views[1], "Speed", speeds)
        paint(field, views[2], "Vorticity", (-limit, limit), "Cool to Warm", "XYZ"[normal])
    else:
        limit = np.quantile(np.linalg.norm(arrays["Vorticity"][valid], axis=1), 0.98)
        for axis in np.eye(3):
            cut = simple.Slice(Input=field)
            cut.SliceType.Normal = axis.tolist()
            paint(cut, views[1], "Speed", speeds, legend=bool(axis[0]))
            paint(
                cut, views[2], "Vorticity", (0, limit), "Inferno (matplotlib)", None, bool(axis[0])
            )
    width, height = sides[sides > 0][:2]
    wide = flat and width > 1.8 * height
    size = (860, max(int(750 * height / width), 120) + 45) if wide else (520, 400)
    save(path, views, bounds, size, stacked=bool(wide))


def main(folder: Path, file: Optional[Path]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    truth = None
    if file is None:
        samples, truth = noisy_wake(folder)
    elif file.suffix.lower() in PARAVIEW_FORMATS:
        samples = simple.OpenDataFile(str(file))
    else:
        samples = simple.VelocitySamplesReader(FileName=str(file))
    samples.UpdatePipeline()
    if samples.GetDataInformation().GetNumberOfPoints() == 0:
        sys.exit(f"No samples were read from {file}.")
    field = simple.ReconstructMatrixKernel(Input=samples)
    field.UpdatePipeline()
    if field.GetDataInformation().GetNumberOfPoints() == 0:
        sys.exit(f"The samples in {file} could not be reconstructed.")

    report(field, truth)
    name = file.stem if file else "wake"
    image, picture = folder / f"{name}.vti", folder / f"{name}.png"
    # ParaView 5.11 as Debian builds it cannot read its own default, appended data.
    simple.SaveData(str(image), field, DataMode="Binary")
    draw(samples, field, picture)
    print(f"Field:   {image}\nPicture: {picture}")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]) if len(sys.argv) == 3 else None)
