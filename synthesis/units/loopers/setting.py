"""Sets needles and loopers as a mechanic does, so that each point meets its needle where the design asks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from synthesis.kinematics.frames import Array, Point, Y, Z, as_point, inverse, shift, transform_point, turn
from synthesis.kinematics.motion import Motion
from synthesis.units.loopers.relief import with_relief
from synthesis.units.loopers.shape import LooperShape
from synthesis.units.needles.shape import NeedleShape
from synthesis.units.needles.unit import NeedleSetting
from synthesis.units.unit import Shaft

_AFTER_CATCH = np.concatenate([np.arange(0, 20, 0.5), np.arange(20, 80, 1.5)])  # while the needle passes the blade


@dataclass(frozen=True)
class Catch:
    """Where and when a looper's point must meet a needle.

    Attributes
    ----------
    angle
        The shaft angle, in degrees.
    place
        The place on the needle's axis that is level with the looper's point, in the machine frame.
    side
        1 for a looper that advances towards −X, on the +Y side of the needle. −1 for one that is turned half round.
    mirrored
        Whether a looper that advances towards +X is a mirror image instead, which stays on the +Y side.
    """

    angle: float
    place: Point
    side: int = 1
    mirrored: bool = False

    @property
    def facing(self) -> Array:
        """The turn about Z, or the reflection, that brings a looper or a scarf to this side."""
        return np.diag([float(self.side), 1, 1, 1]) if self.mirrored else turn(Z, 90 - 90 * self.side)


@dataclass(frozen=True)
class Setter:
    """Find the settings of needles on `bar` and of loopers on `shaft`, from the motion of those two.

    At each catch the looper's point is to be `above_eye` over the top of the needle's eye, and `gap` from the needle.
    """

    motion: Motion
    bar: Shaft
    shaft: Shaft
    needle: NeedleShape
    looper: LooperShape
    above_eye: float
    gap: float

    def set_needle(self, catch: Catch) -> NeedleSetting:
        """Return the needle's height for this catch, and the twist that lays its scarf along the looper's path."""
        states = self.motion.states([catch.angle])
        shaft = states[self.shaft.name]
        across, along, _ = shaft.velocity(as_point(transform_point(inverse(shaft.poses[0]), catch.place)))[0]
        tip = np.subtract(catch.place, (0, 0, self.needle.point_length + self.above_eye))
        in_bar = transform_point(inverse(states[self.bar.name].poses[0]), tip)
        return NeedleSetting(as_point(in_bar), math.degrees(math.atan(along / across)))

    def set_looper(self, catch: Catch, needle: NeedleSetting) -> Array:
        """Return the looper's placement on its shaft, with its point at the gap from the floor of the scarf.

        The shank stays radial. It is turned with its holder, and slid in the holder, until the point is in place.
        """
        from_axis = float(self.needle.front(self.needle.point_length + self.above_eye)) + self.gap
        point = np.add(catch.place, (0, catch.facing[1, 1] * from_axis / math.cos(math.radians(needle.twist)), 0))
        x, y, z = transform_point(inverse(self.motion.poses([catch.angle])[self.shaft.name][0]), point)
        beside_shank = catch.side * self.looper.point[0]
        along_shank = math.sqrt(x**2 + z**2 - beside_shank**2)
        lean = math.degrees(math.atan2(x, z) - math.atan2(beside_shank, along_shank))
        return turn(Y, lean) @ shift(0, y, along_shank - self.looper.point[2]) @ catch.facing

    def relieve(
        self, catches: Sequence[Catch], needles: Sequence[NeedleSetting], loopers: Sequence[Array], thread: float = 0.0
    ) -> LooperShape:
        """Return one shape of looper whose relief suits each of the catches, with its needle and its looper.

        `thread` is the diameter of the thread that must pass between the looper's face and the needle's eye.
        """
        passes = []
        for catch, needle, looper in zip(catches, needles, loopers, strict=True):
            poses = self.motion.poses(catch.angle + _AFTER_CATCH)
            into_looper = inverse(poses[self.shaft.name] @ looper)
            passes.append(into_looper @ poses[self.bar.name] @ needle.placement @ catch.facing)
        return with_relief(self.looper, self.needle, np.concatenate(passes), self.gap, thread)
