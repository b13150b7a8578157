"""What differs in the head of a machine whose needles stand in line, with their scarfs to the front."""

import math
from dataclasses import dataclass

from synthesis.kinematics.frames import Point, Z, as_point, transform_point, turn
from synthesis.units.clamp_guide.unit import ClampGuide
from synthesis.units.needle_drive.unit import NeedleDrive

TO_REAR_CORNER = turn(Z, 135)
"""Turns what stands in front of the needle bar to its rear, on the side away from the crank."""

_NEEDLE_TO_CLAMP_SIDE = 5.0
_CORNER_TO_EYE = 0.5


@dataclass(frozen=True, eq=False)
class NamedCrankHead(NeedleDrive):
    """Every machine with needles has components called `crank` and `connecting_rod`. Here they are the needle's."""

    @property
    def crank(self) -> str:
        return self.named("crank")

    @property
    def rod(self) -> str:
        return self.named("connecting_rod")


@dataclass(frozen=True, eq=False)
class RearClampGuide(ClampGuide):
    """The eye for needles whose long grooves face the rear. It stands off a rear corner of the clamp, because the
    presser bar is straight behind it.

    Attributes
    ----------
    half_row
        The largest distance along X from the bar's axis to a needle, in mm.
    """

    half_row: float = 0.0

    @property
    def reach(self) -> float:
        """The distance from the bar's axis to the eye, in mm."""
        return math.ceil(math.hypot(self.half_row + _NEEDLE_TO_CLAMP_SIDE, super().eye[1]) + _CORNER_TO_EYE)

    @property
    def eye(self) -> Point:
        return as_point(transform_point(TO_REAR_CORNER, (0, -self.reach, super().eye[2])))
