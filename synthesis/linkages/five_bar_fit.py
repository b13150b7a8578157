"""Synthesis of the five-bar: draw a target path, fit a planar four-bar to it, and refine that linkage in space."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from synthesis.errors import DesignError
from synthesis.kinematics.frames import Array
from synthesis.linkages.five_bar import TURN, FiveBar
from synthesis.linkages.five_bar_conditions import (
    CONDITION_TOLERANCE,
    LEAST_HEIGHT,
    LEAST_TRANSMISSION_ANGLE,
    SHORTEST_SIDE,
    FiveBarRequirements,
    condition_errors,
    gap_spread,
)
from synthesis.linkages.four_bar import FourBar, Planar
from synthesis.linkages.path_fit.fit import Bounds, fit_path

__all__ = ["LEAST_HEIGHT", "SHORTEST_SIDE", "FiveBarRequirements", "gap_spread", "synthesise"]

_BOUNDS = Bounds(
    crank=(5.0, 12.0),
    coupler=(22.0, 60.0),
    lever=(22.0, 50.0),
    ground=(28.0, 75.0),
    tracer_x=(-45.0, 60.0),
    tracer_y=(-45.0, 45.0),
    transmission_angle=LEAST_TRANSMISSION_ANGLE,
)

# The target path has the shape of a D. The looper advances along its straight side and returns along its curve.
_TARGET_ANGLES = TURN[::15]
_CURVE_START = 0.35  # the curve covers the angles whose sine is below this
_CURVE_DEPTH = 1.25  # in sidesteps
_CURVE_EXPONENT = 0.9  # below 1, the curve is fuller than a sine
_USUAL_STRAIGHT = 7.0  # mm: the first target's straight side is at least this long
_EXTRA_STRAIGHT = 5.0  # mm: the second target's straight side is this much longer than the row of needles
_RANDOM_STARTS = 48

_REGULARISATION_WEIGHTS = (1e-3, 1e-6)
"""How strongly each pass of the refinement is held near its start. If a weight is too large, the conditions are not
met exactly. If it is too small, the linkage drifts far among equally good answers."""

# The nearer the blade returns to the needles, the further inside their triangles they come down.
_SIDESTEP_WEIGHT = 40.0  # the wish for a small sidestep counts this many times as much as that for a small change
_BEFORE_ENTRY = 12.0  # the last needle's tip passes the looper's thread about this much earlier, degrees

_INSIDE_BOUNDS = 1e-6  # the optimiser must start strictly inside its bounds
_MOST_EVALUATIONS = 60  # in each pass; `synthesise` checks the result, so stopping early is safe


@dataclass(frozen=True)
class _Attempt:
    """How well one refined linkage does: its largest error in any condition, and its gap spread, in mm."""

    error: float
    gap_spread: float

    @property
    def sews(self) -> bool:
        return self.error < CONDITION_TOLERANCE


def synthesise(requirements: FiveBarRequirements, rocker: float, looper_radius: float, spread: float) -> FiveBar:
    """Return the first linkage found that meets every condition, with a gap spread of at most `spread`.

    `rocker` and `looper_radius` are as in `FiveBar`. The search has fixed seeds, so it always finds the same linkage.
    """
    attempts = []
    for start in _planar_fits(requirements, rocker, looper_radius):
        linkage = _refine(start, requirements)
        error = float(np.abs(condition_errors(linkage, requirements)).max())
        error = max(error, linkage.iteration_error(requirements.catch, requirements.spacings))
        attempt = _Attempt(error, gap_spread(linkage, requirements))
        if attempt.sews and attempt.gap_spread <= spread:
            return linkage
        attempts.append(attempt)
    best = min(attempts, key=lambda attempt: (not attempt.sews, attempt.gap_spread))
    other_fault = "" if best.sews else f" It also misses the timing or a needle's clearance by {best.error:.2f} mm."
    raise DesignError(
        f"No five-bar linkage was found for needle.gauge = {requirements.spacings[-1]:g}. "
        "The best found has a gap spread "
        f"of {best.gap_spread:.3f} mm, and the limit is linkage.gap_spread = {spread:g}.{other_fault} Reduce "
        "needle.gauge or looper.thickness, or increase looper.stroke."
    )


def _target_path(requirements: FiveBarRequirements, straight: float) -> Planar:
    """Return the target for the looper's point at `_TARGET_ANGLES`, for a row of needles that is `straight` long."""
    amplitude = requirements.stroke / 2
    catch = math.radians(requirements.catch)
    entry = math.radians(requirements.entry)
    # This lag puts the point the required distance past the needles at the entry.
    lag = math.asin(min((straight + requirements.advance) / (2 * amplitude * math.sin((entry - catch) / 2)), 1))
    angles = np.radians(_TARGET_ANGLES) - ((catch + entry) / 2 - math.pi + lag)
    curve = np.clip(_CURVE_START - np.sin(angles), 0, None) / (1 + _CURVE_START)
    return np.asarray(amplitude * np.cos(angles) - 1j * _CURVE_DEPTH * requirements.sidestep * curve**_CURVE_EXPONENT)


