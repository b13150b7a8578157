"""The looper drive that sews: a cam rocks two mirrored loopers at half speed, and slides them at the needle's speed.

Both loopers catch on the +Y side of an ordinary needle and return on the −Y side, so both triangles open with the feed.
"""

import math
from dataclasses import replace

import numpy as np

from synthesis.errors import DesignError
from synthesis.machines.zigzag.design import Zigzag
from synthesis.machines.zigzag.looper_layout import LooperLayout
from synthesis.machines.zigzag.needle_layout import NeedleLayout, lay_out_needle
from synthesis.units.looper_cam.laws import RockLaw, SlideLaw
from synthesis.units.looper_cam.unit import LooperCam
from synthesis.units.loopers.shape import LooperShape

# Lengths are in mm, and angles are degrees of the main shaft.
_SCARF_DEPTH = 0.3  # as a share of the needle's diameter
_BLADE_BELOW_PLATE = 4.4  # from the plate's top to the highest place on a blade: it passes under the feed dog
_BESIDE_THREAD = 0.06  # the back of the returning blade passes the needle at this and a thread's diameter

_INSIDE_TRIANGLE = 0.6  # from the needle's axis to the looper's thread, along the seam
_FOR_FRICTION = 3.0  # more overreach, because friction holds that thread some way down the needle's loop
_MOST_OVERREACH = 8.0  # and half of the width
_PAST_HOLE = 3.0  # friction drags a loop this far beyond its hole before it leaves the point
_SHEDDING = 352.0  # the needle can still draw the old loop up from here, before it must throw the new one
_SHORTEST_RETURN = 20.0  # from the entry to the shedding
_SHEDDING_TO_CATCH = 10.0  # the least
_SHORTEST_ADVANCE = 60.0

_SWING = 0.48  # of the looper shaft to each side, in radians
_LARGEST_SWING = 0.6  # more would bring the ball's stud against the mouth of its bore
_RADII = (40.0, 130.0)
_GROOVE = 0.3  # as a share of the thickness; thread leaves a shallower groove of so long a blade, and a loop jams it
_LOOP_TO_REAR_EYE = 5.0  # at the end of the advance

_CLEAR_OF_BLADE = 1.5  # the slide waits until the needle is this far from the blade
_SLIDE_BACK = 110.0
_AT_REST_FOR_CATCH = 8.0
_SHORTEST_SLIDE = 20.0

_ROCKER = 50.0  # the Y of the rocker
_BEARINGS = (-16.0, 14.0)  # one on each side of the loopers
_SHANK_TO_BRACKET = 20.0  # holds the eye of the second looper's thread


def lay_out_cam_drive(design: Zigzag) -> LooperLayout:
    _refuse_chain_keys(design)
    keys = design.looper
    width = design.stitch.width
    shape = design.needle.shape_with(_SCARF_DEPTH)
    overreach = _overreach(design)

    # The loopers' radius follows from their stroke, which hardly depends on it.
    radius = keys.radius or _RADII[0]
    for _ in range(2):
        above_shaft = _height_of_catch(radius, width)
        depth = keys.depth or round(_BLADE_BELOW_PLATE + _above_point(design) + radius - above_shaft, 1)
        needle = lay_out_needle(design, shape, depth, design.timing.catch_angle)
        rock = _rock(design, needle, overreach, across=2 * radius * math.asin(width / 2 / radius))
        chosen, radius = radius, keys.radius or float(np.clip(math.ceil(rock.stroke / 2 / _SWING), *_RADII))
    radius = chosen
    if rock.stroke > 2 * _LARGEST_SWING * radius:
        raise DesignError(
            f"The loopers need a stroke of {rock.stroke:.0f} mm, which is too long for looper.radius = {radius:g}. "
            "Leave that key and timing.entry_angle out, or lower stitch.width."
        )

    looper = _looper_shape(design, radius, rock.advance)
    shank_angle = (rock.stroke - rock.advance + width / 2 + looper.length) / radius
    heel = -radius * math.sin(min(shank_angle, math.pi / 2)), radius * math.cos(shank_angle) - depth - above_shaft
    drive = LooperCam(
        rock,
        _slide(design, needle, rock),
        radius,
        centre=(0.0, _ROCKER, -depth - above_shaft),
        reach=_SHANK_TO_BRACKET - heel[0],
    ).with_gentle_grooves()
    return LooperLayout(
        needle,
        looper,
        drive,
        rock.entry,
        mirrored=True,
        bearings=_BEARINGS,
        furthest_heel=heel,
        values={
            "crank_radius": drive.crank_radius,
            "rocker_length": drive.rocker_length,
            "pin_position": drive.rod_length - drive.pin_to_roller,
            "phase": 0.0,
            "overreach": overreach,
            "looper_cam_diameter": drive.diameter,
            "looper_cam_pressure_angle": max(each.pressure for each in drive.grooves),
        },
        settings=(
            ("Looper cam's pin, needle lowest at +X", "level, to +Y"),
            ("Crank to its arm", f"{drive.arm_angle:.0f}°"),
        ),
    )


