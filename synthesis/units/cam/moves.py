"""The centre line of a groove for one move of the roller, as tangent arcs in the disc's frame.

A move is centred on the disc's angle 0. It begins half of its duration before that angle, and ends half after it.
Lengths are in millimetres.
"""

import cmath
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from synthesis.kinematics.arcs import Arc
from synthesis.kinematics.frames import Array
from synthesis.linkages.four_bar import Planar
from synthesis.units.cam.followers import Follower
from synthesis.units.cam.keys import Law

FIT_TOLERANCE = 0.002
"""How far the arcs may be from a smooth law. If this is too small, the groove has very many arcs. If it is too large,
the roller no longer follows the law."""

# Each law gives the fraction of the lift at a fraction t of the move's duration.
_SMOOTH_LAWS: Mapping[str, Callable[[Array], Array]] = {
    "harmonic": lambda t: (1 - np.cos(np.pi * t)) / 2,
    "cycloidal": lambda t: t - np.sin(2 * np.pi * t) / (2 * np.pi),
    "polynomial": lambda t: t**3 * (10 - 15 * t + 6 * t**2),
}

_PIECE_COUNTS = range(2, 101, 2)  # each piece is a pair of arcs
_FIT_SAMPLES = 400
_SAMPLED_TOLERANCE = 0.9 * FIT_TOLERANCE  # the error can be a little larger between the samples
_PRESSURE_SAMPLES = np.linspace(0, 1, 9)  # fractions of each arc

# Steps for finite differences, as fractions of a move. If one is too small, rounding spoils the derivative. If it is
# too large, the derivative is inexact.
_CURVATURE_STEP = 1e-4
_TANGENT_STEP = 1e-7

_LEAST_HALF_SWEEP = 1e-6
"""A straight piece has no centre, so it is bent by this angle, in radians. If this is too small, the centre is too far
away to compute with. If it is too large, the piece is not tangent to its neighbours."""


@dataclass(frozen=True)
class Move:
    """The part of a groove that moves the roller from one stitch to the next.

    Attributes:
        arcs: The centre line. It is empty if the lift is too great for any arcs.
        duration: The angle that the disc turns during the move, in degrees.
        bend: The least radius of curvature of the centre line. It is 0 if there are no arcs.
        pressure: The greatest pressure angle, in degrees.
        fit_error: The greatest distance from the arcs to the smooth law that they stand for.
    """

    arcs: tuple[Arc, ...]
    duration: float
    bend: float
    pressure: float
    fit_error: float = 0.0


def move(law: Law, follower: Follower, start: float, end: float, window: float, roller_radius: float) -> Move:
    """Return the move from the travel `start` to the travel `end`.

    `window` is the disc's turn that is available, in degrees. Every law except the handbook's uses all of it.
    """
    duration = math.radians(window)
    if law in _SMOOTH_LAWS:
        return _smooth_move(_SMOOTH_LAWS[law], follower, start, end, duration)

    first, last = (complex(position) for position in follower.place([start, end]))
    low, high = sorted((abs(first), abs(last)))
    # A rocker's roller also moves round the disc's axis, which changes the angle of groove that it passes.
    roller_swing = cmath.phase(last / first)
    radius = roller_radius if law == "handbook" else _largest_radius(low, high, duration + roller_swing)
    if high - low >= 2 * radius:
        return Move((), duration=math.inf, bend=0.0, pressure=90.0)
    if law == "handbook":
        duration = handbook_angle(low, high, radius) - roller_swing
    arcs = _two_arcs(first * cmath.exp(-0.5j * duration), last * cmath.exp(0.5j * duration), radius)
    return Move(arcs, math.degrees(duration), radius, _greatest_pressure_angle(arcs, follower))


def handbook_angle(low: float, high: float, radius: float) -> float:
    """Return the angle, in radians, in which two tangent arcs of `radius` lead from the radius `low` to `high`.

    This is the paper's angle AOB, where O is the disc's axis, and A and B are the arcs' centres.
    """
    oa = low + radius
    ob = high - radius
    return math.acos((oa**2 + ob**2 - 4 * radius**2) / (2 * oa * ob))


def _largest_radius(low: float, high: float, angle: float) -> float:
    """Return the radius for which `handbook_angle` equals `angle`. It is the root of a quadratic equation."""
    versine = 2 * math.sin(max(angle, 0) / 2) ** 2
    lift = high - low
    linear = 2 * lift * (2 - versine)
    constant = lift**2 + 2 * versine * low * high
    return 2 * constant / (linear + math.sqrt(linear**2 + 8 * versine * constant))


