"""Places and shapes the three thread cams of a zigzag machine."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from synthesis.checks import Check
from synthesis.kinematics.frames import Point, Y, Z, frame, opposite
from synthesis.machines.zigzag.design import Zigzag
from synthesis.machines.zigzag.looper_layout import LooperLayout
from synthesis.thread.cam_control import blank_looper_cam, blank_needle_cams, control_needle_thread, draw_up_check
from synthesis.thread.held_loops import loop_on_looper
from synthesis.thread.routes import ThreadRoute
from synthesis.thread.structure import SeamStructure
from synthesis.thread.zigzag_control import control_facing_looper, with_drag
from synthesis.thread.zigzag_triangle import ZigzagForming
from synthesis.units.check_spring import CheckSpring
from synthesis.units.clamp_guide.unit import ClampGuide
from synthesis.units.feed.unit import Feed
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.thread_cam.unit import BASE_RADIUS, LARGEST_LIFT, ThreadCam, beside_looper_shaft
from synthesis.units.thread_eye.unit import ThreadEye

_NEEDLE_SPRING = CheckSpring(0.08, 10.0)  # its travel is long, because friction decides how far a loop is dragged
_STRETCHES = (9.0, 30.0), (1.98, 6.0)  # two widths, and the stretch of the drawn needle thread in their simulated seams

# Distances in mm.
_ROOM_STEP = 5.0
_BEYOND_DISC = 2.5  # keeps the washers between the cheeks clear of a large disc
_FIRST_CAM_Y = 26.0
_SECOND_CAM_Y = -72.0  # in front of the bracket
_ROCKER_TAIL = 14.0  # from the looper shaft's axis
_UNDER_WORK = 2.0  # to the circle that a disc may sweep
_EYE_Y = 8.0  # behind the loopers
_HEEL_TO_EYE = 9.0
_EYE_OVER_SHAFT = 17.0  # the thread passes over the shaft's bearing blocks
_HIGHEST_EYE = -27.0  # and under the throat plate's rails

_DRAW_UP_CURE = 'Set linkage.variant = "cam", and leave timing.catch_angle, timing.entry_angle and looper.depth out.'


@dataclass(frozen=True, eq=False)
class ZigzagThreads:
    """The cam and the route of the needle's thread and of each looper's, with the guides on their way."""

    cams: tuple[ThreadCam, ...]
    routes: tuple[ThreadRoute, ...]
    clamp_guide: ClampGuide
    eyes: tuple[ThreadEye, ...]
    draw_up: Check


def blank_cams(layout: LooperLayout, width: float, stitch_length: float) -> tuple[ThreadCam, ...]:
    """Return the cams without lift. Each looper's thread comes from the side to which that looper returns.

    A cam's lift depends on its place, so each is placed with room for more lift than it can need.
    """
    needle = layout.needle
    in_stitch = width + 2 * stitch_length
    room = _room(in_stitch + needle.depth + layout.looper.radius / 5)
    first = beside_looper_shaft(layout.drive.centre, _FIRST_CAM_Y, _ROCKER_TAIL, room)
    x, _, z = _corner(layout)
    second = frame((x, _SECOND_CAM_Y, min(z - BASE_RADIUS, -BASE_RADIUS - room - _UNDER_WORK)), x=Z, z=opposite(Y))
    loopers = (
        replace(blank_looper_cam(plane, 0.5, f"_looper_{number}"), room=room)
        for number, plane in enumerate((first, second), 1)
    )
    (above,) = blank_needle_cams(1, _room(in_stitch / 2 - needle.tip + needle.law.stroke / 4 + _NEEDLE_SPRING.travel))
    return replace(above, spring=_NEEDLE_SPRING), *loopers


def _room(lift: float) -> float:
    """Return the room that the parts of a cam are made with, for this lift."""
    return max(LARGEST_LIFT, _ROOM_STEP * math.ceil(lift / _ROOM_STEP))


def _corner(layout: LooperLayout) -> Point:
    """Return the place of the eye that leads a mirrored looper's thread round to its back."""
    x, z = layout.furthest_heel
    height = min(max(z, layout.drive.centre[2] + _EYE_OVER_SHAFT), _HIGHEST_EYE)
    return layout.drive.bracket.x + int(x - _HEEL_TO_EYE - layout.drive.bracket.x), _EYE_Y, float(np.round(height))


def control_threads(
    design: Zigzag,
    forming: ZigzagForming,
    layout: LooperLayout,
    drive: NeedleDrive,
    feed: Feed,
    blanks: Sequence[ThreadCam],
) -> ZigzagThreads:
    motion, needles, loopers, meetings = forming.motion, forming.needles, forming.loopers, forming.meetings
    structure = SeamStructure.of(motion, needles.points(), meetings, feed.stitch_length)
    guide = ClampGuide.for_needles(drive, needles)
    loop = loop_on_looper(motion, loopers, feed, meetings[0], structure.landing(meetings[0].needle, 0))
    points = motion.path(loopers.points()[meetings[0].looper], loop.angles)
    held = with_drag(loop, points[0, 0] - points[:, 0], loopers.shape, design.stitch.width)
    stretch = float(np.interp(design.stitch.width, *_STRETCHES))
    eyes = (ThreadEye(_corner(layout), layout.drive.bracket),) if layout.mirrored else ()
    shaped = [
        control_needle_thread(motion, needles, 0, guide, feed, blanks[0], held, design.take_up, stretch=stretch),
        control_facing_looper(motion, loopers, meetings[0], structure, feed, blanks[1], ()),
        control_facing_looper(motion, loopers, meetings[1], structure, feed, blanks[2], [each.place for each in eyes]),
    ]
    cams = tuple(replace(cam, room=_room(float(cam.lifts.max()) + _BEYOND_DISC)) for cam, _ in shaped)
    routes = tuple(route for _, route in shaped)
    return ZigzagThreads(cams, routes, guide, eyes, draw_up_check([loop], routes[:1], _DRAW_UP_CURE))
