"""Gives each rank whole frames of a series, to read, reconstruct and save by itself.

Run with the plugin on PV_PLUGIN_PATH:
    mpirun -n 4 pvbatch --symmetric Examples/frames_over_ranks.py OUTPUT_FOLDER FILE ...

The files are one a frame, in the order of time.
"""

import sys
from pathlib import Path
from typing import Iterator, List
from xml.etree import ElementTree

from paraview import servermanager, simple
from vtkmodules.vtkCommonCore import vtkIntArray
from vtkmodules.vtkParallelCore import vtkDummyController, vtkMultiProcessController

FRAME_INTERVAL = 0.5


def image_of(frame: int) -> str:
    return f"field_{frame:05}.vti"


def reconstruct(files: List[str], frames: range, folder: Path) -> Iterator[int]:
    """Yields each frame once it is saved. Of any other, ParaView has shown the error."""
    # Every rank opens the whole series, so that the first frame gives them all the same grid.
    samples = simple.VelocitySamplesReader(FileName=files, FrameInterval=FRAME_INTERVAL)
    field = simple.ReconstructPartitionOfUnity(Input=samples, GridOverTime="First Step")
    # ParaView 5.11 on Debian cannot read appended data back.
    writer = simple.XMLImageDataWriter(Input=field, DataMode="Binary")
    for frame in frames:
        path = folder / image_of(frame)
        path.unlink(missing_ok=True)
        field.UpdatePipeline(frame * FRAME_INTERVAL)
        if field.GetDataInformation().GetNumberOfPoints() > 0:
            writer.FileName = str(path)
            writer.UpdatePipeline(frame * FRAME_INTERVAL)
        if path.exists():
            yield frame


def write_index(frames: List[int], path: Path) -> None:
    index = ElementTree.Element("VTKFile", type="Collection")
    entries = ElementTree.SubElement(index, "Collection")
    for frame in frames:
        time = str(frame * FRAME_INTERVAL)
        ElementTree.SubElement(entries, "DataSet", timestep=time, file=image_of(frame))
    ElementTree.ElementTree(index).write(path)


def main() -> None:
    world = vtkMultiProcessController.GetGlobalController()
    rank, ranks = world.GetLocalProcessId(), world.GetNumberOfProcesses()
    on_every_rank = ranks == 1 or servermanager.vtkProcessModule.GetSymmetricMPIMode()
    if len(sys.argv) < 3 or not on_every_rank:
        sys.exit(__doc__)
    folder, files = Path(sys.argv[1]), sys.argv[2:]
    folder.mkdir(parents=True, exist_ok=True)

    saved_here, saved_anywhere = vtkIntArray(), vtkIntArray()
    # Filters and writers work with the ranks of the global controller. This one has no others.
    alone = vtkDummyController()
    vtkMultiProcessController.SetGlobalController(alone)
    try:
        for frame in reconstruct(files, range(rank, len(files), ranks), folder):
            saved_here.InsertNextValue(frame)
    finally:
        # Even after an exception, or the other ranks would wait for this one for ever.
        vtkMultiProcessController.SetGlobalController(world)
        world.AllGatherV(saved_here, saved_anywhere)

    if rank == 0:
        saved = sorted(map(saved_anywhere.GetValue, range(saved_anywhere.GetNumberOfValues())))
        write_index(saved, folder / "field.pvd")
        print(f"Wrote {len(saved)} of {len(files)} frames to", folder / "field.pvd")
        if len(saved) < len(files):
            sys.exit(1)


main()
