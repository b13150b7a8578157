"""The cam drive of two facing loopers, placed in the machine, as bodies and joints.

One disc turns once in two stitches, about an axis along X. A connecting rod lies across its front face, along the seam.
One end of the rod holds the ball of the rocker on the looper shaft, and the other end runs on the pin of a crank.
The front groove swings the rod about that pin, which rocks the loopers. The back groove turns the crank, through an arm
on the crank's shaft, which slides them.

Places in the plane of the disc are complex numbers Y + iZ, in mm, measured from its axis.
"""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from synthesis.errors import DesignError
from synthesis.kinematics.frames import Array, Point, X, Y, Z, frame, opposite, shift, turn
from synthesis.kinematics.mechanism import GROUND, Anchor, Drive, Joint, Mechanism
from synthesis.linkages.four_bar import Planar
from synthesis.units.frame.unit import Bracket
from synthesis.units.looper_cam.grooves import Groove
from synthesis.units.looper_cam.laws import RockLaw, SlideLaw
from synthesis.units.unit import Shaft, Unit

# Levels behind the face of the connecting rod that the ball enters, in mm.
ROD_THICKNESS = 9.0
CRANK_FACE = 9.5
DISC_FACE = 11.0
DISC_THICKNESS = 20.0
ARM_FACE = DISC_FACE + DISC_THICKNESS + 2
_LEAST_BRACKET = DISC_FACE + DISC_THICKNESS + 31  # holds the hub, a bush's flange and the shoulder of its housing

_BALL_INSIDE = 1.8  # the least depth of the ball's centre in its bore; the rocker's adjustment uses 1 mm of it
_NOSE_WALL = 3.0  # on each side of the rocker's socket
_NOSE_CLEARANCE = 0.6  # between the corners of the rocker's nose and the rod's face
_BALL_TO_ROLLER = 30.0
_RIM_WALL = 3.0
_RIM_TO_CRANK = 12.0  # to the axis of the crank's shaft
_CRANK_RADIUS = 60.0
_SMALLEST_GROOVE = 39.0  # radius of a centre line; it keeps the roller's arm clear of the hub
_LARGER_GROOVES = range(0, 41, 2)  # added to that, in turn, until the grooves are gentle enough
_LARGEST_PRESSURE_ANGLE = 35.0  # a usual limit for a swinging follower, degrees
_LEAST_BEND = 1.5  # of a centre line, in radii of the roller


