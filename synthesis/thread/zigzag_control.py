"""What the cams of a zigzag's threads must do, beyond what `cam_control` does for any wide stitch.

Each stitch takes two widths of a looper's thread. If that were drawn while thread runs into the looper, the friction of
all its guides would multiply the tension, and it would pull the needle's loops over. So the cam draws it while the
looper waits at the end of its advance, which also keeps the side of the triangle taut. The thread is nearly slack from
the entry until the next catch is near, because both needle loops that it passes through are drawn up in that time.

The allowances here were fitted to simulated seams.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from synthesis.checks import Check, at_most
from synthesis.kinematics.frames import Array, Point
from synthesis.kinematics.motion import Motion
from synthesis.solution import Meeting
from synthesis.thread.cam_control import distance, ease, through_cam, with_lifts
from synthesis.thread.held_loops import USUAL_FRICTION, HeldLoop, fed_hole
from synthesis.thread.routes import ThreadRoute, looper_route
from synthesis.thread.structure import SeamStructure
from synthesis.units.feed.unit import Feed
from synthesis.units.loopers.shape import LooperShape
from synthesis.units.loopers.unit import Loopers
from synthesis.units.thread_cam.unit import STEPS, ThreadCam

# The tangent of the lean to which an advancing looper drags a needle's loop, at a friction of 0.35.
_DRAG_ON_NOSE = 1.3
_DRAG_ON_BLADE = 0.9

# Lengths in mm.
_SLIPPING = 3.0  # the looper's travel in which the loop slips off the nose on to the blade
_FROM_SPRING = 2.5  # the needle's check spring gives this much of what the dragged loop needs
_ROUND_NEEDLE = 2.0  # a looper's thread takes this much more than straight lines would, to go round the needle
_UNDER_WORK = 1.0  # it leaves a drawn loop this far under the work
_GATHERING = (6.0, 12.0)  # the eye is this far past the hole when the new loop begins to gather it, and has done so
_ON_LOOP_DEPTH = 4.0  # it then passes that loop at this depth
_ON_LOOP_ACROSS = (5.0, 1.5)  # and this far across from the hole, before and after the cam has drawn it

# The spare thread of a looper at each of `_WIDTHS`. A wider stitch has less, as its thread gives back more stretch.
_WIDTHS = (9.0, 30.0)
_ADVANCING = (4.4, -0.3)  # with much more it hooks the needle's loop; with much less it pulls the last loop over
_PULLING = (4.4, -1.0)  # a taut thread that runs through the needle's loop slides up it, which opens the triangle
_CAST_OFF = (5.5, 2.8)  # with much more the stitch is loose; with much less the needle's loops are not drawn up
_CLOSING = (4.7, 2.3)  # this closes the thread's loop as the needle leaves it
_OPENING = (0.0, 2.0)  # of the needle's thread, before the entry

_FRICTION_RANGE = (0.1, 0.05)  # at each of `_WIDTHS`; the wide seam is loose at 0.1, and half of that is assumed to sew

# Turns of the main shaft, in degrees.
_DRAW = (-115.0, -35.0)  # from the entry
_CASTING_OFF = (13.0, 40.0)  # from the entry
_PULL = (40.0, 80.0)  # from the catch
_CLOSE = (15.0, 40.0, 80.0, 110.0)  # from the other looper's catch
_TIGHTENING = 30.0  # before the catch
_EASING = 20.0
_SETTLING = (180.0, 240.0)  # shaft angles: the feed then pulls a dragged loop back along the blade
_ENTERED = (285.0, 325.0)  # shaft angles: the needle's tip is then in the triangle


def with_drag(loop: HeldLoop, travel: Array, shape: LooperShape, width: float) -> HeldLoop:
    """Return a needle's loop with the thread that it needs while the looper drags it. `travel` is that of the point.

    The nose is a wedge, and holds the loop until that leans far more than it does on the blade. A take-up that does not
    give this thread lets the advancing looper break it. Before the entry a wide stitch's loop is eased too, so that the
    looper's thread can pull it towards the feed, which opens the triangle.
    """
    depth = -float(loop.places[0, 2])
    advance = np.maximum.accumulate(travel)
    on_nose = np.clip((depth * _DRAG_ON_NOSE + shape.nose - advance) / _SLIPPING + 1, 0, 1)
    furthest = depth * (_DRAG_ON_BLADE + (_DRAG_ON_NOSE - _DRAG_ON_BLADE) * on_nose)
    dragged = np.clip(advance - shape.nose / 2, 0, furthest)
    extra = np.maximum(2 * np.hypot(depth, dragged) + shape.thickness - loop.lengths - _FROM_SPRING, 0)
    extra *= 1 - ease(loop.angles, *_SETTLING)
    eased = ease(loop.angles, *_SETTLING) - ease(loop.angles, *_ENTERED)
    return HeldLoop(loop.angles, loop.places, loop.lengths + extra + np.interp(width, _WIDTHS, _OPENING) * eased)


def balance_check(friction: float, width: float) -> Check:
    """Check that the thread's friction is near enough to that for which the cams are shaped."""
    allowed = round(float(np.interp(width, _WIDTHS, _FRICTION_RANGE)), 3)
    finding = (
        f"The thread's friction is {friction:g}, and the threads' cams are shaped for {USUAL_FRICTION:g}. At this "
        f"width the two may differ by {allowed:g}, or the stitch is not drawn up."
    )
    cure = "Use a thread whose friction is nearer to that, or a narrower stitch."
    return at_most("thread_balance", round(abs(friction - USUAL_FRICTION), 6), allowed, finding, cure)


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
    demand = _to_eye(structure, feed, meeting, angles, eye) + distance(heel, route.control(angles)[:, -1])
    drawn = (structure.taut_looper_thread(meeting) + _ROUND_NEEDLE) * _drawing(meeting, angles)
    wanted = demand - drawn + _spare(meeting, structure, angles)
    cam = with_lifts(blank, wanted)
    drawn_at = (meeting.entry + _DRAW[1]) % 360
    return cam, through_cam(replace(route, control=lambda at: guides(cam, at)), cam, drawn_at)


