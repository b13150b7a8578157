"""Quick checks that a zigzag stitch can form.

The apex of its thread triangle is the hole that was last made: a whole width across the seam from the needle, and one
stitch along it. Both the looper's thread and the needle's loop run to the blade from there.
"""

import math

import numpy as np

from synthesis.kinematics.frames import Array, transform_point
from synthesis.solution import Meeting
from synthesis.thread.keys import Forming
from synthesis.thread.triangle import StitchForming

_FORWARD_DRAG = math.tan(math.radians(29))  # an advancing blade drags a loop to this lean, at a friction of 0.35


class ZigzagForming(StitchForming):
    """The units that form a zigzag stitch together. The first looper advances towards −X, and the second towards +X."""

    TRIANGLE_CURE = 'Set linkage.variant = "cam", and leave timing.entry_angle out. If that is so, raise stitch.length.'

    def _apex_and_loop(self, meeting: Meeting, hole: Array, poses: Array, limits: Forming) -> tuple[Array, Array]:
        """The looper has only begun to return, so its loop still leans the way that the advance dragged it."""
        last_hole = self.motion.path(self.needles.points()[meeting.needle], meeting.catch)[0]
        points = transform_point(poses, self.loopers.shape.point)
        apex = np.array([last_hole[0], last_hole[1] + self.plate.stitch_length, 0.0])
        depth = -self.motion.path(self.loopers.points()[meeting.looper], meeting.catch)[0, 2]
        return apex, np.sign(last_hole[0]) * (last_hole[0] - points[:, 0]) - _FORWARD_DRAG * depth