@dataclass(frozen=True, eq=False)
class LooperCam(Unit):
    """The cam, the connecting rod, the crank and the rocker.

    Attributes
    ----------
    radius
        The distance from the looper shaft's axis to the loopers' points, at which `rock` is measured.
    centre
        The place on that axis where the rocker is in the middle of its slide, in the machine frame.
    reach
        The greatest distance of the loopers from that axis towards −X. The bracket stands beyond it.
    enlarged
        How much further the grooves are from the disc's axis than its hub needs.
    shaft_end
        The X at which the cam's shaft ends, if it must carry a pulley or a gear.
    """

    rock: RockLaw
    slide: SlideLaw
    radius: float
    centre: Point
    reach: float
    enlarged: float = 0.0
    shaft_end: float | None = None
    rocker_length: float = 26.0
    shaft_diameter: float = 12.0
    crank_shaft_diameter: float = 8.0
    looper_shaft_diameter: float = 8.0
    pin_diameter: float = 6.0
    bush_length: float = 10.0
    ball_diameter: float = 8.0
    roller_diameter: float = 12.0

    @property
    def looper_shaft(self) -> Shaft:
        """The shaft that carries the loopers. The Y of its frame is its axis."""
        return Shaft(self.named("looper_shaft"), self.looper_shaft_diameter)

    @property
    def driven_body(self) -> str:
        return self.named("looper_cam")

    @property
    def driven_shaft(self) -> str:
        return self.named("looper_cam_shaft")

    @property
    def driven_axis(self) -> Array:
        """The disc's frame at shaft angle 0. It is on the front face, with Z towards the loopers."""
        _, y, z = self.centre
        axis = complex(y, z) - self._middle
        return frame((self.centre[0] - self.rod_face - DISC_FACE, axis.real, axis.imag), x=Y, z=X)

    @property
    def crank(self) -> str:
        return self.named("crank")

    @property
    def rod(self) -> str:
        return self.named("connecting_rod")

    @property
    def swing(self) -> float:
        """The looper shaft's greatest turn from its middle position, in radians."""
        return self.rock.stroke / 2 / self.radius

    @property
    def rod_face(self) -> float:
        """The distance from the looper shaft's axis to the face of the rod that the ball enters."""
        return self.rocker_length * math.cos(self.swing) - _BALL_INSIDE

    @property
    def rocker_reach(self) -> float:
        """The longest nose of the rocker that swings past the rod's face."""
        return math.sqrt((self.rod_face - _NOSE_CLEARANCE) ** 2 - (self.ball_diameter / 4 + _NOSE_WALL) ** 2)

    @property
    def bracket(self) -> Bracket:
        behind_rod = max(_LEAST_BRACKET, math.ceil(self.reach - self.rod_face))
        return Bracket.beside_seam(self.named("bracket"), self.centre[0] - self.rod_face - behind_rod)

    @property
    def crank_radius(self) -> float:
        return _CRANK_RADIUS

    @property
    def rod_length(self) -> float:
        """The distance from the crank's pin to the ball."""
        return _BALL_TO_ROLLER + self.pin_to_roller

    @property
    def pin_to_roller(self) -> float:
        return self.diameter / 2 + _RIM_TO_CRANK

    @property
    def _half_lift(self) -> float:
        """Half of the front roller's travel, rounded up. On the largest disc it is four fifths of the ball's."""
        return math.ceil(0.8 * self.rocker_length * math.sin(self.swing))

    @property
    def diameter(self) -> float:
        return 2 * (_SMALLEST_GROOVE + self.enlarged + 2 * self._half_lift + _RIM_WALL) + self.roller_diameter

    @property
    def _middle(self) -> complex:
        """The place of the ball in the middle of both its movements. The rod is then level."""
        return complex(-_BALL_TO_ROLLER, _SMALLEST_GROOVE + self.enlarged + self._half_lift)

    @property
    def _crank_axis(self) -> complex:
        return self._middle + complex(self.rod_length, -self.crank_radius)

    @property
    def _back_radius(self) -> float:
        """The back groove lies under the middle of the front one."""
        return self._middle.imag

    @property
    def arm_length(self) -> float:
        """The arm touches the circle of the back groove."""
        return round(math.sqrt(abs(self._crank_axis) ** 2 - self._back_radius**2))

    @property
    def arm_angle(self) -> float:
        """The angle from the crank to the arm, anticlockwise as seen from the loopers, in degrees."""
        to_disc = math.degrees(cmath.phase(1j * self._crank_axis))
        return round(to_disc + math.degrees(math.atan2(self._back_radius, self.arm_length)))

    def _ball(self, angles: Array) -> Planar:
        height = self.rocker_length * np.sin(self.rock.at(angles) / self.radius)
        return np.asarray(self._middle + self.slide.at(angles) + 1j * height)

    def _crank_pin(self, angles: Array) -> Planar:
        to_ball = self._ball(angles) - self._crank_axis
        distance = np.abs(to_ball)
        cosine = (distance**2 + self.crank_radius**2 - self.rod_length**2) / (2 * distance * self.crank_radius)
        return np.asarray(self._crank_axis + self.crank_radius * to_ball / distance * np.exp(-1j * np.arccos(cosine)))

    def _front_roller(self, angles: Array) -> Planar:
        pin = self._crank_pin(angles)
        return np.asarray(pin + (self._ball(angles) - pin) * self.pin_to_roller / self.rod_length)

    def _back_roller(self, angles: Array) -> Planar:
        crank_to_arm = cmath.rect(self.arm_length / self.crank_radius, math.radians(self.arm_angle))
        return np.asarray(self._crank_axis + (self._crank_pin(angles) - self._crank_axis) * crank_to_arm)

    @cached_property
    def grooves(self) -> tuple[Groove, Groove]:
        """The front groove and the back groove. Both are seen from the front."""
        return (
            Groove(self._front_roller, self._crank_pin),
            Groove(self._back_roller, lambda angles: np.full(len(angles), self._crank_axis)),
        )

    def with_gentle_grooves(self) -> "LooperCam":
        """Return this drive with the smallest disc whose grooves are neither too steep nor too sharply bent."""
        for enlarged in _LARGER_GROOVES:
            drive = replace(self, enlarged=float(enlarged))
            pressure = max(each.pressure for each in drive.grooves)
            bend = min(each.bend for each in drive.grooves)
            if pressure <= _LARGEST_PRESSURE_ANGLE and bend >= _LEAST_BEND * self.roller_diameter / 2:
                return drive
        raise DesignError(
            f"The loopers would move too abruptly for a cam: on a disc of {drive.diameter:g} mm the grooves have a "
            f"pressure angle of {pressure:.0f}° and a bend of R{bend:.1f}. Leave timing.catch_angle, "
            "timing.entry_angle and looper.radius out."
        )

    def _frame_at(self, origin: complex, direction: complex, level: float) -> Array:
        """Return the frame at a place and a level, with its X along `direction` and its Z towards the bracket."""
        in_disc = shift(origin.real, origin.imag, DISC_FACE - level) @ turn(Z, math.degrees(cmath.phase(direction)))
        return self.driven_axis @ in_disc @ frame(x=X, z=opposite(Z))

    @property
    def crank_shaft_axis(self) -> Array:
        """The frame on the axis of the crank's shaft, at the crank's face."""
        return self._frame_at(self._crank_axis, 1j, CRANK_FACE)

    @property
    def arm(self) -> Array:
        """The arm's frame in that of the crank."""
        return shift(z=ARM_FACE - CRANK_FACE) @ turn(Z, -self.arm_angle)

    def mechanism(self) -> Mechanism:
        start = np.zeros(1)
        ball = complex(self._ball(start)[0])
        pin = complex(self._crank_pin(start)[0])
        shaft = self.looper_shaft.name
        rocked = math.degrees(float(self.rock.at(start)[0]) / self.radius)
        bodies = {
            self.driven_body: self.driven_axis,
            self.crank: self._frame_at(self._crank_axis, pin - self._crank_axis, CRANK_FACE),
            self.rod: self._frame_at(pin, ball - pin, 0.0),
            shaft: shift(*self.centre) @ shift(y=(ball - self._middle).real) @ turn(Y, rocked),
        }
        return Mechanism(bodies, self._joints(), (Drive(self.driven_shaft, 0.5),), 720.0)

    def _joints(self) -> tuple[Joint, ...]:
        shaft = self.looper_shaft.name
        disc = Anchor(self.driven_body)
        front, back = (each.centre_line for each in self.grooves)
        on_rod = Anchor(self.rod, (self.pin_to_roller, 0, DISC_FACE))
        on_arm = Anchor.at(self.crank, self.arm @ shift(self.arm_length, 0, DISC_FACE + DISC_THICKNESS - ARM_FACE))
        crank_pin = Anchor(self.crank, (self.crank_radius, 0, 0))
        ball = Anchor(shaft, (-self.rocker_length, 0, 0))
        return (
            Joint(self.driven_shaft, "revolute", Anchor.at(GROUND, self.driven_axis), disc),
            Joint(self.named("rock_roller"), "roller_in_groove", disc, on_rod, front),
            Joint(self.named("slide_roller"), "roller_in_groove", disc, on_arm, back),
            Joint(self.named("crank_shaft"), "revolute", Anchor.at(GROUND, self.crank_shaft_axis), Anchor(self.crank)),
            Joint(self.named("crank_pin"), "revolute", crank_pin, Anchor(self.rod, (0, 0, CRANK_FACE))),
            Joint(self.named("ball"), "ball_on_pin", Anchor(self.rod, (self.rod_length, 0, 0)), ball),
            Joint(shaft, "cylindrical", Anchor(GROUND, self.centre, Y), Anchor(shaft, axis=Y)),
        )
