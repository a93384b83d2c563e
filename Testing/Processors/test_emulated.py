"""For ./run check x86: the build for all levels, and one for a single level, under qemu-user."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from loading import HERE, level_in, run

PLUGIN = os.environ["VFR_PLUGIN"]


def errors_in(output):
    return [float(error) for error in re.findall(r"error of \w+: (\S+)", output)]


def test_a_nehalem_gets_the_lowest_level_and_the_results_of_that_cap():
    emulated = run("fit.py", PLUGIN, before=["qemu-x86_64", "-cpu", "Nehalem"])
    capped = run("fit.py", PLUGIN, cap=1)
    assert level_in(emulated) == level_in(capped) == 1
    assert len(errors_in(emulated)) == 5
    # Not to the bit: the C library's own functions follow the processor too.
    assert errors_in(emulated) == pytest.approx(errors_in(capped), rel=0.01)


def test_a_haswell_gets_its_level():
    # Only the choice: qemu takes many minutes to emulate a fit in AVX2.
    assert level_in(run("look.py", PLUGIN, before=["qemu-x86_64", "-cpu", "Haswell"])) == 3


def test_a_single_level_refuses_an_older_processor(tmp_path):
    alone = shutil.copy(os.environ["VFR_SINGLE_LEVEL_PLUGIN"], tmp_path)
    if level_in(run("look.py", alone)) < 3:
        pytest.skip("a Nehalem runs this machine's level")
    output = run("look.py", alone, before=["qemu-x86_64", "-cpu", "Nehalem"])
    assert "and this one is of level 2. Build it again with -DVFR_X86_LEVEL=all." in output
    assert "has the filters: False" in output


def test_ranks_of_unlike_levels_are_refused():
    if level_in(run("look.py", PLUGIN)) == 1:
        pytest.skip("this machine runs one level only")
    pvbatch = Path(os.environ["VFR_PVPYTHON"]).with_name("pvbatch")
    rank = [pvbatch, "--dr", HERE.parent / "Install" / "use_plugin.py"]
    done = subprocess.run(
        ["mpiexec", "--allow-run-as-root", "--oversubscribe", "--mca", "btl", "self,vader"]
        + ["-n", "1", *rank, ":", "-n", "1", "env", "VFR_MAX_X86_LEVEL=1", *rank],
        env={**os.environ, "PV_PLUGIN_PATH": str(Path(PLUGIN).parent)},
        timeout=300,
        capture_output=True,
        text=True,
    )
    assert "The ranks run on processors of unlike levels" in done.stderr
