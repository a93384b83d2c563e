"""Starts ParaView's programs under MPI, always with a time-out."""

import os
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
TIME_OUT = int(os.environ.get("VFR_MPI_TIME_OUT", 240))
ENVIRONMENT = {
    **os.environ,
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMPI_MCA_btl": "self,vader",
    "MPIEXEC_TIMEOUT": str(TIME_OUT),
    "OPENBLAS_NUM_THREADS": "1",
    "PYTHONPATH": str(HERE.parent / "Pipeline"),
}


def command(program, *arguments, ranks=None):
    launcher = [os.environ["VFR_MPIEXEC"], "-n", str(ranks)] if ranks else []
    return [
        *launcher,
        str(Path(os.environ["VFR_PARAVIEW_BIN"]) / program),
        "--dr",
        *map(str, arguments),
    ]


def run(program, *arguments, ranks=None, status=0):
    """All that it printed. It must end with that status."""
    done = subprocess.run(
        command(program, *arguments, ranks=ranks),
        env=ENVIRONMENT,
        timeout=TIME_OUT + 30,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert done.returncode == status, done.stdout
    return done.stdout
