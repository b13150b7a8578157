"""The shape of a spreader. Lengths are in millimetres, and angles in degrees."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from synthesis.kinematics.frames import Array, Point, as_point

Edge: TypeAlias = list[tuple[float, float]]
"""The corners of one edge of the blade. Each is a distance behind the point, and a y or a z."""

_POINT_LENGTH = 1.5
_LEAD = 0.6


class Section(NamedTuple):
    """The y of the sides next to the needle and away from it, and the z of the underside and of the top."""

    near: Array
    far: Array
    bottom: Array
    top: Array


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
        point_length: The length over which the nose grows from the point to its full section.
        lead: The length of the chamfer from the point to the flat side.
        neck_length: The distance from the top of the ramp to the arm.
        neck_width: If this is not 0, the flat side is cut back behind the lug, and leaves a neck of this width.
        set_back: With a neck, how far the wide part stands back from the flat side. `width` starts there.
        across: Whether the wide part grows towards the needle, as the paper's does, and not away from it.
        mirrored: Whether the spreader is the mirror image of all this, with its needle on the +Y side.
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
    point_length: float = _POINT_LENGTH
    lead: float = _LEAD
    neck_length: float = 2.0
    neck_width: float = 0.0
    set_back: float = 0.0
    across: bool = False
    mirrored: bool = False

    LEAD = _LEAD
    POINT_LENGTH = _POINT_LENGTH
    NOSE_HEIGHT = 0.8
    LUG_ANGLE = 80.0
    LUG_LENGTH = 2.0
    ARM_WIDTH = 6.0
    SHANK_DIAMETER = 4.0
    SHANK_LENGTH = 22.0

    @property
    def side(self) -> int:
        """The sign of y on the side away from the needle."""
        return -1 if self.mirrored else 1

    @property
    def arm(self) -> float:
        """The distance along X from the point back to the arm."""
        return self.nose_length + self.ramp_length + self.neck_length

    @property
    def shank(self) -> float:
        """The distance along X from the point back to the shank's axis."""
        return self.arm + self.ARM_WIDTH / 2

    @property
    def near_side(self) -> Edge:
        """The side next to the needle, as far as the arm. Like `far_side`, it is not mirrored."""
        corners = [(0.0, 0.0), (self.lead, self.relief)]
        lug_end = self.nose_length + self.LUG_LENGTH
        if self.across:
            edge = self.relief - self.width
            corners += [(self.widening_start, self.relief), (self.nose_length, edge), (lug_end, edge)]
            corners.append((lug_end + self.width, self.relief))
        elif self.neck_width:
            edge = self.relief + self.set_back
            corners += [(self.widening_start, self.relief), (self.nose_length, edge)]
            corners.append((lug_end, edge + self.width - self.neck_width))
        return [*corners, (self.arm, corners[-1][1])]

    @property
    def far_side(self) -> Edge:
        """The side away from the needle, as far as the arm."""
        nose_side = self.relief + self.nose_width
        corners = [(0.0, 0.0), (self.point_length, nose_side)]
        if not self.across:
            corners += [(self.widening_start, nose_side), (self.nose_length, self.relief + self.set_back + self.width)]
        return [*corners, (self.arm, corners[-1][1])]

    @property
    def top(self) -> Edge:
        nose = [(0.0, 0.0), (self.point_length, self.NOSE_HEIGHT), (self.nose_length, self.NOSE_HEIGHT)]
        return [*nose, (self.nose_length + self.ramp_length, self.height), (self.arm, self.height)]

    def section(self, behind: Array) -> Section:
        """Return the rectangular section at each distance behind the point, in the spreader's frame."""
        near, far, top = (np.interp(behind, *np.transpose(each)) for each in (self.near_side, self.far_side, self.top))
        at_lug = (behind > self.nose_length) & (behind < self.nose_length + self.LUG_LENGTH)
        return Section(self.side * near, self.side * far, -self.lug_depth * at_lug, top)

    @property
    def centre_line(self) -> list[Point]:
        """A line through the middle of the spreader, from its point to the end of its shank."""
        behind = np.unique([each for each, _ in (*self.near_side, *self.far_side)])
        section = self.section(behind)
        heights = np.minimum(section.top, self.NOSE_HEIGHT) / 2
        blade = np.column_stack([-behind, (section.near + section.far) / 2, heights])
        shank = -self.shank, self.side * self.offset
        corner = -self.shank, float(blade[-1, 1]), self.NOSE_HEIGHT / 2
        return [*map(as_point, blade), corner, (*shank, corner[2]), (*shank, -self.SHANK_LENGTH)]
