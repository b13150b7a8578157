"""A spreader's bar with its crank and rod, as bodies and joints in the machine frame."""

import math
from dataclasses import dataclass

from synthesis.kinematics.frames import (
    ORIGIN,
    Array,
    X,
    Y,
    Z,
    as_point,
    frame,
    opposite,
    shift,
    turn,
)
from synthesis.kinematics.mechanism import GROUND, Anchor, Drive, Joint, Mechanism
from synthesis.units.frame.unit import Bracket
from synthesis.units.needle_drive.unit import CRANK_TO_BRACKET, ROD_FACE, ROD_MIDDLE
from synthesis.units.spreader_drive.motions import CrankMotion
from synthesis.units.spreader_drive.unit import SpreaderDrive

_SHANK_TO_WRIST = 12.0
_WRIST_TO_MIDDLE = 8.0  # the wrist pin keeps this far from the middle of the seam, and so from the other bar's pin
_WRIST_TO_BEARING = 16.0
_CRANK_TO_BEARING = 16.0  # from the circle of the crank pin
_BETWEEN_BEARINGS = 14.0  # from this bar's front bearing to the rear bearing of the other bar


@dataclass(frozen=True, eq=False)
class CrankDrive(SpreaderDrive):
    """A drive whose crank stands ahead of the wrist pin, so that the spreader moves slowly while it holds its loop.

    Attributes
    ----------
    opposite_bearing
        The x, in its own station's frame, of the rear bearing of the bar that comes from the other side.
    """

    travel: CrankMotion
    opposite_bearing: float = 0.0
    shaft_diameter: float = 8.0
    bush_length: float = 6.0

    @property
    def crank(self) -> str:
        return self.named("crank")

    @property
    def rod(self) -> str:
        return self.named("connecting_rod")

    @property
    def wrist(self) -> float:
        """The x of the wrist pin in the bar's frame. It is behind the holder."""
        foremost = self.rearmost + self.travel.stroke
        return -math.ceil(max(self.shape.shank + _SHANK_TO_WRIST, foremost + _WRIST_TO_MIDDLE))

    @property
    def crank_x(self) -> float:
        return self.rearmost + self.wrist + self.travel.law.rod_length + self.travel.law.crank_radius

    @property
    def rear_bearing(self) -> float:
        return self.rearmost + self.wrist - _WRIST_TO_BEARING

    @property
    def front_bearing(self) -> float:
        """The x of the bearing beyond the crank."""
        beyond_crank = self.crank_x + self.travel.law.crank_radius + _CRANK_TO_BEARING
        return max(beyond_crank, _BETWEEN_BEARINGS - self.opposite_bearing)

    @property
    def plane(self) -> Array:
        """The frame of the linkage. It is on the crank's axis at its face, with X towards the wrist pin and Y up."""
        return self.bar_frame(self.crank_x) @ frame((0, ROD_FACE, 0), x=opposite(X), z=Y)

    @property
    def bracket(self) -> Bracket:
        return Bracket(self.bracket_name, self.plane @ shift(z=CRANK_TO_BRACKET))

    def mechanism(self) -> Mechanism:
        """The rod's small end is a spherical bearing that floats on the wrist pin, so no constraint is redundant."""
        law = self.travel.law
        bar = self.bar.name
        shaft = self.named("crank_shaft")
        crank_angle = -self.travel.phase
        rod_angle = math.degrees(math.asin(law.crank_radius * math.sin(math.radians(crank_angle)) / law.rod_length))
        crank_pose = self.plane @ turn(Z, crank_angle)
        rod_pose = crank_pose @ shift(law.crank_radius) @ turn(Z, -crank_angle - rod_angle)
        bar_pose = self.bar_frame(self.station.x + float(self.travel.advance(0.0)))
        slideway = Anchor(GROUND, as_point(bar_pose[:3, 3]), as_point(bar_pose[:3, 0]), Z)
        crank_pin = Anchor(self.crank, (law.crank_radius, 0, 0))
        small_end = Anchor(self.rod, (law.rod_length, 0, ROD_MIDDLE))
        return Mechanism(
            bodies={self.crank: crank_pose, self.rod: rod_pose, bar: bar_pose},
            joints=(
                Joint(shaft, "revolute", Anchor.at(GROUND, self.plane), Anchor(self.crank)),
                Joint(self.named("crank_pin"), "revolute", crank_pin, Anchor(self.rod)),
                Joint(self.named("wrist_pin"), "ball_on_pin", Anchor(bar, (self.wrist, 0, 0), Y), small_end),
                Joint(bar, "prismatic", slideway, Anchor(bar, ORIGIN, X, Z)),
            ),
            drives=(Drive(shaft, phase=crank_angle),),
        )
