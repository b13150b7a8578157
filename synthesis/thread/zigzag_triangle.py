"""Quick checks that a zigzag stitch can form.

The apex of its thread triangle is the hole that was last made: a whole width across the seam from the needle, and one
stitch along it. The needle's loop runs from there to the blade. The looper's thread leaves that loop a little below the
hole, where friction holds it, and runs to the eye.
"""

import math

import numpy as np

from synthesis.kinematics.frames import Array, transform_point
from synthesis.solution import Meeting
from synthesis.thread.keys import Forming
from synthesis.thread.triangle import StitchForming

_FORWARD_DRAG = math.tan(math.radians(29))  # an advancing blade drags a loop to this lean, at a friction of 0.35
_DOWN_THE_LOOP = 0.3  # the share of the loop's length at which the looper's thread leaves it; from simulated seams


class ZigzagForming(StitchForming):
    """The units that form a zigzag stitch together. The first looper advances towards −X, and the second towards +X."""

    TRIANGLE_CURE = 'Set linkage.variant = "cam", and leave timing.entry_angle out. If that is so, raise stitch.length.'

    def _apex_and_loop(self, meeting: Meeting, hole: Array, poses: Array, limits: Forming) -> tuple[Array, Array]:
        """The looper has only begun to return, so its loop still leans the way that the advance dragged it."""
        x, y, _ = self.motion.path(self.needles.points()[meeting.needle], meeting.catch)[0]
        depth = -self.motion.path(self.loopers.points()[meeting.looper], meeting.catch)[0, 2]
        points = transform_point(poses, self.loopers.shape.point)
        behind_point = np.sign(x) * (x - points[:, 0]) - _FORWARD_DRAG * depth
        last_hole = np.array([x, y + self.plate.stitch_length, 0.0])
        on_blade = self._on_back(poses, np.maximum(behind_point, 0), 0)
        return last_hole + _DOWN_THE_LOOP * (on_blade - last_hole), behind_point
