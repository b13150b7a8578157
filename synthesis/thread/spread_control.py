"""Thread control for the flat stitch: a cam and a light check spring for each needle's thread.

A spreader draws its loop out through the needle's eye, through the work and round its own blade. At a high friction,
those bends multiply the tension of the supply by about 50. So the spring is light, and the cam gives the thread before
the spreader needs it. There is no snubber, because the thread's stretch would then vary with the friction by more than
the spring can follow.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from synthesis.checks import Check, at_most
from synthesis.kinematics.frames import Array
from synthesis.thread.cam_control import blank_needle_cams, control_needle_thread, draw_up_check
from synthesis.thread.keys import Thread
from synthesis.thread.routes import ThreadRoute
from synthesis.thread.spread_checks import FRICTIONS, SpreadForming
from synthesis.thread.spread_loops import SpreadLoop
from synthesis.units import check_spring
from synthesis.units.clamp_guide.unit import ClampGuide
from synthesis.units.thread_cam.keys import CamTakeUp
from synthesis.units.thread_cam.unit import ThreadCam

_SPRING = replace(check_spring.FOR_NEEDLE, tension=0.03)
_CLAMP_TO_STITCH = 60.0  # about this much thread is drawn taut beyond the eye on the needle clamp, mm

# The work grips a loop in proportion to its thickness. These figures are judged from simulated seams.
_TENSION_WITHOUT_WORK = 0.35  # N
_TENSION_FOR_EACH_MM = 0.75  # N
_HIGHEST_TENSION = 3.4  # N; a thread that is stretched further does not relax in time to throw its loop
_TENSION_ERROR = 0.25  # with less tension a loop is not drawn up, and with more the next loop robs it

# The cam gives a loop this much more than its taut length, in mm, at these shaft angles. With less, the spreader robs
# the last stitch or breaks the thread. With more, the loop is too slack to climb on to the wide part.
_SPARE = (
    {70.0: 0.0, 110.0: 1.0, 200.0: 1.0, 230.0: 2.0},  # the lower loop
    {70.0: 0.0, 110.0: 2.5, 170.0: 2.5, 195.0: 3.5},  # the upper, which leans further and is carried sooner
)


@dataclass(frozen=True, eq=False)
class SpreadControl:
    """The cam and the route of each needle's thread, and their checks."""

    cams: tuple[ThreadCam, ...]
    routes: tuple[ThreadRoute, ...]
    checks: tuple[Check, ...]


def suitable_tension(work_thickness: float) -> float:
    """Return the tension that draws a loop up through the work, in N."""
    return round(min(_TENSION_WITHOUT_WORK + _TENSION_FOR_EACH_MM * work_thickness, _HIGHEST_TENSION), ndigits=2)


def blank_cams(turned: Array) -> tuple[ThreadCam, ...]:
    """Return the two cams without lift. `turned` moves them from their usual place in front of the needle bar."""
    return tuple(
        replace(each, plane=turned @ each.plane, snubbed=False, spring=_SPRING) for each in blank_needle_cams(2)
    )


def control_threads(
    forming: SpreadForming, guide: ClampGuide, blanks: Sequence[ThreadCam], keys: CamTakeUp, thread: Thread
) -> SpreadControl:
    """Shape the cams for the loops at the highest friction, which drags them furthest."""
    loops = forming.loops(max(FRICTIONS))
    supply = np.array([*blanks[0].guide_points(np.zeros(1))[0], guide.eye])
    stretched = float(np.linalg.norm(np.diff(supply, axis=0), axis=1).sum()) + _CLAMP_TO_STITCH
    stretch = stretched * thread.needle_tension / thread.stiffness

    def control(index: int, loop: SpreadLoop) -> tuple[ThreadCam, ThreadRoute, float]:
        """Also return the lift that is needed. A cam without room for it is cut down, and fails a check."""
        spare = np.interp(loop.angles, list(_SPARE[index]), list(_SPARE[index].values()))
        held = replace(loop, lengths=loop.lengths + spare)
        blank = blanks[index]
        unlimited = replace(blank, room=math.inf)
        wanted, route = control_needle_thread(
            forming.motion, forming.needles, index, guide, forming.feed, unlimited, held, keys, stretch=stretch
        )
        cam = replace(blank, lifts=np.minimum(wanted.lifts, blank.room))

        def way(angles: Array) -> Array:
            return np.concatenate([cam.guide_points(angles), route.control(angles)[:, -1:]], axis=1)

        return cam, replace(route, control=way), float(wanted.lifts.max())

    cams, routes, lifts = zip(*(control(index, loop) for index, loop in enumerate(loops)), strict=True)
    room = blanks[0].room
    finding = f"A thread's cam must lift it by {max(lifts):.1f} mm; there is room for {room:g} mm."
    cure = forming.cure("Lower stitch.width, spreader.depth or thread.needle_tension.")
    checks = (
        at_most("needle_take_up", max(lifts), room, finding, cure),
        draw_up_check(loops, routes, forming.cure("Lower take_up.loop_rise or stitch.width.")),
        _tension_check(thread.needle_tension, forming.feed.work_thickness),
    )
    return SpreadControl(cams, routes, checks)


def _tension_check(tension: float, work_thickness: float) -> Check:
    suitable = suitable_tension(work_thickness)
    finding = (
        f"The needle threads have a tension of {tension:g} N, and work of {work_thickness:g} mm needs {suitable:g} N; "
        f"they may differ by {_TENSION_ERROR:.0%}."
    )
    error = abs(tension / suitable - 1)
    return at_most("needle_tension", error, _TENSION_ERROR, finding, f"Set thread.needle_tension to {suitable:g}.")