def _two_arcs(first: complex, last: complex, radius: float) -> tuple[Arc, ...]:
    """Return two arcs of `radius` that join the dwell at `first` to the dwell at `last`."""
    outwards = math.copysign(radius, abs(last) - abs(first))
    first_centre = first * (1 + outwards / abs(first))
    last_centre = last * (1 - outwards / abs(last))
    middle = (first_centre + last_centre) / 2
    return Arc.between(first_centre, first, middle), Arc.between(last_centre, middle, last)


def _smooth_move(law: Callable[[Array], Array], follower: Follower, start: float, end: float, duration: float) -> Move:
    """Fit the fewest arcs that follow a smooth law within the tolerance. `duration` is in radians."""

    def curve(fractions: Array) -> Planar:
        positions = follower.place(start + (end - start) * law(fractions))
        return np.asarray(positions * np.exp(1j * duration * (fractions - 0.5)))

    fractions = np.linspace(_CURVATURE_STEP, 1 - _CURVATURE_STEP, _FIT_SAMPLES)
    before, samples, after = (curve(fractions + step) for step in (-_CURVATURE_STEP, 0, _CURVATURE_STEP))
    velocity = (after - before) / (2 * _CURVATURE_STEP)
    acceleration = (after - 2 * samples + before) / _CURVATURE_STEP**2
    curvature = (acceleration / velocity).imag / np.abs(velocity)

    for pieces in _PIECE_COUNTS:
        arcs = _fit_arcs(curve, pieces)
        nearest = np.searchsorted([cmath.phase(arc.start) for arc in arcs[1:]], np.angle(samples))
        centres, radii = np.array([(arc.centre, arc.radius) for arc in arcs])[nearest].T
        fit_error = float(np.abs(np.abs(samples - centres) - radii.real).max())
        if fit_error < _SAMPLED_TOLERANCE:
            break
    least_radius = min(1 / float(np.abs(curvature).max()), *(arc.radius for arc in arcs))
    return Move(arcs, math.degrees(duration), least_radius, _greatest_pressure_angle(arcs, follower), fit_error)


def _fit_arcs(curve: Callable[[Array], Planar], pieces: int) -> tuple[Arc, ...]:
    """Divide a curve into pieces of equal duration, and replace each piece by two tangent arcs."""
    fractions = np.linspace(0, 1, pieces + 1)
    points = curve(fractions)
    tangents = curve(fractions + _TANGENT_STEP) - curve(fractions - _TANGENT_STEP)
    tangents[[0, -1]] = 1j * points[[0, -1]]  # Both ends are tangent to a dwell.
    ends = zip(points, tangents / np.abs(tangents), strict=True)
    return tuple(arc for first, last in pairwise(ends) for arc in biarc(*first, *last))


def biarc(start: complex, start_tangent: complex, end: complex, end_tangent: complex) -> tuple[Arc, Arc]:
    """Return the two tangent arcs with equal chords that join two points, with the given tangents there."""
    chord = end - start
    chord_angle = (cmath.phase(start_tangent / chord) - cmath.phase(end_tangent / chord)) / 4
    junction = start + chord / 2 * cmath.exp(1j * chord_angle) / math.cos(chord_angle)
    return _arc_from_tangent(start, start_tangent, junction), _arc_from_tangent(end, -end_tangent, junction).reversed()


def _arc_from_tangent(start: complex, tangent: complex, end: complex) -> Arc:
    """Return the arc that leaves `start` along `tangent`, and ends at `end`."""
    half_sweep = cmath.phase((end - start) / tangent)
    half_sweep = math.copysign(max(abs(half_sweep), _LEAST_HALF_SWEEP), half_sweep)
    centre = (start + end) / 2 + 0.5j * (end - start) / math.tan(half_sweep)
    return Arc.between(complex(centre), complex(start), complex(end))


def _greatest_pressure_angle(arcs: tuple[Arc, ...], follower: Follower) -> float:
    """Return the greatest angle, in degrees, between the groove's normal and the roller's direction of travel."""
    centres, starts, sweeps = np.array([(arc.centre, arc.start, arc.sweep) for arc in arcs]).T[..., None]
    normals = (starts - centres) * np.exp(1j * sweeps * _PRESSURE_SAMPLES)
    points = centres + normals
    travels = follower.travel(np.abs(points))
    directions_on_disc = follower.heading(travels) * points / follower.place(travels)
    return float(np.degrees(np.arccos(np.abs(np.cos(np.angle(normals / directions_on_disc))).min())))
