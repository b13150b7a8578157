"""Solves a coverstitch design into its units."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from synthesis.checks import Check, at_most
from synthesis.errors import DesignError
from synthesis.kinematics.mechanism import Anchor
from synthesis.kinematics.motion import Motion
from synthesis.linkages.five_bar import TURN, FiveBar
from synthesis.linkages.five_bar_fit import FiveBarRequirements
from synthesis.machines.coverstitch import handbook
from synthesis.machines.coverstitch.design import Coverstitch
from synthesis.machines.coverstitch.layout import lay_out, needle_shape
from synthesis.solution import Meeting, Solution
from synthesis.thread.cam_control import (
    blank_looper_cam,
    blank_needle_cams,
    cam_settings,
    control_looper_thread,
    control_needle_thread,
    draw_up_check,
)
from synthesis.thread.held_loops import loop_on_looper
from synthesis.thread.routes import ThreadRoute
from synthesis.thread.row_of_triangles import RowForming
from synthesis.thread.structure import SeamStructure
from synthesis.units.check_spring import CheckSpring
from synthesis.units.clamp_guide.unit import ClampGuide
from synthesis.units.feed.unit import Feed
from synthesis.units.five_bar.keys import FiveBarLinkage
from synthesis.units.five_bar.unit import FiveBarDrive
from synthesis.units.looper_shaft.unit import LooperShaft
from synthesis.units.loopers.setting import Catch, Setter
from synthesis.units.loopers.unit import Loopers
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.needles.unit import Needles
from synthesis.units.thread_cam.unit import ThreadCam, behind_looper_shaft
from synthesis.units.throat_plate.unit import ThroatPlate
from synthesis.units.unit import set_in_motion

_NEEDLE_TO_ROCKER = 34.0  # along the seam
_ROCKER_TO_BEARING = 17.0
_TONGUE_THICKNESS = 0.7  # the least that holds the rounding of both edges
_NEEDLE_TO_BRACKET = 24.0  # across the seam: half of the throat plate, and the foot of its rail
_SHELF_TO_CHECK_SPRING = 6.0

# The looper's thread turns in the first needle's loop, and would pull it over. So that loop has the stronger spring.
_FIRST_SPRING = CheckSpring(0.2, 6.0)
_OTHER_SPRING = CheckSpring(0.13, 6.0)
_LOOPER_SPRING = CheckSpring(0.07, 6.0)

_DRAW = 52.0
"""The turn in which an old loop is drawn up, in degrees. In less, the later loops take the looper's thread from the
first one before that is shed. In more, they must pull that thread round the other needles, and stay loose."""

_REACHED = 1e-3  # mm by which the looper's point may miss a needle's axis at its catch


def solve(design: Coverstitch) -> Solution:
    layout = lay_out(design)
    requirements = layout.requirements
    above_eye = design.timing.point_above_eye
    five_bar, catches = _place(design, layout.linkage, requirements)
    lowest_eyes = [catch.place[2] - above_eye - float(requirements.law.rise(catch.angle)) for catch in catches]
    needle = needle_shape(design, min(lowest_eyes))
    drive = NeedleDrive(requirements.law, max(lowest_eyes) + needle.length)
    first, *others = blank_needle_cams(design.needle.count)
    needle_cams = [replace(first, spring=_FIRST_SPRING), *(replace(each, spring=_OTHER_SPRING) for each in others)]
    looper_cam = blank_looper_cam(behind_looper_shaft(five_bar.centre, five_bar.rear_end + _SHELF_TO_CHECK_SPRING))
    looper_cam = replace(looper_cam, spring=_LOOPER_SPRING)
    motion = set_in_motion([drive, five_bar, looper_cam, *needle_cams])

    setter = Setter(
        motion, drive.bar, five_bar.looper_shaft, needle, design.looper.shape(), above_eye, design.looper.gap
    )
    needles, loopers = _set_needles_and_looper(design, layout.linkage, setter, catches)
    plate = ThroatPlate(
        design.throat_plate,
        needles,
        five_bar.bracket,
        stitch_length=design.stitch.length,
        shared_stitch=True,
        tongue_thickness=_TONGUE_THICKNESS,
    )
    feed = Feed(plate, design.forming.feed_angle, design.material.thickness)
    motion = motion.with_paths(feed.mechanism())

    point = loopers.points()["looper_1"]
    gaps = design.looper.gap + motion.path(point, [each.angle for each in catches])[:, 1] - requirements.offset
    meetings = tuple(
        Meeting(name, "looper_1", catch.angle, float(gap), name, requirements.entry)
        for name, catch, gap in zip(needles.names, catches, gaps, strict=True)
    )
    forming = RowForming(motion, meetings, needles, loopers, plate, feed, design.thread.friction)
    guide = ClampGuide.for_needles(drive, needles)
    cams, routes, draw_up = _control_threads(design, forming, guide, needle_cams, looper_cam)

    values = _measure(motion, point, five_bar, catches, requirements) | {
        "gap_spread": float(np.ptp(gaps)),
        "needle_step": needles.settings[0].point[2] - needles.settings[-1].point[2],
        "needle_stroke": requirements.law.stroke,
        "needle_length": needle.length,
        "catch_rise": layout.catch_rise,
        "shaft_offset": requirements.shaft_offset,
    }
    shaft = LooperShaft(
        five_bar.looper_shaft,
        five_bar.centre,
        span=_ROCKER_TO_BEARING,
        overhang=loopers.placements[0][1, 3],
        slide=values["looper_shift"],
        bracket=five_bar.bracket,
    )
    return Solution(
        design=design,
        units=(loopers, five_bar, plate, feed, shaft, five_bar.bracket, needles, guide, drive, drive.bracket, *cams),
        motion=motion,
        values=values,
        handbook=handbook.figures(requirements, values["looper_stroke"], values["looper_return"]),
        points=needles.points() | loopers.points(),
        pose_angle=requirements.catch,
        settings=(*_settings(design, values, needles, layout.linkage), *cam_settings(cams)),
        stitch_checks=(
            _spread_check(values["gap_spread"], design.linkage),
            *forming.checks(design.material, design.forming, routes),
            forming.back_check(design.thread.diameter, "Lower timing.entry_rise, or raise looper.point_to_eye."),
            draw_up,
            forming.friction_check(),
        ),
        meetings=meetings,
        threads=routes,
    )


def _set_needles_and_looper(
    design: Coverstitch, linkage: FiveBar, setter: Setter, catches: list[Catch]
) -> tuple[Needles, Loopers]:
    """The gap is set at the needle that the looper passes nearest."""
    settings = tuple(map(setter.set_needle, catches))
    nearest = int(linkage.point([catch.angle for catch in catches]).imag.argmin())
    placement = setter.set_looper(catches[nearest], settings[nearest])
    relieved = setter.relieve(catches, settings, [placement] * len(catches), design.thread.diameter)
    needles = Needles((setter.needle,) * len(settings), settings, setter.bar)
    return needles, Loopers(relieved, (placement,), setter.shaft)


def _control_threads(
    design: Coverstitch, forming: RowForming, guide: ClampGuide, needle_cams: Sequence[ThreadCam], looper_cam: ThreadCam
) -> tuple[tuple[ThreadCam, ...], tuple[ThreadRoute, ...], Check]:
    """Shape a cam for each thread. Return the cams, the threads' routes and the check that each loop is drawn up."""
    motion, needles, loopers, feed = forming.motion, forming.needles, forming.loopers, forming.feed
    structure = SeamStructure.of(motion, needles.points(), forming.meetings, design.stitch.length)
    loops = [
        loop_on_looper(motion, loopers, feed, each, structure.landing(each.needle, 0)) for each in forming.meetings
    ]
    controls = [
        control_needle_thread(motion, needles, index, guide, feed, blank, loop, design.take_up, _DRAW)
        for index, (blank, loop) in enumerate(zip(needle_cams, loops, strict=True))
    ]
    controls.append(control_looper_thread(motion, loopers, "looper_1", structure, feed, looper_cam))
    cams, routes = zip(*controls, strict=True)
    return cams, routes, draw_up_check(loops, routes[:-1], "Raise timing.catch_rise, or lower take_up.loop_rise.")


