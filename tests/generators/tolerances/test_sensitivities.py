"""A dimension's effect, against a mechanism that is really made wrong and solved again."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from generators.analysis.tolerances.bearings import loaded_bearings
from generators.analysis.tolerances.characteristics import dwell_characteristics, meeting_characteristics
from generators.analysis.tolerances.sensitivities import Sensitivities
from generators.analysis.tolerances.study import variation_sources
from synthesis.kinematics.frames import inverse, transform_point
from synthesis.kinematics.motion import Motion

STEP = 1e-4


def sensitivities_of(assembly, solution, characteristics, part, label):
    sensitivities = Sensitivities(solution.motion, [each.measurement for each in characteristics])
    found = variation_sources(assembly, sensitivities)
    (source,) = (each for each in found if each.part == part and each.label.startswith(label))
    return source.sensitivities[0]


def with_anchor_moved(mechanism, name, body, step):
    def moved(anchor):
        return replace(anchor, point=tuple(anchor.point + step)) if anchor.body == body else anchor

    joints = [
        replace(each, first=moved(each.first), second=moved(each.second)) if each.name == name else each
        for each in mechanism.joints
    ]
    return Motion(replace(mechanism, joints=tuple(joints)))


def measure(motion, assembly, solution, meeting):
    """Return the gap, the height, the catch angle and the place at entry. Each has a constant offset."""
    needle = assembly.by_name[meeting.needle]
    point = solution.points[meeting.looper]

    def in_needle_frame(motion, angle):
        poses = motion.poses([angle])
        return transform_point(inverse(poses[needle.body][0] @ needle.placement) @ poses[point.body][0], point.point)

    level, side, _ = in_needle_frame(solution.motion, meeting.catch)
    catch = brentq(
        lambda angle: in_needle_frame(motion, angle)[0] - level, meeting.catch - 1, meeting.catch + 1, xtol=1e-12
    )
    _, across, up = in_needle_frame(motion, catch)
    return np.array([across * np.sign(side), up, catch, in_needle_frame(motion, meeting.entry)[1] * np.sign(side)])


@pytest.mark.parametrize(
    ("template", "part", "label", "joint"),
    [
        ("feed-off-arm-m1", "connecting_rod", "54 ±0.02", "lever_pin"),
        ("feed-off-arm-m1", "crank", "10.5 ±0.01", "crank_pin"),
        ("feed-off-arm-m1", "swing_lever", "26 ±0.01", "lever_pin"),
        ("feed-off-arm-m1", "link", "24.0", "ball"),
        ("coverstitch", "swing_lever", "37.6", "ball_b"),
        ("coverstitch", "needle_rod", "56 ±0.02", "wrist_pin"),
    ],
)
def test_a_length_acts_as_a_moved_anchor_does(solved, assembled, template, part, label, joint):
    solution = solved(template)
    assembly = assembled(template)
    meeting = solution.meetings[-1]
    owner = assembly.by_name[part]
    wrong = with_anchor_moved(solution.motion.mechanism, joint, owner.body, STEP * owner.placement[:3, 0])
    change = measure(wrong, assembly, solution, meeting) - measure(solution.motion, assembly, solution, meeting)
    found = sensitivities_of(assembly, solution, meeting_characteristics(assembly, solution, meeting), part, label)
    assert np.abs(change).max() > 0.1 * STEP
    assert found == pytest.approx(change / STEP, rel=2e-3, abs=1e-3)


def test_a_hole_table_moves_the_shaft_that_its_hole_carries(solved, assembled):
    solution = solved("feed-off-arm-m1")
    assembly = assembled("feed-off-arm-m1")
    meeting = solution.meetings[0]
    characteristics = meeting_characteristics(assembly, solution, meeting)
    sensitivities = Sensitivities(solution.motion, [each.measurement for each in characteristics])
    tabled = [each for each in variation_sources(assembly, sensitivities) if each.part == "bracket"]
    nominal = measure(solution.motion, assembly, solution, meeting)
    changes = [
        measure(with_anchor_moved(solution.motion.mechanism, joint, "ground", step), assembly, solution, meeting)
        for joint in ("crank_shaft", "lever_shaft")
        for step in STEP * np.eye(3)[1:]
    ]
    expected = np.linalg.norm((changes - nominal) / STEP, axis=0)
    assert np.linalg.norm([each.sensitivities[0] for each in tabled], axis=0) == pytest.approx(
        expected, rel=2e-3, abs=1e-3
    )


def test_a_longer_rod_lowers_the_needle_as_in_a_slider_crank(solved, assembled):
    solution = solved("feed-off-arm-m1")
    assembly = assembled("feed-off-arm-m1")
    meeting = solution.meetings[0]
    _, height, catch, _ = sensitivities_of(
        assembly, solution, meeting_characteristics(assembly, solution, meeting), "needle_rod", "48"
    )
    assert height == pytest.approx(48 / math.sqrt(48**2 - (14 * math.sin(math.radians(meeting.catch))) ** 2))
    assert catch == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("template", ["feed-off-arm-m1", "feed-off-arm-m2", "coverstitch", "zigzag", "cam-bartack"])
def test_each_joint_has_play_in_exactly_its_declared_running_fits(solved, assembled, template):
    assembly = assembled(template)
    sensitivities = Sensitivities(
        assembly.motion, [each.measurement for each in dwell_characteristics(solved(template))]
    )
    bearings = list(loaded_bearings(assembly, sensitivities))
    for joint in assembly.joints:
        running = {fit for fit in joint.bearings if len({assembly.by_name[name].body for name in fit}) == 2}
        assert {each.mate.pair for each in bearings if each.joint.name == joint.name} == running, joint.name


def test_a_radial_follower_copies_its_groove_in_a_dwell(solved, assembled):
    solution = solved("cam-tag")
    assembly = assembled("cam-tag")
    sensitivities = Sensitivities(solution.motion, [each.measurement for each in dwell_characteristics(solution)])
    (profile,) = (each for each in variation_sources(assembly, sensitivities) if each.label == "profile 0.02")
    assert np.sqrt(profile.variances()) == pytest.approx(0.01 / 3 / math.sqrt(2))  # the mean of two walls, each ±0.01
