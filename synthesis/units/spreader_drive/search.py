"""Finds the shortest stroke, and the phase, nose, width and ramp, of one spreader between staggered needles.

It takes each loop by itself, with its apex at the needle. The checks then follow both loops as the feed carries them.

Only the stroke, the phase and the width are searched. For each set of these, the nose is the shortest that keeps the
wide part clear of the other needle. A longer nose would withdraw the loop before that needle had entered it.

Lengths are in millimetres, and angles in degrees. The *advance* is how far the spreader's point is past its own needle.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from synthesis.kinematics.frames import Array
from synthesis.units.spreader_drive import handbook
from synthesis.units.spreader_drive.keys import SpreaderTables
from synthesis.units.spreader_drive.motions import CrankMotion
from synthesis.units.spreader_drive.shape import SpreaderShape
from synthesis.units.spreader_drive.stations import Station, height_of, nose_width

SHORTEST_STROKE = 16
LONGEST_STROKE = 90

_ANGLE_STEP = 0.5
_ANGLES = np.arange(0.0, 360.0, _ANGLE_STEP)
_PHASES = np.arange(-20.0, 30.0, 1.0)
_WIDTHS = np.arange(2.0, 7.0, 0.2)

_NOSE_HEIGHT = SpreaderShape.NOSE_HEIGHT
_LEAST_NARROW_LENGTH = 3.0  # from the point to where the nose begins to widen
_OTHER_NEEDLE_CLEARANCE = 0.1
_LEAST_RETURN = 0.8  # how far the point withdraws behind its own needle, to let the new loop form
_LEAST_PENETRATION = 0.2  # how far the other needle's tip must pass through the loop

_OWN_NEEDLE_CLEARANCE = 0.8  # as a fraction of spreader.gap
_POINT_HEIGHT = 0.3  # the height of the part of the nose that passes closest to its own needle
_SECTION_SAMPLES = 61  # across the needle's diameter
_LEAST_RELIEF = 1e-6  # prevents division by zero

_MARGIN_RESERVE = 0.05  # beyond forming.margin; with more, the stroke is longer than necessary
_LARGEST_LEAN = 44.7  # of the loop from the vertical at the entry (assumed)


class NoSpreaderError(Exception):
    """No stroke works. The message is a clause that names the requirement which cannot be met."""


@dataclass(frozen=True)
class SpreaderDesign:
    """The result of the search for one spreader: its shape and its motion."""

    shape: SpreaderShape
    travel: CrankMotion


class _Trials(NamedTuple):
    """The spreaders that are tried at one stroke. Each array has a row for each phase and a column for each width."""

    nose_lengths: Array
    loop_lengths: Array  # along X, from the spreader's own needle to the ramp, when the other needle enters the loop
    needle_enters: NDArray[np.bool_]
    loop_is_wide_enough: NDArray[np.bool_]  # and the needle enters
    sews: NDArray[np.bool_]  # both of those, and the loop does not lean too far


def relief(design: SpreaderTables, own: Station) -> float:
    """Return how far the spreader's flat side is set back from its point.

    The point reaches into the needle's scarf. The flat side passes the needle's full diameter with the same gap.
    """
    return round(own.y + own.needle.diameter / 2 + design.spreader.gap - own.point_y, ndigits=6)


def search(design: SpreaderTables, own: Station, other: Station) -> SpreaderDesign:
    """Return the spreader of the station `own` that has the shortest stroke, or raise `NoSpreaderError`."""
    # These are in the order in which they are tested. The error names the furthest that any stroke reached.
    faults = [
        f"the nose of spreader {own.number} strikes its needle outside the scarf",
        f"spreader {own.number} must withdraw before needle {other.number} has entered its loop",
        f"spreader {own.number} cannot open its loop round needle {other.number} by forming.margin",
        f"the loop on spreader {own.number} leans more than {_LARGEST_LEAN:.0f}° at the entry",
    ]
    geometry = _Geometry(design, own, other)
    if np.count_nonzero(geometry.tip_descending) < 2:
        raise NoSpreaderError(faults[1])
    furthest = 0
    for stroke in range(SHORTEST_STROKE, LONGEST_STROKE + 1):
        phases, advances = geometry.phases_that_clear_own_needle(stroke)
        if not len(phases):
            continue
        trials = geometry.try_widths(advances)
        furthest = max(furthest, 1 + int(trials.needle_enters.any()) + int(trials.loop_is_wide_enough.any()))
        if trials.sews.any():
            shortest_nose = np.where(trials.sews, trials.nose_lengths, np.inf).argmin()
            row, column = np.unravel_index(shortest_nose, trials.sews.shape)
            shape = geometry.shape(
                advances[row],
                nose_length=float(trials.nose_lengths[row, column]),
                width=round(float(geometry.widths[column]), ndigits=6),
                loop_length=float(trials.loop_lengths[row, column]),
            )
            return SpreaderDesign(shape, CrankMotion(float(stroke), float(phases[row]), own.catch))
    raise NoSpreaderError(faults[furthest])


class _Geometry:
    """One spreader between the two needles, with everything that does not depend on its stroke."""

    def __init__(self, design: SpreaderTables, own: Station, other: Station) -> None:
        self.design = design
        self.own = own
        self.other = other
        self.nose_width = nose_width(design)
        self.axis_to_flat_side = own.needle.diameter / 2 + design.spreader.gap
        self.flat_side_to_other_needle = design.needle.stagger - self.axis_to_flat_side
        self.widths = _WIDTHS[self.flat_side_to_other_needle < _WIDTHS]
        self.clear_ahead, self.clear_behind = _advances_that_clear_own_needle(design, own)
        self.loop_height = -design.throat_plate.thickness - own.level - _NOSE_HEIGHT

        # These describe the other needle's tip at each of `_ANGLES`.
        self.tip_height = other.tip(_ANGLES) - own.level
        self.tip_below_plate = self.loop_height + _NOSE_HEIGHT - self.tip_height
        lowest_nearby = np.minimum(np.roll(self.tip_height, 1), np.roll(self.tip_height, -1))  # misses no instant
        self.tip_beside_nose = lowest_nearby < _NOSE_HEIGHT + _OTHER_NEEDLE_CLEARANCE
        self.tip_descending = (_ANGLES > 180) & (self.tip_below_plate > 0) & ~self.tip_beside_nose

    def phases_that_clear_own_needle(self, stroke: float) -> tuple[Array, Array]:
        """Return the phases at which the nose clears its own needle, and for each its advance at all `_ANGLES`."""
        law = CrankMotion(stroke, 0.0, self.own.catch).law
        returns = law.rise(np.maximum(self.own.catch - _PHASES, 0))
        delayed_rows = np.arange(len(_ANGLES)) - np.rint(_PHASES / _ANGLE_STEP).astype(int)[:, None]
        advances = law.rise(_ANGLES)[delayed_rows % len(_ANGLES)] - returns[:, None]
        always_clear = ((advances >= self.clear_ahead) | (advances <= self.clear_behind)).all(axis=1)
        usable = always_clear & (returns >= self.axis_to_flat_side + _LEAST_RETURN)
        return _PHASES[usable], advances[usable]

    def try_widths(self, advances: Array) -> _Trials:
        """Test every width with each row of `advances`. Arrays have the axes phase, width and shaft angle."""
        stitch_width = self.design.stitch.width
        limits = self.design.forming
        nose_lengths = self._shortest_noses(advances)

        # The loop runs straight from the throat plate to the ramp. The other needle's tip must pass through it.
        loop_lengths = advances[:, None, self.tip_descending] - nose_lengths[..., None]
        loop_below_plate = self.loop_height * stitch_width / np.maximum(loop_lengths, stitch_width)
        penetration = self.tip_below_plate[self.tip_descending] - loop_below_plate
        just_before_entry = np.maximum((penetration > 0).argmax(axis=2) - 1, 0)
        at_entry = np.take_along_axis(loop_lengths, just_before_entry[..., None], 2)[..., 0]

        # The margin is the distance from that tip to the loop's far strand.
        slant_length = np.hypot(at_entry, self.loop_height)
        loop_width = self.widths + self.axis_to_flat_side
        width_at_needle = loop_width * stitch_width / np.maximum(at_entry, stitch_width)
        margin = (width_at_needle - self.design.needle.stagger) * slant_length / np.hypot(slant_length, loop_width)
        lean = np.degrees(np.arctan2(at_entry, self.loop_height))

        needle_enters = penetration.max(axis=2) >= _LEAST_PENETRATION
        wide_enough = needle_enters & (margin >= limits.margin + _MARGIN_RESERVE)
        sews = wide_enough & (lean <= _LARGEST_LEAN)
        return _Trials(nose_lengths, at_entry, needle_enters, wide_enough, sews)

    def shape(self, advances: Array, *, nose_length: float, width: float, loop_length: float) -> SpreaderShape:
        """Complete a spreader with the steepest ramp that stays under the other needle's tip and under the loop."""
        height = height_of(self.design)
        over_ramp = ~self.tip_beside_nose & (self.tip_height < height + _OTHER_NEEDLE_CLEARANCE)
        along_ramp = advances[over_ramp] - self.design.stitch.width + 2 * _OTHER_NEEDLE_CLEARANCE - nose_length
        run_per_rise_under_tip = (along_ramp / (self.tip_height[over_ramp] - _NOSE_HEIGHT)).max(initial=0.0)
        run_per_rise = max(run_per_rise_under_tip, loop_length / self.loop_height)
        return SpreaderShape(
            relief=relief(self.design, self.own),
            nose_width=self.nose_width,
            widening_start=round(nose_length - width + self.nose_width, ndigits=6),
            nose_length=nose_length,
            width=width,
            ramp_length=float(_round_up_to_tenth((height - _NOSE_HEIGHT) * run_per_rise)),
            height=height,
            lug_depth=handbook.LUG_DEPTH,
            offset=self.own.offset,
        )

    def _shortest_noses(self, advances: Array) -> Array:
        """Return the shortest nose that keeps the wide part clear of the other needle, for each phase and width."""
        needle_radius = self.other.needle.radius(_NOSE_HEIGHT - self.tip_height[self.tip_beside_nose])
        # The front of the wide part slants at 45°. So its distance along X from the needle's axis is √2 times as large.
        distance_along_x = math.sqrt(2) * (needle_radius + _OTHER_NEEDLE_CLEARANCE)
        past_other_needle = advances[:, self.tip_beside_nose] - self.design.stitch.width
        clearing = (past_other_needle + distance_along_x).max(axis=1)[:, None] + self.widths
        clearing -= self.flat_side_to_other_needle
        return _round_up_to_tenth(np.maximum(clearing, _LEAST_NARROW_LENGTH + self.widths - self.nose_width))


