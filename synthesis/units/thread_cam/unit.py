"""A take-up: a thin disc whose edge lifts a thread from the line between two eyes."""

import cmath
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from synthesis.errors import DesignError
from synthesis.kinematics.arcs import Arc
from synthesis.kinematics.frames import Array, Point, X, Y, Z, as_point, frame, opposite, transform_point
from synthesis.kinematics.mechanism import GROUND, Anchor, Drive, Joint, Mechanism
from synthesis.units import check_spring, snubber, tensioner
from synthesis.units.check_spring import CheckSpring
from synthesis.units.frame.unit import Bracket
from synthesis.units.unit import Shaft, Unit

STEPS = 72
"""The number of equal steps in one turn at which a disc is worked out."""

HALF_SPAN = 4.0
"""The distance from the middle of the disc to each eye, in mm."""

LARGEST_LIFT = 35.0
"""The lift for which a cam usually has room, in mm."""

BASE_RADIUS = 18.0
"""The distance from the disc's axis to the line of the eyes, in mm. It is the disc's radius where the lift is 0."""

EYE_PLATE_THICKNESS = 0.6

DISC_TO_TENSIONER = 24.0
"""The distance from the middle of the disc to the tensioner's axis, in mm."""

DISC_TO_SNUBBER = HALF_SPAN + snubber.SPAN

SPRING_PLATE_THICKNESS = 3.0

DISC_TO_SPRING = HALF_SPAN + EYE_PLATE_THICKNESS / 2 + SPRING_PLATE_THICKNESS + check_spring.HEIGHT
"""The distance from the middle of the disc to the check spring's eye, in mm."""

DISC_TO_BRACKET = 35.0
"""The distance from the middle of the disc to the face of the bracket, in mm."""

STATION_PITCH = 56.0
"""The distance between two discs on one shaft, in mm. It holds a tensioner and the next check spring."""

_SWEEP_TO_BACK = 16.0  # from the circle that a disc may sweep to a shared bracket; it holds the plates' screws

SWEPT_RADIUS = BASE_RADIUS + LARGEST_LIFT
"""The radius that such a disc may have, in mm."""

_CLEARANCE = 1.5  # from the circle that the disc may sweep to the work and to other units
_LIFT_SLOPE = math.radians(20)  # the thread is lifted towards −X, this far above the horizontal
_PLATE_CORNER = complex(16, -9)  # the throat plate, its rails and the feed dog lie above this X and Z, and towards −X
_RADIUS_DECIMALS = 2  # as in the table on the drawing
_LONGEST_ARC = 90.0  # degrees; three points give a longer arc less exactly


def lift_for(take_up: ArrayLike) -> Array:
    """Return the lift that takes up a length of thread, both in mm. It inverts 2·(√(HALF_SPAN² + lift²) − HALF_SPAN).

    A negative length gives no lift, because the cam cannot give more thread than the straight line does.
    """
    half = np.maximum(np.asarray(take_up, float), 0.0) / 2
    return np.asarray(np.sqrt(half * (half + 2 * HALF_SPAN)))


def disc_outline(radii: Sequence[float]) -> tuple[Arc, ...]:
    """Return the arcs of an outline that has `radii` at equal steps of angle, anticlockwise from +X.

    Each arc has the mean of its end radii at its middle angle. Steps of one radius share an arc.
    """
    closed = [*radii, radii[0]]
    step = math.tau / len(radii)
    longest_run = max(1, int(math.radians(_LONGEST_ARC) / step))
    inner_steps = range(1, len(radii))
    corners = [n for n in inner_steps if n % longest_run == 0 or not closed[n - 1] == closed[n] == closed[n + 1]]
    arcs = []
    for first, last in itertools.pairwise([0, *corners, len(radii)]):
        start = cmath.rect(closed[first], first * step)
        middle = cmath.rect((closed[first] + closed[last]) / 2, (first + last) / 2 * step)
        end = cmath.rect(closed[last], last * step)
        arcs.append(Arc.between(_circle_centre(start, middle, end), start, end))
    return tuple(arcs)


