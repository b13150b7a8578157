"""Works out the sizes and the timing that a coverstitch design leaves out, and finds its linkage."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from synthesis.errors import DesignError
from synthesis.linkages.five_bar import FiveBar
from synthesis.linkages.five_bar_fit import FiveBarRequirements, synthesise
from synthesis.linkages.slider_crank import USUAL_ROD_RATIO, SliderCrank
from synthesis.machines.coverstitch.design import Coverstitch
from synthesis.units.five_bar.linkage import given_linkage
from synthesis.units.needles.shape import NeedleShape

_USUAL_CATCH_RISE = 4.8
_LATEST_CATCH_RISE = 16.0
_RISE_STEP = 0.2
_USUAL_NEEDLE_LENGTH = 38.0
_LONGEST_NEEDLE = 70.0
_CRANK_RADII = np.arange(14.0, 30.1, 0.5)
_FEED_RESERVE = 0.8  # the rise at the last catch is estimated before the linkage is known, mm
_LEAST_ENTRY = 1.0  # of the last needle's tip below the looper's point, when the eye passes it, mm
_BLADE_RESERVE = 1.0  # of the lowest needle's blade, above the work, mm

_PITCHES = (1.6, 2.4, 3.2, 4.0)  # the distances between needles, mm, for which the offsets below were found
_SHAFT_OFFSETS = (-12.0, -7.0, -4.0, -2.0)

_RETURNS = (3.5, 2.0)
"""How far the point withdraws behind the first needle, in mm. The first sheds the old loop in time to draw it up. The
second is tried if no linkage gives that."""


@dataclass(frozen=True)
class Layout:
    """A linkage, with the requirements that it was found or timed for."""

    linkage: FiveBar
    requirements: FiveBarRequirements
    catch_rise: float


def lay_out(design: Coverstitch) -> Layout:
    return _synthesised(design) if design.linkage.synthesise else _given(design)


def needle_shape(design: Coverstitch, lowest_eye: float = 0.0) -> NeedleShape:
    """Return the needles' shape. `lowest_eye` is the Z of the lowest needle's eye at shaft angle 0."""
    keys = design.needle
    in_work = design.material.thickness - lowest_eye + _BLADE_RESERVE
    needed = math.ceil(in_work / (1 - NeedleShape.SHANK_AND_SHOULDER_SHARE))
    length = keys.length or min(max(_USUAL_NEEDLE_LENGTH, needed), _LONGEST_NEEDLE)
    return keys.model_copy(update={"length": float(length)}).shape(keys.gauge / (keys.count - 1))


def _synthesised(design: Coverstitch) -> Layout:
    keys = design.linkage
    catch_rise = design.timing.catch_rise or _USUAL_CATCH_RISE
    amplitude = min(design.looper.stroke, design.looper.radius) / 2
    first, last = np.arccos(np.clip(1 - (_RETURNS[0] + np.array([0, design.needle.gauge])) / amplitude, 0, 1))
    requirements = _requirements(design, catch_rise, math.degrees(last - first))

    def attempt(least_return: float) -> Layout:
        wanted = replace(requirements, least_return=least_return)
        return Layout(synthesise(wanted, keys.rocker_length, design.looper.radius, keys.gap_spread), wanted, catch_rise)

    try:
        return attempt(_RETURNS[0])
    except DesignError:
        return attempt(_RETURNS[1])


def _given(design: Coverstitch) -> Layout:
    """The linkage's own return fixes how early it repasses the needles. Only a later catch can make up for that."""
    gauge = design.needle.gauge
    untimed = given_linkage(design.linkage, 0.0, design.looper.radius, -_shaft_offset(design))
    across_row = min(float(untimed.catches(0.0, np.array([gauge]))[0]), 90.0)
    rises = np.arange(_USUAL_CATCH_RISE, _LATEST_CATCH_RISE, _RISE_STEP).round(1).tolist()
    for catch_rise in [design.timing.catch_rise] if design.timing.catch_rise else rises:
        requirements = _requirements(design, catch_rise, across_row)
        at_catch, at_entry = untimed.point([0.0, requirements.entry - requirements.catch]).real
        if at_catch - at_entry >= gauge + requirements.advance:
            break
    linkage = given_linkage(design.linkage, requirements.catch, design.looper.radius, -_shaft_offset(design))
    return Layout(linkage, requirements, catch_rise)


def _requirements(design: Coverstitch, catch_rise: float, across_row: float) -> FiveBarRequirements:
    """`across_row` is about the turn of the shaft from the first catch to the last, in degrees."""
    needle = needle_shape(design)
    looper = design.looper.shape()
    tip_below_point = needle.point_length + design.timing.point_above_eye

    def clears_for_feed(law: SliderCrank) -> bool:
        at_last_catch = law.rise(law.rising_angle(min(catch_rise, law.crank_radius), "") + across_row)
        to_rise = tip_below_point + design.looper.depth + design.material.thickness + _FEED_RESERVE
        return bool(law.rise(180 - design.forming.feed_angle / 2) >= at_last_catch + to_rise)

    law = _needle_law(design, clears_for_feed)
    catch = law.rising_angle(catch_rise, "timing.catch_rise")
    caught_at = catch_rise if design.linkage.synthesise else float(law.rise(catch + across_row)) - _LEAST_ENTRY
    return FiveBarRequirements(
        law=law,
        catch=catch,
        entry=law.falling_angle(design.timing.entry_rise or caught_at + tip_below_point, "timing.entry_rise"),
        spacings=np.linspace(0, design.needle.gauge, design.needle.count),
        advance=looper.point_to_eye,
        stroke=min(design.looper.stroke, looper.radius),
        rise_to_clear_blade=tip_below_point + looper.height - looper.underside,
        nose=looper.nose,
        thickness=looper.thickness,
        cone=needle.cone_length,
        needle_diameter=needle.diameter,
        offset=float(needle.front(tip_below_point)) + design.looper.gap,
        shaft_offset=_shaft_offset(design),
        least_return=_RETURNS[0],
    )


def _needle_law(design: Coverstitch, is_enough: Callable[[SliderCrank], bool]) -> SliderCrank:
    keys = design.needle
    for radius in [keys.crank_radius] if keys.crank_radius else _CRANK_RADII.tolist():
        law = SliderCrank(radius, keys.rod_length or float(round(USUAL_ROD_RATIO * radius)))
        if is_enough(law):
            break
    return law


def _shaft_offset(design: Coverstitch) -> float:
    """Closer needles leave a loop less room to lean in. The blade is then tilted against the drag of its friction."""
    if design.looper.shaft_offset is not None:
        return design.looper.shaft_offset
    return round(float(np.interp(design.needle.gauge / (design.needle.count - 1), _PITCHES, _SHAFT_OFFSETS)), 1)
