"""A single chain, placed in the machine, as bodies and joints.

Where plain pins would hold a body in the chain's plane twice, the joint is a spherical bearing that floats on its pin.
The linkage then has no redundant constraint, and small errors of parallelism cannot make it bind.
"""

import math
from dataclasses import dataclass

import numpy as np

from synthesis.catalogue import catalogue_row
from synthesis.errors import DesignError
from synthesis.kinematics.frames import Array, Point, X, Y, Z, frame, opposite, shift, transform_point, turn
from synthesis.kinematics.mechanism import GROUND, Anchor, Drive, Joint, Mechanism
from synthesis.linkages.four_bar import FourBar
from synthesis.linkages.single_chain import Chain, Setting
from synthesis.units.frame.unit import GUIDE_FOOT, Bracket
from synthesis.units.unit import Shaft, Unit

PIN_STAND_OFF = 6.5
"""The distance from the bearing of a swinging guide to the block that holds its pin, in mm."""

PIN_BLOCK_THICKNESS = 8.0
"""The thickness of that block, in mm."""

_BALL_INSIDE = 1.8  # the least depth of the ball's centre in its bore; the rocker's adjustment uses 1 mm of it
_BEYOND_BALL = 0.3  # from the ball's radius to the floor of its bore; its flat leaves room to lengthen the rocker
_BORE_TO_SLIDER = 12.0  # from the floor of the ball's bore to the middle of the bearing on the eccentric pin
_BORE_TO_SWINGING_BEARING = 8.0  # from that floor to the face of the bearing in a swinging guide
_LINK_TO_CRANK = 6.0  # from the link's face to that of a plain crank
_LINK_TO_ADJUSTABLE_CRANK = 8.0  # the same, with the web of a cranked pin between them
_NOSE_WALL = 3.0  # on each side of the rocker's socket
_NOSE_CLEARANCE = 0.6  # between the corners of the rocker's nose and the link's face
_SHORTEST_SOCKET = 5.0


