"""The needle's swing: a cam rocks a lever, and the lever pushes a gate that carries the needle bar along X.

A pair of bevel gears turns the cam once in two stitches. The cam has two dwells, so the needle stands still while it
is in the work. A handle moves the lever's fulcrum, which sets the width. At shaft angle 0 the needle is at +X.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from synthesis.checks import Check
from synthesis.kinematics.arcs import StraightSlot
from synthesis.kinematics.frames import Array, Point, X, Y, Z, frame, opposite, shift
from synthesis.kinematics.mechanism import GROUND, Anchor, Drive, Joint, Mechanism
from synthesis.kinematics.motion import Motion
from synthesis.thread.forming import clear_of_work
from synthesis.units.cam.followers import Radial
from synthesis.units.cam.tracks import Track
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.needle_swing.lever import WidthLever, throw_for
from synthesis.units.unit import Unit

ROD_Y = 22.0
"""The Y of the two rods that the gate slides on, in mm."""

LEVER_Y = 52.0
"""The Y of the middle of the lever, in mm. The handle's guide and its carriage are in front of it."""

CAM_FACE = LEVER_Y + 6.0
"""The Y of the cam's grooved face, in mm."""

PINION_TEETH = 20
"""The teeth of the bevel gear on the main shaft. The gear on the cam's shaft has twice as many."""

_SMALLEST_CAM = 38.0  # radius of the groove's centre line
_LARGEST_PRESSURE_ANGLE = math.radians(40)
_AT_REST = 1e-6  # mm from the end of the swing
_WIDEST_ON_THIN_RODS = 12.0
_ROD_TO_FULCRUM = 14.0  # with the rod's diameter, it keeps the handle's guide above that rod's block
_TIMING_MARGIN = 1.0  # degrees; it is the step at which `clear_for_swing` looks at the needle
_ROLLER_IN_GROOVE = 2.6  # from the cam's face to the middle of the roller's contact
_CAM_TO_WHEEL = 22.0  # from the cam's axis to a pulley or a gear of the transmission; holds the cam's bevel gear
_CAM_TO_GEAR_BRACKET = 33.0  # holds the pinion with its hub, and the shoulder of a housing
_HOST_END = 32.0  # from that bracket's face to the end of the main shaft, which the user's machine drives
_HANDLE_TO_HEAD_BRACKET = 8.0  # along X; keeps the handle clear of the wrist pin
_HANDLE_TO_TRANSMISSION = 26.0  # at the least
_SWING_TO_TRANSMISSION = 13.0  # from the lever's pin at its furthest; holds the rod's end and half of the belt


def widest_for(width: float) -> float:
    """Return the swing that the head must allow for a stitch of `width`: a tenth more, in whole millimetres."""
    return float(math.ceil(width * 11 / 10))


def room_for_lever(widest: float) -> float:
    """Return the least distance along X from the head's bracket to the middle of the transmission."""
    return _HANDLE_TO_HEAD_BRACKET + _lever_to_transmission(widest)


def _lever_to_transmission(widest: float) -> float:
    return max(_HANDLE_TO_TRANSMISSION, math.ceil(widest / 2 + _SWING_TO_TRANSMISSION))


