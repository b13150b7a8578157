"""A spreader's bar with its grooved cam, as bodies and joints in the machine frame."""

import math
from dataclasses import dataclass

from synthesis.kinematics.frames import ORIGIN, Array, Point, X, Y, Z, as_point, frame, opposite
from synthesis.kinematics.mechanism import GROUND, Anchor, Drive, Joint, Mechanism
from synthesis.units.frame.unit import Bracket
from synthesis.units.spreader_drive.motions import ROLLER_DIAMETER, CamMotion
from synthesis.units.spreader_drive.unit import SpreaderDrive

BAR_TO_CAM = 13.0
"""The distance from the bar's axis to the cam's grooved face, in mm."""

BAR_TO_BRACKET = BAR_TO_CAM + 43.0
"""The distance from the bar's axis to the face of the bracket, in mm. It holds the cam and its hub."""

_GROOVE_TO_RIM = 4.0
_PAST_BEARING = 12.0  # from the middle of a bearing to the middle of a lever on the bar, at its nearest
_STUD_TO_BEARING = 16.0  # the same for the stud, whose guide stands between the bearings
_RIM_TO_BEARING = 8.0


def disc_radius(travel: CamMotion) -> float:
    """Return the outside radius of the cam that gives this motion."""
    return math.ceil(float(travel.track.radii.max()) + ROLLER_DIAMETER / 2 + _GROOVE_TO_RIM)


@dataclass(frozen=True, eq=False)
class CamDrive(SpreaderDrive):
    """A drive that lies wholly behind its spreader, so that two of them can share one line.

    From the spreader backwards come its holder, a bearing, a stud in a guide, another bearing, the roller and the
    cam's shaft. The cam and the bracket are in front of the bar, and the cam turns right-handed about −Y.
    """

    travel: CamMotion
    shaft_diameter: float = 12.0

    @property
    def cam(self) -> str:
        return self.named("spreader_cam")

    @property
    def outwards(self) -> Point:
        """The direction from the bar to the cam and the bracket, in the bar's frame."""
        return Y if self.station.side > 0 else opposite(Y)

    @property
    def front_bearing(self) -> float:
        return self.rearmost - self.shape.shank - _PAST_BEARING

    @property
    def stud(self) -> float:
        """The x, in the bar's frame, of the stud that stops the bar turning."""
        return -math.ceil(self.rearmost + self.travel.stroke - self.front_bearing + _STUD_TO_BEARING)

    @property
    def rear_bearing(self) -> float:
        return self.rearmost + self.stud - _STUD_TO_BEARING

    @property
    def roller(self) -> float:
        """The x of the roller in the bar's frame. The cam's rim is clear of the rear bearing."""
        to_rim = disc_radius(self.travel) - self.travel.track.follower.base_radius
        return math.floor(self.rear_bearing - self.rearmost - to_rim - _RIM_TO_BEARING)

    @property
    def cam_frame(self) -> Array:
        """The cam's frame at shaft angle 0. It is on the grooved face, with X towards the roller."""
        return self._beside_bar(self.rearmost + self.roller - self.travel.track.follower.base_radius, BAR_TO_CAM)

    @property
    def bracket(self) -> Bracket:
        on_face = self._beside_bar(self.front_bearing, BAR_TO_BRACKET)[:3, 3]
        return Bracket(self.bracket_name, frame(as_point(on_face), x=X, z=opposite(Y)))

    def _beside_bar(self, x: float, distance: float) -> Array:
        return self.bar_frame(x) @ frame((0, self.station.side * distance, 0), x=X, z=opposite(self.outwards))

    def mechanism(self) -> Mechanism:
        bar = self.bar.name
        shaft = self.named("cam_shaft")
        bar_pose = self.bar_frame(self.rearmost + self.travel.travel_at(0.0))
        slideway = Anchor(GROUND, as_point(bar_pose[:3, 3]), as_point(bar_pose[:3, 0]), Z)
        roller = Anchor(bar, (self.roller, self.station.side * BAR_TO_CAM, 0), self.outwards)
        groove = self.travel.track.centre_line
        return Mechanism(
            bodies={self.cam: self.cam_frame, bar: bar_pose},
            joints=(
                Joint(shaft, "revolute", Anchor.at(GROUND, self.cam_frame), Anchor(self.cam)),
                Joint(self.named("roller"), "roller_in_groove", Anchor(self.cam), roller, groove),
                Joint(bar, "prismatic", slideway, Anchor(bar, ORIGIN, X, Z)),
            ),
            drives=(Drive(shaft, -1.0),),
        )
