"""Needles against spreaders, measured on the solids, and a short seam with simulated thread."""

import math

import pytest

from generators.analysis.clearance.survey import survey
from generators.analysis.sewing.study import simulate
from generators.export.profiles import profiles_of
from generators.model.assembly import Assembly
from generators.parts.spreaders import spreader
from generators.units.bench import Bench
from generators.units.needles import fit_needles
from synthesis.units.needles.unit import Needles
from synthesis.units.spreader_drive.unit import SpreaderDrive
from tests.machines import kernel

HANDBOOK = {"spreader.profile": "handbook"}


def stitch_forming(solution):
    bench = Bench(solution.motion)
    fit_needles(bench, solution.unit(Needles))
    for drive in solution.units_of(SpreaderDrive):
        bench.fit(spreader(drive.spreader, drive.shape), drive.bar.name, drive.placement, stitch_forming=True)
    return Assembly(tuple(each for each in bench.components if each.stitch_forming), solution.motion)


def collisions(solution):
    checks = survey(stitch_forming(solution), solution.design.clearance).checks
    return [check.message for check in checks if not check.ok]


def test_each_staggered_nose_catches_at_its_gap_and_nothing_collides(solved):
    solution = solved("spreader", {"needle.stagger": 2.2, "spreader.gap": 0.05})
    assembly = stitch_forming(solution)
    for meeting, above_tip in zip(solution.meetings, (4 + 1.5, 6 + 4), strict=True):
        point, tip = (
            solution.motion.path(solution.points[name], meeting.catch)[0] for name in (meeting.looper, meeting.needle)
        )
        solids = assembly.solids(meeting.catch)
        assert (point - tip)[[0, 2]] == pytest.approx([0, above_tip], abs=0.001)
        assert kernel.distance(solids[meeting.needle], solids[meeting.looper]) == pytest.approx(0.05, abs=0.002)
    assert collisions(solution) == []


def test_the_papers_wide_parts_reach_across_the_needles_line_and_collide(solved):
    solution = solved("spreader", HANDBOOK)
    solids = stitch_forming(solution).solids(180)
    for name in ("spreader_1", "spreader_2"):
        assert solids[name].BoundingBox().ymax == pytest.approx(1.41 - 0.45 - 0.2 - 0.05, abs=0.01)
    assert collisions(solution)


def test_the_side_and_plan_outlines_bound_the_blade(solved):
    part = spreader("spreader_1", solved("spreader", HANDBOOK).units_of(SpreaderDrive)[0].shape)
    (side,), (plan,) = (profiles_of(part)[f"spreader_1_{view}"]["OUTLINE"] for view in ("side", "plan"))
    corners = {(round(each.X, 2), round(each.Y, 2)) for each in side.Vertices()}
    assert {(0, 0), (-8, 0), (-8.18, -1), (-10.8, 3.5)} <= corners
    assert side.IsClosed()
    assert plan.IsClosed()
    drawn, made = plan.BoundingBox(), part.solid.BoundingBox()
    assert (drawn.xlen, drawn.ymin, drawn.ymax) == pytest.approx((made.xlen, made.ymin, made.ymax), abs=0.001)


def test_the_template_sews_with_the_papers_length_of_thread(solved, assembled):
    seam = simulate(assembled("spreader"), solved("spreader"), 2)
    assert [each.verdict for each in seam.stitches] == ["formed"] * 4
    ply = 3.5 / 2
    formula = 8 * ply + 2 * 3.0 + 4 * math.hypot(6.4, 3.0)
    assert sum(seam.thread_per_stitch.values()) == pytest.approx(formula, rel=0.15)
