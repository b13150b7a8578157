"""The shape of a spreader, and its motion. Lengths are in millimetres, and angles in degrees."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from synthesis.kinematics.frames import Array, Point
from synthesis.linkages.slider_crank import SliderCrank

ROD_RATIO = 5.0
"""The length of a spreader's connecting rod, divided by the radius of its crank."""

_RAMP_TO_ARM = 2  # the flat length between the top of the ramp and the arm


@dataclass(frozen=True)
class SpreaderShape:
    """The dimensions of a spreader: a narrow nose, a wide part with a ramp above and a lug below, and an arm.

    In its own frame, the point is at the origin and faces +X. The underside is on z = 0, and the spreader's own
    needle is on the −Y side.

    Attributes:
        relief: The y of the flat side, which is set back from the point so that it clears the needle.
        nose_width: The width of the nose, from the flat side.
        widening_start: The distance from the point to where the nose begins to widen.
        nose_length: The distance from the point to the wide part, where the ramp and the lug begin.
        width: The width of the wide part, from the flat side.
        ramp_length: The length of the ramp along X.
        height: The height of the top of the ramp above the underside.
        lug_depth: How far the lug reaches below the underside.
        offset: The y of the shank's axis.
    """

    relief: float
    nose_width: float
    widening_start: float
    nose_length: float
    width: float
    ramp_length: float
    height: float
    lug_depth: float
    offset: float

    LEAD = 0.6  # the length of the chamfer from the point to the flat side
    POINT_LENGTH = 1.5
    NOSE_HEIGHT = 0.8
    LUG_ANGLE = 80.0
    LUG_LENGTH = 2.0
    ARM_WIDTH = 6.0
    SHANK_DIAMETER = 4.0
    SHANK_LENGTH = 22.0

    @property
    def shank(self) -> float:
        """The distance along X from the point back to the shank's axis."""
        return self.nose_length + self.ramp_length + _RAMP_TO_ARM + self.ARM_WIDTH / 2

    @property
    def centre_line(self) -> list[Point]:
        """A line through the middle of the spreader, from its point to the end of its shank."""
        y = self.relief + self.nose_width / 2
        z = self.NOSE_HEIGHT / 2
        shank = -self.shank, self.offset
        return [(0, 0, 0), (-self.POINT_LENGTH, y, z), (-self.shank, y, z), (*shank, z), (*shank, -self.SHANK_LENGTH)]

    @property
    def corners(self) -> tuple[Point, Point]:
        """The two ends of the ramp's lower edge. The two strands of a needle's loop leave the spreader there."""
        return (
            (-self.nose_length, self.relief, self.NOSE_HEIGHT),
            (-self.nose_length, self.relief + self.width, self.NOSE_HEIGHT),
        )


@dataclass(frozen=True)
class SpreaderMotion:
    """The motion of a spreader, which a slider-crank drives.

    Attributes:
        stroke: The spreader's whole travel.
        phase: The shaft angle at which the spreader is furthest back.
        catch: The shaft angle at which its point reaches its own needle.
    """

    stroke: float
    phase: float
    catch: float

    @property
    def law(self) -> SliderCrank:
        """The slider-crank that gives this stroke."""
        return SliderCrank(self.stroke / 2, ROD_RATIO * self.stroke / 2)

    @property
    def return_distance(self) -> float:
        """The greatest distance by which the point withdraws behind its needle."""
        return float(self.law.rise(self.catch - self.phase))

    def advance(self, angles: ArrayLike) -> Array:
        """Return how far the point is past its needle at each shaft angle. Behind the needle is negative."""
        return self.law.rise(np.asarray(angles, float) - self.phase) - self.return_distance
