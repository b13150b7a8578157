"""The cam for the thread of a zigzag's looper.

Each stitch takes two widths of that thread. If it were drawn while thread runs into the looper, the friction of all its
guides would multiply the tension, and it would pull the needle's loops over. So the cam draws it while the looper waits
at the end of its advance, which also keeps the side of the triangle taut. The thread is then slack from the entry until
the next catch is near, because both needle loops that it passes through are drawn up in that time.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from synthesis.kinematics.frames import Array, Point
from synthesis.kinematics.motion import Motion
from synthesis.solution import Meeting
from synthesis.thread.held_loops import fed_hole
from synthesis.thread.routes import ThreadRoute, looper_route
from synthesis.thread.structure import SeamStructure
from synthesis.units import check_spring
from synthesis.units.feed.unit import Feed
from synthesis.units.loopers.unit import Loopers
from synthesis.units.thread_cam.unit import STEPS, ThreadCam, lift_for

_ROUND_NEEDLE = 2.0  # the thread takes this much more than straight lines would, to go round the needle, mm
_UNDER_WORK = 1.0  # it leaves a loop this far under the work, mm
_SLACK = 0.5  # beyond the spring's travel, after the entry, mm

_SPARE_AT_CATCH = 0.6
"""The share of the spring's travel that is spare at the catch. With much more, the thread bulges from the blade and
hooks the needle's loop. With much less, it holds that loop back at the looper's eye."""

# Turns of the main shaft, in degrees.
_DRAW = (-115.0, -35.0)  # from the entry
_CASTING_OFF = 25.0
_TIGHTENING = 30.0  # before the catch
_EASING = 20.0


def control_facing_looper(
    motion: Motion,
    loopers: Loopers,
    meeting: Meeting,
    structure: SeamStructure,
    feed: Feed,
    blank: ThreadCam,
    eyes: Sequence[Point],
) -> tuple[ThreadCam, ThreadRoute]:
    """Shape the cam of a meeting's looper, and return it with the thread's route through the fixed `eyes`."""

    def guides(cam: ThreadCam, angles: Array) -> Array:
        fixed = np.broadcast_to(np.reshape(np.array(eyes), (-1, 3)), (len(angles), len(eyes), 3))
        return np.concatenate([cam.guide_points(angles), fixed], axis=1)

    cycle = structure.cycle
    angles = meeting.catch + (np.arange(STEPS) * cycle / STEPS - meeting.catch) % cycle
    route = looper_route(loopers, meeting.looper, lambda at: guides(blank, at))
    eye, heel = np.swapaxes(route.in_machine(motion, angles, np.array([route.threading[0], route.own_guides[0]])), 0, 1)
    demand = _to_eye(structure, feed, meeting, angles, eye) + _distance(heel, route.control(angles)[:, -1])
    start, end = (meeting.entry + each for each in _DRAW)
    drawn = (structure.taut_looper_thread(meeting) + _ROUND_NEEDLE) * _ease(angles, start, end)
    wanted = demand - drawn + _spare(meeting, cycle, angles)
    cam = replace(blank, lifts=lift_for(wanted.max() - wanted))
    return cam, replace(route, control=lambda at: guides(cam, at), snubbing=0.0, spring=cam.spring, drawn_at=end % 360)


def _spare(meeting: Meeting, cycle: float, angles: Array) -> Array:
    """Return how much more thread the cam leaves than would hold the check spring on its far stop."""
    travel = check_spring.FOR_LOOPER.travel
    drawing = meeting.entry + _DRAW[0]
    next_catch = meeting.catch + cycle
    steps = (
        (drawing - _EASING, _SPARE_AT_CATCH * travel),
        (drawing, 0.0),
        (meeting.entry, 0.0),
        (meeting.entry + _CASTING_OFF, travel + _SLACK),
        (next_catch - _TIGHTENING, travel + _SLACK),
        (next_catch, _SPARE_AT_CATCH * travel),
    )
    return np.asarray(np.interp(angles, *np.transpose(steps)))


def _to_eye(structure: SeamStructure, feed: Feed, meeting: Meeting, angles: Array, eye: Array) -> Array:
    """Return the length of the taut thread from this looper's last loop to its `eye`, through one cycle.

    The new loop gathers the thread as the eye advances beyond it. The returning eye then lays the thread round the
    needle. When the loop has been drawn up, the thread runs to the eye from its hole.
    """
    number = int(meeting.catch // 360)
    last_hole, hole = (
        fed_hole(feed, structure.landing(meeting.needle, made), 360.0 * made, angles) - (0, 0, _UNDER_WORK)
        for made in (number - structure.turns, number)
    )
    direct = _distance(hole, eye)
    gathered = _ease(angles, meeting.catch, meeting.entry + _DRAW[0])
    advancing = (1 - gathered) * _distance(last_hole, eye) + gathered * (2 * structure.stitch_length + direct)

    needle = structure.landing(meeting.entering, number + 1)
    half_way_down = needle + eye * (0, 0, 0.5)
    passed = np.clip((eye[:, 0] - needle[0]) * np.sign(hole[:, 0] - needle[0]), 0, 1) * (
        angles > meeting.entry - _EASING
    )
    round_needle = _distance(hole, half_way_down) + _distance(half_way_down, eye) + _ROUND_NEEDLE
    entering = advancing + passed * (round_needle - direct)

    lowest = 360.0 * (number + 1)
    drawn_up = _ease(angles, lowest - _EASING, lowest + _EASING)
    returned = structure.taut_looper_thread(meeting) + _ROUND_NEEDLE + direct
    return np.asarray((1 - drawn_up) * entering + drawn_up * returned)


def _distance(start: Array, end: Array) -> Array:
    return np.asarray(np.linalg.norm(end - start, axis=1))


def _ease(angles: Array, start: float, end: float) -> Array:
    return np.asarray((1 - np.cos(np.pi * np.clip((angles - start) / (end - start), 0, 1))) / 2)
