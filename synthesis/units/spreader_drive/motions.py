"""The two laws by which a spreader can move. Lengths are in millimetres, and angles in degrees.

The *advance* is how far the spreader's point is past its own needle. Behind the needle it is negative.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from synthesis.kinematics.arcs import Arc, ArcCurve
from synthesis.kinematics.frames import Array
from synthesis.linkages.roots import root
from synthesis.linkages.slider_crank import SliderCrank
from synthesis.units.cam.followers import Radial
from synthesis.units.cam.moves import move
from synthesis.units.cam.tracks import Track

ROD_RATIO = 5.0
"""The length of a spreader's connecting rod, divided by the radius of its crank."""

ROLLER_DIAMETER = 12.0

_SMALLEST_CAM = 38.0  # the radius of the groove's centre line that leaves a wall round the hub
_LARGEST_PRESSURE_ANGLE = math.radians(35)
_SHORTEST_DWELL = 1e-6  # radians: two moves that are nearer than this follow each other at once
_LONGEST_ARC = 2.0  # radians: a longer dwell is split, so that every arc is less than half a circle


@dataclass(frozen=True)
class CrankMotion:
    """The motion of a spreader that a slider-crank drives.

    Attributes:
        stroke: The spreader's whole travel.
        phase: The shaft angle at which the spreader is furthest back.
        catch: The shaft angle at which its point reaches its own needle.
    """

    stroke: float
    phase: float
    catch: float

    @property
    def furthest(self) -> float:
        """The shaft angle at which the spreader is furthest forward."""
        return self.phase + 180

    @property
    def law(self) -> SliderCrank:
        """The slider-crank that gives this stroke."""
        return SliderCrank(self.stroke / 2, ROD_RATIO * self.stroke / 2)

    @property
    def return_distance(self) -> float:
        """The greatest distance by which the point withdraws behind its needle."""
        return float(self.law.rise(self.catch - self.phase))

    def advance(self, angles: ArrayLike) -> Array:
        """Return the advance at each shaft angle."""
        return self.law.rise(np.asarray(angles, float) - self.phase) - self.return_distance


class TimedMove(NamedTuple):
    """A move between the shaft angles `start` and `end`. It ends at `travel` from the spreader's rearmost place."""

    start: float
    end: float
    travel: float


@dataclass(frozen=True, eq=False)
class _TimedTrack(Track):
    """A groove whose moves are not equally spaced. `timed` gives their angles."""

    timed: tuple[TimedMove, ...]

    def arcs_of(self, step: int) -> list[Arc]:
        rotation = cmath.rect(1, math.radians(self.timed[step].start + self.timed[step].end) / 2)
        return [Arc(arc.centre * rotation, arc.start * rotation, arc.sweep) for arc in self.moves[step].arcs]

    @cached_property
    def centre_line(self) -> ArcCurve:
        arcs: list[Arc] = []
        starts = [*(each.start for each in self.timed[1:]), self.timed[0].start + 360]
        for step, (timed, next_start) in enumerate(zip(self.timed, starts, strict=True)):
            arcs += self.arcs_of(step)
            dwell = math.radians(next_start - timed.end)
            pieces = math.ceil((dwell - _SHORTEST_DWELL) / _LONGEST_ARC)
            for _ in range(pieces):
                arcs.append(Arc(0j, arcs[-1].end, dwell / pieces))
        return ArcCurve(tuple(arcs))


@dataclass(frozen=True)
class CamMotion:
    """The motion of a spreader that a grooved cam drives. Each move is harmonic, with dwells between.

    Attributes:
        moves: The moves of one turn, in order. The first starts from the rearmost place, and the last ends there.
        catch: The shaft angle at which the point reaches its own needle.
    """

    moves: tuple[TimedMove, ...]
    catch: float

    @property
    def stroke(self) -> float:
        return max(each.travel for each in self.moves)

    @property
    def phase(self) -> float:
        """The shaft angle in the middle of the time for which the spreader is furthest back."""
        return (self.moves[-1].end - 360 + self.moves[0].start) / 2

    @property
    def furthest(self) -> float:
        """The shaft angle at which the spreader has come furthest forward."""
        return max(self.moves, key=lambda each: each.travel).end

    @cached_property
    def track(self) -> Track:
        """The groove. A move climbs at π/2 times its mean slope, which sets the least radius of the cam."""
        travels = np.array([0.0, *(each.travel for each in self.moves[:-1])])
        steps = list(zip(travels.tolist(), self.moves, strict=True))
        mean_slope = math.tan(_LARGEST_PRESSURE_ANGLE) / (math.pi / 2)
        base_radii = (
            abs(each.travel - before) / mean_slope / math.radians(each.end - each.start) - (each.travel + before) / 2
            for before, each in steps
        )
        follower = Radial(math.ceil(max(_SMALLEST_CAM, *base_radii)))
        moves = {
            step: move("harmonic", follower, before, each.travel, each.end - each.start, ROLLER_DIAMETER / 2)
            for step, (before, each) in enumerate(steps)
        }
        return _TimedTrack("x", follower, travels, moves, self.moves)

    @cached_property
    def return_distance(self) -> float:
        """The greatest distance by which the point withdraws behind its needle."""
        return self.travel_at(self.catch)

    def travel_at(self, angle: float) -> float:
        """Return the distance from the rearmost place at a shaft angle."""
        base = self.track.follower.base_radius
        direction = cmath.rect(1, math.radians(angle))

        def outside_groove(travel: float) -> float:
            return float(self.track.centre_line.local_geometry(np.array([(base + travel) * direction]))[0][0])

        return root(outside_groove, -1.0, self.stroke + 1.0)
