"""The needle bar with its crank and rod, as bodies and joints in the machine frame."""

from dataclasses import dataclass

from synthesis.errors import DesignError
from synthesis.kinematics.frames import Array, X, Y, Z, frame, opposite, shift, turn
from synthesis.kinematics.mechanism import GROUND, Anchor, Drive, Joint, Mechanism
from synthesis.linkages.slider_crank import SliderCrank
from synthesis.units.frame.unit import Bracket
from synthesis.units.unit import Shaft, Unit

ROD_FACE = 18.0
"""The distance from a sliding bar's axis to the face of the crank that its rod runs against, in mm."""

ROD_MIDDLE = -3.0
"""The Z of the middle of that rod, in the frame of its linkage, in mm."""

CRANK_TO_BRACKET = 19.0
"""The distance from the crank's face to its bracket, in mm. It holds the crank and the guide of the wrist pin."""

_BUTT_TO_LOWER_BEARING = 17.0  # holds the needle clamp; the stroke is added to it
_CRANK_TO_WRIST = 22.0  # holds the main shaft's housing and half of the wrist pin's slider
_BESIDE_CRANK = 10.0  # from the circle of the crank pin to the wrist pin at its highest
_BESIDE_LOWER_BEARING = 4.0  # from that bearing to the wrist pin there is this, and the diameters of bar and pin
_CRANK_TO_UPPER_BEARING = 15.0
_BESIDE_SWING = 5.0  # from the wrist pin of a swinging bar, at its nearest, to the bracket


@dataclass(frozen=True, eq=False)
class NeedleDrive(Unit):
    """A slider-crank above the needle bar. At shaft angle 0 the frame of the bar is that of the machine.

    Attributes
    ----------
    butt
        The height of the highest needle's butt at shaft angle 0, in mm.
    swing
        The bar's greatest travel along X, in mm. The rod stands further from the bar to allow for it.
    gate
        The body that the bar slides in. For a swinging bar it is the gate of a `NeedleSwing`.
    raised
        How far the whole drive is above the lowest place that it could have, in mm.
    least_span
        The least height of the main shaft above the bar's lower bearing, in mm. A longer bar makes up any shortfall.
    direction
        The main shaft's direction of turning about the Z of `plane`: 1 or −1.
    shaft_end
        The X at which the main shaft ends, if it must carry a pulley or a gear.
    """

    law: SliderCrank
    butt: float
    swing: float = 0.0
    gate: str = GROUND
    raised: float = 0.0
    least_span: float = 0.0
    direction: int = 1
    shaft_end: float | None = None
    shaft_diameter: float = 8.0
    bar_diameter: float = 6.0
    pin_diameter: float = 6.0
    bush_length: float = 6.0

    def __post_init__(self) -> None:
        radius = self.law.crank_radius
        least = radius + max(_CRANK_TO_WRIST, radius + _BESIDE_CRANK)
        if self.law.rod_length < least:
            raise DesignError(
                f"needle.rod_length = {self.law.rod_length:g} is so short that the wrist pin would hit the crank. "
                f"With needle.crank_radius = {radius:g}, make it at least {least:g}."
            )

    @property
    def bar(self) -> Shaft:
        return Shaft(self.named("needle_bar"), self.bar_diameter)

    @property
    def crank(self) -> str:
        return self.named("needle_crank")

    @property
    def rod(self) -> str:
        return self.named("needle_rod")

    @property
    def _lower_bearing(self) -> float:
        return self.butt + _BUTT_TO_LOWER_BEARING + self.law.stroke + self.raised

    @property
    def wrist(self) -> float:
        """The height of the wrist pin at shaft angle 0."""
        beside_bearing = self.bar_diameter + self.pin_diameter + _BESIDE_LOWER_BEARING
        return self._lower_bearing + max(beside_bearing, self.least_span - self.law.rod_length - self.law.crank_radius)

    @property
    def bearings(self) -> tuple[float, float]:
        """The heights of the bar's two bearings. One is under the wrist pin, and the other is over the crank."""
        top_of_crank = self.wrist + self.law.rod_length + self.law.stroke
        return self._lower_bearing, top_of_crank + _CRANK_TO_UPPER_BEARING

    @property
    def plane(self) -> Array:
        """The frame of the linkage. It is on the main shaft at the crank's face, with Y up and Z away from the bar."""
        height = self.wrist + self.law.rod_length + self.law.crank_radius
        return frame((-ROD_FACE - self.swing / 2, 0, height), x=opposite(Y), z=opposite(X))

    @property
    def crank_to_bracket(self) -> float:
        return max(CRANK_TO_BRACKET, self.swing + _BESIDE_SWING)

    @property
    def bracket(self) -> Bracket:
        return Bracket(self.named("head_bracket"), self.plane @ shift(z=self.crank_to_bracket))

    def mechanism(self) -> Mechanism:
        """The rod's small end is a spherical bearing that floats on the wrist pin, so no constraint is redundant."""
        bar = self.bar.name
        main_shaft = self.named("main_shaft")
        crank_down = self.plane @ turn(Z, -90)
        crank_pin = Anchor(self.crank, (self.law.crank_radius, 0, 0))
        wrist_pin = Anchor(bar, (0, 0, self.wrist), X)
        small_end = Anchor(self.rod, (self.law.rod_length, 0, ROD_MIDDLE))
        return Mechanism(
            bodies={
                self.crank: crank_down,
                self.rod: crank_down @ shift(self.law.crank_radius),
                bar: shift(self.swing / 2),
            },
            joints=(
                Joint(main_shaft, "revolute", Anchor.at(GROUND, self.plane), Anchor(self.crank)),
                Joint(self.named("needle_crank_pin"), "revolute", crank_pin, Anchor(self.rod)),
                Joint(self.named("wrist_pin"), "ball_on_pin", wrist_pin, small_end),
                Joint(bar, "prismatic", Anchor(self.gate), Anchor(bar)),
            ),
            drives=(Drive(main_shaft, self.direction, -90),),
        )
