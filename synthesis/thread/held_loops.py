"""Where a needle's loop lies while a blade holds it, and how much thread it takes.

The loop is taut, and wraps half way round the blade. It sticks until the pull along the blade exceeds the friction of
that wrap. Neither depends on the tension, so the loop's place follows from the motion and the coefficient of friction.
"""

import math
from dataclasses import dataclass

import numpy as np

from synthesis.kinematics.frames import Array
from synthesis.kinematics.motion import Motion
from synthesis.solution import Meeting
from synthesis.units.feed.unit import Feed
from synthesis.units.loopers.shape import LooperShape
from synthesis.units.loopers.unit import Loopers

USUAL_FRICTION = 0.25
"""The friction of thread on steel for which take-ups are shaped. They do not change with `thread.friction`."""

_STEP = 1.0  # degrees
_PLACE_STEP = 0.1  # along the blade, mm
_HEEL = 3.0  # from the axis of the looper's shank to where its blade begins, mm


@dataclass(frozen=True, eq=False)
class HeldLoop:
    """One needle's loop, from its catch until it is shed. All places are in the machine frame.

    Attributes
    ----------
    angles
        Rising shaft angles. The first is the catch. The last is where the loop leaves the blade, and may exceed 360.
    places
        The place (angles, 3) at which the loop passes under the blade.
    lengths
        The length of the taut loop under the work.
    """

    angles: Array
    places: Array
    lengths: Array

    @property
    def shed(self) -> float:
        return float(self.angles[-1])


@dataclass(frozen=True, eq=False)
class LoopOnLooper(HeldLoop):
    """`behind` is the loop's distance along the blade from the looper's point."""

    behind: Array


def fed_hole(feed: Feed, landing: Array, made_at: float, angles: Array) -> Array:
    """Return the places (angles, 3) of a hole in the work's lower face, which a needle made at X, Y = `landing`."""
    fed = feed.advance(angles) - feed.advance(made_at)
    return np.column_stack(np.broadcast_arrays(landing[0], landing[1] + fed, 0.0))


def loop_on_looper(
    motion: Motion, loopers: Loopers, feed: Feed, meeting: Meeting, landing: Array, friction: float = USUAL_FRICTION
) -> LoopOnLooper:
    """Follow the loop that is caught at a meeting, for one cycle at the most. `landing` is the X and Y of its hole."""
    shape = loopers.shape
    angles = meeting.catch + np.arange(0.0, motion.cycle, _STEP)
    behind = np.arange(0.0, shape.length - _HEEL, _PLACE_STEP)
    underside, widths = _underside(shape, behind)
    poses = motion.poses(angles)[loopers.shaft.name] @ loopers.by_name[meeting.looper]
    places = underside @ np.swapaxes(poses[:, :3, :3], 1, 2) + poses[:, None, :3, 3]
    holes = fed_hole(feed, landing, meeting.catch // 360 * 360, angles)
    strands = places - holes[:, None]
    reaches = np.linalg.norm(strands, axis=2)
    lengths = 2 * reaches + widths
    pulls = np.diff(lengths, axis=1) / _PLACE_STEP  # towards the point, as a multiple of the tension
    holds = math.pi * friction * np.hypot(strands[:, 1:, 1], strands[:, 1:, 2]) / reaches[:, 1:]

    index = 0
    found: list[int] = []
    for pull, hold in zip(pulls, holds, strict=True):
        while index < len(pull) and pull[index] < -hold[index]:
            index += 1
        while index > 0 and pull[index - 1] > hold[index - 1]:
            index -= 1
        found.append(index)
        if index == 0 and any(found):
            break
    rows = np.arange(len(found))
    return LoopOnLooper(angles[rows], places[rows, found], lengths[rows, found], behind[found])


def _underside(shape: LooperShape, behind: Array) -> tuple[Array, Array]:
    """Return the middle of the blade's underside (places, 3) in the looper's frame, and the blade's width there."""
    widths = shape.thickness * np.minimum(behind / shape.nose, 1)
    depths = np.minimum(behind * shape.underside_slope, shape.underside)
    return np.array([shape.on_blade(*each) for each in zip(behind, widths / 2, -depths, strict=True)]), widths