def _planar_fits(requirements: FiveBarRequirements, rocker: float, looper_radius: float) -> Iterator[FiveBar]:
    """Yield planar fits to several target paths, with C first on one side of AB and then on the other.

    A target that is straight for longer than the row of needles often gives a better start than the exact one.
    """
    gauge = float(requirements.spacings[-1])
    for side in (-1, 1):
        low, high = sorted((side * LEAST_HEIGHT, side * _BOUNDS.tracer_y[1]))
        bounds = replace(_BOUNDS, tracer_y=(low, high))
        for seed, straight in enumerate((max(gauge, _USUAL_STRAIGHT), gauge + _EXTRA_STRAIGHT, gauge)):
            point_path = _target_path(requirements, straight)
            coupler_path = -point_path.real * rocker / looper_radius + 1j * point_path.imag
            fit = fit_path(coupler_path, _TARGET_ANGLES, bounds, seed=seed, starts=_RANDOM_STARTS)
            direction = 1 if fit.crank_angles[1] > fit.crank_angles[0] else -1
            bar = replace(fit.four_bar, side=-1 if fit.mirrored else 1)
            yield FiveBar(bar, float(fit.crank_angles[0]), direction, rocker, looper_radius, requirements.setting)


def _refine(start: FiveBar, requirements: FiveBarRequirements) -> FiveBar:
    """Adjust a linkage by least squares until its true motion in space meets the conditions."""
    from scipy.optimize import least_squares  # SciPy is slow to load, and most machines do not need it.

    def linkage_of(unknowns: Array) -> FiveBar:
        crank, coupler, lever, ground, ground_angle, tracer_x, tracer_y, phase = unknowns.tolist()
        pivot = ground * complex(math.cos(math.radians(ground_angle)), math.sin(math.radians(ground_angle)))
        four_bar = FourBar(crank, coupler, lever, pivot, complex(tracer_x, tracer_y), start.four_bar.side)
        return replace(start, four_bar=four_bar, phase=phase)

    def residuals(unknowns: Array, initial: Array, weight: float) -> Array:
        linkage = linkage_of(unknowns)
        at_catch, before_entry = linkage.point([requirements.catch, requirements.entry - _BEFORE_ENTRY]).imag
        wishes = np.append(unknowns - initial, _SIDESTEP_WEIGHT * np.nan_to_num(at_catch - before_entry))
        return np.append(condition_errors(linkage, requirements), weight * wishes)

    bar = start.four_bar
    any_angle = (-np.inf, np.inf)
    values_and_ranges = (
        (bar.crank, _BOUNDS.crank),
        (bar.coupler, _BOUNDS.coupler),
        (bar.lever, _BOUNDS.lever),
        (abs(bar.pivot), _BOUNDS.ground),
        (np.angle(bar.pivot, deg=True), any_angle),
        (bar.tracer.real, _BOUNDS.tracer_x),
        (bar.tracer.imag, _BOUNDS.tracer_y),
        (start.phase, any_angle),
    )
    unknowns = np.array([value for value, _ in values_and_ranges])
    low, high = np.array([limits for _, limits in values_and_ranges]).T
    for weight in _REGULARISATION_WEIGHTS:
        initial = np.clip(unknowns, low + _INSIDE_BOUNDS, high - _INSIDE_BOUNDS)
        unknowns = least_squares(
            residuals, initial, bounds=(low, high), max_nfev=_MOST_EVALUATIONS, x_scale="jac", args=(initial, weight)
        ).x
    return linkage_of(unknowns)
