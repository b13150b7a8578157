"""A program or a design file that was written for a release keeps working. Each release has a folder here."""

import functools
import json
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import generators.parts
import stitchcad
from stitchcad.cli.commands import app
from tests.released import recording

RELEASES = sorted(each.parent for each in Path(__file__).parent.glob("*/signatures.json"))
DESIGNS = [path for release in RELEASES for path in sorted(release.glob("designs/*.toml"))]
COMPONENTS = re.compile(r"(needle|looper|spreader)_\d|throat_plate|crank|connecting_rod|rocker|cam")
FILES = re.compile(r"[^/]+|cnc/.*|drawings/(assembly\.dxf|drawings\.pdf)")

# The release let a bearing that is not in the machine carry the slide's load, so it overstated these.
CORRECTED_PIN_DEFLECTIONS = {"cam-tag": 2.32112e-05, "cam-button": 2.07467e-05}

# The release's reconstruction of the five-bar missed the paper's shift.
CORRECTED_HANDBOOK = {"coverstitch": ("looper_stroke", "looper_shift", "gap_spread")}

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
each_design = pytest.mark.parametrize("design", DESIGNS, ids=lambda path: f"{path.parents[1].name}-{path.stem}")


def read(path):
    return json.loads(path.read_text("utf-8"))


def recorded(design):
    return read(design.parents[1] / "builds" / f"{design.stem}.json")


@each_release
def test_every_public_name_takes_the_same_arguments(release):
    today = recording.signatures()
    for name, parameters in read(release / "signatures.json").items():
        positional = [each for each in parameters if each[1] != "KEYWORD_ONLY"]
        assert [each[:2] for each in today[name][: len(positional)]] == [each[:2] for each in positional], name
        assert {each[0] for each in parameters} <= {each[0] for each in today[name]}, name
        required_then, required_now = ({each[0] for each in own if not each[2]} for own in (parameters, today[name]))
        assert required_now <= required_then, name


@each_release
def test_every_command_takes_the_same_flags(release):
    today = recording.commands(app)
    for command, flags in read(release / "commands.json").items():
        assert set(flags) <= set(today[command]), command


@pytest.mark.parametrize(
    ("arguments", "status"),
    [(["cam-tag"], 0), (["cam-tag", "--set", "cam.largest_diameter=60"], 1), (["no-such-template"], 2)],
)
def test_the_exit_statuses_keep_their_meaning(arguments, status):
    command = [sys.executable, "-m", "stitchcad", "solve", *arguments]
    assert subprocess.run(command, capture_output=True, check=False).returncode == status


def test_results_errors_and_parts_keep_their_attributes():
    result, part = stitchcad.solve("cam-tag"), generators.parts.crank()
    for name in ("name", "ok", "values", "handbook", "checks", "clearances", "loads", "tolerances", "files"):
        assert hasattr(result, name)
    assert all(hasattr(result.checks[0], name) for name in ("name", "ok", "value", "limit", "message"))
    assert all(hasattr(part, name) for name in ("solid", "name", "material", "mass"))
    assert issubclass(stitchcad.DesignError, ValueError)


@each_design
def test_a_saved_design_opens_whole_and_keeps_its_handbook_figures(design):
    tables, loaded = tomllib.loads(design.read_text("utf-8")), stitchcad.load(design)
    for key in recording.dotted_keys(tables):
        saved = functools.reduce(dict.get, key.split("."), tables)
        assert functools.reduce(getattr, key.split("."), loaded) == (tuple(saved) if isinstance(saved, list) else saved)
    then, result = recorded(design), stitchcad.solve(design)
    assert set(then["handbook"]) <= set(result.handbook)
    kept = {
        key: figure for key, figure in then["handbook"].items() if key not in CORRECTED_HANDBOOK.get(design.stem, ())
    }
    assert {key: result.handbook[key] for key in kept} == pytest.approx(kept, abs=1e-6)
    assert set(then["values"]) <= set(result.values)


@pytest.mark.parametrize(
    "design", [each for each in DESIGNS if not each.stem.startswith(("cam-", "spreader"))], ids=lambda path: path.stem
)
def test_a_saved_looper_that_does_not_sew_is_failed_and_not_refused(design):
    assert "thread_triangle" in [each.name for each in stitchcad.solve(design).checks if not each.ok]


@each_design
def test_a_template_keeps_its_keys_checks_files_and_components(design, built):
    then, today = recorded(design), recording.build_record(built(design.stem))
    for names in ("keys", "layout", "values", "handbook", "checks"):
        assert set(then[names]) <= set(today[names]), names
    assert set(filter(FILES.fullmatch, then["files"])) <= set(today["files"])
    assert set(filter(COMPONENTS.fullmatch, then["components"])) <= set(today["components"])
    for table, columns in then["columns"].items():
        assert today["columns"][table][: len(columns)] == columns


@pytest.mark.parametrize(
    "design", [each for each in DESIGNS if each.stem.startswith("cam-")], ids=lambda path: path.stem
)
def test_a_template_builds_as_it_did(design, built):
    """The machines with needles have been redesigned on purpose. They are left out of this test, and of no other."""
    assert stitchcad.load(design) == stitchcad.load(design.stem)
    then, today = recorded(design), recording.build_record(built(design.stem))
    for names in ("files", "components", "gcode"):
        assert today[names] == then[names]
    for figures in ("values", "loads", "body_masses"):
        assert today[figures] == pytest.approx(then[figures], rel=1e-5, abs=1e-6), figures
    # The random draws follow the order of the components. From 10,000 machines a deviation is known to 0.7%.
    assert today["scatter"] == pytest.approx(then["scatter"], rel=0.007)
    assert today["solids"] == {name: pytest.approx(each, abs=2e-4) for name, each in then["solids"].items()}
    if design.stem in CORRECTED_PIN_DEFLECTIONS:
        then["checks"]["pin_deflection"][1] = CORRECTED_PIN_DEFLECTIONS[design.stem]
    assert today["checks"] == {
        name: [ok, pytest.approx(value, rel=1e-4, abs=1e-6)] for name, (ok, value) in then["checks"].items()
    }
