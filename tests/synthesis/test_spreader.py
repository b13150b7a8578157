"""The flat chain stitch in numbers: the paper's formulas, the exact synthesis, and its checks on mistimed machines."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import stitchcad
from synthesis.machines.spreader.solving import solve_with
from synthesis.thread.judge import Moment, SpreaderJudge
from synthesis.thread.structure import SeamStructure
from synthesis.units.spreader_drive.unit import SpreaderDrive

RECOMPUTED = {
    "speed_ratio": "0.80",
    "height": "3.50",
    "pitch": "4.50",
    "nose_length": "8.00",
    "ramp_length": "2.80",
    "ramp_angle": "51.34",
    "working_length": "10.80",
    "widening_start": "7.10",
    "overrun": "3.60",
    "width": "1.41",
    "upper_loop_angle": "38.66",
    "lower_loop_angle": "38.66",
    "needle_in_work": "29.50",
    "needle_stroke": "39.33",
    "example_needle_stroke": "34.00",
    "catch_angle_1": "28.07",
    "catch_angle_2": "42.67",
    "entry_rise_1": "16.50",
    "entry_rise_2": "23.50",
    "entry_angle_1": "271.69",
    "entry_angle_2": "247.52",
    "stroke_1": "32.9",
    "stroke_2": "48.7",
    "stroke_3": "17.49",  # 3.6 × 34 / (23.5 − 16.5)
    "loop_slope_1": "47.56",  # atan(7 / 6.4)
    "loop_slope_2": "21.34",  # atan(2.5 / 6.4)
    "return_1": "4.53",  # 32.89 × 16.5 / 34 − 12.5 × 6.4 / 7
    "return_2": "13.20",  # 48.73 × 23.5 / 34 − 8 × 6.4 / 2.5
    "catch_return_1": "1.60",
    "catch_return_2": "3.60",
    "entry_lag": "4.50",
    "entry_return_2": "5.20",
}
SECOND_PASS_AS_PRINTED = {"speed_ratio": "0.81", "nose_length": "8.1", "ramp_length": "2.8", "working_length": "10.9"}
RELEASED = Path(__file__).parents[1] / "released" / "0.1.0" / "designs" / "spreader.toml"
STAGGERED = {"needle.stagger": 2.2, "spreader.gap": 0.05}


def failed(solution):
    return {check.name for check in solution.checks if not check.ok}


def as_written(figures, expected, prefix=""):
    """Round each figure to the decimals of its expected text."""
    return {key: f"{figures[prefix + key]:.{len(text.partition('.')[2])}f}" for key, text in expected.items()}


def retimed(solution, index, move, **changes):
    """Solve again with one move of one spreader changed. Both are counted from 0."""
    drives = list(solution.units_of(SpreaderDrive))
    moves = list(drives[index].travel.moves)
    moves[move] = moves[move]._replace(**changes)
    drives[index] = replace(drives[index], travel=replace(drives[index].travel, moves=tuple(moves)))
    return solve_with(solution.design, *drives)


def test_the_handbook_figures_are_the_recomputed_ones(solved):
    assert as_written(solved("spreader").handbook, RECOMPUTED) == RECOMPUTED


def test_the_second_pass_gives_the_printed_figures(solved):
    handbook = solved("spreader").handbook
    assert as_written(handbook, SECOND_PASS_AS_PRINTED, "second_") == SECOND_PASS_AS_PRINTED
    assert handbook["example_stroke_1"] == pytest.approx(41.7, abs=0.11)  # the paper rounds its cosines


def test_thread_per_stitch_stands_beside_its_rivals(solved):
    values = solved("spreader", {"stitch.width": 4.0, "material.thickness": 2.5}).values
    assert [values[f"thread_{each}"] for each in ("per_stitch", "type_406", "four_thread")] == pytest.approx(
        [46, 47, 64]
    )


@pytest.mark.parametrize("width", [6.4, 10.0])
def test_each_point_comes_down_between_the_strands_from_the_fed_hole(solved, width):
    """By similar triangles, for a loop that lies against the lug."""
    solution = solved("spreader", {"stitch.width": width})
    assert failed(solution) == set()
    for meeting, drive in zip(solution.meetings, solution.units_of(SpreaderDrive), strict=True):
        own, other, point = (
            solution.motion.path(solution.points[name], meeting.entry)[0]
            for name in (meeting.needle, meeting.entering, meeting.looper)
        )
        assert (abs(other[0] - own[0]), own[1], other[1]) == pytest.approx((width, 0, 0))
        shape = drive.shape
        share = width / (abs(point[0] - own[0]) - shape.nose_length)
        rear_side = point[1] - shape.relief - shape.set_back
        rear, front = (3.0 * (1 - share) + share * y for y in (rear_side, rear_side - shape.width))
        assert front < -0.45 < 0.45 < rear


def test_the_spreaders_are_mirror_images_that_stay_in_front_of_catalogue_needles(solved):
    solution = solved("spreader")
    lower, upper = solution.units_of(SpreaderDrive)
    assert lower.shape == replace(upper.shape, mirrored=True)
    for name in ("spreader_1", "spreader_2"):
        assert solution.motion.path(solution.points[name], [0, 100, 280])[:, 1] == pytest.approx(-0.45 - 0.2)
    assert solution.values["needle_length"] == 38.9


def test_the_flank_angle_is_measured_against_the_flank_and_not_the_vertical(solved):
    """The staggered spreader's flat side runs along X, so the angle is that of the strand from the plane X = const."""
    solution = solved("spreader", STAGGERED)
    lower, _ = solution.units_of(SpreaderDrive)
    strand = np.array([6.4, 3.0 - 0.45 - 0.05, lower.station.level])
    assert solution.values["loop_angle_1"] == pytest.approx(math.degrees(math.asin(6.4 / np.linalg.norm(strand))))
    assert solution.values["carried_angle_1"] > 45
    assert "loop_on_flank" not in failed(solution)