@dataclass(frozen=True, eq=False)
class SingleChain(Unit):
    """The linkage from a crank to a looper shaft that rocks and slides.

    Attributes
    ----------
    centre
        The place on the looper shaft's axis where the rocker is in the middle of its slide, in the machine frame.
    ratio
        The number of turns of the crank in one turn of the main shaft.
    adjustable_crank
        Whether a plain crank has a cranked pin, which is turned to set the crank's radius.
    shaft_end
        The X at which the crank's shaft ends, if it must carry a pulley or a gear.
    bush_length
        The length of the bushes on the pins. Only they keep the link from tilting, and a tilt moves the looper
        towards the needle.
    """

    chain: Chain
    setting: Setting
    centre: Point
    ratio: float = 1.0
    adjustable_crank: bool = False
    shaft_end: float | None = None
    shaft_diameter: float = 8.0
    looper_shaft_diameter: float = 8.0
    pin_diameter: float = 6.0
    bush_length: float = 10.0
    ball_diameter: float = 8.0
    eccentric_diameter: float = 4.0

    @property
    def looper_shaft(self) -> Shaft:
        """The shaft that carries the loopers. The Y of its frame is its axis."""
        return Shaft(self.named("looper_shaft"), self.looper_shaft_diameter)

    @property
    def crank(self) -> str:
        return self.named("crank")

    @property
    def driven_body(self) -> str:
        return self.crank

    @property
    def driven_shaft(self) -> str:
        return self.named("crank_shaft")

    @property
    def driven_axis(self) -> Array:
        return self.crank_axis

    @property
    def rod(self) -> str:
        return self.named("connecting_rod")

    @property
    def lever(self) -> str:
        return self.named("swing_lever")

    @property
    def link(self) -> str:
        return self.named("link")

    @property
    def slider(self) -> str:
        return self.named("slider")

    @property
    def link_face(self) -> float:
        """The distance from the looper shaft's axis to the face of the link that the ball enters."""
        ends = self.chain.end(self.chain.path, self.setting.pin_position) - self.setting.middle
        return math.sqrt(self.setting.rocker_length**2 - ends.imag.max() ** 2) - _BALL_INSIDE

    def rocker_reach(self) -> float:
        """Return the longest nose of the rocker that swings past the link's face. Too short a rocker is refused."""
        half_nose = self.ball_diameter / 4 + _NOSE_WALL
        to_corner = self.link_face - _NOSE_CLEARANCE
        if to_corner < math.hypot(self.looper_shaft_diameter / 2 + _SHORTEST_SOCKET, half_nose):
            raise DesignError(
                f"The rocker would be only {self.setting.rocker_length:.1f} mm long, which leaves no room for its "
                "clamp. Shorten looper.stroke, or raise looper.radius or linkage.crank_radius."
            )
        return math.sqrt(to_corner**2 - half_nose**2)

    @property
    def bore_depth(self) -> float:
        """The depth of the link's bore for the ball, in steps of 0.5."""
        deepest_centre = self.setting.rocker_length - self.link_face
        return math.ceil(2 * (deepest_centre + self.ball_diameter / 2 + _BEYOND_BALL)) / 2

    @property
    def slider_plane(self) -> float:
        """The distance from the link's face to the middle of the bearing on the eccentric pin."""
        if self.chain.swinging:
            return self.bore_depth + _BORE_TO_SWINGING_BEARING + self.eccentric_bearing_width / 2
        return self.bore_depth + _BORE_TO_SLIDER

    @property
    def eccentric_bearing_width(self) -> float:
        return catalogue_row("spherical_bearings", self.eccentric_diameter)["inner_width"]

    @property
    def bracket_plane(self) -> float:
        """The distance from the link's face to the bracket."""
        return self.slider_plane + (PIN_STAND_OFF + PIN_BLOCK_THICKNESS if self.chain.swinging else GUIDE_FOOT)

    @property
    def crank_plane(self) -> float:
        """The distance from the link's face to the crank's. A plain crank lies behind the link, out of its way."""
        if isinstance(self.chain.driver, FourBar):
            return 0.0
        return _LINK_TO_ADJUSTABLE_CRANK if self.adjustable_crank else _LINK_TO_CRANK

    @property
    def plane(self) -> Array:
        """The frame of the chain. It is on the crank's axis at the link's face, with Y up and Z away from the shaft."""
        middle = self.setting.middle
        origin = np.add(self.centre, (-self.link_face, middle.real, -middle.imag))
        return frame(origin, x=opposite(Y), z=opposite(X))

    @property
    def crank_axis(self) -> Array:
        """The frame on the crank's axis at the crank's face."""
        return self.plane @ shift(z=self.crank_plane)

    @property
    def bracket(self) -> Bracket:
        return Bracket(self.named("bracket"), self.plane @ shift(z=self.bracket_plane), under_plate=True)

    def mechanism(self) -> Mechanism:
        link_pin = complex(self.chain.driven(self.setting.phase))
        direction = complex(self.chain.direction(np.asarray(link_pin)))
        driver = self.chain.driver
        drive = self._four_bar(driver) if isinstance(driver, FourBar) else self._plain_crank(driver)
        return drive + self._link_and_shaft(link_pin, direction) + self._guide(link_pin, direction)

    def _link_and_shaft(self, link_pin: complex, direction: complex) -> Mechanism:
        shaft = self.looper_shaft.name
        reach = self.chain.link + self.setting.pin_position
        end = link_pin + reach * direction
        rocked = math.degrees(math.asin((end - self.setting.middle).imag / self.setting.rocker_length))
        slid = transform_point(self.plane, (end.real, end.imag, 0))[1]
        bodies = {
            self.link: self._frame_at(link_pin, direction),
            shaft: shift(self.centre[0], slid, self.centre[2]) @ turn(Y, rocked),
        }
        ball = Anchor(shaft, (-self.setting.rocker_length, 0, 0))
        joints = (
            Joint(self.named("ball"), "ball_on_pin", Anchor(self.link, (reach, 0, 0)), ball),
            Joint(shaft, "cylindrical", Anchor(GROUND, self.centre, Y), Anchor(shaft, axis=Y)),
        )
        return Mechanism(bodies, joints, (), 360 / self.ratio)

    def _crank_shaft(self) -> Joint:
        return Joint(self.named("crank_shaft"), "revolute", Anchor.at(GROUND, self.crank_axis), Anchor(self.crank))

    def _plain_crank(self, radius: float) -> Mechanism:
        phase = self.setting.phase
        shaft = self._crank_shaft()
        in_link = Anchor(self.link, (0, 0, self.crank_plane))
        pin = Joint(self.named("crank_pin"), "revolute", Anchor(self.crank, (radius, 0, 0)), in_link)
        bodies = {self.crank: self.crank_axis @ turn(Z, -phase)}
        return Mechanism(bodies, (shaft, pin), (Drive(shaft.name, -self.ratio, -phase),))

    def _four_bar(self, four_bar: FourBar) -> Mechanism:
        a, b, _ = (complex(point) for point in four_bar.points(self.setting.phase))
        bodies = {
            self.crank: self._frame_at(0, a),
            self.rod: self._frame_at(a, b - a),
            self.lever: self._frame_at(four_bar.pivot, b - four_bar.pivot),
        }
        shaft = self._crank_shaft()
        lever_pin = Anchor(self.lever, (four_bar.lever, 0, 0))
        lever_pivot = Anchor.at(GROUND, self._frame_at(four_bar.pivot, 1))
        middle_head = Anchor(self.rod, (four_bar.coupler, 0, -self.bush_length / 2))
        far_head = Anchor(self.rod, (four_bar.tracer.real, four_bar.tracer.imag, 0))
        joints = (
            shaft,
            Joint(self.named("crank_pin"), "revolute", Anchor(self.crank, (four_bar.crank, 0, 0)), Anchor(self.rod)),
            Joint(self.named("lever_pin"), "ball_on_pin", lever_pin, middle_head),
            Joint(self.named("lever_shaft"), "revolute", lever_pivot, Anchor(self.lever)),
            Joint(self.named("link_pin"), "revolute", Anchor(self.link), far_head),
        )
        return Mechanism(bodies, joints, (Drive(shaft.name, self.ratio, self.setting.phase),))

    def _guide(self, link_pin: complex, direction: complex) -> Mechanism:
        """The body that turns on the eccentric pin slides along its own Y: in the fixed guide, or on the link."""
        chain = self.chain
        level = shift(z=self.slider_plane)
        if chain.swinging:
            pose = self._frame_at(chain.guide, direction / 1j)
            pin = Anchor.at(GROUND, self._frame_at(chain.guide, 1))
            slideway = Anchor(self.link, (chain.link, 0, self.slider_plane), X, opposite(Y))
        else:
            pose = self._frame_at(link_pin + chain.link * direction, 1)
            pin = Anchor(self.link, (chain.link, 0, 0))
            slideway = Anchor.at(GROUND, self._frame_at(chain.guide, 1) @ level @ turn(X, -90))
        joints = (
            Joint(self.named("eccentric_pin"), "ball_on_pin", pin, Anchor(self.slider)),
            Joint(self.named("guide"), "prismatic", slideway, Anchor(self.slider, axis=Y)),
        )
        return Mechanism({self.slider: pose @ level}, joints, ())

    def _frame_at(self, origin: complex, direction: complex) -> Array:
        """Return the frame at a point of the chain's plane, with its X along `direction`."""
        return self.plane @ shift(origin.real, origin.imag) @ turn(Z, math.degrees(np.angle(direction)))
