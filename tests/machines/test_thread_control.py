"""The two take-ups, added to a machine: the thread's path in numbers agrees with the solids."""

import functools
import itertools
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

import stitchcad
from generators.analysis.assembly.audit import mating_faults
from generators.analysis.clearance.survey import survey
from generators.drawings.check.verdict import sheet_faults
from generators.drawings.part_sheet import part_sheet
from generators.export.profiles import profiles_of
from generators.parts import thread_cam
from generators.units.assemble import assemble
from stitchcad.machines import MACHINES
from synthesis.errors import DesignError
from synthesis.units.looper_shaft.unit import LooperShaft
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.needle_take_up.unit import NeedleTakeUp
from synthesis.units.thread_cam.unit import HALF_SPAN, ThreadCam, beside_looper_shaft, lift_for
from synthesis.units.unit import set_in_motion
from tests.generators.drawings.specimens import heading
from tests.machines import kernel

STEPS = np.arange(0.0, 360.0, 5.0)
LIFTS = 13 * (1 - np.cos(np.pi * np.interp(STEPS, [120, 230, 250], [0, 1, 0])))
THREAD_RADIUS = 0.15
ROUND_EYE = 3.5  # within this distance of an eye's centre, the thread bends round the eye's own edge

# The crank's radius, the inlet, the outlet, and the cam's ratio. The eyes are at the ends of their ranges.
LAYOUTS = {
    "near": (14, 4 + 38j, 4 + 38j, 1.0),
    "far": (22, 35 - 5j, 35 - 5j, -1.0),
    "no outlet": (14, 4 - 5j, None, 1.0),
}


@functools.cache
def machine(layout):
    """Return M1's assembly with both take-ups in place of any that it has, and the two units."""
    radius, inlet, outlet, ratio = LAYOUTS[layout]
    design = stitchcad.load("feed-off-arm-m1")
    solution = MACHINES[design.machine].solve(design)
    drive = solution.unit(NeedleDrive)
    units = [unit for unit in solution.units if not isinstance(unit, NeedleTakeUp | ThreadCam)]
    if radius != drive.law.crank_radius:  # The loopers are not timed to this stroke, so the head stands alone.
        drive = replace(drive, law=replace(drive.law, crank_radius=radius, rod_length=4 * radius))
        units = [drive, drive.bracket]
    take_up = NeedleTakeUp(drive, inlet, outlet)
    cam = ThreadCam(LIFTS, beside_looper_shaft(solution.unit(LooperShaft).centre, 10.0), ratio)
    units = [take_up, *units, cam]
    return assemble(units, set_in_motion(units)), take_up, cam


def line(start, end):
    return cq.Edge.makeLine(tuple(start), tuple(end))


def paths_with_guides(layout, angle):
    """Return each thread's points at an angle, with the name of the component that guides it at each."""
    assembly, take_up, cam = machine(layout)
    outlet = [] if take_up.outlet is None else ["outlet_eye"]
    needle = ["needle_tensioner", "inlet_eye", "eyelet", *outlet, "clamp_guide"]
    looper = ["looper_tensioner", "inlet_eye_plate", "thread_cam", "outlet_eye_plate"]
    return (
        list(zip(take_up.guide_points(assembly.motion, [angle])[0], needle, strict=True)),
        list(zip(cam.guide_points([angle])[0], looper, strict=True)),
    )


def test_lift_for_inverts_the_take_up():
    """A lift of three quarters of the half span makes a 3-4-5 triangle on each side."""
    assert lift_for([-1, 0, HALF_SPAN / 2]) == pytest.approx([0, 0, 0.75 * HALF_SPAN])


@pytest.mark.parametrize("ratio", [1, -1, 2])
def test_the_cam_gives_the_wanted_lifts_between_eyes_that_do_not_depend_on_them(ratio):
    points = ThreadCam(LIFTS, beside_looper_shaft((0, 0, -40), 10), ratio).guide_points(STEPS / abs(ratio))
    idle = ThreadCam(0 * LIFTS, beside_looper_shaft((0, 0, -40), 10), ratio).guide_points(STEPS)
    assert np.linalg.norm(points[:, 2] - idle[:, 2], axis=1) == pytest.approx(LIFTS, abs=0.006)
    assert points[:, [0, 1, 3]] == pytest.approx(idle[:, [0, 1, 3]])
    assert idle[:, 2] == pytest.approx((idle[:, 1] + idle[:, 3]) / 2)


