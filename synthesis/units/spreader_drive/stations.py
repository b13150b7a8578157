"""The positions of the needles and the spreaders, which are fixed before any spreader is shaped or timed.

A station is one needle with its spreader. In a station's frame the spreader advances along +X, so the frame of station
2 is rotated by 180° about Z. Staggered needles have their scarfs towards the lane between them, and station 2 is
station 1 so rotated. Needles in line both have their scarfs to the front, and station 1 is the mirror image of station
2. The two stations also differ in height. Lengths are in millimetres.
"""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from synthesis.errors import DesignError
from synthesis.kinematics.frames import Array, Z, as_point, transform_point, turn
from synthesis.linkages.slider_crank import USUAL_ROD_RATIO, SliderCrank
from synthesis.units.needles.keys import Needle
from synthesis.units.needles.shape import NeedleShape
from synthesis.units.needles.unit import NeedleSetting
from synthesis.units.spreader_drive import handbook
from synthesis.units.spreader_drive.keys import SpreaderTables

BAR_OFFSET = 9.5
"""The distance along the seam from the middle of the needles to each spreader's bar, in mm."""

CATALOGUE_LENGTHS = (33.9, 38.9)
"""From butt to eye in the needle systems DP×5 and DP×17. These figures are commonly quoted, and are not confirmed."""

# The spreaders of the exact profile, for needles in line.
_IN_LINE_HEIGHT = 2.0
_IN_LINE_DEPTH = 4.0  # the least that is under the feed dog
_PLATE_TO_SPREADER = 1.5
_WIDTH_OVER_DEPTH = 2.4  # a wider stitch is deeper by as much, which keeps the loop's angle against the flanks
_LOWER_LEVEL_RATIO = 1.67  # the deeper the lower loop, the further the feed draws it aside at the upper spreader

# The other spreaders.
_DEPTH_PER_STITCH_WIDTH = 1.25
_EXTRA_DEPTH = 4.5
_LEAST_HEIGHT = 2.5
_CLEARANCE_BETWEEN_SPREADERS = 0.3
_LEAST_NOSE_WIDTH = 0.6
_NOSE_CLEARANCE = 0.15  # from the back of a nose to the other needle

# The needles.
_SCARF_LENGTH = 8.0  # for staggered needles, where the nose also passes the scarf on its way back
_WORK_TO_SHOULDER = 2.5  # the long groove must reach out of the work
_SCARF_TWIST = 15.0  # degrees towards the other needle; see `Station.twist`
_POINT_ALLOWANCE = 0.4  # a needle's point is at least two diameters long, plus this
_LEAST_SHANK_DIAMETER = 2.0
_SHANK_STEP = 0.3  # a shank is at least this much thicker than its blade

# The needle drive.
_CLEARANCE_ABOVE_WORK = 0.1  # of the lower needle's tip, when the feed begins
_LEAST_ROD_BEYOND_STROKE = 14

_ROUNDING = 1e-9
"""Keeps rounding from refusing a stagger that is exactly the least allowed."""


@dataclass(frozen=True)
class Station:
    """One needle and the line along which its spreader moves.

    Attributes:
        number: 1 for the lower spreader, and 2 for the upper.
        needle: The needle's shape.
        law: The slider-crank that moves the needle bar.
        x: The x of the needle's axis, in the station's frame.
        y: The y of the needle's axis, in the station's frame.
        lowest: The z of the needle's tip at shaft angle 0.
        level: The z of the spreader's point.
        catch: The shaft angle at which the spreader catches the needle's loop, in degrees.
        point_y: The y of the spreader's point, in the station's frame.
        side: 1 if the spreader passes its needle on the +Y side of the station's frame, and −1 if on the other.
        twist: The turn of the scarf from that side towards the other needle, in degrees. Where the scarf is at the
            front, the thread from the last stitch must pass round the needle. The twist makes it pass on the inner
            side. From the outer side it would lie over the other strand at the mouth of the hole, and lock it.
    """

    number: int
    needle: NeedleShape
    law: SliderCrank
    x: float
    y: float
    lowest: float
    level: float
    catch: float
    point_y: float
    side: int
    twist: float

    @property
    def frame(self) -> Array:
        """The placement of the station's frame in the machine frame."""
        return turn(Z, self._rotation)

    @property
    def setting(self) -> NeedleSetting:
        """The needle's position and twist in the machine frame."""
        # Rounding removes the noise of the rotation, and adding 0.0 changes −0.0 to 0.0.
        point = np.round(transform_point(self.frame, (self.x, self.y, self.lowest)), decimals=9) + 0.0
        scarf = self._rotation + 90 * (1 - self.side) - self.side * self.twist
        return NeedleSetting(as_point(point), scarf)

    @property
    def offset(self) -> float:
        """The distance along the seam from the spreader's point to its bar."""
        return BAR_OFFSET - self.side * self.point_y

    def tip(self, angles: ArrayLike) -> Array:
        """Return the z of the needle's tip at each shaft angle."""
        return self.lowest + self.law.rise(angles)

    @property
    def _rotation(self) -> float:
        return 180.0 * (self.number - 1)


def depth_of(design: SpreaderTables) -> float:
    """Return the distance from the top of the throat plate to the top of the upper spreader.

    By default a wider stitch gets deeper spreaders, because its loops would otherwise lean too far.
    """
    if design.spreader.depth:
        return design.spreader.depth
    if design.spreader.profile == "handbook":
        return handbook.DEPTH
    if design.in_line:
        under_plate = design.throat_plate.thickness + _PLATE_TO_SPREADER
        return round(max(_IN_LINE_DEPTH, under_plate, design.stitch.width - _WIDTH_OVER_DEPTH), ndigits=6)
    depth = _DEPTH_PER_STITCH_WIDTH * design.stitch.width + _EXTRA_DEPTH + design.throat_plate.thickness
    return _round_up_to_half(depth)


