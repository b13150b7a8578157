"""Thread control for the wide stitches: each thread has a disc cam that follows its demand, and a check spring.

A cam takes up a constant, less the thread's demand, less the thread that is to be *spare*. With nothing spare the check
spring is on its far stop, and the cam draws on the stitch and then on the tensioner. With half of the spring's travel
spare, the thread is lightly taut, even if the demand is a little more or less than was worked out. With more than the
whole travel, it is slack.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from synthesis.checks import Check, at_least
from synthesis.kinematics.frames import Array, X, Y, Z, frame, opposite, transform_point
from synthesis.kinematics.mechanism import Anchor
from synthesis.kinematics.motion import Motion
from synthesis.thread.held_loops import HeldLoop, fed_hole
from synthesis.thread.routes import ThreadRoute, looper_route, needle_route
from synthesis.thread.structure import SeamStructure
from synthesis.units import check_spring, snubber
from synthesis.units.clamp_guide.unit import ClampGuide
from synthesis.units.feed.unit import Feed
from synthesis.units.loopers.unit import Loopers
from synthesis.units.needles.unit import Needles
from synthesis.units.thread_cam.keys import CamTakeUp
from synthesis.units.thread_cam.unit import (
    BASE_RADIUS,
    DISC_TO_SPRING,
    LARGEST_LIFT,
    STATION_PITCH,
    STEPS,
    ThreadCam,
    lift_for,
)

_EARLIEST_CAST_OFF = 8.0  # degrees after the needle's lowest point
_SHORTEST_DRAW = 25.0  # degrees
_USUAL_DRAW = 45.0  # the turn in which an old loop is drawn up, degrees
_LATE_DRAW = 70.0  # the turn in which a loop is drawn up that is shed too late to be drawn at the bottom, degrees
_EASING = 15.0  # the turn in which the spare thread changes, degrees
_STRETCH = 1.5  # the thread stretches this much while it is drawn, mm
_CAST_OFF = 35.0  # the turn in which a looper thread's cam gives the thread for a stitch, degrees
_LOOP_SLACK = 0.5  # beyond the spring's travel, while the loop forms, mm
_ROUND_NEEDLE = 2.0  # the looper's thread takes this much more than straight lines would, at each needle, mm
_MOST_TAKEN_UP = 58.0  # by a looper thread's cam at the entry, mm; it has room for 62
_EARLY = 18.0  # it starts this long before the entry, when the needles are well in their triangles, degrees
_UNDER_WORK = 1.0  # the looper's thread leaves the last loop this far under the work, mm

_USUAL_KEYS = CamTakeUp()

_NEEDLE_CAM_Y = -60.0
_ROOM_FOR_WORK = 45.0  # under a single needle thread's cam, mm
_SHARED_CAM_Y = -70.0  # of the rear of their discs; their bracket and its screws stand behind that
_SHARED_SHAFT_Z = 200.0


def blank_needle_cams(count: int, room: float = LARGEST_LIFT) -> tuple[ThreadCam, ...]:
    """Return a cam without lift for each needle's thread, in front of the needle bar. Each lifts its thread downwards.

    Several share a shaft that is parallel to the main shaft. They stand high, so that each thread passes between them.
    """
    radius = BASE_RADIUS + room
    if count == 1:
        planes = [frame((0, _NEEDLE_CAM_Y, _ROOM_FOR_WORK + radius), x=opposite(Z), z=opposite(Y))]
    else:
        places = STATION_PITCH * ((count - 1) / 2 - np.arange(count)) - DISC_TO_SPRING
        planes = [frame((x, _SHARED_CAM_Y - radius, _SHARED_SHAFT_Z), x=opposite(Z), z=opposite(X)) for x in places]
    return tuple(
        ThreadCam(
            np.zeros(STEPS),
            plane,
            spring=check_spring.FOR_NEEDLE,
            thread="needle",
            room=room,
            station=index,
            stations=count,
            suffix=f"_needle_{index + 1}",
        )
        for index, plane in enumerate(planes)
    )


def control_needle_thread(
    motion: Motion,
    needles: Needles,
    index: int,
    guide: ClampGuide,
    feed: Feed,
    blank: ThreadCam,
    loop: HeldLoop,
    keys: CamTakeUp = _USUAL_KEYS,
    draw: float = _USUAL_DRAW,
    stretch: float = _STRETCH,
) -> tuple[ThreadCam, ThreadRoute]:
    """Shape the cam of the needle `index`, counted from 0, and return it with the thread's route.

    `loop` is the loop that is caught in the first turn. The cam turns once in each stitch, so a swinging needle's other
    loop must be its mirror image. The cam draws the old loop up as soon as that is shed, and then draws the thread for
    the next stitch. It does so within `draw` degrees, and casts off for the new loop to form. It then also gives back
    the `stretch` of the drawn thread.
    """
    angles = np.arange(STEPS) * 360 / STEPS
    tip = needles.points()[needles.names[index]]
    shape = needles.shapes[index]
    eye = Anchor(tip.body, (*tip.point[:2], tip.point[2] + shape.point_length - shape.eye_width / 2))
    catch = float(loop.angles[0])
    cast_off = _cast_off_angle(motion, eye, catch, keys.loop_rise)
    at_bottom = 360 + cast_off - loop.shed >= _SHORTEST_DRAW
    drawn_at = min(360 + cast_off, loop.shed + draw) if at_bottom else loop.shed + _LATE_DRAW

    eased_at = max(drawn_at, 360 + cast_off)
    turns = [angles + 360 * turn for turn in range(math.ceil((eased_at + _EASING) / 360))]
    lengths = [_needle_thread(motion, eye, feed, loop, cast_off, each) for each in turns]
    in_stitch = float(_needle_thread(motion, eye, feed, loop, cast_off, np.array([720.0 + loop.shed]))[0])
    drawing = [ease(each, loop.shed, drawn_at) for each in turns]
    demand = sum(length - in_stitch * share for length, share in zip(lengths, drawing, strict=True))
    demand = demand + np.linalg.norm(motion.path(Anchor(tip.body, guide.eye), angles) - blank.exit, axis=1)

    half = blank.spring.travel / 2 if blank.spring else 0.0
    pulling = sum(share - ease(each, eased_at, eased_at + _EASING) for each, share in zip(turns, drawing, strict=True))
    forming = ease(angles, cast_off, cast_off + _EASING) - ease(angles, catch + _EASING, catch + 3 * _EASING)
    cam = with_lifts(blank, demand + (half + stretch) * (1 - pulling) + (half + _LOOP_SLACK) * forming)

    def control(at: Array) -> Array:
        in_clamp = transform_point(motion.poses(at)[tip.body], guide.eye)
        return np.concatenate([cam.guide_points(at), in_clamp[:, None]], axis=1)

    return cam, through_cam(needle_route(needles, index, control), cam, cast_off)


def control_looper_thread(
    motion: Motion, loopers: Loopers, name: str, structure: SeamStructure, feed: Feed, blank: ThreadCam
) -> tuple[ThreadCam, ThreadRoute]:
    """Shape the cam of the looper `name`, and return it with the thread's route. `blank` turns once in a cycle.

    While the looper returns, the cam takes up what it gives back, and draws the thread for the next stitch as well.
    That keeps the side of the triangle taut. After the entry it gives that thread to the stitch. What it has no room
    to draw, the looper draws at the end of its advance, which pulls harder on the needles' loops.
    """
    cycle = structure.cycle
    row = structure.row(next(each for each in structure.meetings if each.looper == name))
    first, last = row[0], row[-1]
    number = int(first.catch // 360)
    angles = first.catch + (np.arange(STEPS) * cycle / STEPS - first.catch) % cycle
    route = looper_route(loopers, name, blank.guide_points)
    eye, heel = np.swapaxes(route.in_machine(motion, angles, np.array([route.threading[0], route.own_guides[0]])), 0, 1)

    def to_hole(needle: str, made: int) -> Array:
        holes = fed_hole(feed, structure.landing(needle, made), 360.0 * made, angles)
        return np.asarray(np.linalg.norm(eye - holes + (0, 0, _UNDER_WORK), axis=1))

    advancing = to_hole(first.needle, number)
    returning = to_hole(first.needle, number + structure.turns)
    given = ease(angles, last.entry - _EARLY, last.entry + _CAST_OFF)
    in_stitch = structure.taut_looper_thread(first) + _ROUND_NEEDLE * len(row)
    demand = (1 - given) * advancing + given * (returning + in_stitch) + np.linalg.norm(heel - blank.exit, axis=1)
    furthest = np.where(angles < last.entry, demand, -np.inf).argmax()
    given_back = demand[furthest] - demand[np.abs(angles - last.entry).argmin()]
    by_cam = float(np.clip(_MOST_TAKEN_UP - given_back, 0, in_stitch))
    drawn = (angles >= angles[furthest]) * (
        in_stitch - by_cam * (1 - ease(angles, angles[furthest], last.entry - _EARLY))
    )
    cam = with_lifts(blank, np.minimum(demand - drawn, demand[furthest] - (in_stitch - by_cam)))
    return cam, through_cam(replace(route, control=cam.guide_points), cam, float(angles[furthest]) - 360 * number)


def blank_looper_cam(plane: Array, ratio: float = 1.0, suffix: str = "") -> ThreadCam:
    """Return a cam without lift for a looper's thread. It has no snubber, so the needles' threads pull the harder."""
    return ThreadCam(np.zeros(STEPS), plane, ratio, check_spring.FOR_LOOPER, snubbed=False, suffix=suffix)


def draw_up_check(loops: Sequence[HeldLoop], routes: Sequence[ThreadRoute], cure: str) -> Check:
    """Check that each needle's old loop is shed early enough to be drawn up before its new loop must form."""
    turn, needle, shed = min(
        (360 + (route.drawn_at or 0.0) - loop.shed, route.name, loop.shed % 360)
        for loop, route in zip(loops, routes, strict=True)
    )
    finding = (
        f"The old loop of {needle} is shed at a shaft angle of {shed:.0f}°, which leaves {turn:.0f}° to draw it up; "
        f"it needs {_SHORTEST_DRAW:g}°."
    )
    return at_least("loop_draw_up", turn, _SHORTEST_DRAW, finding, cure)


