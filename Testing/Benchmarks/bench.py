"""Runs benchmarks and prints their tables: ./run bench [NAME ...]. The default is `methods`."""

import json
import os
import re
import subprocess
import sys
from functools import partial
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Callable, Dict, List, Optional

HERE = Path(__file__).resolve().parent
FILTERS = ["Partition of unity", "Moving least squares", "RBF", "Matrix kernel"]
MILLION = 1_000_000
Figures = Dict[str, float]


def launch(
    script: str, *arguments: object, threads: int = 0, ranks: int = 0, **variables: str
) -> List[Figures]:
    """The figures of each rank. `variables` are added to the environment."""
    pvpython = Path(os.environ["VFR_PVPYTHON"])
    program = [str(pvpython)]
    if ranks:
        program = ["mpiexec", "-n", str(ranks), str(pvpython.with_name("pvbatch")), "--sym"]
    environment = {
        "OMPI_ALLOW_RUN_AS_ROOT": "1",
        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
        "OMPI_MCA_rmaps_base_oversubscribe": "1",
        "OMPI_MCA_hwloc_base_binding_policy": "core" if ranks == 2 else "none",
        "OMPI_MCA_mpi_yield_when_idle": str(int(ranks > 2)),
        **os.environ,
        **variables,
        "VTK_SMP_MAX_THREADS": str(threads),
    }
    command = [*program, "--dr", str(HERE / script), *map(str, arguments)]
    printed = subprocess.run(
        command, env=environment, stdout=subprocess.PIPE, text=True, check=True
    ).stdout
    return [json.loads(line) for line in printed.splitlines() if line.startswith("{")]


measure = partial(launch, "measure.py")


def fastest(method: str, samples: int = MILLION, threads: int = 0, ranks: int = 0) -> float:
    """In 3D: the best of up to three runs, within about ten seconds."""
    times: List[float] = []
    while len(times) < 3 and sum(times) < 5:
        run = measure(method, 3, samples, threads=threads, ranks=ranks)
        times.append(max(rank["seconds"] for rank in run))
    return min(times)


def heading(*titles: str) -> None:
    print("\n|", " | ".join(titles), "|\n" + "|---" * len(titles) + "|")


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def rounded(value: Optional[float]) -> str:
    return "" if value is None else f"{value:.0f}" if value >= 10 else f"{max(value, 0):.2f}"


def methods() -> None:
    phases = "sort", "fit", "evaluate", "decompose"
    for dimension in (2, 3):
        heading(
            f"Samples, {dimension}D",
            "Method",
            "Error, %",
            "Time, s",
            "Memory, MB",
            *map(str.title, phases),
        )
        for count in (10_000, 100_000, MILLION):
            for method in ("ParaView", "SciPy", *FILTERS):
                (figures,) = measure(method, dimension, count, "--phases")
                figures["error"] *= 100
                row(
                    f"{count:,}",
                    method,
                    *(
                        rounded(figures.get(name))
                        for name in ("error", "seconds", "megabytes", *phases)
                    ),
                )


def cores() -> None:
    heading(
        "A million samples in 3D", "One thread, s", "Gain from two threads", "Gain from two ranks"
    )
    for method in FILTERS:
        one = fastest(method, threads=1)
        row(
            method,
            *map(
                rounded,
                (one, one / fastest(method, threads=2), one / fastest(method, threads=1, ranks=2)),
            ),
        )


def limits() -> None:
    heading(
        "In 3D, on 128³ nodes",
        "Memory beyond the output, MB",
        "Longest wait for an abort, s",
        "Four million samples: memory of a rank of four, % of one's",
    )
    for method in FILTERS:
        (full,) = measure(method, 3, MILLION, "--everything")
        (alone,) = measure(method, 3, 4 * MILLION, ranks=1)
        shared = max(rank["megabytes"] for rank in measure(method, 3, 4 * MILLION, ranks=4))
        row(
            method,
            rounded(full["megabytes"]),
            rounded(full["abort"]),
            rounded(100 * shared / alone["megabytes"]),
        )


