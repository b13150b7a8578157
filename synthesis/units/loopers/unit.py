"""Loopers in their holders, on a looper shaft."""

import math
from dataclasses import dataclass

from synthesis.kinematics.frames import Array, as_point, transform_point
from synthesis.kinematics.mechanism import Anchor
from synthesis.units.loopers.shape import LooperShape
from synthesis.units.unit import Shaft, Unit

_SHARED_HOLDER_WALL = 1.5  # beside each socket, mm


@dataclass(frozen=True, eq=False)
class Loopers(Unit):
    """Loopers of one shape, numbered from 1.

    Attributes
    ----------
    placements
        The placement of each looper in the frame of the shaft, whose axis is Y. That of a left-hand looper includes
        its reflection.
    shared_holder
        Whether two loopers that face each other share one holder. Otherwise each looper has its own.
    room
        The distance from the shaft's axis to the nearest part that the holders must swing past, in mm.
    """

    shape: LooperShape
    placements: tuple[Array, ...]
    shaft: Shaft
    shared_holder: bool = False
    room: float = math.inf

    @property
    def by_name(self) -> dict[str, Array]:
        """Each looper's placement, by the looper's name."""
        return {self.named(f"looper_{number}"): each for number, each in enumerate(self.placements, 1)}

    def points(self) -> dict[str, Anchor]:
        """Return each looper's point, by the looper's name."""
        return {
            name: Anchor(self.shaft.name, as_point(transform_point(placement, self.shape.point)))
            for name, placement in self.by_name.items()
        }

    @property
    def shank_planes(self) -> list[float]:
        """The Y of the axis of each looper's shank, in the frame of the shaft."""
        return [float(transform_point(each, (0, self.shape.thickness / 2, 0))[1]) for each in self.placements]

    @property
    def shared_holder_faces(self) -> tuple[float, float]:
        """The Y of the two faces of a shared holder. It is a whole number of millimetres thick."""
        first, second = self.shank_planes
        thickness = math.ceil(self.shape.shank_diameter + abs(first - second) + 2 * _SHARED_HOLDER_WALL)
        near = (first + second - thickness) / 2
        return near, near + thickness
