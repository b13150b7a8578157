"""The five-bar against the paper, and its gaps on the solids."""

from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

import stitchcad
from generators.analysis.clearance.survey import survey
from generators.model.assembly import Assembly
from generators.parts import open_plate
from generators.units.bench import Bench
from generators.units.loopers import fit_loopers
from generators.units.needles import fit_needles
from generators.units.throat_plate import fit_throat_plate
from synthesis.thread.held_loops import loop_on_looper
from synthesis.units.feed.unit import Feed
from synthesis.units.looper_shaft.unit import LooperShaft
from synthesis.units.loopers.unit import Loopers
from synthesis.units.needles.unit import Needles
from synthesis.units.throat_plate.unit import ThroatPlate
from tests.machines import kernel


@pytest.mark.parametrize(("gauge", "count"), [(3.2, 2), (4.0, 2), (4.8, 3), (5.6, 3), (6.4, 3)])
def test_the_gaps_agree_on_the_solids_and_the_needles_clear_the_blade(solved, gauge, count):
    solution = solved("coverstitch", {} if gauge == 6.4 else {"needle.gauge": gauge, "needle.count": count})
    bench = Bench(solution.motion)
    fit_needles(bench, solution.unit(Needles))
    fit_loopers(bench, solution.unit(Loopers))
    assembly = Assembly(tuple(each for each in bench.components if each.stitch_forming), solution.motion)
    gaps = []
    for meeting in solution.meetings:
        point, tip = (
            solution.motion.path(solution.points[name], meeting.catch)[0] for name in ("looper_1", meeting.needle)
        )
        assert (point - tip)[[0, 2]] == pytest.approx([0, 4.5 + 2.7], abs=0.001)
        gaps.append(kernel.distance_to_point(assembly.solids(meeting.catch)[meeting.needle], point))
    assert gaps == pytest.approx([0.05] * count, abs=0.002)
    assert solution.values["gap_spread"] == pytest.approx(np.ptp(gaps), abs=0.0005)
    assert solution.values["advance"] == pytest.approx(2.8, abs=0.005)
    assert solution.values["sidestep"] >= 1.5 + 0.9
    assert [check.message for check in solution.checks if not check.ok] == []
    assert [check.message for check in survey(assembly, solution.design.clearance).checks if not check.ok] == []


def test_the_reconstruction_has_the_papers_figures(solved):
    """The paper has a gauge of 4, a shift of 2.8, a swing of at most 32°, and a spread of a few hundredths."""
    solution = solved("coverstitch", {"linkage.synthesise": False, "needle.gauge": 4.0, "needle.count": 2})
    catch = solution.meetings[0].catch
    path = solution.motion.path(solution.points["looper_1"], catch + np.arange(0, 360, 0.1))
    repassing = path[1800 + np.argmax(path[1800:, 0] >= path[0, 0])]
    assert path[0, 1] - repassing[1] == pytest.approx(2.8, abs=0.02)
    for figures in (solution.values, solution.handbook):
        assert figures["shift_at_needle"] == pytest.approx(2.8, abs=0.02)
        assert 0.01 < figures["gap_spread"] < 0.05
        assert 2 * np.degrees(np.arcsin(figures["looper_stroke"] / 2.2 / 2 / 25.5)) <= 32
    assert [check.name for check in solution.checks if not check.ok] == ["gap_spread"]
    assert 0 < solution.values["spatial_deviation"] <= 0.02
    assert 0 < solved("coverstitch").values["spatial_deviation"] <= 0.02


def test_an_ellipse_has_the_spreads_that_the_paper_gives_for_the_class_876(solved):
    two_needles = solved("coverstitch", {"needle.gauge": 4.0, "needle.count": 2})
    spreads = [each.handbook["elliptical_gap_spread"] for each in (two_needles, solved("coverstitch"))]
    assert spreads == pytest.approx([0.3, 0.4], abs=0.05)


def test_a_dragged_loop_leans_by_the_angle_of_friction_of_half_a_wrap(solved):
    """The pull of both strands along the blade, 2 T sin γ, equals the friction of the wrap, μ π T cos γ."""
    solution = solved("coverstitch")
    feed, meeting = solution.unit(Feed), solution.meetings[1]
    for friction in (0.15, 0.3):
        loop = loop_on_looper(solution.motion, solution.unit(Loopers), feed, meeting, np.zeros(2), friction)
        place = loop.places[np.abs(loop.angles - 260).argmin()]
        radial = (place - solution.unit(LooperShaft).centre)[[0, 2]]
        tangent = np.array([radial[1], 0, -radial[0]]) / np.linalg.norm(radial)
        strand = place - (0, 3, 0)
        lean = np.arcsin(strand @ tangent / np.linalg.norm(strand))
        assert lean == pytest.approx(np.arctan(friction * np.pi / 2), abs=0.02)


def test_a_plate_with_closed_holes_fails(solved, monkeypatch):
    plate = solved("coverstitch").unit(ThroatPlate)

    def exit_check():
        bench = Bench(solved("coverstitch").motion)
        fit_throat_plate(bench, plate)
        (check,) = bench.checks
        return check

    assert exit_check().ok
    open_part = open_plate.open_throat_plate(plate.shape)
    with_round_holes = cq.Solid.makeBox(30, 60, 2.5, (-15, -30, -2.5))
    for x, y in plate.holes:
        with_round_holes = with_round_holes.cut(cq.Solid.makeCylinder(0.8, 5, (x, y, -4)))
    separate_slots = open_plate.open_throat_plate(replace(plate.shape, shared_stitch=False)).solid
    for solid in (with_round_holes.Solids()[0], separate_slots):
        monkeypatch.setattr(open_plate, "open_throat_plate", lambda _, solid=solid: replace(open_part, solid=solid))
        assert (exit_check().name, exit_check().ok) == ("seam_exit", False)


def test_a_design_always_gives_the_same_linkage(solved):
    assert stitchcad.solve("coverstitch").values == solved("coverstitch").values


def test_a_ball_that_tilts_too_far_fails(solved):
    keys = {
        "linkage.synthesise": False,
        "linkage.crank_radius": 7.6,
        "linkage.rocker_length": 22.0,
        "timing.catch_rise": 5.0,
    }
    (swing,) = (check for check in solved("coverstitch", keys).checks if check.name == "ball_c_swing")
    assert not swing.ok
    assert swing.value > np.degrees(np.arcsin(solved("coverstitch", keys).values["looper_stroke"] / 2 / 59.4)) - 2


def test_a_gauge_that_no_linkage_serves_is_refused_with_the_best_spread():
    with pytest.raises(
        stitchcad.DesignError, match=r"needle\.gauge = 30\. The best found has a gap spread of \d\.\d{3}"
    ):
        stitchcad.solve(stitchcad.load("coverstitch", {"needle.gauge": 30.0}))
