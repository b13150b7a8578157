"""The zigzag's head: the swing with its handle and its gears, and the 2:1 drive with its idler."""

import functools
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial import ConvexHull

from generators.units.assemble import assemble
from synthesis.kinematics.frames import inverse
from synthesis.kinematics.mechanism import Anchor
from synthesis.linkages.slider_crank import SliderCrank
from synthesis.units.needle_swing.head import swinging_head
from synthesis.units.needle_swing.keys import ZigzagStitch
from synthesis.units.needle_swing.unit import NeedleSwing
from synthesis.units.throat_plate.unit import ThroatPlate
from synthesis.units.transmission.belt import BeltRun
from synthesis.units.transmission.keys import Gearing
from synthesis.units.transmission.unit import Transmission
from synthesis.units.unit import set_in_motion
from tests.machines import kernel

# The pitch, the distance from the pitch line to the pulley's rim, and the height of a tooth.
BELTS = {"XL": (5.08, 0.254, 1.27), "HTD 3M": (3, 0.381, 1.2), "HTD 5M": (5, 0.5715, 2.1)}
TEMPLATES = {"zigzag": 9.0, "zigzag-wide": 30.0}


@functools.cache
def with_handle(swing, handle):
    """Return the swing with its handle moved, and the motion of the head alone."""
    moved = replace(swing, handle=handle)
    return moved, set_in_motion([moved.drive, moved])


def tip_path(swing, motion, angles):
    return motion.path(Anchor("needle_bar", (0, 0, swing.tip_height)), angles)


def travel_of(swing):
    return swing.lever.stops[1] - swing.lever.stops[0]


def velocity(motion, body, place):
    twist = motion.states(0)[body].twists[0]
    return np.cross(twist[:3], place) + twist[3:]


def hull(circles):
    """Return the convex hull of circles, each of which is a centre and a radius."""
    points = np.concatenate([at + radius * np.exp(1j * np.arange(3600) * math.tau / 3600) for at, radius in circles])
    return ConvexHull(np.column_stack([points.real, points.imag]))


@pytest.mark.parametrize(("template", "width"), TEMPLATES.items())
def test_the_needle_lands_at_half_the_width_and_stands_still_in_the_work(solved, template, width):
    solution = solved(template)
    angles = np.arange(-180, 540, 0.5)
    path = solution.motion.path(solution.points["needle_1"], angles)
    low = path[:, 2] < solution.design.material.thickness
    assert path[low, 0] == pytest.approx(np.where(angles[low] < 180, width / 2, -width / 2), abs=1e-8)


@pytest.mark.parametrize("template", TEMPLATES)
def test_the_handle_changes_the_width_about_the_same_centre(solved, template):
    solution = solved(template)
    swing = solution.unit(NeedleSwing)
    for handle, key in ((0.0, "least_width"), (travel_of(swing), "most_width")):
        moved, motion = with_handle(swing, handle)
        right, left = tip_path(moved, motion, [0, 360])[:, 0]
        assert right - left == pytest.approx(solution.values[key], abs=1e-6)
        assert abs(right + left) / 2 < 0.015
        # The rule of the lever, which ignores the lever's lean.
        below = swing.lever.stops[0] + handle
        assert right - left == pytest.approx(swing.lever.throw * below / (swing.lever.height - below), rel=0.03)
        assert [check.ok for check in moved.checks(motion)] == [True]
        assert motion.redundant == 0
    assert solution.values["least_width"] < TEMPLATES[template] < solution.values["most_width"]
    assert solution.values["most_width"] <= solution.unit(ThroatPlate).swing


def test_the_handle_changes_no_part_and_stops_at_the_ends_of_its_guide(solved, assembled):
    swing = solved("zigzag-wide").unit(NeedleSwing)
    designed = assembled("zigzag-wide").by_name
    for handle, outwards in ((0.0, -1), (travel_of(swing), 1)):
        moved, motion = with_handle(swing, handle)
        head = assemble([moved.drive, moved.drive.bracket, moved], motion)
        for each in head.components:
            assert each.part.mass == pytest.approx(designed[each.name].part.mass, rel=1e-9), each.name

        def overlap(first, second, angle=0.0, rise=0.0, head=head):
            placed = head.placements(angle)
            raised = placed[second].copy()
            raised[2, 3] += rise
            parts = head.by_name[first].part, head.by_name[second].part
            return kernel.shared_volume(*parts, inverse(placed[first]) @ raised)

        assert overlap("handle_guide", "handle_carriage") < 1e-6
        assert overlap("handle_guide", "handle_carriage", rise=0.1 * outwards) == pytest.approx(10 * 6 * 0.1, rel=0.01)
        for angle in (0.0, 180.0, 360.0):
            assert overlap("width_lever", "fulcrum", angle) < 1e-6
            assert overlap("width_lever", "handle_guide", angle) < 1e-6
            solids = head.solids(angle)
            assert solids["wrist_pin"].BoundingBox().xmin < solids["wrist_pin_bearing"].BoundingBox().xmin


