"""Solves a zigzag design: lays out its looper drive, joins that to the head, and sets the needle and the loopers."""

import math

import numpy as np

from synthesis.kinematics.mechanism import Anchor
from synthesis.kinematics.motion import Motion
from synthesis.machines.zigzag.cam_drive import lay_out_cam_drive
from synthesis.machines.zigzag.design import Zigzag
from synthesis.machines.zigzag.looper_layout import LooperLayout
from synthesis.machines.zigzag.needle_layout import THESIS_CATCH, THESIS_ENTRY, NeedleLayout
from synthesis.machines.zigzag.single_chain import lay_out_single_chain
from synthesis.machines.zigzag.threads import blank_cams, control_threads
from synthesis.solution import Meeting, Solution
from synthesis.thread.cam_control import cam_settings
from synthesis.thread.zigzag_control import balance_check
from synthesis.thread.zigzag_triangle import ZigzagForming
from synthesis.units.feed.unit import Feed
from synthesis.units.looper_shaft.unit import LooperShaft
from synthesis.units.loopers.setting import Catch, Setter
from synthesis.units.loopers.unit import Loopers
from synthesis.units.needle_swing.head import swinging_head
from synthesis.units.needles.unit import Needles, NeedleSetting
from synthesis.units.throat_plate.unit import ThroatPlate
from synthesis.units.unit import Shaft, set_in_motion

_VARIANTS = {"cam": lay_out_cam_drive, "single-chain": lay_out_single_chain}
_HOLDER_FACE_TO_OVERHANG = 3.0


def solve(design: Zigzag) -> Solution:
    layout = _VARIANTS[design.linkage.variant](design)
    needle = layout.needle
    head = swinging_head(
        design.stitch,
        design.drive,
        needle.law,
        layout.drive,
        butt=needle.eye + needle.shape.length,
        tip=needle.tip,
        work_thickness=design.material.thickness,
    )
    lower = head.lower
    blanks = blank_cams(layout, design.stitch.width, design.stitch.length)
    motion = set_in_motion([*head.units, lower, *blanks])
    needles, loopers = _set_needle_and_loopers(design, layout, motion, head.drive.bar)
    plate = ThroatPlate(
        design.throat_plate, needles, lower.bracket, swing=head.widest, stitch_length=design.stitch.length
    )
    feed = Feed(plate, design.forming.feed_angle, design.material.thickness)
    motion = motion.with_paths(feed.mechanism())

    points = needles.points() | loopers.points()
    meetings = tuple(
        Meeting("needle_1", name, needle.catch + turn, design.looper.gap, "needle_1", layout.entry + turn)
        for name, turn in zip(loopers.by_name, (0, 360), strict=True)
    )
    values = {**_measure(motion, points, meetings), **_strokes(design, needle), **layout.values, **head.values}
    shaft = LooperShaft(
        lower.looper_shaft,
        lower.centre,
        span=(layout.bearings[1] - layout.bearings[0]) / 2,
        set_back=lower.centre[1] - sum(layout.bearings) / 2,
        overhang=loopers.shared_holder_faces[0] + _HOLDER_FACE_TO_OVERHANG,
        slide=values["looper_shift"],
        bracket=lower.bracket,
    )
    forming = ZigzagForming(motion, meetings, needles, loopers, plate)
    control = control_threads(design, forming, layout, head.drive, feed, blanks)
    bed = (loopers, lower, plate, feed, shaft, *control.eyes, lower.bracket)
    return Solution(
        design=design,
        units=(*bed, needles, control.clamp_guide, *head.units, *control.cams),
        motion=motion,
        values=values,
        handbook=_handbook(design, needle),
        points=points,
        pose_angle=needle.catch,
        settings=(*_settings(design, layout, values, needles.settings[0]), *head.settings, *cam_settings(control.cams)),
        stitch_checks=(
            *forming.checks(design.material, design.forming, control.routes[:1]),
            control.draw_up,
            balance_check(design.thread.friction, design.stitch.width),
        ),
        meetings=meetings,
        threads=control.routes,
    )


