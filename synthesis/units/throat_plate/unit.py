"""The throat plate, on two rails that stand on a bracket."""

import itertools
import math
from dataclasses import dataclass

from synthesis.units.frame.unit import Bracket
from synthesis.units.needles.unit import Needles
from synthesis.units.throat_plate.keys import ThroatPlateKeys
from synthesis.units.throat_plate.shape import PlateShape
from synthesis.units.unit import Unit


@dataclass(frozen=True, eq=False)
class ThroatPlate(Unit):
    """A plate with a hole for each of `needles`. Each hole is drawn out towards +Y, to let the seam off.

    `PlateShape` explains `swing`, `shared_stitch` and `tongue_thickness`.
    """

    keys: ThroatPlateKeys
    needles: Needles
    bracket: Bracket
    swing: float = 0.0
    stitch_length: float = 3.0
    shared_stitch: bool = False
    tongue_thickness: float = PlateShape.tongue_thickness

    @property
    def thickness(self) -> float:
        return self.keys.thickness

    @property
    def holes(self) -> tuple[tuple[float, float], ...]:
        """The X and Y of each needle hole."""
        return tuple(setting.point[:2] for setting in self.needles.settings)

    @property
    def hole_diameter(self) -> float:
        pitch = min((math.dist(*pair) for pair in itertools.pairwise(self.holes)), default=math.inf)
        return self.keys.hole_for(self.needles.shapes[0].diameter, pitch)

    @property
    def shape(self) -> PlateShape:
        return PlateShape(
            self.holes,
            self.hole_diameter,
            self.thickness,
            self.stitch_length,
            self.swing,
            self.shared_stitch,
            self.tongue_thickness,
        )

    def slot_end(self, index: int) -> float:
        """Return the Y at which the slot of a needle ends and its groove begins. `index` counts the needles from 0."""
        return self.shape.slot_end_centre(index) + self.hole_diameter / 2
