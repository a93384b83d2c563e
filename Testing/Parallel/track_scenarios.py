"""The part of scenarios.py on particle tracks."""

import sys
from pathlib import Path

import numpy as np
from paraview import simple

from harness import abort_after, cloud
from tracks import series_of, tracers, write_tracks


def track_scenarios(rank, ranks):
    case = tracers(count=60, frames=14, interval=0.1)
    case.measured[3:5, :4] += 0.2
    # The rows are in no order, so a track changes its rank from step to step.
    reader = write_tracks(Path(sys.argv[1]) / f"tracks{rank}.csv", case.measured, case.times)
    yield "the tracks reader", reader
    smoothed = simple.SmoothTracks(Input=reader)
    yield "smoothed tracks", smoothed
    yield "tracks as lines", simple.SmoothTracks(Input=reader, OutputType="Lines")
    yield "a fit of smoothed tracks", simple.ReconstructPartitionOfUnity(
        Input=smoothed, GridOverTime="All Steps", SamplingDimensions=[8, 7, 6])
    yield "tracks behind a collective filter", simple.SmoothTracks(Input=simple.D3(reader))

    ids = np.arange(60)

    def all_on_one(frame):
        mine = ids[: 60 * (frame % ranks == rank)]
        return cloud(case.measured[frame, mine], TrackId=mine)

    for title, frame in {
        "each step on another rank": all_on_one,
        "all on every rank": lambda frame: cloud(case.measured[frame], TrackId=ids),
    }.items():
        yield f"tracks with {title}", simple.SmoothTracks(Input=series_of(case.times, frame))

    def with_repeat(frame):
        return cloud(case.measured[frame], TrackId=np.minimum(ids, 58 if frame == 12 else 59))

    yield "a track at two places", simple.SmoothTracks(Input=series_of(case.times, with_repeat))

    aborted = simple.SmoothTracks(Input=simple.D3(reader))
    if rank == ranks - 1:
        abort_after(aborted, 0.55)
    yield "tracks aborted on one rank", aborted
    aborted.GetClientSideObject().RemoveObservers("ProgressEvent")
    aborted.UpdatePipeline(0.5)
    yield "tracks after the abort", aborted