def large() -> None:
    heading("Ten million samples in 3D", "Time, s", "Memory, MB")
    for method in FILTERS:
        (figures,) = measure(method, 3, 10 * MILLION)
        row(method, rounded(figures["seconds"]), rounded(figures["megabytes"]))


def sent_by_a_rank(step: str, ranks: int, samples: int) -> Figures:
    """The mean over the ranks, by Open MPI's count, with all that its collectives are made of."""
    with TemporaryDirectory() as folder:
        launch(
            "traffic.py", step, samples, threads=1, ranks=ranks,
            OMPI_MCA_pml_monitoring_enable="1",
            OMPI_MCA_pml_monitoring_enable_output="3",
            OMPI_MCA_pml_monitoring_filename=f"{folder}/rank",
        )
        reports = "".join(path.read_text() for path in Path(folder).iterdir())
    pairs = re.findall(r"^E\t\d+\t\d+\t(\d+) bytes\t(\d+) msgs", reports, re.MULTILINE)
    if not pairs:
        sys.exit("This benchmark needs Open MPI with its monitoring component.")
    size, messages = (sum(map(int, column)) / ranks for column in zip(*pairs))
    return {"messages": messages, "megabytes": size / 1e6}


def traffic() -> None:
    cases = [(4, 100_000), (8, 100_000), (16, 100_000), (16, 400_000)]
    heading("Messages; MB", *(f"{ranks} ranks, {samples:,} samples" for ranks, samples in cases))
    totals = {"": [{"messages": 0.0, "megabytes": 0.0}] * len(cases)}
    for step, before in (
        ("Sort", ""),
        ("Partition of unity", "Sort"),
        ("Matrix kernel", "Sort"),
        ("CurlFree", "Partition of unity"),
        ("Compute Pressure", "Partition of unity"),
    ):
        totals[step] = [sent_by_a_rank(step, *case) for case in cases]
        row(step, *(
            f"{now['messages'] - then['messages']:,.0f}; {now['megabytes'] - then['megabytes']:.1f}"
            for now, then in zip(totals[step], totals[before])
        ))


def scaling() -> None:
    heading("Samples", "Ranks", "Work, s", "Memory, MB", "Reductions", "Gathers", "All-to-alls",
            "Gathered, MB")
    with TemporaryDirectory() as folder:
        meter = f"{folder}/meter.so"
        subprocess.run(["mpicc", "-shared", "-fPIC", "-o", meter, HERE / "mpi_meter.c"], check=True)
        for samples, ranks in product((MILLION, 4 * MILLION), (2, 4, 8, 16)):
            run = launch("scaling.py", samples, threads=1, ranks=ranks, LD_PRELOAD=meter)
            mean = {name: sum(rank[name] for rank in run) / ranks for name in run[0]}
            counted = "megabytes", "reductions", "gathers", "allToAlls"
            row(
                f"{samples:,}",
                ranks,
                rounded(mean["seconds"] - mean["secondsInMpi"]),
                *(round(mean[name]) for name in counted),
                rounded(mean["gatheredBytes"] / 1e6),
            )


SUITES: Dict[str, Callable[[], None]] = {
    suite.__name__: suite for suite in (methods, cores, limits, large, traffic, scaling)
}
SCRIPTS = ["accuracy", "piv", "campaign", "layouts", "pressure", "analysis", "finite_volume",
           "reader", "particle_tracks", "navier_stokes", "ensemble", "vortices"]

if __name__ == "__main__":
    for name in sys.argv[1:] or ["methods"]:
        if name in SUITES:
            SUITES[name]()
        elif name in SCRIPTS:
            subprocess.run(
                [os.environ["VFR_PVPYTHON"], "--dr", str(HERE / f"{name}.py")], check=True
            )
        else:
            sys.exit(
                f"There is no benchmark {name}. Choose from: {', '.join([*SUITES, *SCRIPTS])}."
            )