def _refuse_chain_keys(design: Zigzag) -> None:
    for key in ("catch_phase", "crank_radius"):
        if getattr(design.linkage, key) is not None:
            raise DesignError(
                f'linkage.{key} belongs to the single chain. Leave it out, or set linkage.variant = "single-chain".'
            )


def _height_of_catch(radius: float, width: float) -> float:
    if width > radius:
        raise DesignError(
            f"Loopers of looper.radius = {radius:g} cannot span stitch.width = {width:g}. Leave the radius out."
        )
    return math.sqrt(radius**2 - width**2 / 4)


def _blade(design: Zigzag, radius: float = _RADII[0]) -> LooperShape:
    """Return a looper of no length, for the sizes that do not depend on that."""
    keys = design.looper
    return LooperShape(radius, 0.0, keys.thickness, keys.height, keys.point_to_eye)


def _above_point(design: Zigzag) -> float:
    """Return the height of the blade's top above the arc of its point."""
    return design.looper.height - _blade(design).underside


def _axis_to_back(design: Zigzag) -> float:
    """Return the distance along the seam from the needle's axis to the back of a returning blade."""
    return design.needle.diameter / 2 + design.thread.diameter + _BESIDE_THREAD


def _overreach(design: Zigzag) -> float:
    """Return how far a looper's eye must be past the needle, for its thread to pass behind the needle's tip.

    Seen from above, that thread runs straight from the eye to the last hole, a width across and a stitch along.
    """
    keys = design.looper
    width = design.stitch.width
    before_needle = _axis_to_back(design) + keys.thickness * (1 - keys.point_to_eye / _blade(design).nose)
    behind_tip = design.stitch.length - _INSIDE_TRIANGLE
    needed = width * (before_needle + _INSIDE_TRIANGLE) / behind_tip if behind_tip > 0 else math.inf
    return round(min(needed + _FOR_FRICTION, _MOST_OVERREACH + width / 2), 1)


def _rock(design: Zigzag, needle: NeedleLayout, overreach: float, across: float) -> RockLaw:
    """`across` is the stitch's width along the loopers' arc.

    The eye passes the needle late, so that the needle cannot drag the looper's thread down to where its loop will form.
    """
    point_to_eye = design.looper.point_to_eye
    entry = design.timing.entry_angle or round(float(np.clip(360 - needle.catch, 300, 325)), 1)
    shedding = min(max(_SHEDDING, entry + _SHORTEST_RETURN), 360 + needle.catch - _SHEDDING_TO_CATCH)
    law = RockLaw(
        needle.catch, entry, shedding, overreach, point_to_eye + across + _PAST_HOLE, across + point_to_eye + overreach
    )
    if law.time_to_advance < _SHORTEST_ADVANCE:
        raise DesignError(
            f"With timing.entry_angle = {entry:g}, a looper must return before it has carried its loop across. "
            "Leave that key out."
        )
    return law


def _slide(design: Zigzag, needle: NeedleLayout, rock: RockLaw) -> SlideLaw:
    """The loopers slide back when the needle has risen past them, and forward when it stands between their points."""
    keys = design.looper
    shape = needle.shape
    at_catch = float(shape.front(shape.point_length + needle.above_eye)) + keys.gap
    sidestep = at_catch + keys.thickness + _axis_to_back(design)
    clear_rise = min(_above_point(design) + _CLEAR_OF_BLADE - needle.depth - needle.tip, 0.7 * needle.law.stroke)
    risen = needle.law.rising_angle(clear_rise, "looper.depth")
    passed = rock.entry + (keys.point_to_eye + shape.diameter / 2) / rock.return_speed
    arrived = max(360 + needle.catch - _AT_REST_FOR_CATCH, passed + _SHORTEST_SLIDE)
    return SlideLaw(sidestep, (risen, risen + _SLIDE_BACK), (passed, arrived))


def _looper_shape(design: Zigzag, radius: float, advance: float) -> LooperShape:
    """The blade is so long that the loop stays in front of the eye in its heel."""
    keys = design.looper
    length = keys.length or float(math.ceil(advance + _LOOP_TO_REAR_EYE - _blade(design, radius).rear_eye))
    return replace(keys.shape_with(radius, length), groove=_GROOVE * keys.thickness)