def cam_settings(cams: Sequence[ThreadCam]) -> tuple[tuple[str, str], ...]:
    """Return the rows of the assembly sheet for cams whose shafts lie along X or Y."""
    rows = {}
    for cam in cams:
        axis = cam.plane[:3, 2] * cam.ratio
        index = int(np.abs(axis).argmax())
        about = f"{'+' if axis[index] > 0 else '-'}{'XYZ'[index]}"
        rows[f"{cam.shaft.name} turns"] = f"{abs(cam.ratio):g}:1, right-handed about {about}"
    if any(cam.snubbed for cam in cams):
        rows["Snubbers' holes turned from thread line"] = f"{snubber.TURN:.0f}°"
    return tuple(rows.items())


def through_cam(route: ThreadRoute, cam: ThreadCam, drawn_at: float) -> ThreadRoute:
    """Return the route with the snubber and the check spring that its cam is built with."""
    return replace(route, snubbing=snubber.WRAP if cam.snubbed else 0.0, spring=cam.spring, drawn_at=drawn_at)


def with_lifts(blank: ThreadCam, wanted: Array) -> ThreadCam:
    """Return the cam that leaves the thread the length `wanted`, less a constant."""
    return replace(blank, lifts=lift_for(wanted.max() - wanted))


def ease(angles: Array, start: float, end: float) -> Array:
    """Return a smooth step from 0 at the angle `start` to 1 at `end`."""
    return np.asarray((1 - np.cos(np.pi * np.clip((angles - start) / (end - start), 0, 1))) / 2)


