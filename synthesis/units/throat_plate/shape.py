"""The shape of a throat plate that lets the seam off."""

import math
from dataclasses import dataclass

RAIL_THICKNESS = 10.0
"""The size of a rail along the seam, in mm. The plate's screws are in the middle of it."""

_PAST_STITCH = 1.5  # a needle's slot is this much longer than a stitch, between the centres of its ends
_TONGUE_LENGTH = 2.0  # from the needles to the tips of the tongues between them (assumed)
_LEAST_WINDOW = 2.0  # from those tips to the centres of the window's rear corners

# Distances across the seam, to the centre line of a slot for the feed dog.
_NEEDLE_HOLE_TO_DOG_SLOT = 3.0
_DOG_SLOT_TO_SCREW = 2.0
_LEAST_SCREW_X = 8.0  # leaves room in the rail for the screws of a needle guard

# Distances along the seam. The front is longer, because the dog's bridge must stay in front of the loopers.
_NEEDLE_TO_REAR_SCREW = 16.0
_STITCH_TO_REAR_SCREW = 9.0  # keeps the slot of a long stitch in front of the rear rail
_NEEDLE_TO_DOG_BRIDGE = 10.0  # to the front of the bridge, at the end of the feed
_DOG_SLOT_END_TO_SCREW = 9.0


@dataclass(frozen=True)
class PlateShape:
    """A throat plate in the machine frame. The front is towards −Y, where the work comes from. Sizes are in mm.

    Attributes
    ----------
    needles
        The X and Y of each needle.
    swing
        The distance across the seam between the two positions of a zigzag needle.
    shared_stitch
        Whether one stitch joins the threads of all the needles under the plate. Their slots then open into one window.
    tongue_thickness
        Such a stitch forms round the tongues between the slots. Thinner tongues leave less loose thread in it.
    """

    needles: tuple[tuple[float, float], ...]
    hole_diameter: float
    thickness: float
    stitch_length: float
    swing: float = 0.0
    shared_stitch: bool = False
    tongue_thickness: float = 1.0

    DOG_SLOT_WIDTH = 3.0

    @property
    def tongue_tip(self) -> float:
        """The Y at which the tongues end and the window begins, if the needles share a stitch."""
        return max(y for _, y in self.needles) + max(_TONGUE_LENGTH, self.hole_diameter)

    def slot_end_centre(self, index: int) -> float:
        """Return the Y of the centre of the round end of a needle's slot, or of the rear corners of the window."""
        length = self.stitch_length + _PAST_STITCH
        if self.shared_stitch:
            return max(
                max(y for _, y in self.needles) + length, self.tongue_tip + max(_LEAST_WINDOW, self.hole_diameter)
            )
        return self.needles[index][1] + length

    @property
    def needle_reach(self) -> float:
        """The greatest distance across the seam from the middle of the plate to the axis of a needle."""
        return max(abs(x) for x, _ in self.needles) + self.swing / 2

    @property
    def dog_slot_x(self) -> float:
        """The distance from the middle of the plate to each of the two slots for the feed dog."""
        return math.ceil(self.needle_reach + self.hole_diameter / 2 + _NEEDLE_HOLE_TO_DOG_SLOT)

    @property
    def dog_slot_ends(self) -> tuple[float, float]:
        """The Y of the centres of the front and the rear end of those slots."""
        front, rear = self.screw_rows
        return front + _DOG_SLOT_END_TO_SCREW, rear - _DOG_SLOT_END_TO_SCREW

    @property
    def screw_x(self) -> float:
        """The distance from the middle of the plate to each of its four screws, which lie beside the seams."""
        return max(self.dog_slot_x + _DOG_SLOT_TO_SCREW, _LEAST_SCREW_X)

    @property
    def screw_rows(self) -> tuple[float, float]:
        """The Y of the front and the rear pair of screws, and so of the two rails."""
        half_row = math.ceil(max(abs(y) for _, y in self.needles))
        to_dog_slot_end = _NEEDLE_TO_DOG_BRIDGE + math.ceil(self.stitch_length)
        to_rear_screw = max(_NEEDLE_TO_REAR_SCREW, math.ceil(self.stitch_length) + _STITCH_TO_REAR_SCREW)
        return -half_row - to_dog_slot_end - _DOG_SLOT_END_TO_SCREW, half_row + to_rear_screw
