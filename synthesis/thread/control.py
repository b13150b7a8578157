"""Synthesises the thread control of a double chain stitch machine, and checks that it suits the threads' demand."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from synthesis.checks import Check, at_most
from synthesis.kinematics.frames import Array
from synthesis.kinematics.motion import Motion
from synthesis.solution import Meeting
from synthesis.thread.demand import NeedleDemand, cam_lifts, looper_demand
from synthesis.thread.routes import ThreadRoute, looper_route, needle_route
from synthesis.thread.triangle import StitchForming
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.needle_take_up.unit import NeedleTakeUp
from synthesis.units.thread_cam.keys import TakeUp
from synthesis.units.thread_cam.unit import ThreadCam

# These limits are judged from simulated seams. docs/sewing.md counts the designs that pass them and still skip.
_LARGEST_TOP_ERROR = 1.0
"""The most by which the take-up at the top of the needle's stroke may differ from the spare thread there, in mm."""

_LOOPER_SHARE_ERROR = 0.02  # about 1 mm of thread a stitch
_PAST_NEEDLE = 0.7  # the old loop is shed when the looper's point is this far from the needle's side, mm
_SHEDDING_ANGLES = np.arange(240.0, 360.5, 1.0)


@dataclass(frozen=True, eq=False)
class ThreadControl:
    """The two take-ups of a machine, the way of each thread through them, and their checks."""

    needle_take_up: NeedleTakeUp
    cam: ThreadCam
    routes: tuple[ThreadRoute, ...]
    checks: tuple[Check, ...]


def control_threads(
    keys: TakeUp, forming: StitchForming, drive: NeedleDrive, blank_cam: ThreadCam, work_thickness: float
) -> ThreadControl:
    """Place the needle threads' eyes and shape the looper threads' cam. `blank_cam` is in its place, without lift."""
    motion = forming.motion
    first = forming.meetings[0]
    demands = [_needle_demand(forming, drive, each, work_thickness) for each in forming.meetings]
    height = demands[0].guide_height(keys.guide_distance) if keys.guide_height is None else keys.guide_height
    guide = complex(keys.guide_distance, height)
    take_up = NeedleTakeUp(drive, guide, guide, needle_offset=max(abs(y) for _, y in forming.plate.holes))

    # One cam serves all loopers. It is shaped for the last and deepest, which would otherwise draw too much thread.
    route = looper_route(forming.loopers, forming.meetings[-1].looper, blank_cam.guide_points)
    x, y = forming.plate.holes[-1]
    stitch_length = forming.plate.stitch_length
    demand = looper_demand(motion, route, np.array([x, y + stitch_length, -forming.plate.thickness]))
    cam = replace(blank_cam, lifts=cam_lifts(demand, first.entry, stitch_length, keys.looper))
    checks = (
        _top_check(demands[0], guide),
        _draw_up_check(forming, drive, demands, guide),
        at_most(
            "looper_take_up",
            round(abs(keys.looper - 1), 6),
            _LOOPER_SHARE_ERROR,
            f"The cam takes up {keys.looper:.0%} of what the looper thread's demand calls for; "
            f"it may differ from that by {_LOOPER_SHARE_ERROR:.0%}.",
            "Set take_up.looper to 1.",
        ),
    )
    routes = (
        *(needle_route(forming.needles, index, partial(take_up.guide_points, motion)) for index in range(len(demands))),
        *(looper_route(forming.loopers, name, cam.guide_points) for name in forming.loopers.by_name),
    )
    return ThreadControl(take_up, cam, routes, checks)


def _point_path(forming: StitchForming, meeting: Meeting, angles: Array) -> Array:
    motion: Motion = forming.motion
    return motion.path(forming.loopers.points()[meeting.looper], angles)


def _needle_demand(forming: StitchForming, drive: NeedleDrive, meeting: Meeting, work_thickness: float) -> NeedleDemand:
    level = float(_point_path(forming, meeting, np.array([meeting.catch]))[0, 2])
    lowest_eye = forming.needles.points()[meeting.needle].point[2] + forming.needles.shapes[0].point_length
    return NeedleDemand(
        level - lowest_eye, -level, forming.loopers.shape, forming.plate.stitch_length, drive.law.stroke, work_thickness
    )


def _top_check(demand: NeedleDemand, guide: complex) -> Check:
    taken = demand.taken_up(guide, demand.stroke)
    finding = (
        f"At the top of the stroke the eyelet takes up {taken:.1f} mm of needle thread, and "
        f"{demand.spare_at_top:.1f} mm is spare; they may differ by {_LARGEST_TOP_ERROR:g} mm."
    )
    cure = "Leave take_up.guide_height out, or lower take_up.guide_distance."
    return at_most("needle_take_up", abs(taken - demand.spare_at_top), _LARGEST_TOP_ERROR, finding, cure)


def _draw_up_check(forming: StitchForming, drive: NeedleDrive, demands: list[NeedleDemand], guide: complex) -> Check:
    """Check that each old loop is shed early enough for the needle and the eyelet to draw it up."""
    found = []
    for meeting, demand in zip(forming.meetings, demands, strict=True):
        needle_x = forming.needles.points()[meeting.needle].point[0]
        behind_needle = _point_path(forming, meeting, _SHEDDING_ANGLES)[:, 0] - needle_x
        shed = behind_needle >= forming.needles.shapes[0].diameter / 2 + _PAST_NEEDLE
        angle = float(_SHEDDING_ANGLES[shed.argmax()]) if shed.any() else 360.0
        found.append(
            (demand.overdraw(guide, float(drive.law.rise(angle)), forming.loop_lean(meeting)), meeting.needle, angle)
        )
    overdraw, needle, angle = max(found)
    state = f"is {overdraw:.1f} mm too short" if overdraw > 0 else f"has {-overdraw:.1f} mm to spare"
    finding = f"The old loop of {needle} leaves the looper at a shaft angle of {angle:.0f}°. Its thread then {state}."
    cure = "Shed the loop earlier: make timing.catch_rise or looper.stroke larger, or looper.depth smaller."
    return at_most("loop_draw_up", overdraw, 0.0, finding, cure)