def _place(
    design: Coverstitch, linkage: FiveBar, requirements: FiveBarRequirements
) -> tuple[FiveBarDrive, list[Catch]]:
    """Put the linkage where its looper meets the first needle at the wanted depth, and find each catch."""
    half_gauge = design.needle.gauge / 2
    angles = linkage.catches(requirements.catch, requirements.spacings)
    beside_shaft = linkage.point(angles).real
    if not linkage.iteration_error(requirements.catch, requirements.spacings) <= _REACHED:
        raise DesignError(
            f"The looper's stroke does not reach across needle.gauge = {design.needle.gauge:g}. Narrow the gauge, or "
            "set linkage.synthesise = true."
        )
    above_shaft = np.sqrt(design.looper.radius**2 - beside_shaft**2)
    shaft_x = half_gauge - beside_shaft[0]
    shaft_z = -design.looper.depth - above_shaft[0]
    slide = linkage.planar(TURN)[2].imag
    y = _NEEDLE_TO_ROCKER - math.floor((slide.max() + slide.min()) / 2)
    origin = (shaft_x - linkage.shaft[0], y, shaft_z - linkage.shaft[1])
    catches = [
        Catch(float(angle), (float(half_gauge - spacing), 0.0, float(shaft_z + height)))
        for angle, spacing, height in zip(angles, requirements.spacings, above_shaft, strict=True)
    ]
    return FiveBarDrive(linkage, origin, nearest_bracket=-half_gauge - _NEEDLE_TO_BRACKET), catches


