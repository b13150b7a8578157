"""Needle against looper, measured on the solids."""

import json

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from stitchcad.files.design.templates import template_names
from tests.machines import kernel

TEMPLATES = [name for name in template_names() if not name.startswith("cam")]


@pytest.mark.parametrize(
    ("template", "overrides"),
    [
        *((template, {}) for template in TEMPLATES),
        ("feed-off-arm-m1", {"timing.catch_rise": 4.9, "timing.point_above_eye": 2.7, "looper.gap": 0.075}),
        ("feed-off-arm-m1", {"needle.count": 3, "needle.diameter": 1.4, "looper.thickness": 3.0}),
        ("feed-off-arm-m1", {"needle.count": 1, "needle.diameter": 0.75, "looper.point_to_eye": 2.8}),
    ],
    ids=str,
)
def test_at_the_catch_the_point_is_at_its_gap(solved, assembled, template, overrides):
    solution = solved(template, overrides)
    assert solution.meetings
    for meeting in solution.meetings:
        solids = assembled(template, overrides).solids(meeting.catch)
        looper, needle = solids[meeting.looper], solids[meeting.needle]
        point, tip = (
            solution.motion.path(solution.points[name], meeting.catch)[0] for name in (meeting.looper, meeting.needle)
        )
        assert min(np.linalg.norm(vertex.toTuple() - point) for vertex in looper.Vertices()) < 1e-5
        assert point[0] == pytest.approx(tip[0], abs=0.005)
        if template == "spreader":  # Its point passes both needles, so the gap is to the full diameter of 0.9.
            assert abs(point[1] - tip[1]) - 0.45 == pytest.approx(meeting.gap, abs=0.005)
            assert kernel.distance(needle, looper) >= meeting.gap - 0.005
            continue
        assert kernel.distance_to_point(needle, point) == pytest.approx(meeting.gap, abs=0.005)
        assert kernel.distance(needle, looper) == pytest.approx(meeting.gap, abs=0.005)


@pytest.mark.parametrize("template", TEMPLATES)
def test_the_reported_clearance_is_a_close_lower_bound(built, solved, assembled, template):
    rows = json.loads((built(template) / "results.json").read_text("utf-8"))["clearances"]
    assembly, meeting = assembled(template), solved(template).meetings[0]
    row = next(row for row in rows if set(row["parts"]) == {meeting.looper, meeting.needle})

    def exact(angle):
        solids = assembly.solids(angle)
        return kernel.distance(solids[meeting.looper], solids[meeting.needle])

    near_catch = meeting.catch + np.arange(-6, 24, 2.0)
    angles = [*np.linspace(0, assembly.motion.cycle, 24), *near_catch, row["angle"]]
    distances = [exact(angle) for angle in angles]
    best = angles[np.argmin(distances)]
    least = min(*distances, minimize_scalar(exact, bounds=(best - 1, best + 1), options={"xatol": 0.02}).fun)
    assert least - 0.01 <= row["min"] <= least
