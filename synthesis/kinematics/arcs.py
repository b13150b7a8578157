"""Circular arcs, and the centre lines that a roller can follow: a closed curve of arcs, or a straight slot.

Points are complex numbers in millimetres. Angles are in radians.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from synthesis.kinematics.frames import Array
from synthesis.linkages.four_bar import Planar

_SMALLEST_RADIUS = 1e-3
"""An offset arc with a smaller radius, in mm, is replaced by a corner. If this is too small, the solid gets edges
that are too short to model. If it is too large, the corner cuts into the groove's wall."""

_POINTS_PER_BLOCK = 256
"""How many points are compared with all arcs at once. This limits the memory used."""


@dataclass(frozen=True)
class Arc:
    """A circular arc that begins at `start` and turns about `centre` by `sweep`, which is positive anticlockwise."""

    centre: complex
    start: complex
    sweep: float

    @classmethod
    def between(cls, centre: complex, start: complex, end: complex) -> "Arc":
        """Return the shorter of the two arcs about `centre` from `start` to `end`."""
        return cls(centre, start, _angle_about(centre, start, end))

    @property
    def radius(self) -> float:
        return abs(self.start - self.centre)

    @property
    def end(self) -> complex:
        return self.at(1.0)

    def at(self, share: float) -> complex:
        """Return the point at a fraction of the arc's length: 0 is the start, and 1 is the end."""
        return self.centre + (self.start - self.centre) * cmath.exp(1j * self.sweep * share)

    def heading(self, share: float) -> complex:
        """Return the unit tangent at a fraction of the arc's length."""
        return (self.at(share) - self.centre) / self.radius * math.copysign(1, self.sweep) * 1j

    def reversed(self) -> "Arc":
        """Return the same arc, running from its end to its start."""
        return Arc(self.centre, self.end, -self.sweep)

    def mirrored(self) -> "Arc":
        """Return the arc's mirror image in the x axis."""
        return Arc(self.centre.conjugate(), self.start.conjugate(), -self.sweep)


class _ArcArrays(NamedTuple):
    """The arcs of a closed curve, with one array for each property."""

    centres: Planar
    starts: Planar
    ends: Planar
    radii: Array
    sweeps: Array
    polar_angles: Array  # of each start about the origin, from the first arc's start


@dataclass(frozen=True)
class ArcCurve:
    """A closed curve of arcs that runs anticlockwise round the origin, and crosses every ray from it once."""

    arcs: tuple[Arc, ...]

    def offset(self, distance: float) -> "ArcCurve":
        """Return the parallel curve that is `distance` further out. A negative distance is further in.

        An arc whose radius shrinks to nothing is removed, and its two neighbours then meet in a corner.
        """
        arcs = [_offset_arc(arc, distance) for arc in self.arcs]
        for index in [index for index, arc in enumerate(arcs) if arc is None]:
            next_index = (index + 1) % len(arcs)
            before = arcs[index - 1]
            after = arcs[next_index]
            if before is None or after is None:
                raise ValueError(f"The curve bends too sharply to be offset by {distance:g} mm. Use a smaller offset.")
            corner = _intersection(before, after)
            sweep_before = before.sweep + _angle_about(before.centre, before.end, corner)
            sweep_after = after.sweep - _angle_about(after.centre, after.start, corner)
            arcs[index - 1] = Arc(before.centre, before.start, sweep_before)
            arcs[next_index] = Arc(after.centre, corner, sweep_after)
        return ArcCurve(tuple(arc for arc in arcs if arc is not None))

    def turned_over(self) -> "ArcCurve":
        """Return the curve as it is seen from the other face, after half a turn about the x axis."""
        return ArcCurve(tuple(arc.mirrored().reversed() for arc in reversed(self.arcs)))

    def local_geometry(self, points: Planar) -> tuple[Array, Planar, Array]:
        """Return the local geometry of the curve at points that are on it or close to it.

        The three results are each point's signed distance (positive outside), the outward unit normal, and the
        curvature of the parallel curve through the point.
        """
        arcs = self._arrays
        index = np.searchsorted(arcs.polar_angles, np.angle(points / arcs.starts[0]) % math.tau, side="right") - 1
        sign = np.sign(arcs.sweeps[index])
        from_centre = points - arcs.centres[index]
        radius = np.abs(from_centre)
        return sign * (radius - arcs.radii[index]), sign * from_centre / radius, sign / radius

    def distance(self, points: Planar) -> Array:
        """Return the shortest distance from each point to the curve. The points may be anywhere."""
        arcs = self._arrays
        distances = np.empty(points.size)
        for first in range(0, points.size, _POINTS_PER_BLOCK):
            rows = slice(first, first + _POINTS_PER_BLOCK)
            block = points.reshape(-1, 1)[rows]
            from_start = np.sign(arcs.sweeps) * np.angle((block - arcs.centres) / (arcs.starts - arcs.centres))
            within_sweep = from_start % math.tau <= np.abs(arcs.sweeps)
            to_circle = np.abs(np.abs(block - arcs.centres) - arcs.radii)
            to_ends = np.minimum(np.abs(block - arcs.starts), np.abs(block - arcs.ends))
            distances[rows] = np.where(within_sweep, to_circle, to_ends).min(axis=1)
        return distances.reshape(points.shape)

    @cached_property
    def _arrays(self) -> _ArcArrays:
        starts = np.array([arc.start for arc in self.arcs])
        return _ArcArrays(
            centres=np.array([arc.centre for arc in self.arcs]),
            starts=starts,
            ends=np.array([arc.end for arc in self.arcs]),
            radii=np.array([arc.radius for arc in self.arcs]),
            sweeps=np.array([arc.sweep for arc in self.arcs]),
            polar_angles=np.concatenate([[0.0], np.angle(starts[1:] / starts[0]) % math.tau]),
        )


@dataclass(frozen=True)
class StraightSlot:
    """The centre line of a straight slot, which is the x axis. A joint takes it in the place of an `ArcCurve`."""

    def local_geometry(self, points: Planar) -> tuple[Array, Planar, Array]:
        """Return each point's signed distance, the unit normal and the curvature. The outside is towards +y."""
        return points.imag, np.full(points.shape, 1j), np.zeros(points.shape)

    def distance(self, points: Planar) -> Array:
        return np.abs(points.imag)


def _offset_arc(arc: Arc, distance: float) -> Arc | None:
    """Return the parallel arc, or None if its radius shrinks to nothing."""
    radius = arc.radius + math.copysign(1, arc.sweep) * distance
    if radius <= _SMALLEST_RADIUS:
        return None
    return Arc(arc.centre, arc.centre + (arc.start - arc.centre) * radius / arc.radius, arc.sweep)


def _angle_about(centre: complex, start: complex, end: complex) -> float:
    """Return the angle from `start` to `end` as seen from `centre`, between −π and π."""
    return cmath.phase((end - centre) / (start - centre))


def _intersection(before: Arc, after: Arc) -> complex:
    """Return the point where the two arcs' circles cross, nearest to the end of `before`."""
    between_centres = after.centre - before.centre
    centre_distance = abs(between_centres)
    along = (before.radius**2 - after.radius**2 + centre_distance**2) / (2 * centre_distance)
    across = math.sqrt(max(before.radius**2 - along**2, 0.0))
    both = (before.centre + between_centres / centre_distance * complex(along, side * across) for side in (-1, 1))
    return min(both, key=lambda point: abs(point - before.end))
