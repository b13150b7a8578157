"""The centre line of a groove that gives its roller a wanted path, as tangent arcs in the disc's frame."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from synthesis.kinematics.arcs import Arc, ArcCurve
from synthesis.kinematics.frames import Array
from synthesis.linkages.four_bar import Planar
from synthesis.units.cam.moves import FIT_TOLERANCE, biarc

_SAMPLE_STEP = 0.5  # degrees of the main shaft
_LONGEST_PIECE = 80  # samples
_SHORTEST_PIECE = 5

_DIFFERENCE_STEP = 0.02
"""The step for finite differences, in degrees. If this is too small, rounding spoils the curvature. If it is too
large, the tangents are inexact."""

ANGLES = np.arange(0.0, 720.0, _SAMPLE_STEP)
"""The angles of the main shaft at which a groove is worked out."""


@dataclass(frozen=True, eq=False)
class Groove:
    """A groove in a disc that turns anticlockwise at half the speed of the main shaft.

    Attributes
    ----------
    roller
        Gives the roller's centre, measured from the disc's axis, at angles of the main shaft.
    pivot
        Gives the pivot of the arm that carries the roller, in the same way.
    """

    roller: Callable[[Array], Planar]
    pivot: Callable[[Array], Planar]

    def on_disc(self, angles: Array) -> Planar:
        """Return the place on the disc that is under the roller's centre."""
        return np.asarray(self.roller(angles) * np.exp(-0.5j * np.radians(angles)))

    @cached_property
    def _samples(self) -> tuple[Planar, Planar, Planar]:
        """The centre line at `ANGLES`, with its first and second derivatives."""
        before, here, after = (self.on_disc(ANGLES + step) for step in (-_DIFFERENCE_STEP, 0, _DIFFERENCE_STEP))
        return here, (after - before) / (2 * _DIFFERENCE_STEP), (after - 2 * here + before) / _DIFFERENCE_STEP**2

    @property
    def radii(self) -> Array:
        return np.abs(self._samples[0])

    @property
    def bend(self) -> float:
        """The least radius of curvature of the centre line, in mm."""
        _, velocity, acceleration = self._samples
        return float(1 / np.abs((acceleration / velocity).imag / np.abs(velocity)).max())

    @property
    def pressure(self) -> float:
        """The greatest pressure angle, in degrees. It is the angle from the groove to the roller's arm."""
        arms = (self.roller(ANGLES) - self.pivot(ANGLES)) * np.exp(-0.5j * np.radians(ANGLES))
        return float(np.degrees(np.arccos(np.abs(np.cos(np.angle(self._samples[1] / arms))).min())))

    @cached_property
    def centre_line(self) -> ArcCurve:
        """Each pair of arcs is as long as the tolerance allows. The curve runs anticlockwise, against the roller."""
        places, velocities, _ = self._samples
        points = np.append(places[:1], places[::-1])
        tangents = -np.append(velocities[:1], velocities[::-1])
        tangents /= np.abs(tangents)
        arcs: list[Arc] = []
        first = 0
        while first < len(ANGLES):
            left = len(ANGLES) - first
            counts = range(min(_LONGEST_PIECE, left), _SHORTEST_PIECE - 1, -_SHORTEST_PIECE)
            for count in counts:
                last = first + count
                pair = biarc(points[first], tangents[first], points[last], tangents[last])
                if _fit_error(pair, points[first:last]) < FIT_TOLERANCE:
                    break
            arcs += pair
            first = last
        return ArcCurve(tuple(arcs))


def _fit_error(pair: tuple[Arc, Arc], points: Planar) -> float:
    in_first = np.angle(points / pair[1].start) < 0
    first, second = (np.abs(np.abs(points - arc.centre) - arc.radius) for arc in pair)
    return float(np.where(in_first, first, second).max())