def _circle_centre(start: complex, middle: complex, end: complex) -> complex:
    """Return the centre of the circle through three points."""
    ratio = (end - start) / (middle - start)
    return start + (middle - start) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)


def _radii_towards(outline: Sequence[Arc], directions: Array) -> Array:
    """Return the distance from the origin to the outline in each direction, which is given in radians."""
    starts = [0.0, *(cmath.phase(arc.start) % math.tau for arc in outline[1:])]
    index = np.searchsorted(starts, directions % math.tau, side="right") - 1
    centres = np.array([arc.centre for arc in outline])[index] * np.exp(-1j * directions)
    radii = np.array([arc.radius for arc in outline])[index]
    return np.asarray(centres.real + np.sqrt(radii**2 - centres.imag**2))


def beside_looper_shaft(
    shaft_centre: Point, y: float, bearing_radius: float = 10.0, room: float = LARGEST_LIFT
) -> Array:
    """Return the `plane` of a cam whose shaft is along Y, under the work on the +X side of a looper shaft.

    `shaft_centre` is on that shaft's axis, and its bearing blocks reach `bearing_radius` from there. `y` is that of the
    outer face of the outlet eye. The loopers and their holders must stay on its −Y side.
    """
    shaft_x, _, shaft_z = shaft_centre
    reach = BASE_RADIUS + room + _CLEARANCE
    z = min(shaft_z, -reach)
    # The straight edges of the cheeks are square to the lift, and touch the circle that the disc may sweep.
    past_bearings = (reach + bearing_radius - (shaft_z - z) * math.sin(_LIFT_SLOPE)) / math.cos(_LIFT_SLOPE)
    past_plate = math.sqrt(max(reach**2 - (_PLATE_CORNER.imag - z) ** 2, 0.0))
    x = max(shaft_x + past_bearings, _PLATE_CORNER.real + past_plate)
    origin = (x, y + EYE_PLATE_THICKNESS / 2 + HALF_SPAN, z)
    return frame(origin, x=(-math.cos(_LIFT_SLOPE), 0, math.sin(_LIFT_SLOPE)), z=Y)


def behind_looper_shaft(shaft_centre: Point, y: float) -> Array:
    """Return the `plane` of a cam whose check spring is at `y`, in line with a looper shaft if there is room.

    The thread from there to a looper's heel keeps its length as the looper swings, so there is less to take up.
    """
    shaft_x, _, shaft_z = shaft_centre
    z = min(shaft_z, -SWEPT_RADIUS - _CLEARANCE)
    return frame((shaft_x + BASE_RADIUS, y + DISC_TO_SPRING, z), x=opposite(X), z=Y)


