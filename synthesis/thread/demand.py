"""How much thread a double chain stitch needs through the cycle, and the take-ups that supply just that.

A thread's demand is the length of its path if it is taut. Its take-up must hold the rest of what the tensioner has
given, so that the thread is taut when the stitch needs it to be, and slack when a loop must form.
"""

import math
from dataclasses import dataclass

import numpy as np

from synthesis.kinematics.frames import Array
from synthesis.kinematics.motion import Motion
from synthesis.linkages.roots import root
from synthesis.thread.routes import ThreadRoute
from synthesis.units.loopers.shape import LooperShape
from synthesis.units.thread_cam.unit import STEPS, lift_for

CAM_ANGLES = np.arange(STEPS) * 360 / STEPS
"""The shaft angles at which the looper thread's cam is worked out."""

_ROUND_NEEDLE = 2.9  # the looper's loop takes this much thread, and two stitch lengths, to go round the needle, mm
_CAST_OFF_SLACK = 2.0  # the cam gives this much more than that, mm
_CAST_OFF_ANGLE = 20.0  # it does so within this turn of the shaft, degrees
_THIN_WORK = 1.0  # the descending needle can draw the thread for this much work, mm
_LEFT_SLACK = 1.5  # the eyelet leaves this much at the top, or it would draw new thread instead of the old loop, mm


@dataclass(frozen=True)
class NeedleDemand:
    """The demand of a needle's thread at the three moments that decide its take-up. All lengths are in mm.

    Attributes
    ----------
    eye_below_looper
        The depth of the needle's eye, at its lowest, below the looper's point at the catch.
    looper_depth
        The depth of that point below the work.
    """

    eye_below_looper: float
    looper_depth: float
    looper: LooperShape
    stitch_length: float
    stroke: float
    work_thickness: float

    @property
    def _round_blade(self) -> float:
        """The thread that a loop needs to pass under the blade."""
        return self.looper.thickness + 2 * self.looper.underside

    @property
    def spare_at_top(self) -> float:
        """How much less thread is needed at the top of the stroke than at its bottom.

        At the bottom two strands reach down to the eye. At the top they reach round the blade, and half a stitch has
        been fed. The thread that thick work uses is drawn then too, because on the way down it would be drawn against
        the old loop.
        """
        for_work = 2 * max(self.work_thickness - _THIN_WORK, 0)
        return 2 * self.eye_below_looper - self._round_blade - self.stitch_length / 2 - _LEFT_SLACK + for_work

    def guide_height(self, distance: float) -> float:
        """Return the height of the fixed eyes at which the thread is taut both at the top and at the bottom."""

        def excess(height: float) -> float:
            return self.taken_up(complex(distance, height), self.stroke) - self.spare_at_top

        return root(excess, 0.0, self.stroke) if excess(0.0) > 0 > excess(self.stroke) else 0.0

    @staticmethod
    def taken_up(guide: complex, rise: float) -> float:
        """Return how much more thread the eyelet holds at a `rise` of the needle than at its lowest.

        `guide` is the distance and the height of both fixed eyes.
        """
        return 2 * (abs(guide - 1j * rise) - abs(guide))

    def overdraw(self, guide: complex, shedding_rise: float, lean: float) -> float:
        """Return by how much the thread is too short just before the old loop leaves the looper.

        Only what needle and eyelet draw after that moment can pull the old loop up. Any more that the loop holds must
        come from stretching the thread. `lean` is the loop's distance across the seam from its hole.
        """
        in_old_loop = 2 * math.hypot(self.looper_depth, lean) + self.looper.thickness / 2
        return in_old_loop - 2 * shedding_rise + self.taken_up(guide, shedding_rise)


def looper_demand(motion: Motion, route: ThreadRoute, apex: Array) -> Array:
    """Return the length of a looper's taut thread at each of `CAM_ANGLES`, less a constant.

    It runs from `apex`, where it leaves the throat plate, to the looper's eye, and from the heel to its take-up.
    """
    ends = route.in_machine(motion, CAM_ANGLES, np.array([route.threading[0], route.own_guides[0]]))
    outlet = route.control(CAM_ANGLES)[:, -1]
    return np.asarray(np.linalg.norm(ends[:, 0] - apex, axis=1) + np.linalg.norm(ends[:, 1] - outlet, axis=1))


def cam_lifts(demand: Array, entry_angle: float, stitch_length: float, share: float) -> Array:
    """Return the cam's lift at each of `CAM_ANGLES`, for a `share` of the take-up that the demand calls for.

    While the looper returns, the cam takes up all that it gives back, and draws the thread for the next loop from the
    tensioner as well. That keeps the side of the triangle taut. When the needle has entered, the cam casts that much
    off. It then follows the demand again, because a thread with more slack is flung about and can fall under the blade.
    """
    peak = CAM_ANGLES[demand.argmax()]
    since_peak = (CAM_ANGLES - peak) % 360
    returning = max(entry_angle - peak, _CAST_OFF_ANGLE)
    drawn = (2 * stitch_length + _ROUND_NEEDLE) * np.minimum(since_peak / returning, 1)
    held = (1 + np.cos(np.pi * np.clip((since_peak - returning) / _CAST_OFF_ANGLE, 0, 1))) / 2
    return lift_for(share * (demand.max() - demand + held * (drawn + _CAST_OFF_SLACK) - _CAST_OFF_SLACK))
