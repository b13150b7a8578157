"""Works out the needle, its stroke and its timing, where a zigzag design leaves them out."""

import math
from dataclasses import dataclass

from synthesis.errors import DesignError
from synthesis.linkages.slider_crank import USUAL_ROD_RATIO, SliderCrank
from synthesis.machines.zigzag.design import Zigzag
from synthesis.units.needles.shape import NeedleShape

THESIS_CATCH = 30.0
THESIS_ENTRY = 303.0
"""The shaft angles of the thesis, in degrees."""

_CATCH_RISE = 4.8  # at which simulated thread has thrown a good loop, mm
_ABOVE_WORK = 0.5  # the least height of the needle's tip during the feed and the swing, mm
_CRANK_RADII = (8.0, 30.0)  # the bounds of the key
_SHORTEST_ROD = 32.0  # beyond the crank's radius; it keeps the wrist pin clear of the crank, mm


@dataclass(frozen=True)
class NeedleLayout:
    """The needle and its motion, with nothing left out.

    Attributes
    ----------
    catch
        The shaft angle of the first catch, in degrees.
    depth, above_eye
        The depth of a looper's point below the top of the plate at a catch, and its height above the needle's eye.
    """

    shape: NeedleShape
    law: SliderCrank
    catch: float
    depth: float
    above_eye: float

    @property
    def eye(self) -> float:
        """The height of the top of the eye when the needle is lowest."""
        return -self.depth - self.above_eye - float(self.law.rise(self.catch))

    @property
    def tip(self) -> float:
        """The height of the tip when the needle is lowest."""
        return self.eye - self.shape.point_length


def lay_out_needle(design: Zigzag, shape: NeedleShape, depth: float, catch: float | None) -> NeedleLayout:
    """Find the needle's stroke. If `catch` is None, the loop is caught at the usual rise."""
    keys = design.needle
    above_eye = design.timing.point_above_eye
    radius = keys.crank_radius or _crank_radius(design, depth + above_eye + shape.point_length, catch)
    law = SliderCrank(radius, keys.rod_length or float(round(max(USUAL_ROD_RATIO * radius, _SHORTEST_ROD))))
    return NeedleLayout(shape, law, catch or round(law.rising_angle(_CATCH_RISE, "The rise"), 1), depth, above_eye)


def _crank_radius(design: Zigzag, tip_depth: float, catch: float | None) -> float:
    """Return the least radius that keeps the needle out of the work during the feed and the swing, in steps of 0.5.

    `tip_depth` is the depth of its tip at the catch. Both movements are centred on the top of the stroke.
    """
    unit_crank = SliderCrank(1.0, USUAL_ROD_RATIO)
    leaving = 180 - max(design.forming.feed_angle, design.stitch.swing_angle) / 2
    to_rise = tip_depth + design.material.thickness + _ABOVE_WORK + (0.0 if catch else _CATCH_RISE)
    rise_per_radius = float(unit_crank.rise(leaving) - unit_crank.rise(catch or 0.0))
    if to_rise > _CRANK_RADII[1] * rise_per_radius:
        raise DesignError(
            f"The needle would need a stroke of more than {2 * _CRANK_RADII[1]:g} mm to leave the work in time. Lower "
            "stitch.swing_angle, forming.feed_angle, timing.catch_angle, looper.depth or material.thickness."
        )
    return max(_CRANK_RADII[0], math.ceil(2 * to_rise / rise_per_radius) / 2)
