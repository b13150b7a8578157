"""What the two kinds of spreader drive have in common: a spreader on a bar that slides across the seam."""

from dataclasses import dataclass

from synthesis.kinematics.frames import ORIGIN, Array, Point, as_point, shift, transform_point
from synthesis.kinematics.mechanism import Anchor
from synthesis.units.spreader_drive.motions import CamMotion, CrankMotion
from synthesis.units.spreader_drive.shape import SpreaderShape
from synthesis.units.spreader_drive.stations import BAR_OFFSET, Station
from synthesis.units.unit import Shaft, Unit


@dataclass(frozen=True, eq=False)
class SpreaderDrive(Unit):
    """One spreader on a bar that slides along X.

    The bar's frame is on its axis, under the spreader's point, and is turned as the station's frame is. Each `x` of a
    drive is in the station's frame.

    Attributes
    ----------
    bar_level
        The height of the bar's axis, in mm.
    plate_thickness
        The thickness of the throat plate, whose rails the spreader's holder must pass under.
    """

    station: Station
    shape: SpreaderShape
    travel: CamMotion | CrankMotion
    bar_level: float
    plate_thickness: float
    bracket_name: str
    bar_diameter: float = 8.0
    pin_diameter: float = 6.0

    @property
    def bar(self) -> Shaft:
        return Shaft(self.named("spreader_bar"), self.bar_diameter)

    @property
    def spreader(self) -> str:
        return self.named("spreader")

    @property
    def rearmost(self) -> float:
        """The x of the spreader's point when it is furthest back."""
        return self.station.x - self.travel.return_distance

    @property
    def placement(self) -> Array:
        """The spreader's placement in the bar's frame."""
        return shift(0, -self.shape.side * self.shape.offset, self.station.level - self.bar_level)

    def on_spreader(self, point: Point = ORIGIN) -> Anchor:
        """Return a place on the spreader, by default its point, as an anchor on the bar."""
        return Anchor(self.bar.name, as_point(transform_point(self.placement, point)))

    def bar_frame(self, x: float) -> Array:
        """Return the bar's frame when the spreader's point is at `x`."""
        return self.station.frame @ shift(x, self.station.side * BAR_OFFSET, self.bar_level)