@dataclass(frozen=True, eq=False)
class NeedleSwing(Unit):
    """The gate that the bar of `drive` slides in, with its lever and its cam. Its frame is on the needle's axis.

    Attributes
    ----------
    width
        The width that the parts are sized for, in mm. The `swing` of `drive` is the widest that the handle may set.
    angle
        The turn of the main shaft during one swing, in degrees.
    tip_height
        The height of the needle's tip at shaft angle 0, in mm.
    work_thickness
        The thickness of the work, which the needle must have left before it swings, in mm.
    transmission
        The X of the middle of the transmission, and how far its wheels reach from there towards −X. The lever is on
        the needle's side of it, and the cam's axis is on the other.
    handle
        The handle's height above its lower stop, in mm, if it is not set for `width`. It changes no part.
    """

    drive: NeedleDrive
    width: float
    angle: float
    tip_height: float
    work_thickness: float
    transmission: tuple[float, float]
    handle: float | None = None
    pin_diameter: float = 6.0
    roller_diameter: float = 12.0
    shaft_diameter: float = 12.0

    @property
    def gate(self) -> str:
        return self.drive.gate

    @property
    def cam(self) -> str:
        return self.named("swing_cam")

    @property
    def rod_diameter(self) -> float:
        """A wide stitch has a longer lower rod and greater forces, so its rods are thicker."""
        return 8.0 if self.drive.swing <= _WIDEST_ON_THIN_RODS else 10.0

    @property
    def lever_body(self) -> str:
        return self.named("width_lever")

    @property
    def lever_pin(self) -> Point:
        """The middle of the lever's bush, in the gate's frame. It is behind the lower rod."""
        return self.transmission[0] + _lever_to_transmission(self.drive.swing), LEVER_Y, self.drive.bearings[0]

    @cached_property
    def lever(self) -> WidthLever:
        """A cycloidal groove climbs at up to twice its mean slope, which sets the least radius of the cam."""
        x, _, z = self.lever_pin
        height = float(self.drive.plane[2, 3] - z)
        throw = throw_for(self.width, self.drive.swing, height)
        for_slope = throw / math.tan(_LARGEST_PRESSURE_ANGLE / 2) / math.radians(self.angle / 2)
        middle, reach = self.transmission
        past_transmission = x - middle + reach + _CAM_TO_WHEEL
        radius = math.ceil(max(_SMALLEST_CAM + throw / 2, for_slope, past_transmission))
        lowest = self.rod_diameter + _ROD_TO_FULCRUM
        return WidthLever(self.width, self.drive.swing, height, throw, radius, self._spare_angle / 2, lowest)

    @property
    def _spare_angle(self) -> float:
        """The turn of the main shaft from the needle's leaving the work to the start of the swing, less a margin."""
        law = self.drive.law
        rise = self.work_thickness - self.tip_height
        if rise >= law.stroke:
            return 0.0
        return 180 - self.angle / 2 - law.rising_angle(rise, "material.thickness") - _TIMING_MARGIN

    @property
    def fulcrum(self) -> float:
        """The height of the fulcrum above the lever's pin, where the handle is set."""
        return self.lever.fulcrum if self.handle is None else self.lever.stops[0] + self.handle

    @cached_property
    def track(self) -> Track:
        lever = self.lever
        follower = Radial(lever.cam_radius - lever.throw / 2)
        travels = np.array([0.0, lever.throw])
        return Track.from_travels("x", follower, travels, "cycloidal", self.angle / 2, self.roller_diameter / 2)

    @property
    def apex(self) -> Point:
        """The place at which the cam's axis crosses the main shaft's."""
        x, _, z = self.lever_pin
        return x - self.lever.cam_radius, 0.0, z + self.lever.height

    @property
    def cam_frame(self) -> Array:
        """The cam's frame at shaft angle 0."""
        x, _, z = self.apex
        return frame((x, CAM_FACE, z), x=X, z=opposite(Y))

    @property
    def gear_bracket_x(self) -> float:
        """The X of the face of the bracket that carries both shafts beside their bevel gears."""
        return self.apex[0] - _CAM_TO_GEAR_BRACKET

    @property
    def main_shaft_end(self) -> float:
        return self.gear_bracket_x - _HOST_END

    @property
    def values(self) -> dict[str, float]:
        lowest, highest = self.lever.stops
        return {
            "least_width": self.lever.width_at(lowest),
            "most_width": self.lever.width_at(highest),
            "handle_height": self.fulcrum - lowest,
        }

    @property
    def settings(self) -> tuple[tuple[str, str], ...]:
        return (
            ("Swing cam's drive pin, needle lowest at +X", "Level, towards +X"),
            ("Handle above its lower stop", f"{self.values['handle_height']:.2f}"),
        )

    def mechanism(self) -> Mechanism:
        """The lever's pin alone holds it in its plane. Each of its two rollers takes one freedom."""
        shaft = self.named("cam_shaft")
        lever = self.lever_body
        x, y, z = self.lever_pin
        pin = Anchor(self.gate, self.lever_pin, opposite(Y))
        roller = Anchor(lever, (self.lever.length, 0, LEVER_Y - CAM_FACE - _ROLLER_IN_GROOVE))
        fulcrum = Anchor(GROUND, (x, y, z + self.fulcrum), opposite(Y))
        joints = (
            Joint(self.gate, "prismatic", Anchor(GROUND, axis=X, across=Z), Anchor(self.gate, axis=X, across=Z)),
            Joint(shaft, "revolute", Anchor.at(GROUND, self.cam_frame), Anchor(self.cam)),
            Joint(self.named("roller"), "roller_in_groove", Anchor(self.cam), roller, self.track.centre_line),
            Joint(self.named("width_lever_pin"), "revolute", pin, Anchor(lever)),
            Joint(self.named("fulcrum"), "roller_in_groove", Anchor(lever), fulcrum, StraightSlot()),
        )
        right, _ = self.lever.landings(self.fulcrum)
        bodies = {
            self.gate: shift(right),
            self.cam: self.cam_frame,
            lever: frame((x + right, y, z), x=(-right, 0, self.fulcrum), z=opposite(Y)),
        }
        return Mechanism(bodies, joints, (Drive(shaft, self.drive.direction / 2),), 720.0)

    def checks(self, motion: Motion) -> tuple[Check, ...]:
        """Check that the needle is out of the work whenever it moves sideways."""
        path = motion.path(Anchor(self.drive.bar.name, (0, 0, self.tip_height)), np.arange(0.0, motion.cycle))
        right, left = self.lever.landings(self.fulcrum)
        between_ends = (left + _AT_REST < path[:, 0]) & (path[:, 0] < right - _AT_REST)
        moving = between_ends | np.roll(between_ends, 1) | np.roll(between_ends, -1)
        cure = "Lower stitch.swing_angle, or lengthen the needle's stroke."
        return (clear_of_work(self.named("clear_for_swing"), "swing", path[moving, 2], self.work_thickness, cure),)
