"""From a file of particle tracks to vortex surfaces coloured by pressure.

Run with the plugin on PV_PLUGIN_PATH:  pvpython Examples/tracks_to_pressure.py OUTPUT_FOLDER [FILE]
Without a file, it simulates one. Of a file a frame, give any one.
"""

import re
import sys
from pathlib import Path
from typing import List, Optional

import numpy as np
from paraview import servermanager, simple

from drawing import Proxy, new_view, paint, point_arrays, save
from simulated_tracks import BeltramiFlow


def holds_tracks(file: Path) -> bool:
    return servermanager.vtkSMReaderFactory.CanReadFile(
        str(file), "sources", "ParticleTracksReader", servermanager.ActiveConnection.Session)


def times_of(tracks: Proxy) -> np.ndarray:
    return np.atleast_1d(tracks.TimestepValues[:] if tracks.TimestepValues else 0)


def series_of(file: Path) -> List[str]:
    """The files that are numbered like this one if it is only one frame, or else itself."""
    number = re.search(r"\d+(?=\D*$)", file.name)
    if not number or len(times_of(simple.ParticleTracksReader(FileName=[str(file)]))) > 1:
        return [str(file)]
    pattern = r"(\d+)".join(map(re.escape, (file.name[: number.start()], file.name[number.end():])))
    matches = (re.fullmatch(pattern, other.name) for other in file.parent.iterdir())
    return [str(file.with_name(match[0]))
            for match in sorted(filter(None, matches), key=lambda match: int(match[1]))]


def draw(tracks: Proxy, field: Proxy, time: float, path: Path) -> None:
    arrays = point_arrays(field)
    valid = arrays["vtkValidPointMask"] == 1
    bounds = field.GetDataInformation().GetBounds()
    flat = np.diff(bounds)[::2].min() == 0
    # Frames that are not time-resolved give no pressure.
    colour = "Pressure" if np.isfinite(arrays["Pressure"]).all() else "Speed"
    views = [new_view("Tracks"), new_view(colour if flat else "A surface of the Q-criterion")]
    for view in views:
        view.ViewTime = time
    lines = simple.SmoothTracks(Input=tracks, OutputType="Lines")
    paint(lines, views[0], "Velocity", (0, np.quantile(arrays["Speed"][valid], 0.99)), legend=False)
    shown = field
    if not flat:
        fluid = simple.Threshold(Input=field, Scalars=["POINTS", "vtkValidPointMask"],
                                 LowerThreshold=1, UpperThreshold=1)
        shown = simple.Contour(Input=fluid, ContourBy=["POINTS", "QCriterion"],
                               Isosurfaces=[np.quantile(arrays["QCriterion"][valid], 0.88)])
    surface = paint(shown, views[1], colour, np.quantile(arrays[colour][valid], [0.005, 0.98]),
                    "Inferno (matplotlib)")
    if not flat:
        surface.Ambient, surface.Diffuse = 0.35, 0.65
    save(path, views, bounds, (620, 480))


def main(folder: Path, file: Optional[Path]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    viscosity = 0.0
    if file is None:
        flow, file = BeltramiFlow(), folder / "tracks.csv"
        flow.write_tracks(file, 350, 12, frames=19)
        viscosity = flow.viscosity
    else:
        print("The viscosity is not known here, and is taken to be 0.")
    tracks = simple.ParticleTracksReader(FileName=series_of(file))
    times = times_of(tracks)
    time = float(times[(len(times) - 1) // 2])
    field = simple.ReconstructNavierStokes(
        Input=simple.SmoothTracks(Input=tracks), Viscosity=viscosity, GridOverTime="First Step")
    field.UpdatePipeline(time)
    if field.GetDataInformation().GetNumberOfPoints() == 0:
        sys.exit(f"The tracks in {file} could not be reconstructed.")

    ours, kernel = (field.FieldData[name].GetRange()[0]
                    for name in ("HeldOutError", "KernelHeldOutError"))
    print(f"Error on tracks that were left out: {ours:.2g}; from one frame alone: {kernel:.2g}")
    image, picture = folder / f"{file.stem}.vti", folder / f"{file.stem}.png"
    writer = simple.XMLImageDataWriter(Input=field, FileName=str(image), DataMode="Binary")
    writer.UpdatePipeline(time)
    draw(tracks, field, time, picture)
    print(f"Field:   {image}\nPicture: {picture}")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]) if len(sys.argv) == 3 else None)
