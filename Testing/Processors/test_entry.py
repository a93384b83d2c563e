"""The choice of a level of x86-64, as far as it can be seen without another processor."""

import os
import subprocess

from loading import level_in, run

PLUGIN = os.environ["VFR_PLUGIN"]
LOWEST = int(os.environ["VFR_LOWEST_LEVEL"])


def test_the_log_names_the_level():
    output = run("look.py", PLUGIN)
    assert level_in(output) == int(os.environ["VFR_MAIN_LEVEL"])
    assert "has the filters: True" in output


def test_the_lowest_cap_is_met_or_refused():
    output = run("look.py", PLUGIN, cap=1)
    if LOWEST == 1:
        assert level_in(output) == 1
    else:
        assert f"needs a processor of level x86-64-v{LOWEST}" in output
        assert "has the filters: False" in output


def test_no_function_of_a_copy_is_offered_to_other_libraries():
    symbols = subprocess.check_output([os.environ["VFR_NM"], "-P", PLUGIN], text=True)
    kinds = dict(line.split()[:2] for line in symbols.splitlines() if len(line.split()) > 1)
    assert kinds["pv_plugin_instance"] == "T"
    copied = {name: kind for name, kind in kinds.items() if "Eigen" in name or "vtkRecon" in name}
    assert "t" in copied.values()
    assert [name for name, kind in copied.items() if kind in "TW"] == []
