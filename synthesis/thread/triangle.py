"""Quick checks that a stitch can form, for a machine with loopers.

One side of the thread triangle is the looper's thread, which runs to its eye. The other is the needle's loop on the
blade. `StitchForming` takes both as simulated thread lies on a looper that serves one needle.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from synthesis.checks import Check, at_least, at_most
from synthesis.kinematics.frames import Array, transform_point
from synthesis.kinematics.motion import Motion
from synthesis.solution import Meeting
from synthesis.thread.forming import LoopCatch, catch_checks, crossing, entry_check, feed_check
from synthesis.thread.keys import Forming, Material
from synthesis.thread.routes import ThreadRoute
from synthesis.units.loopers.unit import Loopers
from synthesis.units.needles.unit import Needles
from synthesis.units.throat_plate.unit import ThroatPlate

_HEEL = 3.0  # from the axis of the looper's shank to where its blade begins, mm
_PAST_EYE = 0.1  # the loop lies at least this far behind the looper's eye, mm
_LEAST_DRAG = 0.1  # the tangent of the lean that friction alone gave a loop, in the simulations with the least friction
_LOOP_TO_NEEDLE = 0.9  # with 0.6 mm the needle went through its own loop in the simulations, mm
_DESCENT = np.arange(200.0, 360.0)


@dataclass(frozen=True)
class StitchForming:
    """The units that form a chain stitch together, with their motion."""

    motion: Motion
    meetings: Sequence[Meeting]
    needles: Needles
    loopers: Loopers
    plate: ThroatPlate

    TRIANGLE_CURE = (
        "Lower timing.entry_rise or looper.sidestep, or raise looper.shaft_offset. Best leave all three out."
    )

    def checks(self, material: Material, limits: Forming, routes: Sequence[ThreadRoute] = ()) -> tuple[Check, ...]:
        """`routes` are those of threads whose cams choose the moment at which a loop starts to form."""
        cast_offs = {each.name: each.drawn_at or 0.0 for each in routes}
        tips = self.needles.points()
        points = self.loopers.points()
        point_length = self.needles.shapes[0].point_length
        catches = [
            LoopCatch(
                each.needle,
                each.catch,
                points[each.looper],
                tips[each.needle],
                point_length,
                cast_offs.get(each.needle, 0.0),
            )
            for each in self.meetings
        ]
        entries = [self._entry(each, limits) for each in self.meetings]
        return (
            *catch_checks(self.motion, catches, limits),
            entry_check(
                "thread_triangle",
                "thread triangle",
                entries,
                limits,
                self.TRIANGLE_CURE,
            ),
            self._flank_check(limits),
            feed_check(self.motion, list(tips.values()), material.thickness, limits),
        )

    def _flank_check(self, limits: Forming) -> Check:
        lean, name = max((self._lean(each), each.looper) for each in self.meetings)
        finding = (
            f"The heel of {name} pushes its loop to {lean:.0f}° from the vertical; "
            f"the loop stays on the blade up to {limits.flank_angle:g}°."
        )
        return at_most(
            "loop_on_flank", lean, limits.flank_angle, finding, "Raise looper.length, or shorten the stroke."
        )

    def _looper_poses(self, meeting: Meeting, angles: Array) -> Array:
        return self.motion.poses(angles)[self.loopers.shaft.name] @ self.loopers.by_name[meeting.looper]

    def _on_back(self, poses: Array, behind: float | Array, lift: float) -> Array:
        """Return the place on the blade's back that is `behind` the point and `lift` above its arc, in each pose."""
        shape = self.loopers.shape
        angle = (shape.length - behind) / shape.radius
        radius = shape.radius + lift
        back = shape.thickness * np.minimum(behind / shape.nose, 1)
        place = np.stack(np.broadcast_arrays(-radius * np.sin(angle), back, radius * np.cos(angle), 1), axis=-1)
        return np.asarray((poses @ place[..., None])[:, :3, 0])

    def loop_lean(self, meeting: Meeting) -> float:
        """Return how far behind its hole, across the seam, a loop lies on the returning blade, at the least.

        A taut loop slides to where the blade's arc is nearest to the hole, and friction carries it a little further.
        """
        shaft = self.motion.poses(meeting.catch)[self.loopers.shaft.name][0, :3, 3]
        point = self.motion.path(self.loopers.points()[meeting.looper], meeting.catch)[0]
        return float(point[2] / shaft[2] * (shaft[0] - point[0]) - _LEAST_DRAG * point[2])

    def _apex_and_loop(self, meeting: Meeting, hole: Array, poses: Array, limits: Forming) -> tuple[Array, Array]:
        """Return the triangle's apex, under the last hole, and the loop's distance behind the looper's point."""
        apex = np.array([hole[0], hole[1] + self.plate.stitch_length, 0.0])
        return apex, hole[0] + self.loop_lean(meeting) - transform_point(poses, self.loopers.shape.point)[:, 0]

    def back_check(self, thread_diameter: float, cure: str = "Raise looper.sidestep, or leave it out.") -> Check:
        """Check that the looper's thread has room where it leaves the eye, as that passes the descending needle."""
        shape = self.loopers.shape
        gaps = []
        for meeting in self.meetings:
            eye = self._on_back(self._looper_poses(meeting, np.array([meeting.entry])), shape.point_to_eye, 0)[0]
            axis = self.needles.points()[meeting.entering].point[1]
            gaps.append(float(axis - eye[1]) - self.needles.shapes[0].diameter / 2)
        finding = (
            f"The looper's eye returns {min(gaps):.2f} mm from the needle; its thread needs {thread_diameter:g} mm."
        )
        return at_least("back_gap", min(gaps), thread_diameter, finding, cure)

    def lean_check(self) -> Check:
        """Check that each loop lies so far back on its blade that the needle cannot come down through it."""
        lean, needle = min((self.loop_lean(each), each.needle) for each in self.meetings)
        least = self.needles.shapes[0].diameter / 2 + _LOOP_TO_NEEDLE
        finding = f"The loop of {needle} lies {lean:.2f} mm behind the needle's axis; it needs {least:.2f} mm."
        return at_least("loop_lean", lean, least, finding, "Raise looper.shaft_offset, or leave it out.")

    def _entry(self, meeting: Meeting, limits: Forming) -> tuple[float, str, float]:
        """Return how far inside the triangle the needle comes down, the needle's name and the shaft angle."""
        shape = self.loopers.shape
        angles = meeting.entry // 360 * 360 + _DESCENT
        poses = self._looper_poses(meeting, angles)
        tips = self.motion.path(self.needles.points()[meeting.entering], angles)
        apex, behind_point = self._apex_and_loop(meeting, tips[-1], poses, limits)
        loop = np.clip(behind_point, shape.point_to_eye + _PAST_EYE, shape.length - _HEEL)
        corners = (self._on_back(poses, each, shape.eye_lift) for each in (shape.point_to_eye, loop))
        margin, row = crossing(tips, apex, *corners)
        return margin, meeting.entering, float(angles[row])

    def _lean(self, meeting: Meeting) -> float:
        """Return the angle to which the heel pushes the loop. If that is too large, the loop slips down the shank."""
        poses = self._looper_poses(meeting, np.linspace(meeting.catch, meeting.entry, 60))
        hole = self.motion.path(self.needles.points()[meeting.needle], meeting.catch)[0]
        heel = self._on_back(poses, self.loopers.shape.length - _HEEL, 0)
        past_hole = (hole[0] - heel[:, 0]) * np.sign(poses[0, 0, 0])
        return float(np.degrees(np.arctan2(past_hole, -self.plate.thickness - heel[:, 2])).max(initial=0))
