"""The 2:1 drive from the main shaft to a looper crank. Both shafts lie along X."""

import math
from dataclasses import Field, dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Protocol, TypeVar

import numpy as np

from synthesis.kinematics.frames import ORIGIN, Array, Point, X, frame, transform_point
from synthesis.kinematics.mechanism import GROUND, Anchor, Drive, Joint, Mechanism
from synthesis.units.frame.unit import Bracket
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.transmission.belt import BeltRun
from synthesis.units.transmission.keys import Gearing
from synthesis.units.unit import Unit

MODULE = 1.0
"""The module of the bevel gears, in mm."""

_BEHIND_BRACKET = 28.0  # from a bracket's face to a little beyond the collar of its shaft
_COLLAR_TO_BELT = 13.0
_COLLAR_TO_BEVEL = 14.0  # to the back of a small bevel gear's teeth
_PAST_BELT = 7.0  # from the middle of the belt to the end of the crank's shaft
_HALF_PULLEY = 7.0  # from the middle of the belt to just beyond a flange
_GEAR_FRONT = 0.7  # from a bevel gear's apex to its front face, as a share of the distance to the back of its teeth
_SHAFT_RECESS = 0.5


class HalfSpeedShaft(Protocol):
    """A unit with a shaft along X that turns once in two stitches, right-handed about +X.

    The shaft passes through `bracket` towards −X, and ends at the X of the field `shaft_end`. It is fixed in the body
    `driven_body`, its component is `driven_shaft`, and the origin of `driven_axis` is on its axis.
    """

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    @property
    def driven_body(self) -> str: ...
    @property
    def driven_shaft(self) -> str: ...
    @property
    def driven_axis(self) -> Array: ...
    @property
    def bracket(self) -> Bracket: ...
    @property
    def shaft_diameter(self) -> float: ...
    @property
    def shaft_end(self) -> float | None: ...


Lower = TypeVar("Lower", bound=HalfSpeedShaft)


@dataclass(frozen=True, eq=False)
class Transmission(Unit):
    """A belt on two pulleys and an idler, or two pairs of bevel gears and an upright shaft, behind the brackets.

    `room` is the least distance along X from the head's bracket to the middle of the belt or the upright shaft.
    """

    keys: Gearing
    drive: NeedleDrive
    chain: HalfSpeedShaft
    room: float = 0.0
    shaft_diameter: float = 8.0

    @property
    def upright(self) -> str:
        return self.named("upright_shaft")

    @property
    def x(self) -> float:
        """The X of the middle of the belt, or of the axis of the upright shaft."""
        behind = min(self.drive.bracket.x, self.chain.bracket.x) - _BEHIND_BRACKET
        own = _COLLAR_TO_BELT if self.keys.kind == "belt" else MODULE * self.keys.teeth / 2 + _COLLAR_TO_BEVEL
        return math.floor(min(behind - own, self.drive.bracket.x - self.room))

    @property
    def reach(self) -> float:
        """How far the wheels at the main shaft reach from `x` towards −X."""
        return _HALF_PULLEY if self.keys.kind == "belt" else MODULE * self.keys.teeth / 2

    @property
    def main_centre(self) -> Point:
        return self.x, 0.0, float(self.drive.plane[2, 3])

    @property
    def crank_centre(self) -> Point:
        _, y, z = transform_point(self.chain.driven_axis, ORIGIN)
        return self.x, float(y), float(z)

    @property
    def centres(self) -> float:
        """The distance between the two shafts."""
        return math.dist(self.main_centre, self.crank_centre)

    @cached_property
    def belt(self) -> BeltRun:
        """The run of the belt, in the YZ plane of `line`."""
        return BeltRun(self.keys, self.centres)

    @property
    def values(self) -> dict[str, float]:
        values = {"centre_distance": self.centres}
        if self.keys.kind == "belt":
            belt = self.belt
            values |= {"belt_teeth": belt.teeth, "idler_travel": belt.idler_travel, "teeth_in_mesh": belt.teeth_in_mesh}
        return values

    @property
    def settings(self) -> tuple[tuple[str, str], ...]:
        if self.keys.kind != "belt":
            return ()
        return (("Idler's axis from the line of the shafts, belt tight", f"{-self.belt.idler.real:.1f}"),)

    @property
    def line(self) -> Array:
        """The frame on the crank's shaft whose Z points at the main shaft."""
        return frame(self.crank_centre, x=X, z=np.subtract(self.main_centre, self.crank_centre))

    def mechanism(self) -> Mechanism:
        """The ratio is in the crank's own drive. Bevel gears add the upright shaft, which turns at the main speed."""
        if self.keys.kind == "belt":
            return Mechanism({}, (), ())
        joint = Joint(self.upright, "revolute", Anchor.at(GROUND, self.line), Anchor(self.upright))
        return Mechanism({self.upright: self.line}, (joint,), (Drive(self.upright, -1),))


def apex_to_shaft(mating_teeth: int) -> float:
    """Return the distance from the apex of a bevel gear to the end of its shaft, just inside its front face."""
    return _GEAR_FRONT * MODULE * mating_teeth / 2 + _SHAFT_RECESS


def connect(keys: Gearing, drive: NeedleDrive, chain: Lower, room: float) -> tuple[Transmission, Lower]:
    """Make the transmission between two units. It holds copies of them, which suit it.

    The copy of `chain`, whose shaft reaches its pulley or its gear, is returned too.

    A belt has a whole number of teeth, so the needle drive is raised until one fits. A belt also turns both shafts the
    same way.
    """
    x = Transmission(keys, drive, chain, room).x
    if keys.kind == "belt":
        _, y, z = transform_point(chain.driven_axis, ORIGIN)
        height = drive.plane[2, 3]
        _, centres = keys.belt_for(math.hypot(y, height - z))
        crank_end = x - _PAST_BELT
        raised = z + math.sqrt(centres**2 - y**2) - height
        drive = replace(drive, raised=raised, direction=-1)
    else:
        crank_end = x + apex_to_shaft(keys.teeth)
    chain = replace(chain, shaft_end=crank_end)
    return Transmission(keys, drive, chain, room), chain
