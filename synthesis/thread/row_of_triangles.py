"""Quick checks for one looper that holds the loops of a row of needles.

The looper's thread runs from the first needle's last hole to the eye. Each loop runs from its own hole to the blade.
The last needle must come down between the looper's thread and its own loop. Every other needle must come down between
the next needle's loop and its own. Friction drags the loops along the blade as it returns.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from synthesis.checks import Check, at_most
from synthesis.kinematics.frames import Array
from synthesis.solution import Meeting
from synthesis.thread.held_loops import LoopOnLooper, fed_hole, loop_on_looper
from synthesis.thread.keys import Forming
from synthesis.thread.triangle import StitchForming
from synthesis.units.feed.unit import Feed

_BINDING_FRICTION = 0.3  # seams formed at this friction, and at 0.35 none did
_DESCENT = np.arange(200.0, 360.0, 0.5)
_UNDER_WORK = 1.5  # the looper's thread leaves the first loop this far under the work, mm


@dataclass(frozen=True)
class RowForming(StitchForming):
    feed: Feed
    friction: float

    TRIANGLE_CURE = (
        "If it is outside its own loop, raise looper.shaft_offset. If it is outside the next loop, lower that or "
        "looper.depth. If it is outside the looper's thread, lower timing.entry_rise or looper.thickness."
    )

    @cached_property
    def _loops(self) -> list[LoopOnLooper]:
        return [
            loop_on_looper(self.motion, self.loopers, self.feed, meeting, np.array(hole), self.friction)
            for meeting, hole in zip(self.meetings, self.plate.holes, strict=True)
        ]

    def friction_check(self) -> Check:
        """Check that a loop can still draw thread through its hole while the returning blade drags it."""
        finding = (
            f"The thread's friction is {self.friction:g}. Above {_BINDING_FRICTION:g}, the two strands of a dragged "
            "loop jam in their hole in the simulation."
        )
        cure = "Use a smoother or an oiled thread, and give its friction in thread.friction."
        return at_most("loop_binding", self.friction, _BINDING_FRICTION, finding, cure)

    def _entry(self, meeting: Meeting, limits: Forming) -> tuple[float, str, float]:
        tips = self.motion.path(self.needles.points()[meeting.entering], _DESCENT)
        found = []
        for name, side, start, end, until in self._strands(meeting):
            margin, row = passing(tips, start, end)
            margin = side * margin if _DESCENT[row] <= until else -abs(margin)
            found.append((margin, f"{meeting.entering}, passing {name},", float(_DESCENT[row])))
        return min(found)

    def _strands(self, meeting: Meeting) -> Iterator[tuple[str, int, Array, Array, float]]:
        """Yield each strand beside a needle: its name, the needle's side of it, its ends, and the angle until it goes.

        A loop has a strand on the blade's back and one on its face. The one that is nearer to the needle is taken.
        """
        index = self.meetings.index(meeting)
        shape = self.loopers.shape
        poses = self._looper_poses(meeting, _DESCENT)
        holes = [fed_hole(self.feed, np.array(each), 0.0, _DESCENT) for each in self.plate.holes]
        if index == len(self.meetings) - 1:
            eye = self._on_back(poses, shape.point_to_eye, shape.eye_lift)
            yield "the looper's thread", 1, holes[0] - (0, 0, _UNDER_WORK), eye, math.inf
        sides = (("its own loop", -1), ("the next loop", 1))
        for (name, side), loop, hole in zip(sides, self._loops[index:], holes[index:], strict=False):
            on_back = self._on_back(poses, np.interp(_DESCENT, loop.angles, loop.behind), 0)
            on_face = on_back * (1, 0, 1) + poses[:, :3, 3] * (0, 1, 0)
            yield name, side, hole, on_back if side > 0 else on_face, loop.shed


def passing(tips: Array, starts: Array, ends: Array) -> tuple[float, int]:
    """Find where a descending needle's tip comes down to a strand that runs from the work towards −Y.

    Each argument has a row for each angle of the descent. Return the needle's distance from the strand in plan, which
    is positive on the strand's +X side, and the row.
    """
    along = ends - starts
    in_plan = along[:, 0] + 1j * along[:, 1]
    relative = ((tips - starts)[:, 0] + 1j * (tips - starts)[:, 1]) / in_plan
    below = tips[:, 2] <= starts[:, 2] + np.clip(relative.real, 0, 1) * along[:, 2]
    row = int(below.argmax()) if below.any() else len(tips) - 1
    distance = float(relative[row].imag * abs(in_plan[row]))
    return distance, row
