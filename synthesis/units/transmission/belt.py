"""A toothed belt round two pulleys and an idler, in closed form.

Places are complex numbers in the belt's plane, in millimetres. The large pulley is at 0, and the small one is on the
imaginary axis. The idler is inside the belt, and pushes its slack side out towards the negative real axis.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from synthesis.linkages.roots import root
from synthesis.units.transmission.keys import Gearing

IDLER_ARM = 50.0
"""The distance from the idler's axis to the post that its arm swings on, in mm."""

_IDLER_PLACE = 0.4  # as a share of the way from the large pulley, which can better spare some of its wrap
_SMALLEST_IDLER = 22.0  # pitch diameter; it must hold two ball bearings


@dataclass(frozen=True)
class BeltRun:
    """A belt that is `keys.fitting_slack` too long for its two pulleys, with the idler that takes this up."""

    keys: Gearing
    centres: float

    @property
    def teeth(self) -> int:
        return round((self.keys.belt_length(self.centres) + self.keys.fitting_slack) / self.keys.pitch)

    @property
    def idler_teeth(self) -> int:
        return max(self.keys.teeth, math.ceil(_SMALLEST_IDLER * math.pi / self.keys.pitch))

    @property
    def _radii(self) -> tuple[float, ...]:
        """The pitch radii of the large pulley, the small pulley and the idler."""
        return tuple(n * self.keys.pitch / math.tau for n in (2 * self.keys.teeth, self.keys.teeth, self.idler_teeth))

    @property
    def idler_at_rest(self) -> complex:
        """The place at which the idler just touches a straight run. The belt is fitted with the idler here."""
        large, small, idler = self._radii
        lean = math.asin((large - small) / self.centres)
        along = _IDLER_PLACE * self.centres
        return complex((idler + along * math.sin(lean) - large) / math.cos(lean), along)

    @cached_property
    def idler(self) -> complex:
        """The place at which the idler makes the belt tight."""
        length = self.teeth * self.keys.pitch
        rest = self.idler_at_rest
        return rest - root(lambda travel: self._length(rest - travel) - length, 1.0, self.centres)

    @property
    def idler_travel(self) -> float:
        return abs(self.idler - self.idler_at_rest)

    @property
    def post(self) -> complex:
        """The axis of the idler's arm. The arm leans equally to both sides in the idler's two places."""
        return (self.idler + self.idler_at_rest) / 2 - 1j * math.sqrt(IDLER_ARM**2 - self.idler_travel**2 / 4)

    @property
    def teeth_in_mesh(self) -> float:
        """The teeth of the small pulley that the tight belt lies on."""
        return self.keys.teeth * _wraps(self._runs(self.idler))[1] / math.tau

    def _runs(self, idler: complex) -> list[complex]:
        """Return the straight run that leaves each wheel, anticlockwise, as a vector."""
        wheels = list(zip((0j, 1j * self.centres, idler), self._radii, strict=True))
        runs = []
        for (start, start_radius), (end, end_radius) in zip(wheels, wheels[1:] + wheels[:1], strict=True):
            length = math.sqrt(abs(end - start) ** 2 - (end_radius - start_radius) ** 2)
            runs.append(length * (end - start) / complex(length, end_radius - start_radius))
        return runs

    def _length(self, idler: complex) -> float:
        runs = self._runs(idler)
        return sum(map(abs, runs)) + sum(radius * wrap for radius, wrap in zip(self._radii, _wraps(runs), strict=True))


def _wraps(runs: list[complex]) -> list[float]:
    """Return the angle by which the belt wraps each wheel, in radians."""
    return [cmath.phase(run / runs[index - 1]) % math.tau for index, run in enumerate(runs)]
