"""The lever that sets the width of the zigzag, in closed form.

Its lower end is pinned to the gate, which slides along X. The cam moves its upper end by a fixed throw. Between the
two, its slot runs on a fulcrum that the handle moves up and down. The fulcrum stays on the lever's middle position, so
the lever leans equally to both sides and the swing keeps its centre.

Heights are measured from the gate's pin, and places along X from the fulcrum. Lengths are in millimetres.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from synthesis.linkages.roots import root

_LONGEST_THROW = 20.0  # a wider stitch gets a greater ratio instead of a steeper or larger cam
_SPARE_HEIGHT = 22.0  # the fulcrum can be this much higher than the widest stitch is wide
_FULCRUM_TO_CAM = 30.0  # at the least; holds the handle under the main shaft and its wheels
_STOP_STEP = 0.5  # the stops are at multiples of this
_LARGEST_DRIFT = 0.015  # of the middle of the swing, between the stops (assumed)

_ESTIMATE_ERROR = 0.03
"""Similar triangles give the fulcrum's height within this share, as they ignore only the roller's rise above the cam's
axis. With a smaller value the search could miss its root. With a larger one it could jam the lever."""


def least_height(widest: float) -> float:
    """Return the least height of the cam's axis. A shorter lever would lean too far at the `widest` stitch."""
    return _SPARE_HEIGHT + _FULCRUM_TO_CAM + widest


def throw_for(width: float, widest: float, height: float) -> float:
    """Return the cam's throw for a stitch of `width`, such that the handle can still reach `widest`."""
    return max(min(width, _LONGEST_THROW), widest * _FULCRUM_TO_CAM / (height - _FULCRUM_TO_CAM))


@dataclass(frozen=True)
class WidthLever:
    """A lever that is sized for one `width`. At that width, its roller dwells level with the cam's axis.

    Attributes
    ----------
    widest
        The width that the handle's upper stop must not pass.
    height
        The height of the cam's axis.
    throw, cam_radius
        The difference and the mean of the radii of the cam's two dwells. The cam's axis is `cam_radius` towards −X.
    spare_turn
        The turn of the cam by which the swing may come early or late, in degrees, before the needle moves in the work.
    least_fulcrum
        The lowest place for which the handle's guide has room.
    """

    width: float
    widest: float
    height: float
    throw: float
    cam_radius: float
    spare_turn: float
    least_fulcrum: float

    @property
    def fulcrum(self) -> float:
        """The height of the fulcrum for `width`, by similar triangles."""
        return self.height * self.width / (self.width + self.throw)

    @property
    def length(self) -> float:
        """The distance from the gate's pin to the roller."""
        return math.hypot(self.height, (self.width + self.throw) / 2)

    @cached_property
    def stops(self) -> tuple[float, float]:
        """The lowest and the highest place of the fulcrum. Between them the swing keeps its time and its centre."""
        lowest = self.least_fulcrum
        highest = _STOP_STEP * math.floor(self.fulcrum_for(self.widest) / _STOP_STEP)
        while lowest < self.fulcrum and not self._is_usable(lowest):
            lowest += _STOP_STEP
        while highest > self.fulcrum and not self._is_usable(highest):
            highest -= _STOP_STEP
        return min(lowest, self.fulcrum), max(highest, self.fulcrum)

    def _is_usable(self, fulcrum: float) -> bool:
        return self._mistiming(fulcrum) <= self.spare_turn and abs(sum(self.landings(fulcrum))) / 2 < _LARGEST_DRIFT

    def _roller(self, gate: float, fulcrum: float) -> complex:
        """Return the roller's place as X + iZ, measured from the cam's axis."""
        from_pin = self.length * complex(-gate, fulcrum) / math.hypot(gate, fulcrum)
        return gate + from_pin - complex(-self.cam_radius, self.height)

    def _mistiming(self, fulcrum: float) -> float:
        """At another width the roller dwells above or below the cam's axis. Return that as an angle of the cam."""
        return max(abs(math.degrees(cmath.phase(self._roller(gate, fulcrum)))) for gate in self.landings(fulcrum))

    def landings(self, fulcrum: float) -> tuple[float, float]:
        """Return the gate's place at the inner and at the outer dwell of the cam. The first is positive."""

        def radius(gate: float) -> float:
            return abs(self._roller(gate, fulcrum))

        # The search ends at twice the lean that small angles give, or where the roller would move back again.
        lean = min(self.throw / (self.length - fulcrum), math.acos((fulcrum / self.length) ** (1 / 3)))
        beyond = fulcrum * math.tan(lean)
        right = root(lambda gate: radius(gate) - self.cam_radius + self.throw / 2, 0, beyond)
        left = root(lambda gate: radius(gate) - self.cam_radius - self.throw / 2, -beyond, 0)
        return right, left

    def width_at(self, fulcrum: float) -> float:
        right, left = self.landings(fulcrum)
        return right - left

    def fulcrum_for(self, width: float) -> float:
        """Return the height of the fulcrum that gives any `width`."""
        spread = width + self.throw
        estimate = math.sqrt(self.length**2 - spread**2 / 4) * width / spread
        low, high = estimate * (1 - _ESTIMATE_ERROR), estimate * (1 + _ESTIMATE_ERROR)
        return root(lambda fulcrum: self.width_at(fulcrum) - width, low, high)
