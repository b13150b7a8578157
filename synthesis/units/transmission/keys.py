"""The keys of the 2:1 drive, with the geometry of its belt."""

import math
from typing import Literal

from pydantic import Field

from synthesis.keys import Section
from synthesis.linkages.roots import root

_PITCHES = {"XL": 5.08, "HTD 3M": 3.0, "HTD 5M": 5.0}
_PITCH_LINE_TO_RIM = {"XL": 0.254, "HTD 3M": 0.381, "HTD 5M": 0.5715}
_TOOTH_HEIGHTS = {"XL": 1.27, "HTD 3M": 1.2, "HTD 5M": 2.1}
_STOCK_TEETH = 5  # belts are taken to be sold in steps of this many teeth

FLANGE_HEIGHT = 2.5
"""The height of a pulley's flange above its teeth, in mm."""


class Gearing(Section):
    kind: Literal["belt", "bevel"] = Field(
        "belt", description="Kind of 2:1 drive: a toothed belt, or two pairs of bevel gears and an upright shaft."
    )
    belt: Literal["XL", "HTD 3M", "HTD 5M"] = Field("HTD 5M", description="Tooth profile of the belt.")
    teeth: int = Field(
        20, ge=16, le=40, description="Number of teeth of the small pulley, or of each small bevel gear."
    )

    @property
    def pitch(self) -> float:
        return _PITCHES[self.belt]

    @property
    def fitting_slack(self) -> float:
        """The spare length that lifts the belt's teeth over a flange, round half of a pulley."""
        return math.pi * (FLANGE_HEIGHT + _TOOTH_HEIGHTS[self.belt])

    def outside_diameter(self, teeth: int) -> float:
        """Return the outside diameter of a pulley."""
        return teeth * self.pitch / math.pi - 2 * _PITCH_LINE_TO_RIM[self.belt]

    def belt_length(self, centres: float) -> float:
        """Return the length of the pitch line round two pulleys that are `centres` apart, without an idler."""
        small_radius = self.teeth * self.pitch / math.tau
        lean = math.asin(small_radius / centres)
        return 2 * centres * math.cos(lean) + small_radius * (3 * math.pi + 2 * lean)

    def belt_for(self, least: float) -> tuple[int, float]:
        """Return the teeth of the shortest belt that spans `least` between centres, and the centres that it needs.

        At those centres the belt has its `fitting_slack`, which the idler takes up.
        """
        slack = self.fitting_slack
        teeth = _STOCK_TEETH * math.ceil((self.belt_length(least) + slack) / self.pitch / _STOCK_TEETH)
        longest = least + _STOCK_TEETH * self.pitch
        return teeth, root(lambda centres: self.belt_length(centres) + slack - teeth * self.pitch, least - 1, longest)
