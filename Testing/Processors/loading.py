"""Runs a script in a pvpython of its own, which finds the plugin by PV_PLUGIN_PATH."""

import os
import re
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent


def run(script, plugin, before=(), cap=""):
    """All that it printed. It must succeed, whether the plugin loads or not."""
    environment = {
        **os.environ,
        "PV_PLUGIN_PATH": str(Path(plugin).parent),
        "PARAVIEW_LOG_PLUGIN_VERBOSITY": "INFO",
        "VFR_MAX_X86_LEVEL": str(cap),
        "OMPI_ALLOW_RUN_AS_ROOT": "1",
        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    }
    # NumPy's OpenBLAS would run the named processor's code on an emulated older one.
    environment.pop("OPENBLAS_CORETYPE", None)
    done = subprocess.run(
        [*before, os.environ["VFR_PVPYTHON"], "--dr", str(HERE / script)],
        env=environment,
        timeout=1800,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert done.returncode == 0, done.stdout
    return done.stdout


def level_in(output):
    return int(re.search(r"VectorFieldReconstruction uses x86-64-v(\d)", output)[1])
