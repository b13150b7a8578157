"""The conditions that a five-bar must meet to sew a coverstitch. Lengths are in millimetres, and angles in degrees."""

import math
from dataclasses import dataclass

import numpy as np

from synthesis.kinematics.frames import Array
from synthesis.linkages.five_bar import TURN, FiveBar
from synthesis.linkages.four_bar import FourBar, Planar
from synthesis.linkages.slider_crank import SliderCrank

SHORTEST_SIDE = 20.0
"""The least length of a side of the coupler's triangle ABC. Two ball joints need this much space."""

LEAST_HEIGHT = 12.0
"""The least distance from C to the line AB. A flatter coupler would tilt too far as C rises and falls."""

LEAST_TRANSMISSION_ANGLE = 40.0

CONDITION_TOLERANCE = 0.004
"""A condition that is missed by less than this counts as met. If this is too small, good linkages are refused. If it
is too large, the looper uses up its clearance to the needles."""

_GAP_WEIGHT = 5  # unequal gaps at the needles count this many times as much as other errors
_CANNOT_TURN_PENALTY = 10  # every error is at least about this large if the crank cannot make a full turn
_LARGEST_ROCKING = math.radians(19.5)  # to each side; the bearing at C allows 21°, and the coupler tilts as well

# While the looper advances, its face must move away from each needle that the point has passed.
_ADVANCE_POSITIONS = np.array([-0.6, 1.5, 3.0, 5.0])  # distances of the point past the needle
_FACE_CLEARANCE = 0.012
_FACE_CLEARANCE_SLOPE = 0.04  # more clearance for each millimetre past the needle

# While the looper returns, its back must clear each descending needle.
_RETURN_POSITIONS = np.array([0.0, 0.1, 0.4, 0.7, 1.0, 1.5])  # the same distances, in lengths of the looper's nose
_BACK_CLEARANCE = 0.1


@dataclass(frozen=True)
class FiveBarRequirements:
    """The motion that is required of the looper, and the sizes of the looper and needles that limit it.

    Attributes:
        law: The slider-crank that moves the needle bar.
        catch: The shaft angle at which the looper catches the first needle's loop.
        entry: The shaft angle at which the needles enter their thread triangles.
        spacings: The distance of each needle from the first that the looper reaches.
        advance: How far the looper's point is past the last needle at the entry.
        stroke: The longest travel that the point may have.
        rise_to_clear_blade: How far a needle must rise after its catch until its tip is above the looper's blade.
        nose: The length of the tapered front of the blade.
        thickness: The thickness of the blade.
        cone: The length of a needle's tapered point.
        needle_diameter: The diameter of a needle's blade.
        offset: The distance from a needle's axis to the looper's point at the catch.
        shaft_offset: The distance from the first needle to the looper shaft, towards where the looper comes from.
        least_return: How far the point must withdraw behind the first needle.
    """

    law: SliderCrank
    catch: float
    entry: float
    spacings: Array
    advance: float
    stroke: float
    rise_to_clear_blade: float
    nose: float
    thickness: float
    cone: float
    needle_diameter: float
    offset: float
    shaft_offset: float
    least_return: float

    @property
    def setting(self) -> tuple[float, float]:
        """The setting of the looper on its shaft, as `FiveBar` takes it."""
        return self.catch, -self.shaft_offset

    @property
    def sidestep(self) -> float:
        """How far the looper must slide between the catch and the entry, to pass its eye on the needles' other side."""
        back_at_eye = self.thickness * min(self.advance / self.nose, 1)
        return self.offset + back_at_eye + self.needle_diameter / 2 + 2 * _BACK_CLEARANCE


def gap_spread(linkage: FiveBar, requirements: FiveBarRequirements) -> float:
    """Return the difference between the largest and the smallest gap from the looper's point to a needle."""
    return float(np.ptp(linkage.point(linkage.catches(requirements.catch, requirements.spacings)).imag))


