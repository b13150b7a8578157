"""The head of a zigzag machine: the needle drive, its swing, and the 2:1 drive to the shaft under the plate."""

from dataclasses import dataclass, replace
from typing import Generic

from synthesis.linkages.slider_crank import SliderCrank
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.needle_swing.keys import ZigzagStitch
from synthesis.units.needle_swing.lever import least_height
from synthesis.units.needle_swing.unit import NeedleSwing, room_for_lever, widest_for
from synthesis.units.transmission.keys import Gearing
from synthesis.units.transmission.unit import Lower, Transmission, connect
from synthesis.units.unit import Unit


@dataclass(frozen=True, eq=False)
class SwingingHead(Generic[Lower]):
    """The units above the plate, sized to suit each other.

    Attributes
    ----------
    lower
        A copy of the unit with the half-speed shaft. Its shaft reaches the transmission, so the machine must use it.
    """

    drive: NeedleDrive
    swing: NeedleSwing
    transmission: Transmission
    lower: Lower

    @property
    def units(self) -> tuple[Unit, ...]:
        """The head's units in the order of assembly, without `lower`."""
        return self.drive, self.drive.bracket, self.swing, self.transmission

    @property
    def widest(self) -> float:
        """The widest swing that can be set. The throat plate's slot must be cut for it."""
        return self.drive.swing

    @property
    def values(self) -> dict[str, float]:
        return self.swing.values | self.transmission.values

    @property
    def settings(self) -> tuple[tuple[str, str], ...]:
        return *self.swing.settings, *self.transmission.settings


def swinging_head(
    stitch: ZigzagStitch,
    gearing: Gearing,
    law: SliderCrank,
    lower: Lower,
    *,
    butt: float,
    tip: float,
    work_thickness: float,
) -> SwingingHead[Lower]:
    """Make the head for a needle whose `butt` and `tip` are at those heights at shaft angle 0."""
    widest = widest_for(stitch.width)
    drive = NeedleDrive(law, butt, swing=widest, gate="gate", least_span=least_height(widest))
    transmission, lower = connect(gearing, drive, lower, room_for_lever(widest))
    beside = transmission.x, transmission.reach
    swing = NeedleSwing(transmission.drive, stitch.width, stitch.swing_angle, tip, work_thickness, beside)
    drive = replace(transmission.drive, shaft_end=swing.main_shaft_end)
    return SwingingHead(drive, replace(swing, drive=drive), replace(transmission, drive=drive), lower)