@pytest.mark.parametrize(
    ("check", "overrides"),
    [
        ("catch_rise", {"timing.catch_rises": [1.5, 4.5]}),
        ("catch_height", {"timing.noses_above_eye": [1.5, 4.3]}),
        ("clear_for_feed", {"needle.crank_radius": 14.0}),
        ("loop_on_flank", {"stitch.width": 9.0, "spreader.depth": 4.0}),
        ("needle_tension", {"material.thickness": 1.0, "thread.needle_tension": 2.4}),
        ("room_for_thread", {"spreader.gap": 0.1}),
    ],
)
def test_a_spoiled_design_fails_its_check(check, overrides):
    result = stitchcad.solve(stitchcad.load("spreader", overrides))
    assert check in [each.name for each in result.checks if not each.ok]


def test_the_tension_suits_the_work_unless_it_is_given():
    thin, thick = (stitchcad.load("spreader", {"material.thickness": each}).thread for each in (1.0, 5.0))
    assert thin.needle_tension < stitchcad.load("spreader").thread.needle_tension < thick.needle_tension
    assert stitchcad.load("spreader", {"thread.needle_tension": 1.0}).thread.needle_tension == 1.0


def test_an_upper_spreader_that_does_not_wait_for_the_feed_runs_into_the_lower_loop(solved):
    assert failed(retimed(solved("spreader"), 1, 1, start=100.0, end=170.0)) == {"loops_apart"}


def test_a_spreader_that_carries_its_loop_too_far_takes_it_behind_the_needle(solved):
    solution = solved("spreader")
    assert "spread_loop" in failed(retimed(solution, 0, 1, travel=solution.values["stroke_1"] + 12))


def test_a_spreader_that_withdraws_late_leaves_no_time_to_draw_its_loop_up(solved):
    assert "loop_draw_up" in failed(retimed(solved("spreader"), 1, 2, start=320.0, end=380.0))


def test_a_loop_that_no_cam_can_take_up_fails_and_is_not_refused(solved):
    solution = solved("spreader")
    assert "needle_take_up" in failed(retimed(solution, 1, 1, travel=solution.values["stroke_2"] + 40))


def test_the_released_upper_spreader_runs_through_the_lower_loop():
    checks = {each.name: each for each in stitchcad.solve(RELEASED).checks}
    assert not checks["spread_loop"].ok
    assert not checks["loops_apart"].ok
    assert checks["loops_apart"].value == pytest.approx(-1.6, abs=0.3)
    assert "needle.stagger = 0" in checks["loops_apart"].message


def test_the_papers_spreaders_are_built_as_printed_and_fail(solved):
    solution = solved("spreader", {"spreader.profile": "handbook"})
    figures = [solution.values[key] for key in ("stroke_1", "stroke_2", "nose_length_1", "width_2", "pitch")]
    assert figures == pytest.approx([32.9, 48.7, 8, 1.41, 4.5], abs=0.05)
    angles = np.arange(0.0, 360.0, 7.0)
    x = solution.motion.path(solution.points["spreader_1"], angles)[:, 0]
    assert x - x[0] == pytest.approx(figures[0] / 2 * (1 - np.cos(np.radians(angles))), abs=0.005)
    assert {"spread_loop", "loops_apart"} <= failed(solution)


def test_a_staggered_width_without_a_solution_is_refused_with_one_that_has(solved):
    shallow = STAGGERED | {"spreader.depth": 13.0}
    with pytest.raises(stitchcad.DesignError, match=r"stitch\.width = 10 .* nearest width") as refusal:
        solved("spreader", shallow | {"stitch.width": 10.0})
    width = float(str(refusal.value).split("is ")[-1].partition(";")[0])
    assert solved("spreader", shallow | {"stitch.width": width}).values["depth"] == 13


def test_a_stagger_too_small_for_the_noses_is_refused_with_the_least(solved):
    with pytest.raises(stitchcad.DesignError, match=r"needle\.stagger = 1 .* 0, or at least 1\.70"):
        solved("spreader", STAGGERED | {"needle.stagger": 1.0})


@pytest.mark.parametrize(
    ("way", "hang"),
    [
        ([(1.0, -3.5, -0.5)], 0.5),  # short and tight, with its end drawn towards the middle of the seam
        ([(3.2, -3.0, -2.0)], 2.0),  # hanging down
        ([(-3.2, 4.0, -0.5), (3.2, -3.0, -0.5)], 4.03 + 9.48 - 7.07),  # flat against the work, but far too long
    ],
)
def test_the_judge_measures_what_hangs_and_what_is_spare(solved, way, hang):
    solution = solved("spreader")
    structure = SeamStructure.of(solution.motion, solution.points, solution.meetings, 3.0)
    out = np.array([(-3.2, 0, 3.0), (-3.2, 0, -0.001), *way])
    moment = Moment(0.0, {"needle_1": np.concatenate([out, out[-2::-1]])}, {}, {}, 0.0)
    judge = SpreaderJudge(solution.meetings[0], structure, lambda _: moment, 3.5, 0.24, 5.3)
    assert judge._hang(moment, 0).distance == pytest.approx(hang, abs=0.02)
