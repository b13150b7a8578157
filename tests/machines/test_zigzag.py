"""The zigzag against the thesis's recomputed figures, and both of its looper drives against their conditions."""

import itertools
import math
from pathlib import Path

import numpy as np
import pytest

import stitchcad
from generators.analysis.clearance.survey import survey
from synthesis.thread.judge import LooperJudge, Moment
from synthesis.thread.structure import SeamStructure
from synthesis.thread.zigzag_control import balance_check
from synthesis.units.looper_cam.unit import LooperCam

RELEASED = Path(__file__).parents[1] / "released" / "0.1.0" / "designs"
SAVED = {9.0: RELEASED / "zigzag.toml", 30.0: RELEASED / "zigzag-wide.toml"}
TEMPLATES = {9.0: "zigzag", 30.0: "zigzag-wide"}


def failed(solution):
    return {check.name for check in solution.checks if not check.ok}


def test_the_recomputed_handbook(solved):
    handbook = solved("zigzag").handbook
    assert [handbook["looper_stroke"], handbook["looper_shift"]] == pytest.approx([80.90, 4.93], abs=0.005)


def test_the_handbook_stroke_keeps_a_harmonic_needle_out_of_the_work_just_for_the_feed(solved):
    solution = solved("zigzag")
    in_work = 1 - solution.motion.path(solution.points["needle_1"], 0)[0, 2]
    rise = solution.handbook["needle_stroke"] / 2 * (1 - math.cos(math.radians(180 - 130 / 2)))
    assert [rise, solution.values["needle_in_work"]] == pytest.approx([in_work, in_work])


@pytest.mark.parametrize(("overrides", "thickness"), [({}, 1), ({"material.thickness": 5.0}, 5)])
def test_the_stroke_is_just_long_enough_for_the_swing(solved, overrides, thickness):
    """The tip must be 0.5 above the work. One step of 0.5 in the crank's radius lifts it by less than 0.75 more."""
    solution = solved("zigzag", overrides)
    tips = solution.motion.path(solution.points["needle_1"], [0, 180 - 150 / 2, 180])[:, 2]
    assert 0.5 <= tips[1] - thickness < 1.25
    assert solution.values["needle_stroke"] == pytest.approx(tips[2] - tips[0])
    assert failed(solution) == set()


@pytest.mark.parametrize("width", TEMPLATES)
def test_both_loopers_catch_behind_an_ordinary_needle_and_return_in_front_of_it(solved, width):
    solution = solved(TEMPLATES[width])
    for meeting, side in zip(solution.meetings, (1, -1), strict=True):
        angles = [meeting.catch, meeting.entry]
        needle = solution.motion.path(solution.points["needle_1"], angles)
        catch, entry = solution.motion.path(solution.points[meeting.looper], angles) - needle
        assert needle[:, 0] == pytest.approx([side * width / 2, -side * width / 2], abs=1e-8)
        assert catch == pytest.approx([0, 0.65 - 0.3 * 1.3 + 0.05, 4.5 + 2.5], abs=0.002)
        assert entry[:2] == pytest.approx([-side * 4, -0.65 - 0.3 - 2], abs=0.06)
    assert failed(solution) == set()


@pytest.mark.parametrize("width", TEMPLATES)
def test_the_grooves_move_the_loopers_by_their_laws(solved, width):
    """Each groove is within 0.002 of its law, and the rocker's ball moves less than twice as far as a roller."""
    solution = solved(TEMPLATES[width])
    cam = solution.unit(LooperCam)
    angles = np.arange(0.3, 720, 1.7)
    poses = solution.motion.poses(angles)["looper_shaft"]
    rocked = np.arctan2(poses[:, 0, 2], poses[:, 2, 2])
    assert rocked == pytest.approx(cam.rock.at(angles) / cam.radius, abs=0.004 / cam.rocker_length)
    assert poses[:, 1, 3] - cam.centre[1] == pytest.approx(cam.slide.at(angles), abs=0.004)


def test_the_second_looper_is_the_mirror_image_of_the_first_a_stitch_later(assembled):
    first = assembled("zigzag").solids(100)["looper_1"]
    second = assembled("zigzag").solids(460)["looper_2"]
    x, y, z = first.Center().toTuple()
    assert second.Center().toTuple() == pytest.approx((-x, y, z), abs=0.01)
    assert second.Volume() == pytest.approx(first.Volume())