def height_of(design: SpreaderTables) -> float:
    """Return the height of a spreader, from its underside to the top of its ramp."""
    if design.in_line and design.spreader.profile == "exact":
        return _IN_LINE_HEIGHT
    return max(handbook.height(design), _LEAST_HEIGHT)


def nose_width(design: SpreaderTables) -> float:
    """Return the width of the widest nose that can pass between the two needles."""
    keys = design.needle
    unavailable = keys.diameter + design.spreader.gap + _NOSE_CLEARANCE
    least_stagger = unavailable + _LEAST_NOSE_WIDTH
    if keys.stagger < least_stagger - _ROUNDING:
        raise DesignError(
            f"needle.stagger = {keys.stagger:g} leaves no space for the spreaders' noses between needles of "
            f"needle.diameter = {keys.diameter:g}. Make needle.stagger 0, or at least {least_stagger:.2f} mm."
        )
    return round(keys.stagger - unavailable, ndigits=6)


def stations(design: SpreaderTables) -> tuple[Station, Station]:
    """Return station 1, which has the lower spreader, and station 2."""
    keys = design.needle
    timing = design.timing
    least_point_length = 2 * keys.diameter + _POINT_ALLOWANCE
    if min(keys.point_lengths) < least_point_length:
        raise DesignError(
            f"needle.point_lengths leaves no point below the eye of a needle of needle.diameter = {keys.diameter:g}. "
            f"Make each length at least {least_point_length:g} mm."
        )
    levels = spreader_levels(design)
    lowest_eyes = np.array(levels) - timing.noses_above_eye - timing.catch_rises
    lowest_tips = lowest_eyes - keys.point_lengths
    law = _needle_slider_crank(design, design.material.thickness - float(lowest_tips.min()))
    needle_length = _needle_length(design.material.thickness - float(lowest_eyes.min()))
    needle_y = -keys.stagger / 2

    def station(index: int) -> Station:
        needle = _needle_shape(design, keys.point_lengths[index], needle_length)
        axis_to_scarf = float(needle.front(needle.point_length + timing.noses_above_eye[index]))
        # Between needles in line, a point must also pass the other needle, and so cannot reach into the scarf.
        axis_to_point = (keys.diameter / 2 if design.in_line else axis_to_scarf) + design.spreader.gap
        side = -1 if design.in_line and index == 0 else 1
        return Station(
            number=index + 1,
            needle=needle,
            law=law,
            x=-design.stitch.width / 2,
            y=needle_y,
            lowest=float(lowest_tips[index]),
            level=levels[index],
            catch=law.rising_angle(timing.catch_rises[index], "timing.catch_rises"),
            point_y=needle_y + side * axis_to_point,
            side=side,
            twist=_SCARF_TWIST if design.in_line else 0.0,
        )

    return station(0), station(1)


def spreader_levels(design: SpreaderTables) -> tuple[float, float]:
    """Return the z of the lower spreader's point and of the upper spreader's. The paper leaves no gap between them."""
    clearance = _CLEARANCE_BETWEEN_SPREADERS if design.spreader.profile == "exact" else 0.0
    pitch = height_of(design) + handbook.LUG_DEPTH + clearance
    upper = -depth_of(design) - height_of(design)
    if design.in_line and design.spreader.profile == "exact":
        pitch = max(pitch, round(upper * (1 - _LOWER_LEVEL_RATIO), ndigits=1))
    return upper - pitch, upper


def _needle_length(eye_to_top_of_work: float) -> float:
    """Return the shortest catalogue length whose blade is long enough, or else a length in whole millimetres."""
    blade = eye_to_top_of_work + _WORK_TO_SHOULDER
    share = NeedleShape.SHANK_AND_SHOULDER_SHARE
    lengths = itertools.chain(CATALOGUE_LENGTHS, itertools.count(math.ceil(max(CATALOGUE_LENGTHS)) + 1))
    return float(next(length for length in lengths if length - round(share * length) >= blade))


def _needle_shape(design: SpreaderTables, point_length: float, length: float) -> NeedleShape:
    diameter = design.needle.diameter
    keys = Needle(diameter=diameter, point_length=point_length)
    if not design.in_line:
        keys = keys.model_copy(update={"scarf_length": _SCARF_LENGTH})
    # These two may be outside the ranges of the ordinary needle's keys, so they are set without validation.
    shank_diameter = max(_LEAST_SHANK_DIAMETER, diameter + _SHANK_STEP)
    keys = keys.model_copy(update={"length": length, "shank_diameter": shank_diameter})
    return keys.shape(math.hypot(design.stitch.width, design.needle.stagger))


def _needle_slider_crank(design: SpreaderTables, rise_out_of_work: float) -> SliderCrank:
    """Return the needle drive. By default it is the smallest that has both needles out of the work during the feed."""
    feed_start = 180 - design.forming.feed_angle / 2
    rise_per_radius = float(SliderCrank(1.0, USUAL_ROD_RATIO).rise(feed_start))
    least_radius = _round_up_to_half((rise_out_of_work + _CLEARANCE_ABOVE_WORK) / rise_per_radius)
    radius = design.needle.crank_radius or least_radius
    rod_length = max(round(USUAL_ROD_RATIO * radius, ndigits=6), 2 * radius + _LEAST_ROD_BEYOND_STROKE)
    return SliderCrank(radius, rod_length)


def _round_up_to_half(length: float) -> float:
    return math.ceil(2 * length) / 2
