"""The five-bar, placed in the machine, as bodies and joints.

The crank and the lever turn on the ground. The connecting rod has a ball joint to each of them, and one to the rocker,
whose shaft rocks and slides. The mobility is 6·4 − 5·2 − 4 − 3·3 = 1.
"""

import math
from dataclasses import dataclass

import numpy as np

from synthesis.checks import Check, at_most
from synthesis.kinematics.frames import Array, Point, Y, Z, as_point, shift, turn
from synthesis.kinematics.mechanism import GROUND, Anchor, Drive, Joint, Mechanism
from synthesis.kinematics.motion import Motion
from synthesis.linkages.five_bar import TURN, FiveBar
from synthesis.units.frame.unit import Bracket
from synthesis.units.unit import Shaft, Unit

BALL_SERIES = {"ball_a": "E", "ball_b": "E", "ball_c": "G"}
"""The ISO 12240-1 series of each spherical bearing. The ball at C tilts furthest, and needs the wide series G."""

_LARGEST_TILT = {"E": 13.0, "G": 21.0}  # degrees
_LINKAGE_TO_BRACKET = 26.0  # from the centre of any joint, mm
_JOINT_TO_END = 28.0  # from the centre of any joint to beyond the end of the bracket, mm
_CENTRE_TO_END = 17.0  # from the middle of the rocker's slide to its rear bearing, mm


@dataclass(frozen=True, eq=False)
class FiveBarDrive(Unit):
    """A five-bar that lies level, on a shelf. The frames of its bodies are in its plane, with Z up.

    Attributes
    ----------
    origin
        The crank's pivot in the plane of the linkage, in the machine frame.
    nearest_bracket
        The largest X that the bracket may have, whatever room the linkage needs.
    """

    linkage: FiveBar
    origin: Point
    nearest_bracket: float = 0.0
    shaft_diameter: float = 8.0
    looper_shaft_diameter: float = 8.0
    pin_diameter: float = 6.0

    @property
    def looper_shaft(self) -> Shaft:
        """The shaft that carries the looper. The Y of its frame is its axis."""
        return Shaft(self.named("looper_shaft"), self.looper_shaft_diameter)

    @property
    def crank(self) -> str:
        return self.named("crank")

    @property
    def lever(self) -> str:
        return self.named("swing_lever")

    @property
    def rod(self) -> str:
        return self.named("connecting_rod")

    def place(self, point: complex, height: float = 0.0) -> Point:
        """Return the place in the machine frame that is `height` above a point of the linkage's plane."""
        return as_point(np.add(self.origin, (point.real, point.imag, height)))

    @property
    def centre(self) -> Point:
        """The place on the looper shaft's axis where the rocker is in the middle of its slide."""
        slide = self.linkage.planar(TURN)[2].imag
        x, height = self.linkage.shaft
        return self.place(complex(x, (slide.max() + slide.min()) / 2), height)

    @property
    def bracket(self) -> Bracket:
        """An upright bracket that is clear of everything that turns."""
        joints = np.concatenate([*self.linkage.planar(TURN), [self.linkage.four_bar.pivot]])
        clear = self.origin[0] + joints.real.min() - _LINKAGE_TO_BRACKET
        return Bracket.beside_seam(self.named("bracket"), math.floor(min(clear, self.nearest_bracket)))

    @property
    def rear_end(self) -> float:
        """A Y beyond the linkage, its shelf and the bearings of the looper shaft."""
        joints = np.concatenate([*self.linkage.planar(TURN), [0, self.linkage.four_bar.pivot]])
        return math.ceil(max(self.origin[1] + joints.imag.max(), self.centre[1] + _CENTRE_TO_END) + _JOINT_TO_END)

    def mechanism(self) -> Mechanism:
        linkage = self.linkage
        four_bar = linkage.four_bar
        shaft = self.looper_shaft.name
        a, b, c = (complex(point) for point in linkage.planar(0.0))
        rocked = -math.degrees(math.asin((c.real - linkage.shaft[0]) / linkage.rocker))
        bodies = {
            self.crank: self._frame_at(0, a),
            self.rod: self._frame_at(a, b - a),
            self.lever: self._frame_at(four_bar.pivot, b - four_bar.pivot),
            shaft: shift(self.centre[0], self.place(c)[1], self.centre[2]) @ turn(Y, rocked),
        }
        rod_at_b = Anchor(self.rod, (four_bar.coupler, 0, 0))
        rod_at_c = Anchor(self.rod, (four_bar.tracer.real, four_bar.tracer.imag, 0))
        lever_pivot = Anchor(GROUND, self.place(four_bar.pivot))
        joints = (
            Joint(self.named("crank_shaft"), "revolute", Anchor(GROUND, self.origin), Anchor(self.crank)),
            Joint(self.named("lever_shaft"), "revolute", lever_pivot, Anchor(self.lever)),
            Joint(self.named("ball_a"), "spherical", Anchor(self.crank, (four_bar.crank, 0, 0)), Anchor(self.rod)),
            Joint(self.named("ball_b"), "spherical", Anchor(self.lever, (four_bar.lever, 0, 0)), rod_at_b),
            Joint(self.named("ball_c"), "spherical", Anchor(shaft, (0, 0, -linkage.rocker)), rod_at_c),
            Joint(shaft, "cylindrical", Anchor(GROUND, self.centre, Y), Anchor(shaft, axis=Y)),
        )
        return Mechanism(bodies, joints, (Drive(self.named("crank_shaft"), linkage.direction, linkage.phase),))

    def checks(self, motion: Motion) -> tuple[Check, ...]:
        """Check the angle between the stud and the outer ring of each ball against what its bearing allows."""
        poses = motion.poses(TURN)
        ring_axes = poses[self.rod][:, :3, 2]
        studs = (self.crank, self.lever, self.looper_shaft.name)
        checks = []
        for (ball, series), stud in zip(BALL_SERIES.items(), studs, strict=True):
            cosines = np.sum(poses[stud][:, :3, 2] * ring_axes, axis=1)
            tilt = float(np.degrees(np.arccos(np.clip(cosines, -1, 1))).max())
            limit = _LARGEST_TILT[series]
            finding = f"The ball joint at {ball[-1].upper()} tilts by {tilt:.1f}°; its bearing allows {limit:g}°."
            cure = "Shorten looper.stroke or raise looper.radius."
            checks.append(at_most(self.named(f"{ball}_swing"), tilt, limit, finding, cure))
        return tuple(checks)

    def _frame_at(self, origin: complex, direction: complex) -> Array:
        return shift(*self.place(origin)) @ turn(Z, math.degrees(np.angle(direction)))
