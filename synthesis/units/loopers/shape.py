"""The shape of a looper."""

import math
from dataclasses import dataclass

from synthesis.kinematics.frames import Point

_USUAL_UNDERSIDE = 0.5
_USUAL_EYE_LIFT = 0.6
_LEAST_UNDERSIDE_SLOPE = 1 / 3
_LONGEST_UNDERSIDE_TAPER = 4.0
_CENTRE_LINE_STEPS = 23


@dataclass(frozen=True)
class LooperShape:
    """A looper in its own frame. The origin is the centre of the blade's arc, the shank is up Z, and the point is
    towards −X. The point lies in the plane y = 0, and the back in y = `thickness`. Sizes are in mm.

    Attributes
    ----------
    radius, length
        The arc that the point moves on, and the distance along it from the point to the shank's axis.
    relief, lead
        The face, which passes the needle, falls away from the point by `relief` over the length `lead`.
    underside
        The distance from the arc of the point down to the underside of the blade. The nose slopes down to it.
    groove
        The depth of the groove in the face, which leads the thread from the heel to the front eye.
    """

    radius: float
    length: float
    thickness: float
    height: float
    point_to_eye: float
    relief: float = 0.0
    lead: float = 1.0
    underside: float = _USUAL_UNDERSIDE
    groove: float = 0.4

    BACK_TAPER = 2.5
    """The length of the back's taper, in thicknesses of the blade."""

    PAST_EYE = 1.5
    """The least distance from the eye to the end of that taper."""

    HEEL_RADIUS = 1.5
    """The radius inside the bend from the neck into the blade."""

    HEEL_TO_REAR_EYE = 2.5
    """The angle along the blade from the end of that bend to the rear eye, in degrees."""

    @property
    def eye_lift(self) -> float:
        """The distance from the arc of the point up to the centres of the eyes. They stay in the middle of the nose."""
        return _USUAL_EYE_LIFT - 2 / 3 * (self.underside - _USUAL_UNDERSIDE)

    @property
    def underside_slope(self) -> float:
        """The slope at which the nose falls from the point to the underside, measured from the tangent of the arc."""
        return max(_LEAST_UNDERSIDE_SLOPE, self.underside / _LONGEST_UNDERSIDE_TAPER)

    @property
    def heel_angle(self) -> float:
        """The angle from the shank at which the blade's arc leaves the heel, in degrees."""
        bend_centre = self.radius - self.underside - self.HEEL_RADIUS
        return math.degrees(math.asin((self.HEEL_RADIUS + self.height / 2) / bend_centre))

    @property
    def rear_eye(self) -> float:
        """The distance along the arc from the point back to the eye in the heel."""
        return self.length - self.radius * math.radians(self.heel_angle + self.HEEL_TO_REAR_EYE)

    def on_blade(self, behind: float, y: float, lift: float | None = None) -> Point:
        """Return the place that is `behind` the point along its arc, and `lift` above that arc or at the eyes."""
        radius = self.radius + (self.eye_lift if lift is None else lift)
        angle = (self.length - behind) / self.radius
        return -radius * math.sin(angle), y, radius * math.cos(angle)

    @property
    def centre_line(self) -> list[Point]:
        """A line through the middle of the looper, from its point to its shank."""
        line = []
        for step in range(_CENTRE_LINE_STEPS + 1):
            behind = self.length * step / _CENTRE_LINE_STEPS
            tapered = min(behind / self.nose, 1)
            middle = tapered * (self.thickness + self.relief) / 2
            line.append(self.on_blade(behind, middle, tapered * (self.height / 2 - self.underside)))
        return [*line, (0, self.thickness / 2, 0)]

    @property
    def sweep(self) -> float:
        """The angle from the shank to the point, in degrees."""
        return math.degrees(self.length / self.radius)

    @property
    def point(self) -> Point:
        angle = math.radians(self.sweep)
        return -self.radius * math.sin(angle), 0.0, self.radius * math.cos(angle)

    @property
    def nose(self) -> float:
        """The length over which the back tapers to the point."""
        return max(self.BACK_TAPER * self.thickness, self.point_to_eye + self.PAST_EYE)

    @property
    def shank_diameter(self) -> float:
        """The diagonal of the blade's section, less its rounded edges, in steps of 0.5."""
        return math.ceil(2 * math.hypot(self.thickness, self.height) - 0.4) / 2