@pytest.mark.parametrize(("width", "crank", "rod"), [(2.0, 30, 150), (40.0, 8, 30), (40.0, 30, 150)])
def test_the_lever_suits_the_ends_of_the_keys_ranges(solved, width, crank, rod):
    lower = solved("zigzag").unit(Transmission).chain
    law = SliderCrank(crank, rod)
    head = swinging_head(ZigzagStitch(width=width), Gearing(), law, lower, butt=23, tip=-4, work_thickness=1)
    _, motion = with_handle(head.swing, None)
    assert tip_path(head.swing, motion, [0, 360])[:, 0] == pytest.approx([width / 2, -width / 2], abs=1e-8)
    assert head.values["least_width"] < width < head.values["most_width"]


def test_a_swing_with_no_time_to_spare_leaves_the_handle_no_range(solved):
    swing = replace(solved("zigzag-wide").unit(NeedleSwing), angle=230.0)
    assert [swing.values["least_width"], swing.values["most_width"]] == pytest.approx([30, 30])


def test_the_swing_is_nearly_cycloidal(solved):
    """A cycloid's peak acceleration is 2π × lift / angle². Two arcs would give almost four times as much."""
    solution = solved("zigzag")
    window = math.radians(solution.design.stitch.swing_angle)
    peak = np.abs(solution.motion.states(np.arange(0, 720, 0.5))["gate"].acceleration((0, 0, 0))).max()
    assert peak == pytest.approx(math.tau * 9 / window**2, rel=0.15)


def test_the_wide_zigzags_cam_is_higher_above_the_work_than_its_gate(assembled):
    solids = assembled("zigzag-wide").solids(0)
    assert solids["cam"].BoundingBox().zmin > solids["gate"].BoundingBox().zmin > 50


@pytest.mark.parametrize("kind", ["belt", "bevel"])
def test_the_cams_gears_roll_without_slip(solved, kind):
    """Gears of module 1 with 20 and 40 teeth have pitch radii of 10 and 20. The pinion is towards −X."""
    motion = solved("zigzag", {"drive.kind": kind}).motion
    poses = motion.poses(0.0)
    x, _, z = poses["swing_cam"][0, :3, 3]
    assert poses["needle_crank"][0, 1:3, 3] == pytest.approx([0, z])
    pitch_point = (x - 20, 10, z)
    assert velocity(motion, "swing_cam", pitch_point) == pytest.approx(velocity(motion, "needle_crank", pitch_point))


def test_each_bevel_pair_of_the_transmission_rolls_without_slip(solved):
    solution = solved("zigzag", {"drive.kind": "bevel"})
    unit = solution.unit(Transmission)
    for body, pitch_point in (("needle_crank", (10, 0, unit.centres - 10)), (unit.chain.driven_body, (10, 0, 20))):
        place = (unit.line @ [*pitch_point, 1])[:3]
        upright = velocity(solution.motion, "upright_shaft", place)
        assert velocity(solution.motion, body, place) == pytest.approx(upright, abs=1e-8)


def test_the_belt_is_tight_round_the_wheels_as_built_with_the_idler_on_its_slack_side(solved, assembled):
    solution = solved("zigzag")
    placed = assembled("zigzag").placements(0.0)
    small, large, idler = (complex(*placed[name][1:3, 3]) for name in ("main_pulley", "crank_pulley", "idler"))
    radius = 20 * 5 / math.tau
    assert abs(small - large) == pytest.approx(solution.values["centre_distance"])
    length = hull([(small, radius), (large, 2 * radius), (idler, radius)]).area  # in a plane, this is the perimeter
    assert length == pytest.approx(5 * solution.values["belt_teeth"], abs=0.005)

    twists = {body: each.twists[0, 0] for body, each in solution.motion.states(0).items()}
    assert twists[solution.unit(Transmission).chain.driven_body] == pytest.approx(twists["needle_crank"] / 2)
    # The belt is slack where it leaves the driving pulley, so on the idler's side that pulley's rim must move down.
    line = large - small
    rim = 1j * line * np.sign(((idler - small) / line).imag)
    assert (1j * twists["needle_crank"] * rim).imag < 0


@pytest.mark.parametrize("profile", BELTS)
def test_the_smallest_pulley_keeps_six_teeth_in_mesh_and_the_slack_belt_passes_a_flange(profile):
    pitch, offset, tooth = BELTS[profile]
    keys = Gearing(belt=profile, teeth=16)
    teeth, centres = keys.belt_for(180.0)
    run = BeltRun(keys, centres)
    radius = 16 * pitch / math.tau
    assert keys.outside_diameter(16) == pytest.approx(2 * (radius - offset))
    assert (run.teeth, teeth % 5) == (teeth, 0)

    pulleys = [(1j * centres, radius), (0j, 2 * radius)]
    idler_radius = run.idler_teeth * pitch / math.tau
    slack = teeth * pitch - hull([*pulleys, (run.idler_at_rest, idler_radius)]).area
    assert slack == pytest.approx(math.pi * (2.5 + tooth), abs=0.005)
    tight = hull([*pulleys, (run.idler, idler_radius)])
    assert tight.area == pytest.approx(teeth * pitch, abs=0.005)
    assert run.teeth_in_mesh == pytest.approx(16 * np.sum(tight.vertices < 3600) / 3600, abs=0.02)
    assert run.teeth_in_mesh > 6
    assert [abs(each - run.post) for each in (run.idler, run.idler_at_rest)] == pytest.approx([50, 50])
