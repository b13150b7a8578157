"""The spatial five-bar that drives a coverstitch looper, and the path of that looper's point.

A four-bar lies in a horizontal plane. It is seen from above, with x along the machine's X and y along its Y. The
rocker CD hangs from the looper shaft down to the coupler point C. The looper stands on the other side of that shaft.
Lengths are in millimetres, and angles in degrees.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from synthesis.kinematics.frames import Array
from synthesis.linkages.four_bar import FourBar, Planar

TURN = np.arange(0.0, 360.0, 1.0)
"""One full turn, in steps of one degree."""

# The numbers of iterations are fixed, so that the results change smoothly while a linkage is being optimised.
# `FiveBar.iteration_error` tells whether they were enough.
_HEIGHT_ITERATIONS = 4
_CATCH_ITERATIONS = 3

_LEAST_SPEED = 0.02  # mm per degree: keeps Newton's method from dividing by zero at the end of the stroke
_LARGEST_CATCH_STEP = 1.0  # degrees in one iteration


@dataclass(frozen=True)
class FiveBar:
    """A four-bar whose coupler point drives a rocker on a shaft that both rocks and slides.

    Attributes:
        four_bar: The planar four-bar.
        phase: The crank's angle at shaft angle 0.
        direction: 1 if the crank turns anticlockwise, and −1 if it turns clockwise.
        rocker: The length CD, from the looper shaft's axis to the ball at C.
        looper_radius: The length EF, from the looper shaft's axis to the looper's point.
        setting: A shaft angle, and the x of the looper's point from the looper shaft at that angle. The looper is
            turned on its shaft to suit. Without a setting, it stands opposite the rocker.
    """

    four_bar: FourBar
    phase: float
    direction: int
    rocker: float
    looper_radius: float
    setting: tuple[float, float] | None = None

    def planar(self, angles: ArrayLike) -> tuple[Planar, Planar, Planar]:
        """Return A, B and C at the shaft `angles`, as if the coupler stayed in the plane."""
        return self.four_bar.points(self.phase + self.direction * np.asarray(angles))

    @cached_property
    def shaft(self) -> tuple[float, float]:
        """The looper shaft's x, and its height above the plane.

        The shaft is above the middle of C's stroke, at the height where C moves equally far above and below the plane.
        """
        x = self.four_bar.points(TURN)[2].real
        least_depth = np.sqrt(max(self.rocker**2 - np.ptp(x) ** 2 / 4, 0.0))
        return float(x.max() + x.min()) / 2, float(self.rocker + least_depth) / 2

    def spatial(self, angles: ArrayLike) -> tuple[Planar, Array]:
        """Return the true position of C as seen from above, and its height above the plane.

        The coupler tilts, so C lies both on a circle about AB and on a cylinder about the looper shaft.
        """
        return self._iterate_height(angles, _HEIGHT_ITERATIONS)

    def point(self, angles: ArrayLike) -> Planar:
        """Return the looper's point as seen from above. Its x is measured from the looper shaft, and its y is C's."""
        c = self.spatial(angles)[0]
        return np.asarray(self.looper_radius * np.sin(self.rocked(c) + self._looper_lead) + 1j * c.imag)

    def rocked(self, c: Planar) -> Array:
        """Return the rocker's angle from the vertical in radians, when C is at these places."""
        return np.asarray(np.arcsin(np.clip((self.shaft[0] - c.real) / self.rocker, -1, 1)))

    @cached_property
    def _looper_lead(self) -> float:
        """The angle in radians by which the looper's point is turned from the line of the rocker."""
        if self.setting is None:
            return 0.0
        angle, x = self.setting
        return float(np.arcsin(x / self.looper_radius) - self.rocked(self.spatial(angle)[0]))

    def catches(self, first: float, spacings: Array) -> Array:
        """Return the shaft angles at which the point has advanced by `spacings` from where it is at the angle `first`.

        If the point never advances so far, the angle is meaningless, and `iteration_error` is large.
        """
        half_turn = first + TURN[:180]
        first_x = self.point(first).real
        advance = np.maximum.accumulate(first_x - self.point(half_turn).real)
        angles = np.interp(spacings, advance, half_turn)
        speeds = np.maximum(np.interp(angles, half_turn, np.gradient(advance)), _LEAST_SPEED)
        for _ in range(_CATCH_ITERATIONS):
            remaining = self.point(angles).real - first_x + spacings
            angles = angles + np.clip(remaining / speeds, -_LARGEST_CATCH_STEP, _LARGEST_CATCH_STEP)
        return np.asarray(angles)

    def shift_on_return(self, catch: float) -> float:
        """Return how far the point has moved towards −Y when it returns to the x that it has at the angle `catch`."""
        path = self.point(catch + TURN)
        returning = path[path.real.argmin() : path.real.argmax() + 1]
        return float(path[0].imag - np.interp(path[0].real, returning.real, returning.imag))

    def iteration_error(self, first: float, spacings: Array) -> float:
        """Return the largest error, in mm, that remains in `spatial` and in `catches(first, spacings)`."""
        refined = self._iterate_height(TURN, 2 * _HEIGHT_ITERATIONS)[0]
        position_errors = np.abs(self.spatial(TURN)[0] - refined)
        advances = self.point(first).real - self.point(self.catches(first, spacings)).real
        return float(np.max([position_errors.max(), np.abs(advances - spacings).max()]))

    def _iterate_height(self, angles: ArrayLike, iterations: int) -> tuple[Planar, Array]:
        """Find C's height from its x, and then its x from that height, again and again."""
        a, b, c = self.planar(angles)
        coupler_direction = (b - a) / self.four_bar.coupler
        tracer = self.four_bar.tracer
        shaft_x, shaft_height = self.shaft
        for _ in range(iterations):
            height = shaft_height - np.sqrt(np.maximum(self.rocker**2 - (c.real - shaft_x) ** 2, 0.0))
            from_coupler = np.sqrt(np.maximum(tracer.imag**2 - height**2, 0))
            c = a + coupler_direction * (tracer.real + 1j * np.sign(tracer.imag) * from_coupler)
        return c, height