def _drawing(meeting: Meeting, angles: Array) -> Array:
    """Return the share of the thread for the next stitch that the cam has drawn."""
    return ease(angles - meeting.entry, *_DRAW)


def _spare(meeting: Meeting, structure: SeamStructure, angles: Array) -> Array:
    """Return how much more thread the cam leaves than would hold the check spring on its far stop."""
    width = np.ptp(structure.sides(meeting))
    stages = _ADVANCING, _PULLING, _CAST_OFF, _CLOSING
    advancing, pulling, cast_off, closing = (np.interp(width, _WIDTHS, each) for each in stages)
    drawing = meeting.entry + _DRAW[0]
    next_catch = meeting.catch + structure.cycle
    steps = (
        *zip(np.add(meeting.catch, _PULL), (advancing, pulling), strict=True),
        (drawing - _EASING, pulling),
        (drawing, min(pulling, 0.0)),
        (meeting.entry + _DRAW[1], 0.0),
        (meeting.entry, 0.0),
        *zip(np.add(meeting.entry, _CASTING_OFF), (advancing, cast_off), strict=True),
        *zip(np.add(meeting.catch + 360, _CLOSE), (cast_off, closing, closing, cast_off), strict=True),
        (next_catch - _TIGHTENING, cast_off),
        (next_catch, advancing),
    )
    return np.asarray(np.interp(angles, *np.transpose(sorted(steps))))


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
    side = np.sign(hole[0, 0])
    drawing = _drawing(meeting, angles)
    across = np.interp(drawing, (0, 1), _ON_LOOP_ACROSS)
    on_loop = np.column_stack(np.broadcast_arrays(hole[:, 0] - side * across, hole[:, 1] / 2, -_ON_LOOP_DEPTH))
    gathered = np.maximum(np.interp(side * (hole[:, 0] - eye[:, 0]), _GATHERING, (0, 1)), drawing)
    through_loop = distance(last_hole, on_loop) + distance(on_loop, eye)
    advancing = (1 - gathered) * distance(last_hole, eye) + gathered * through_loop

    needle = structure.landing(meeting.entering, number + 1)
    half_way_down = needle + eye * (0, 0, 0.5)
    passed = np.clip(side * (eye[:, 0] - needle[0]), 0, 1) * (angles > meeting.entry - _EASING)
    direct = distance(hole, eye)
    round_needle = distance(hole, half_way_down) + distance(half_way_down, eye) + _ROUND_NEEDLE
    entering = advancing + passed * (round_needle - direct)

    lowest = 360.0 * (number + 1)
    drawn_up = ease(angles, lowest - _EASING, lowest + _EASING)
    returned = structure.taut_looper_thread(meeting) + _ROUND_NEEDLE + direct
    return np.asarray((1 - drawn_up) * entering + drawn_up * returned)