@dataclass(frozen=True, eq=False)
class ThreadCam(Unit):
    """A disc cam on its own level shaft, which the user's machine drives. The unit brings its own bracket.

    The eyes' places do not depend on `lifts`.

    Attributes
    ----------
    lifts
        The lift of the thread in mm, at equal steps through one turn of the disc, starting at shaft angle 0.
    plane
        The frame in the middle of the disc at angle 0. Its X is towards the eyes, and its Z towards the bracket.
    ratio
        The turns of the disc about that Z for one turn of the main shaft.
    spring
        The check spring that the thread passes after the outlet eye, if there is one.
    snubbed
        Whether the thread passes a snubber after its tensioner.
    thread
        The kind of thread, "looper" or "needle".
    room
        The lift for which the cheeks and the carrier are made, in mm.
    station, stations
        Several cams can share one shaft and one bracket. They stand `STATION_PITCH` apart along Z, counted from 0.
        List them in that order.
    """

    lifts: Array
    plane: Array
    ratio: float = 1.0
    spring: CheckSpring | None = None
    snubbed: bool = True
    thread: str = "looper"
    room: float = LARGEST_LIFT
    station: int = 0
    stations: int = 1
    shaft_diameter: float = 8.0

    def __post_init__(self) -> None:
        if not all(BASE_RADIUS <= radius <= BASE_RADIUS + self.room for radius in self.radii):
            raise DesignError(
                f"The {self.thread} thread's cam would need lifts from {np.min(self.lifts):.1f} to "
                f"{np.max(self.lifts):.1f} mm, but it has room only for 0 to {self.room:g} mm. "
                "Make the looper's stroke or depth smaller, so that there is less thread to take up."
            )

    @property
    def shaft(self) -> Shaft:
        name = f"{self.thread}_cams_shaft" if self.is_shared else self.named("thread_cam_shaft")
        return Shaft(name, self.shaft_diameter)

    @property
    def is_shared(self) -> bool:
        return self.stations > 1

    @property
    def to_back(self) -> float:
        """The distance along −Y from a shared shaft to its bracket, in mm."""
        return math.ceil(BASE_RADIUS + self.room + _SWEEP_TO_BACK)

    @property
    def radii(self) -> tuple[float, ...]:
        """The disc's radius at equal steps of angle, anticlockwise from its X. They pass the thread in reverse."""
        steps = np.arange(len(self.lifts))
        lifts = np.asarray(self.lifts)[-steps if self.ratio > 0 else steps]
        return tuple(round(BASE_RADIUS + float(lift), _RADIUS_DECIMALS) for lift in lifts)

    @property
    def exit(self) -> Array:
        """The place at which the thread leaves the unit: the check spring's eye, or else the outlet eye."""
        return transform_point(self.plane, (BASE_RADIUS, 0, -DISC_TO_SPRING if self.spring else -HALF_SPAN))

    @property
    def bracket(self) -> Bracket:
        """The bracket. Its long sides are upright, which keeps it away from the looper shaft.

        A shared bracket lies along the shaft instead.
        """
        if self.is_shared:
            face = frame((0, -self.to_back, -STATION_PITCH * self.station), x=Z, z=opposite(Y))
            return Bracket(f"{self.thread}_cams_bracket", self.plane @ face)
        face = frame(transform_point(self.plane, (0, 0, DISC_TO_BRACKET)), x=Z, z=as_point(self.plane[:3, 2]))
        return Bracket(self.named("thread_cam_bracket"), face, suffix=self.suffix)

    @property
    def snubber_frame(self) -> Array:
        """The frame in the snubber's cross hole, with X along the pin away from its carrier, and Z along the hole."""
        turn = math.radians(snubber.TURN)
        return self.plane @ frame((BASE_RADIUS, 0, DISC_TO_SNUBBER), x=Y, z=(math.sin(turn), 0, math.cos(turn)))

    def mechanism(self) -> Mechanism:
        if self.station:
            return Mechanism({}, (), ())
        name = self.shaft.name
        return Mechanism(
            bodies={name: self.plane},
            joints=(Joint(name, "revolute", Anchor.at(GROUND, self.plane), Anchor(name)),),
            drives=(Drive(name, self.ratio),),
            cycle=360 / abs(self.ratio),
        )

    def guide_points(self, angles: ArrayLike) -> Array:
        """Return the thread's path (n, k, 3) in the machine frame, at n shaft angles in degrees.

        The points are the tensioner's outlet, the inlet eye, the place on the disc's edge, the outlet eye, and
        the check spring's eye if there is one.
        """
        directions = -self.ratio * np.radians(np.atleast_1d(np.asarray(angles, float)))
        points = np.zeros((len(directions), 4, 3))
        points[..., 0] = BASE_RADIUS
        points[:, 2, 0] = _radii_towards(disc_outline(self.radii), directions)
        points[..., 2] = DISC_TO_TENSIONER - tensioner.CORE_TO_OUTLET, HALF_SPAN, 0.0, -HALF_SPAN
        plane = self.plane
        points = points @ plane[:3, :3].T + plane[:3, 3]
        if self.spring:
            return np.concatenate([points, np.broadcast_to(self.exit, (len(points), 1, 3))], axis=1)
        return np.asarray(points)