def condition_errors(linkage: FiveBar, requirements: FiveBarRequirements) -> Array:
    """Return the error of every condition. All are zero if the linkage sews. A limit that is kept has no error."""
    excesses = _proportion_excesses(linkage.four_bar)
    if linkage.four_bar.crank >= linkage.four_bar.longest_crank:
        # The looper has no path, but the optimiser needs the same number of errors as below.
        per_needle = 1 + len(_ADVANCE_POSITIONS) + len(_RETURN_POSITIONS)
        count = len(requirements.spacings) * per_needle + len(excesses) + 4
        return np.full(count, _CANNOT_TURN_PENALTY + max(excesses))

    catch_angles = linkage.catches(requirements.catch, requirements.spacings)
    at_catches = linkage.point(catch_angles)
    at_entry = complex(linkage.point(requirements.entry))
    path = linkage.point(TURN)
    clearing_rises = requirements.law.rise(catch_angles) + requirements.rise_to_clear_blade
    excesses += [
        *_face_interference(path, at_catches),
        *_back_interference(path, at_catches, clearing_rises, requirements),
        requirements.least_return - (path.real.max() - at_catches[0].real),
        np.ptp(path.real) - requirements.stroke,
        linkage.rocker * (np.abs(linkage.rocked(linkage.planar(TURN)[2])).max() - _LARGEST_ROCKING),
    ]
    gap_errors = _GAP_WEIGHT * (at_catches[1:].imag - at_catches[0].imag)
    advance_error = at_catches[0].real - requirements.spacings[-1] - at_entry.real - requirements.advance
    sidestep_error = max(requirements.sidestep - (at_catches[0].imag - at_entry.imag), 0)
    return np.array([*gap_errors, advance_error, sidestep_error, *np.maximum(excesses, 0)])


def _proportion_excesses(bar: FourBar) -> list[float]:
    """Return how far the four-bar is beyond each limit on its proportions. A negative value is within the limit."""
    # The transmission angle limits the diagonal from A to O₂, by the law of cosines.
    cosine_term = math.cos(math.radians(LEAST_TRANSMISSION_ANGLE)) * 2 * bar.coupler * bar.lever
    shortest_diagonal = math.sqrt(bar.coupler**2 + bar.lever**2 - cosine_term)
    longest_diagonal = math.sqrt(bar.coupler**2 + bar.lever**2 + cosine_term)
    return [
        shortest_diagonal - (abs(bar.pivot) - bar.crank),
        abs(bar.pivot) + bar.crank - longest_diagonal,
        LEAST_HEIGHT - abs(bar.tracer.imag),
        SHORTEST_SIDE - abs(bar.tracer),
        SHORTEST_SIDE - abs(bar.tracer - bar.coupler),
    ]


def _face_interference(path: Planar, at_catches: Planar) -> Array:
    """Return how much too close the blade's face comes to each needle while the looper advances towards −x."""
    advancing = _rows_between(int(path.real.argmax()), int(path.real.argmin()))
    sidesteps = at_catches[0].imag - path.imag[advancing]
    towards_needle = np.interp(_ADVANCE_POSITIONS - at_catches.real[:, None], -path.real[advancing], sidesteps)
    interference = towards_needle - _FACE_CLEARANCE - _FACE_CLEARANCE_SLOPE * np.maximum(_ADVANCE_POSITIONS, 0)
    return np.ravel(interference)


def _back_interference(
    path: Planar, at_catches: Planar, clearing_rises: Array, requirements: FiveBarRequirements
) -> Array:
    """Return how much too close the blade's back comes to each needle while the looper returns.

    `clearing_rises` has the needle bar's rise at which each needle's tip is just above the blade.
    """
    returning = _rows_between(int(path.real.argmin()), int(path.real.argmax()))
    path_x = path.real[returning]
    needle_radius = requirements.needle_diameter / 2
    point_x = at_catches.real[:, None] + needle_radius - requirements.nose * _RETURN_POSITIONS
    tip_depth = clearing_rises[:, None] - np.interp(point_x, path_x, requirements.law.rise(TURN[returning]))
    blade_thickness = np.minimum(_RETURN_POSITIONS, 1) * requirements.thickness
    radius_at_blade = needle_radius * np.minimum(tip_depth / requirements.cone, 1)
    needed_sidestep = requirements.offset + blade_thickness + radius_at_blade + _BACK_CLEARANCE
    sidestep = np.interp(point_x, path_x, at_catches[0].imag - path.imag[returning])
    # A needle whose tip is still above the blade has that height as extra clearance.
    return np.ravel(needed_sidestep - sidestep + np.minimum(tip_depth, 0))


def _rows_between(first: int, last: int) -> np.typing.NDArray[np.int_]:
    """Return the indices into `TURN` from `first` to `last`, passing through 360° if necessary."""
    return (first + np.arange((last - first) % len(TURN) + 1)) % len(TURN)
