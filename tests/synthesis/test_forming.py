"""Each stitch-forming check fails on a design that is mistimed on purpose."""

import numpy as np
import pytest

from synthesis.thread.forming import crossing
from synthesis.thread.row_of_triangles import passing

APEX, LEFT, RIGHT = np.array([0.0, 1, 0]), np.array([-3.0, -3, -3]), np.array([3.0, -3, -3])


def descent(x, y, lowest=-6.0):
    return np.column_stack([np.full(50, x), np.full(50, y), np.linspace(2, lowest, 50)])


@pytest.mark.parametrize("x", [0.0, 1.0, -1.4, 2.5])
def test_the_margin_is_the_distance_to_the_nearer_strand(x):
    """The triangle is 6 wide and 5 long, and is met halfway down, where it is 3 wide."""
    assert crossing(descent(x, -1), APEX, LEFT, RIGHT)[0] == pytest.approx((1.5 - abs(x)) * 5 / 34**0.5)


@pytest.mark.parametrize("x", [-2.0, 0.5, 3.0])
def test_a_needle_passes_a_strand_at_its_distance_in_plan(x):
    """In plan the strand runs from (0, 1) to (3, −3), and crosses y = −1 at x = 1.5."""
    tips = descent(x, -1)
    distance, _ = passing(tips, np.tile(APEX, (50, 1)), np.tile(RIGHT, (50, 1)))
    assert distance == pytest.approx((x - 1.5) * 4 / 5)


def test_a_point_that_stops_short_or_passes_beyond_the_blade_misses():
    assert crossing(descent(0, -1, lowest=-1), APEX, LEFT, RIGHT)[0] < 0
    assert crossing(descent(0, -4), APEX, LEFT, RIGHT)[0] < 0


@pytest.mark.parametrize(
    ("template", "overrides", "name"),
    [
        ("feed-off-arm-m1", {"timing.catch_rise": 0.8}, "catch_rise"),
        ("feed-off-arm-m3", {"timing.catch_rise": 6.5}, "catch_rise"),
        ("feed-off-arm-m1", {"timing.point_above_eye": 0.4}, "catch_height"),
        ("feed-off-arm-m1", {"timing.point_above_eye": 5.0}, "catch_height"),
        ("feed-off-arm-m1", {"timing.entry_rise": 17.0, "looper.depth": 12.0}, "thread_triangle"),
        ("feed-off-arm-m1", {"looper.length": 14.0}, "loop_on_flank"),
        ("feed-off-arm-m1", {"material.thickness": 5.0, "needle.crank_radius": 12.0}, "clear_for_feed"),
        ("feed-off-arm-m1", {"timing.entry_rise": 14.0}, "thread_triangle"),
        ("feed-off-arm-m1", {"looper.shaft_offset": 3.5}, "loop_lean"),
        ("feed-off-arm-m1", {"take_up.looper": 1.1}, "looper_take_up"),
        ("feed-off-arm-m1", {"looper.sidestep": 2.0}, "back_gap"),
        ("feed-off-arm-m1", {"take_up.looper": 0.5}, "looper_take_up"),
        ("feed-off-arm-m1", {"take_up.guide_height": 16.0}, "needle_take_up"),
        ("feed-off-arm-m1", {"looper.stroke": 22.0, "timing.entry_rise": 10.0}, "loop_draw_up"),
        ("coverstitch", {"take_up.loop_rise": 6.0}, "catch_rise"),
        ("coverstitch", {"looper.shaft_offset": 8.0}, "thread_triangle"),
        ("coverstitch", {"thread.friction": 0.35}, "loop_binding"),
        ("zigzag-wide", {"thread.friction": 0.35}, "thread_balance"),
        ("zigzag", {"timing.catch_angle": 12.0}, "catch_rise"),
        ("zigzag", {"timing.entry_angle": 282.0}, "thread_triangle"),
        ("zigzag", {"stitch.swing_angle": 230.0, "needle.crank_radius": 20.72}, "clear_for_swing"),
    ],
    ids=str,
)
def test_a_mistimed_design_fails(solved, template, overrides, name):
    assert {check.name: check.ok for check in solved(template).checks}[name]
    assert not {check.name: check.ok for check in solved(template, overrides).checks}[name]


@pytest.mark.parametrize(
    "overrides",
    [
        {"timing.catch_rise": 4.2},
        {"timing.entry_rise": 12.0},
        {"needle.diameter": 0.7},
        {"needle.diameter": 1.4},
        {"needle.count": 1},
        {"needle.count": 3},
        {"material.thickness": 6.0},
    ],
    ids=str,
)
def test_what_is_left_out_is_worked_out_to_suit(solved, overrides):
    assert [check.message for check in solved("feed-off-arm-m1", overrides).checks if not check.ok] == []
