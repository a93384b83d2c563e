"""Every filter gives on 3 and 4 ranks what it gives on one, and the first few on 2, 8 and 16.

With VFR_ALL_SCENARIOS=1 all run on those too. Raise VFR_MPI_TIME_OUT for that.
"""

import os
import pickle
import re

import numpy as np
import pytest

from launch import HERE, run

ERRORS = {"an error on one rank": "has the weight -1", "no points": "no points",
          "a track at two places": "track 58 is at two places",
          "a grid too large": "9000 x 9000 x 9000 nodes needs"}
EMPTY = {*ERRORS, "an abort on one rank", "tracks aborted on one rank",
         "a fit in time aborted on one rank", "vortices aborted on one rank",
         "FTLE aborted on one rank"}
DUPLICATE = 1
FEW = 3


def runs_all(ranks):
    return ranks in (1, 3, 4) or os.environ.get("VFR_ALL_SCENARIOS") == "1"


@pytest.fixture(scope="module")
def run_on(tmp_path_factory):
    root = tmp_path_factory.mktemp("ranks")
    series = np.load(HERE.parent / "Data" / "wake-series.npz")
    for frame in range(5):
        rows = np.c_[series["points"], series["measured"][frame]][series["points"][:, 0] < 1]
        np.savetxt(root / f"frame{frame}.csv", rows, "%.6g", ",", header="x,y,u,v", comments="")

    def pieces(ranks):
        folder = root / str(ranks)
        if not folder.exists():
            folder.mkdir()
            limit = [] if runs_all(ranks) else [FEW]
            run("pvbatch", "--sym", HERE / "scenarios.py", folder, *limit, ranks=ranks)
        return [pickle.loads((folder / f"{rank}.pickle").read_bytes()) for rank in range(ranks)]

    return pieces


def keys_of(piece):
    return [tuple(point) for point in piece["points"].round(6) + 0.0]


def differences(whole, pieces):
    """What is wrong with the pieces, in words."""
    rows = {key: row for row, key in enumerate(keys_of(whole))}
    owned = []
    for piece in pieces:
        if not len(piece["points"]):
            continue
        mine = np.array([rows[key] for key in keys_of(piece)])
        own = piece["arrays"].get("vtkGhostType", 0 * mine) & DUPLICATE == 0
        owned += list(mine[own])
        for name, values in whole["arrays"].items():
            if name == "vtkGhostType":
                values, found = values & ~DUPLICATE, piece["arrays"][name] & ~DUPLICATE
            else:
                found = piece["arrays"][name]
            miss = abs(found[own].astype(float) - values[mine[own]]).max(initial=0)
            if not miss <= (1e-9 if values.dtype == "f8" else 1e-6) * max(abs(values).max(), 1):
                yield f"{name} is off by {miss}"
        for name, value in whole["summary"].items():
            if piece["summary"].get(name) != pytest.approx(value, rel=1e-9):
                yield f"{name} is {piece['summary'].get(name)}, not {value}"
    if len(set(owned)) < len(rows):
        yield "points are missing"
    if len(owned) > len(rows) and not whole["shares its border"]:
        yield "points are doubled"


@pytest.mark.parametrize("ranks", [2, 3, 4, 8, 16])
def test_results_match_those_of_one_rank(run_on, ranks):
    (serial,), parallel = run_on(1), run_on(ranks)
    faults = set()
    for title, whole in list(serial.items())[: None if runs_all(ranks) else FEW]:
        pieces = [rank[title] for rank in parallel]
        assert (len(whole["points"]) == 0) == (title in EMPTY), (title, whole["messages"])
        messages = "".join(piece["messages"] for piece in pieces)
        if title in ERRORS:
            assert messages.count("ERROR") == 1 and ERRORS[title] in messages, (title, messages)
        elif "pressure in a plane" in title:
            assert messages.count("Warning") == 1 and "out-of-plane" in messages, (title, messages)
        elif title == "mixed units":
            assert messages.count("Warning") == 1 and "ConvertToSI" in messages, (title, messages)
        else:
            assert messages == "", title
        if "mixed units" in title:
            for notes in (piece["summary"] for piece in pieces):
                assert (notes["PositionUnit"], notes["VelocityUnit"]) == ("mm", "m/s"), title
        if title in EMPTY:
            assert not any(len(piece["points"]) for piece in pieces), title
        faults |= {f"{title}: {fault}" for fault in differences(whole, pieces)}
    assert not faults, "\n".join(sorted(faults))


def test_each_rank_gets_a_piece_with_the_ghost_layers_asked_for(run_on):
    plain, ghosted = (
        [len(rank[title]["points"]) for rank in run_on(4)]
        for title in ("many samples", "ghost layers")
    )
    assert plain == [17 * 15] * 4 and ghosted == [18 * 16] * 4


@pytest.mark.parametrize("ranks", [2, 16])
def test_the_ranks_of_a_node_share_its_memory(run_on, ranks):
    alone, shared = (run_on(count)[0]["a grid too large"]["messages"] for count in (1, ranks))
    assert f"available to each of the {ranks} ranks on this node" in shared
    whole, share = (float(re.search(r"and (\S+) GB", text)[1]) for text in (alone, shared))
    # Within what a process holds.
    assert share == pytest.approx(whole / ranks, abs=0.6)