def _spread_check(spread: float, keys: FiveBarLinkage) -> Check:
    finding = f"The looper's gaps to the needles differ by {spread:.4f} mm."
    cure = "Set linkage.synthesise = true, or allow more with linkage.gap_spread."
    return at_most("gap_spread", spread, keys.gap_spread, finding, cure)


def _measure(
    motion: Motion, point: Anchor, five_bar: FiveBarDrive, catches: list[Catch], requirements: FiveBarRequirements
) -> dict[str, float]:
    """Read the looper's figures from the solver's motion, which is independent of the closed form."""
    linkage = five_bar.linkage
    four_bar = linkage.four_bar
    path = motion.path(point, TURN)
    first_catch, entry = motion.path(point, [requirements.catch, requirements.entry])
    x, y, _ = (motion.path(Anchor(point.body, (0, 0, -linkage.rocker)), TURN) - five_bar.origin).T
    return {
        "catch_angle": requirements.catch,
        "entry_angle": requirements.entry,
        "last_catch_angle": catches[-1].angle,
        "advance": catches[-1].place[0] - float(entry[0]),
        "sidestep": float(first_catch[1] - entry[1]),
        "looper_stroke": float(np.ptp(path[:, 0])),
        "looper_shift": float(np.ptp(path[:, 1])),
        "shift_at_needle": linkage.shift_on_return(requirements.catch),
        "looper_return": float(path[:, 0].max() - first_catch[0]),
        "spatial_deviation": float(np.abs(x + 1j * y - linkage.planar(TURN)[2]).max()),
        "phase": linkage.phase % 360,
        "crank_radius": four_bar.crank,
        "rod_length": four_bar.coupler,
        "lever_length": four_bar.lever,
        "pivot_x": four_bar.pivot.real,
        "pivot_y": four_bar.pivot.imag,
        "arm_length": abs(four_bar.tracer),
        "arm_angle": float(np.angle(four_bar.tracer, deg=True)),
    }


def _settings(
    design: Coverstitch, values: dict[str, float], needles: Needles, linkage: FiveBar
) -> tuple[tuple[str, str], ...]:
    return (
        ("Needle 1 point below plate top, lowest", f"{-needles.settings[0].point[2]:.2f}"),
        ("Crank turns, seen from above", "anticlockwise" if linkage.direction > 0 else "clockwise"),
        ("Crank from +X, needle lowest", f"{values['phase']:.1f}°"),
        ("Rocker length, shaft to ball", f"{design.linkage.rocker_length:.2f}"),
        ("Looper return behind needle 1", f"{values['looper_return']:.2f}"),
        ("Needle rise at first catch", f"{values['catch_rise']:.2f}"),
        ("Point above each eye", f"{design.timing.point_above_eye:.2f}"),
        ("Gap, point to scarf", f"{design.looper.gap:.2f}"),
        ("Sidestep, catch to entry", f"{values['sidestep']:.2f}"),
    )