@pytest.mark.parametrize("layout", ["near", "far"])
def test_the_lift_of_the_solid_is_that_of_the_guide_points(layout):
    assembly, _, cam = machine(layout)
    for angle in (0, 141.3, 177.7, 228.1, 236.2, 242.5, 248.9):
        _, inlet, on_edge, outlet = cam.guide_points([angle])[0]
        centre = cam.plane[:3, 3]
        ray = line(centre, centre + 3 * ((inlet + outlet) / 2 - centre))
        crossings = [each.toTuple() for each in assembly.solids(angle)["thread_cam"].intersect(ray).Vertices()]
        assert max(crossings, key=lambda each: np.linalg.norm(each - centre)) == pytest.approx(on_edge, abs=1e-4)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_eye_is_in_a_hole(layout):
    solids = machine(layout)[0].solids(100)
    needle, looper = paths_with_guides(layout, 100)
    for point, name in (*needle[1:], looper[1], looper[3]):
        bores = [face for face in solids[name].Faces() if face.geomType() == "CYLINDER"]
        bore = min(bores, key=lambda face: kernel.distance_to_point(face, point))
        assert bore.Center().toTuple() == pytest.approx(point, abs=1e-4), name
        assert kernel.distance_to_point(solids[name], point) > 0.75, name
    for point, name in (needle[0], looper[0]):
        assert kernel.distance_to_point(solids[name], point) == pytest.approx(0.5, abs=1e-4), name


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_thread_runs_in_free_air_between_its_guides(layout):
    for angle in (0, 60, 120, 180, 230):
        solids = machine(layout)[0].solids(angle)
        boxes = kernel.boxes(solids)
        for path in paths_with_guides(layout, angle):
            for (start, first), (end, second) in itertools.pairwise(path):
                box = np.minimum(start, end), np.maximum(start, end)
                length = np.linalg.norm(end - start)
                for name in (name for name in solids if kernel.boxes_meet(box, boxes[name], THREAD_RADIUS)):
                    trimmed = ROUND_EYE / length * (end - start)
                    if name in (first, second) and (length <= 2 * ROUND_EYE or "thread_cam" in (first, second)):
                        continue  # The thread lies along the disc's rounded edge, or is nowhere far from its eyes.
                    span = line(start + trimmed * (name == first), end - trimmed * (name == second))
                    assert kernel.distance(solids[name], span) > THREAD_RADIUS, (first, second, name, angle)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_parts_clear_each_other_and_their_fits_agree(layout):
    assembly = machine(layout)[0]
    checks = survey(assembly, stitchcad.load("feed-off-arm-m1").clearance, lambda *_: None).checks
    assert [check.message for check in checks if not check.ok] == []
    assert list(mating_faults(assembly)) == []


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_sheets_are_complete(layout):
    for part in machine(layout)[0].parts:
        if part.name.startswith(("thread_cam", "eye", "cheek", "guide_plate", "clamp_guide")):
            assert sheet_faults(part, part_sheet(part, heading())) == ()


@pytest.mark.parametrize("lifts", [0 * LIFTS, 0 * LIFTS + 26, np.roll(LIFTS, 30), 26.0 * (STEPS < 100)])
def test_any_curve_gives_a_disc_with_its_profile_and_its_sheet(lifts):
    disc = thread_cam.disc(ThreadCam(lifts, beside_looper_shaft((0, 0, -40), 10)).radii, 8)
    (outline,) = profiles_of(disc)["thread_cam"]["OUTLINE"]
    assert outline.IsClosed()
    assert cq.Face.makeFromWires(outline).Area() == pytest.approx(np.pi * np.mean((18 + lifts) ** 2), rel=0.01)
    assert sheet_faults(disc, part_sheet(disc, heading())) == ()


def test_what_cannot_be_built_is_refused():
    with pytest.raises(DesignError, match="room only for 0 to 35 mm"):
        ThreadCam(LIFTS + 10, beside_looper_shaft((0, 0, -40), 10))
    with pytest.raises(DesignError, match="between 4 and 35 mm"):
        NeedleTakeUp(machine("near")[1].drive, 10 + 0j, 2 + 0j)