def distance(start: Array, end: Array) -> Array:
    """Return the distance between two places, for each row."""
    return np.asarray(np.linalg.norm(end - start, axis=1))


def _cast_off_angle(motion: Motion, eye: Anchor, catch: float, loop_rise: float) -> float:
    angles = np.linspace(0.0, catch, 30)
    heights = motion.path(eye, angles)[:, 2]
    return max(float(np.interp(heights[-1] - loop_rise, heights, angles)), _EARLIEST_CAST_OFF)


def _needle_thread(motion: Motion, eye: Anchor, feed: Feed, loop: HeldLoop, cast_off: float, angles: Array) -> Array:
    """Return the length of thread that belongs to the first stitch, as if its loop were never drawn up.

    It starts where the thread goes down the first hole. It ends at the eye, and after one turn at the next hole.
    """
    top = feed.work_thickness
    up = np.array([0.0, 0.0, top])
    eyes = motion.path(eye, np.minimum(angles, 360.0))
    first, second = motion.path(eye, [0.0, 360.0])
    holes = fed_hole(feed, first, 0.0, np.minimum(angles, 360.0))
    in_loop = np.interp(angles, loop.angles, loop.lengths)
    places = np.column_stack([np.interp(angles, loop.angles, each) for each in loop.places.T])
    heights = eyes[:, 2]

    thrown = top - np.minimum(heights, motion.path(eye, cast_off)[0, 2])
    caught = top + in_loop - distance(places, holes) + distance(places, eyes)
    sewn = in_loop + 2 * top + distance(holes + up, np.array([[*second[:2], top]]))
    cases = (
        (angles >= 360, sewn),
        ((angles > 180) & (heights < top), sewn + top - heights),
        (heights >= top, in_loop + 2 * top + distance(holes + up, eyes)),
        (heights >= 0, in_loop + top + heights),
        (angles >= loop.angles[0], np.maximum(caught, thrown)),
    )
    return np.select([when for when, _ in cases], [length for _, length in cases], thrown)
