"""Times VelocitySamplesReader against ParaView's CSV reader.

usage: source build/environment.sh; pvpython Testing/Benchmarks/reader.py [ROWS]
"""

import os
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, Tuple

import numpy as np
from paraview import simple

REPEATS = 3


def best_seconds(make_reader: Callable[..., Any], path: Path, rows: int) -> Tuple[float, float]:
    """The least wall time and the least processor time to open and read the file."""
    timings = []
    for _ in range(REPEATS):
        wall, processor = time.perf_counter(), time.process_time()
        reader = make_reader(FileName=[str(path)])
        reader.UpdatePipeline()
        timings.append((time.perf_counter() - wall, time.process_time() - processor))
        information = reader.GetDataInformation()
        if rows not in (information.GetNumberOfPoints(), information.GetNumberOfRows()):
            sys.exit(f"{reader.GetXMLLabel()} did not read {rows} rows.")
        simple.Delete(reader)
    return min(wall for wall, _ in timings), min(processor for _, processor in timings)


def main(rows: int) -> None:
    simple.LoadPlugin(os.environ["VFR_PLUGIN"], ns=vars(simple))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "samples.csv"
        values = np.random.default_rng(0).normal(size=(rows, 6))
        np.savetxt(path, values, fmt="%.7g", delimiter=",", header="x,y,z,u,v,w", comments="")
        print(f"{rows} rows, {path.stat().st_size / 1e6:.0f} MB, best of {REPEATS}")
        for name in ("VelocitySamplesReader", "CSVReader"):
            wall, processor = best_seconds(getattr(simple, name), path, rows)
            print(f"{name:22} {wall:6.2f} s wall {processor:6.2f} s processor")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000)
