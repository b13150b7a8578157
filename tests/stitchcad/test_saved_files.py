"""Files that users saved keep opening. Those under saved/ are never edited: a new format gets a new folder."""

import functools
import tomllib
from pathlib import Path

import pytest

import stitchcad
from synthesis.keys import FORMAT

SAVED = Path(__file__).parent / "saved"


def settings(table, path=()):
    for key, value in table.items():
        if isinstance(value, dict):
            yield from settings(value, (*path, key))
        else:
            yield (*path, key), tuple(value) if isinstance(value, list) else value


def test_every_format_has_saved_files():
    assert {path.parent.name for path in SAVED.glob("*/*.toml")} == {f"format-{n + 1}" for n in range(FORMAT)}


@pytest.mark.parametrize("path", sorted(SAVED.glob("*/*.toml")), ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_saved_design_keeps_every_value_and_solves(path):
    design, saved = stitchcad.load(path), dict(settings(tomllib.loads(path.read_text("utf-8"))))
    assert {key: functools.reduce(getattr, key, design) for key in saved} == saved
    failed = {check.name for check in stitchcad.solve(design).checks if not check.ok}
    if design.machine == "feed-off-arm":  # These designs do not sew, and the checks now say so.
        assert failed
        assert failed <= {"thread_triangle", "loop_on_flank", "loop_draw_up", "loop_lean"}
    elif design.machine == "coverstitch":
        assert failed == {"thread_triangle"}
    elif design.machine == "spreader":
        assert {"spread_loop", "loops_apart"} <= failed
    elif design.machine == "zigzag":
        assert failed == {"thread_triangle", "loop_draw_up"}
    else:
        assert not failed


def test_a_saved_pattern_keeps_every_stitch():
    stitches = stitchcad.load(SAVED / "format-1" / "cam.toml").pattern.recording.stitches
    assert stitches == ((0, 0), (1.5, 0.5), (3, 0), (3, 1.5), (1.5, 2), (0, 1.5))
