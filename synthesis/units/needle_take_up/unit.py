"""The take-up of the needle threads: an eyelet on the needle bar that draws them between fixed eyes."""

import cmath
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from synthesis.errors import DesignError
from synthesis.kinematics.frames import Array, Point, Y, frame, transform_point
from synthesis.kinematics.motion import Motion
from synthesis.units import snubber, tensioner
from synthesis.units.clamp_guide.unit import ClampGuide
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.unit import Unit

_WRIST_TO_EYELET = 9.0  # the eyelet's holder is just above the stud of the wrist pin
_EYELET_X = 8.0  # leaves room for the furthest outlet between the eyelet and the head bracket
_CRANK_PIN_TO_THREAD = 12.0  # the fixed eyes stand this far in front of the crank pin's circle, clear of the rod
_NEAREST_EYE = 4.0
_FURTHEST_EYE = 35.0
_INLET_TO_TENSIONER = 14.0
_STEEPEST_FEED = math.radians(45)  # with a steeper thread to the inlet, the tensioner would be in the eyelet's way


@dataclass(frozen=True, eq=False)
class NeedleTakeUp(Unit):
    """An eyelet on the needle bar, with a tensioner and fixed eyes on the head bracket. All needle threads share them.

    The thread runs towards −X, in an upright plane in front of the bar: from the tensioner through the snubber,
    the inlet, the eyelet and the outlet, and down to an eye on the needle clamp. List this unit before the bracket.

    Attributes
    ----------
    inlet, outlet
        The places of the fixed eyes, in mm. The real part is the horizontal distance from the eyelet's line, and the
        imaginary part is the height above the eyelet at shaft angle 0. The outlet may be left out.
    needle_offset
        The largest distance along Y from the bar's axis to a needle, in mm. The needle clamp grows with it, and the eye
        on the clamp must stay in front.
    """

    drive: NeedleDrive
    inlet: complex
    outlet: complex | None
    needle_offset: float = 4.0

    def __post_init__(self) -> None:
        for name, eye in (("inlet", self.inlet), ("outlet", self.outlet)):
            if eye is not None and not _NEAREST_EYE <= eye.real <= _FURTHEST_EYE:
                raise DesignError(
                    f"The {name} of the needle thread's take-up is {eye.real:g} mm from the eyelet's line, where it "
                    f"cannot be mounted. Place it between {_NEAREST_EYE:g} and {_FURTHEST_EYE:g} mm from that line."
                )

    @property
    def eyelet(self) -> Point:
        """The centre of the moving eye, in the frame of the needle bar."""
        y = -math.ceil(self.drive.law.crank_radius + _CRANK_PIN_TO_THREAD)
        return _EYELET_X, y, self.drive.wrist + _WRIST_TO_EYELET

    @property
    def clamp_guide(self) -> ClampGuide:
        return ClampGuide(self.drive, self.needle_offset)

    @property
    def fixed_eyes(self) -> tuple[Point, ...]:
        """The centres of the inlet and, if there is one, of the outlet, in the machine frame."""
        if self.outlet is None:
            return (self._in_machine(self.inlet),)
        return self._in_machine(self.inlet), self._in_machine(-self.outlet.conjugate())

    @property
    def tensioner_centre(self) -> Point:
        """The place on the tensioner's axis that is between its discs, in the machine frame."""
        from_inlet = complex(_INLET_TO_TENSIONER + tensioner.CORE_TO_OUTLET, tensioner.CORE_RADIUS)
        return self._in_machine(self.inlet + from_inlet * self._towards_tensioner)

    @property
    def snubber_frame(self) -> Array:
        """The frame in the snubber's cross hole, with X along the pin towards +Y, and Z along the hole."""
        centre = self._in_machine(self.inlet + (_INLET_TO_TENSIONER - snubber.SPAN) * self._towards_tensioner)
        hole = self._towards_tensioner * cmath.rect(1, math.radians(snubber.TURN))
        return frame(centre, x=Y, z=(hole.real, 0, hole.imag))

    def guide_points(self, motion: Motion, angles: ArrayLike) -> Array:
        """Return the thread's path (n, k, 3) in the machine frame, at n shaft angles in degrees.

        The points are the tensioner's outlet, the inlet, the eyelet, the outlet if there is one, and the clamp's eye.
        """
        bar = motion.poses(angles)[self.drive.bar.name]
        start = self._in_machine(self.inlet + _INLET_TO_TENSIONER * self._towards_tensioner)
        inlet, *outlet = self.fixed_eyes
        points = [start, inlet, transform_point(bar, self.eyelet), *outlet, transform_point(bar, self.clamp_guide.eye)]
        return np.stack([np.broadcast_to(np.asarray(point), (len(bar), 3)) for point in points], axis=1)

    @property
    def _towards_tensioner(self) -> complex:
        """The unit vector from the inlet to the tensioner.

        It halves the angle through which the thread from the eyelet swings, so the thread turns least in the inlet.
        """
        slope = (cmath.phase(self.inlet) + cmath.phase(self.inlet - 1j * self.drive.law.stroke)) / 2
        return cmath.rect(1, min(max(slope, -_STEEPEST_FEED), _STEEPEST_FEED))

    def _in_machine(self, place: complex) -> Point:
        """Return the point of the thread's plane that is `place` from the eyelet at shaft angle 0, along X and Z."""
        x, y, z = self.eyelet
        return x + place.real, y, z + place.imag
