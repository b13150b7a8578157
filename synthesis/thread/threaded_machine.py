"""Threads a solved machine for the simulation: the first lay of each thread, the work and the solids."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from synthesis.errors import DesignError
from synthesis.kinematics.frames import Array
from synthesis.solution import Meeting, Solution
from synthesis.thread.keys import Thread
from synthesis.thread.routes import ThreadRoute
from synthesis.thread.simulation.simulator import SEGMENT, Needle, Scene, Solid, Strand
from synthesis.thread.structure import SeamStructure
from synthesis.units.feed.unit import Feed
from synthesis.units.loopers.unit import Loopers
from synthesis.units.needles.unit import Needles
from synthesis.units.spreader_drive.unit import SpreaderDrive
from synthesis.units.throat_plate.unit import ThroatPlate

START = 360.0
"""The shaft angle at which a run starts. The needles are at their lowest in their first holes."""

TABLE_STEP = 0.25
"""The step of the tables of motion, in degrees. Poses between two steps are interpolated along straight lines."""

# At the start the operator holds each thread taut, until the machine has drawn what it needs for one stitch.
# These angles count from `START`. They are for the take-ups that do not give their own.
_NEEDLE_THREAD_HELD = 8.0
_LOOPER_THREAD_HELD = 200.0

_THINNEST_WORK = 2.0  # in thread diameters
_TAIL = 1.5  # the length of the straight end that is fixed to the work, mm
_UNDER_PLATE = 2.0  # a looper's thread is first laid down to this depth under the throat plate, mm
_OVER_BLADE = 3.0  # from the eye, mm
_PAST_GROOVE = math.radians(35)  # a thread that winds round its needle starts this far from +Y, clear of the groove
_WINDING_POINTS = 16
_THREAD_AT_START = 250.0  # more than any thread holds before the first stitch, mm
_THREAD_A_STITCH = 70.0  # more than a stitch holds that is not drawn up at all, mm
_CROSSINGS = 4  # and it holds no more than this many widths of the seam besides
_SPEED_MARGIN = 1.25  # the places of a solid that thread touches may move this much faster than its entry or its eye


def check_threaded(solution: Solution) -> None:
    """Refuse a machine that cannot be sewn with."""
    if not solution.threads:
        raise DesignError(
            f"machine = {solution.design.machine!r} has no needle, so it cannot sew a simulated seam. "
            "`stitchcad check` examines all that it has."
        )


@dataclass(frozen=True, eq=False)
class ThreadedMachine:
    """A machine that is ready to sew `stitches` stitches. `segment` is the length of a segment, in thread diameters."""

    solution: Solution
    thread: Thread
    solids: Sequence[Solid]
    stitches: int
    segment: float = SEGMENT

    @property
    def feed(self) -> Feed:
        return self.solution.unit(Feed)

    @property
    def angles(self) -> Array:
        return table_angles(self.solution)

    @cached_property
    def structure(self) -> SeamStructure:
        solution = self.solution
        return SeamStructure.of(solution.motion, solution.points, solution.meetings, self.feed.stitch_length)

    def numbers(self, meeting: Meeting) -> list[int]:
        """Return the numbers of the stitches whose loops are caught at a meeting."""
        return [number for number in range(1, self.stitches + 1) if self.structure.makes(meeting, number)]

    def hole_of(self, name: str) -> Array:
        """Return the X and Y at which a needle first goes through the work. For a looper, it is its first catch."""
        meeting, number = self._first_meeting(name)
        return self.structure.landing(meeting.needle, number)[:2]

    def _first_meeting(self, name: str) -> tuple[Meeting, int]:
        """Return the first meeting of a needle or a looper in the run, and the number of its stitch."""
        return next(
            (meeting, number)
            for number in itertools.count(1)
            for meeting in self.solution.meetings
            if name in (meeting.needle, meeting.looper) and self.structure.makes(meeting, number)
        )

    def slot_end(self, needle: str) -> float:
        plate = self.solution.unit(ThroatPlate)
        return plate.slot_end(plate.needles.names.index(needle))

    def blades(self, angle: float) -> dict[str, Array]:
        """Return a line through the middle of each looper and spreader at a shaft angle, from point to shank."""
        poses = self.solution.motion.poses(angle)
        lines = {
            name: (poses[unit.shaft.name][0] @ placement, unit.shape.centre_line)
            for unit in self.solution.units_of(Loopers)
            for name, placement in unit.by_name.items()
        }
        for drive in self.solution.units_of(SpreaderDrive):
            lines[drive.spreader] = poses[drive.bar.name][0] @ drive.placement, drive.shape.centre_line
        return {name: np.asarray(line) @ pose[:3, :3].T + pose[:3, 3] for name, (pose, line) in lines.items()}

    @cached_property
    def scene(self) -> Scene:
        thickness = self.feed.work_thickness
        if thickness < _THINNEST_WORK * self.thread.diameter:
            raise DesignError(
                f"material.thickness = {thickness:g} is too thin to hold a simulated stitch. "
                f"Make it at least {_THINNEST_WORK * self.thread.diameter:g}."
            )
        motion = self.solution.motion
        routes = self.solution.threads
        paths = [route.in_machine(motion, self.angles, route.threading[[0, -1]]) for route in routes]
        fastest = max(float(np.linalg.norm(np.diff(path, axis=0), axis=2).max()) for path in paths) / TABLE_STEP
        width = float(np.ptp(self.structure.sides(self.solution.meetings[0])))
        return Scene(
            thread=self.thread,
            strands=[self._strand(route) for route in routes],
            fed=self.feed.advance(self.angles),
            speed=self.solution.design.machine_speed,
            fastest=_SPEED_MARGIN * fastest,
            longest_thread=_THREAD_AT_START + (_THREAD_A_STITCH + _CROSSINGS * width) * (self.stitches + 2),
            solids=self.solids,
            work_thickness=thickness,
            cycle=motion.cycle,
            segment=self.segment,
        )

    def _strand(self, route: ThreadRoute) -> Strand:
        """Each thread starts from the place of the last hole, as if a seam ended there."""
        motion = self.solution.motion
        radius = self.thread.diameter / 2
        meeting, number = self._first_meeting(route.name)
        needle = self._needle(route)
        last = 0 if needle else number - self.structure.turns
        x, y, _ = self.structure.landing(meeting.needle, last)
        behind = y + (1 - last) * self.feed.stitch_length
        threading = route.in_machine(motion, np.array([START]), route.threading)[0]
        if needle:
            top = self.feed.work_thickness + radius
            down_needle = _down_needle(np.array([x, y, top]), threading[0], needle.radius + radius)
            threading[0] = down_needle[-1]
            tail = [(x, behind + _TAIL, top), *down_needle[:-1]]
            tension = self.thread.needle_tension
            held_until = START + (route.drawn_at or _NEEDLE_THREAD_HELD)
        else:
            under_plate = -self.solution.unit(ThroatPlate).thickness - _UNDER_PLATE
            in_slot = y + self.feed.stitch_length  # an older hole has already been fed beyond the plate's slot
            tail = [(x, behind + _TAIL, -radius), (x, in_slot, -radius), (x, in_slot, under_plate)]
            if threading[0, 1] < threading[1, 1]:  # The looper's back faces −Y, so the thread is laid over its blade.
                tail.append((*threading[0, :2], threading[0, 2] + _OVER_BLADE))
            tension = self.thread.looper_tension
            held_until = START + (route.drawn_at or _LOOPER_THREAD_HELD) + 360 * (number - 1)
        before_entry, entry = np.swapaxes(route.in_machine(motion, self.angles, route.threading[-2:]), 0, 1)
        inwards = (before_entry - entry) / np.linalg.norm(before_entry - entry, axis=1, keepdims=True)
        return Strand(
            np.array([*tail, *threading]),
            route.guides(motion, self.angles),
            inwards,
            tension,
            needle,
            route.snubbing,
            held_until,
            route.spring,
        )

    def _needle(self, route: ThreadRoute) -> Needle | None:
        needles = self.solution.unit(Needles)
        if route.name not in needles.names:
            return None
        shape = needles.shapes[needles.names.index(route.name)]
        holes = np.array([self.structure.hole(route.name, number)[:2] for number in range(1, self.stitches + 4)])
        solid = [each.name for each in self.solids].index(route.name)
        return Needle(solid, shape.diameter / 2, shape.cone_length, holes)


def _down_needle(top: Array, outside_eye: Array, distance: float) -> Array:
    """Return a thread's first lay from the top of the work down to its eye, at `distance` from the needle's axis.

    `top` is on that axis. The thread comes from +Y. If the scarf is at the front, it winds there by the shorter way.
    """
    bearing = math.atan2(outside_eye[0] - top[0], outside_eye[1] - top[1])
    if abs(bearing) <= math.pi / 2:
        return np.array([(outside_eye[0], top[1] + distance, z) for z in (top[2], outside_eye[2])])
    bearings = np.linspace(math.copysign(_PAST_GROOVE, bearing), bearing, _WINDING_POINTS)
    heights = np.linspace(top[2], outside_eye[2], _WINDING_POINTS)
    return np.column_stack([top[0] + distance * np.sin(bearings), top[1] + distance * np.cos(bearings), heights])


def table_angles(solution: Solution) -> Array:
    """Return the shaft angles of the tables of motion."""
    return np.arange(0.0, solution.motion.cycle + TABLE_STEP / 2, TABLE_STEP)