def _advances_that_clear_own_needle(design: SpreaderTables, own: Station) -> tuple[Array, Array]:
    """Return two advances for each of `_ANGLES`. The point is clear beyond the first, and behind the second."""
    needle = own.needle
    clearance = _OWN_NEEDLE_CLEARANCE * design.spreader.gap
    radius = needle.diameter / 2
    above_tip = own.level - own.tip(_ANGLES)
    scarf_y = np.maximum(needle.front(above_tip), needle.front(above_tip + _POINT_HEIGHT))[:, None]

    # The needle's section is a circle with the scarf cut off. Find the parts of it that stand in the point's way.
    x = np.linspace(-radius, radius, _SECTION_SAMPLES)
    surface_y = np.minimum(scarf_y, np.sqrt(np.maximum(radius**2 - x**2, 0)))
    overlap = surface_y + clearance - (own.point_y - own.y)
    along_chamfer = SpreaderShape.LEAD * overlap / max(relief(design, own), _LEAST_RELIEF)
    ahead = np.where(overlap > 0, x + along_chamfer, -np.inf).max(axis=1)
    behind = np.where(overlap > 0, x, np.inf).min(axis=1)
    return ahead + 2 * clearance, behind - 2 * clearance


def _round_up_to_tenth(lengths: Array | float) -> Array:
    return np.asarray(np.ceil(10 * lengths) / 10)