def _set_needle_and_loopers(
    design: Zigzag, layout: LooperLayout, motion: Motion, bar: Shaft
) -> tuple[Needles, Loopers]:
    needle = layout.needle
    shaft = layout.drive.looper_shaft
    setter = Setter(motion, bar, shaft, needle.shape, layout.looper, needle.above_eye, design.looper.gap)
    catches = [
        Catch(needle.catch + turn, (side * design.stitch.width / 2, 0.0, -needle.depth), side, layout.mirrored)
        for turn, side in ((0, 1), (360, -1))
    ]
    right, left = map(setter.set_needle, catches)
    setting = NeedleSetting((0.0, 0.0, right.point[2]), (right.twist + left.twist) / 2)
    placements = tuple(setter.set_looper(catch, setting) for catch in catches)
    shape = setter.relieve(catches, [setting] * 2, placements, design.thread.diameter if layout.mirrored else 0.0)
    return Needles((needle.shape,), (setting,), bar), Loopers(shape, placements, shaft, shared_holder=True)


def _strokes(design: Zigzag, needle: NeedleLayout) -> dict[str, float]:
    in_work = design.material.thickness - needle.tip
    return {
        "needle_stroke": needle.law.stroke,
        "needle_in_work": in_work,
        "needle_above_work": needle.law.stroke - in_work,
    }


def _handbook(design: Zigzag, needle: NeedleLayout) -> dict[str, float]:
    """Apply the formulas of the thesis, which are those of a looper that turns at the speed of the needle.

    Its needle moves harmonically, and is above the work just while that is fed.
    """
    catch_angle = design.timing.catch_angle or THESIS_CATCH
    entry_angle = design.timing.entry_angle or THESIS_ENTRY
    catch = math.radians(catch_angle)
    before_lowest = math.radians(360 - entry_angle)
    sidestep = design.needle.diameter + design.looper.thickness
    in_work = design.material.thickness - needle.tip
    figures = {
        "catch_angle": catch_angle,
        "entry_angle": entry_angle,
        "looper_shift": 2 * sidestep / (math.sin(catch) + math.sin(before_lowest)),
        "needle_stroke": 2 * in_work / (1 + math.cos(math.radians(design.forming.feed_angle / 2))),
    }
    travel = math.cos(catch) - math.cos(before_lowest)
    if abs(travel) > 1e-9:
        figures["looper_stroke"] = 2 * (design.stitch.width + design.looper.point_to_eye) / travel
    return figures


def _measure(motion: Motion, points: dict[str, Anchor], meetings: tuple[Meeting, ...]) -> dict[str, float]:
    """Read the figures from the solver's motion. The advance and the sidestep are the lesser of the two loopers'."""
    advances = []
    sidesteps = []
    for meeting, side in zip(meetings, (1, -1), strict=True):
        catch, entry = motion.path(points[meeting.looper], [meeting.catch, meeting.entry])
        advances.append(side * float(motion.path(points[meeting.entering], meeting.entry)[0, 0] - entry[0]))
        sidesteps.append(abs(float(catch[1] - entry[1])))
    first, second = (motion.path(points[each.looper], np.arange(0.0, motion.cycle)) for each in meetings)
    return {
        "catch_angle": meetings[0].catch,
        "entry_angle": meetings[0].entry,
        "advance": min(advances),
        "sidestep": min(sidesteps),
        "looper_stroke": float(np.ptp(first[:, 0])),
        "looper_shift": float(np.ptp(first[:, 1])),
        "points_apart": float(max(first[:, 0] - second[:, 0], key=abs)),
    }


def _settings(
    design: Zigzag, layout: LooperLayout, values: dict[str, float], setting: NeedleSetting
) -> tuple[tuple[str, str], ...]:
    needle = layout.needle
    return (
        ("Needle point below plate top, lowest", f"{-setting.point[2]:.2f}"),
        ("Scarf turned from Y, anticlockwise", f"{round(setting.twist, 1) + 0:.1f}°"),
        *layout.settings,
        ("Rocker length, shaft to ball", f"{values['rocker_length']:.2f}"),
        ("Looper points apart", f"{values['points_apart']:.2f}"),
        ("Needle rise at catch", f"{float(needle.law.rise(needle.catch)):.2f}"),
        ("Point above eye at catch", f"{needle.above_eye:.2f}"),
        ("Gap, point to scarf", f"{design.looper.gap:.2f}"),
        ("Sidestep, catch to entry", f"{values['sidestep']:.2f}"),
    )