@pytest.mark.parametrize(("width", "stroke"), [(9.0, (21, 27)), (30.0, (55, 70))])
def test_a_saved_design_keeps_its_single_chain_and_fails(solved, width, stroke):
    """The stroke is that of an independent plan-view model, in which the needle missed by 2 to 4 mm."""
    solution = solved(SAVED[width])
    assert solution.design.linkage.variant == "single-chain"
    assert [solution.values[key] for key in ("advance", "sidestep", "needle_stroke")] == pytest.approx([4, 3.3, 41.44])
    assert stroke[0] <= solution.values["looper_stroke"] <= stroke[1]
    assert failed(solution) == {"thread_triangle", "loop_draw_up"}
    assert -4.2 < next(check.value for check in solution.checks if check.name == "thread_triangle") < -2


def test_only_the_narrow_zigzag_allows_a_friction_far_from_the_usual():
    assert [balance_check(0.15, width).ok for width in (9, 30)] == [True, False]
    assert [balance_check(friction, 9).ok for friction in (0.35, 0.4)] == [True, False]


def test_a_short_stitch_closes_the_triangle_of_a_wide_zigzag(solved):
    assert "thread_triangle" in failed(solved("zigzag-wide", {"stitch.length": 1.5}))


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        ({"linkage.catch_phase": 80.0}, "linkage.catch_phase belongs to the single chain"),
        ({"looper.radius": 30.0}, "too long for looper.radius = 30"),
        ({"stitch.width": 30.0, "looper.radius": 25.0}, "cannot span stitch.width = 30"),
        ({"stitch.swing_angle": 240.0, "material.thickness": 12.0}, "stroke of more than 60 mm"),
        ({"timing.entry_angle": 240.0, "timing.catch_angle": 70.0}, "must return before it has carried"),
        ({"timing.entry_angle": 345.0, "timing.catch_angle": 5.0}, "timing.entry_angle"),
    ],
    ids=str,
)
def test_an_impossible_design_is_refused_with_its_cause(overrides, words):
    with pytest.raises(stitchcad.DesignError, match=words):
        stitchcad.solve(stitchcad.load("zigzag", overrides))


@pytest.mark.parametrize(
    "overrides", [{"stitch.width": 4.0, "drive.kind": "bevel"}, {"linkage.variant": "single-chain"}], ids=str
)
def test_a_narrow_bevel_drive_and_the_single_chain_clear_everywhere(solved, assembled, overrides):
    found = survey(assembled("zigzag", overrides), solved("zigzag", overrides).design.clearance)
    assert [check.message for check in found.checks if not check.ok] == []


@pytest.mark.parametrize(("bow", "beyond", "hang"), [(1.0, 0.0, 0.2), (0.0, 4.0, 4.0)])
def test_the_judge_counts_spare_thread_and_not_a_strand_that_lies_a_little_aside(solved, bow, beyond, hang):
    """A bow of 1 mm adds only 0.07 mm to a strand of 30. The thread lies 0.2 under the work."""
    solution = solved("zigzag-wide")
    structure = SeamStructure.of(solution.motion, solution.points, solution.meetings, 5.0)
    holes = [structure.hole("needle_1", number) for number in range(9)]
    threads = {"needle_1": np.array([np.add(holes[4], (0, 0, 1))] * 2)}
    for name, first in (("looper_1", 0), ("looper_2", 1)):
        corners = []
        for hole, entered in zip(holes[first:-1:2], holes[first + 1 :: 2], strict=True):
            middle = (hole + entered) / 2
            bowed = np.add(middle, (0, bow * np.sign(holes[4][1] - middle[1]), 0))
            corners += [hole, bowed, np.add(entered, (beyond * np.sign(entered[0]), 0, 0)), bowed, hole]
        threads[name] = np.concatenate([np.linspace(*each, 300) for each in itertools.pairwise(corners)]) - (0, 0, 0.2)
    judge = LooperJudge(solution.meetings[0], structure, lambda _: None, 1.0, 0.24, 7.6)
    assert judge._hang(Moment(0.0, threads, {}, {}, 0.0), 4).distance == pytest.approx(hang, abs=0.1)
