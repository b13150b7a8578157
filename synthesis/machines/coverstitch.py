"""The coverstitch machine: one looper takes the loops of two or three needles in a row, on a straight stretch."""

import math

import numpy as np

from synthesis.checks import Check, at_most
from synthesis.errors import DesignError
from synthesis.keys import Design, with_default
from synthesis.kinematics.mechanism import Anchor
from synthesis.kinematics.motion import Motion
from synthesis.linkages.five_bar import TURN, FiveBar
from synthesis.linkages.five_bar_fit import FiveBarRequirements, gap_spread, synthesise
from synthesis.solution import Meeting, Solution
from synthesis.thread.cam_control import (
    blank_looper_cam,
    blank_needle_cams,
    control_looper_thread,
    control_needle_thread,
)
from synthesis.thread.held_loops import loop_on_looper
from synthesis.thread.keys import Forming, Material, SprungThread
from synthesis.thread.structure import SeamStructure
from synthesis.thread.triangle import AssumedForming
from synthesis.units.clamp_guide.unit import ClampGuide
from synthesis.units.feed.keys import Stitch
from synthesis.units.feed.unit import Feed
from synthesis.units.five_bar.keys import FiveBarLinkage
from synthesis.units.five_bar.linkage import given_linkage
from synthesis.units.five_bar.unit import FiveBarDrive
from synthesis.units.looper_shaft.unit import LooperShaft
from synthesis.units.loopers.keys import Looper
from synthesis.units.loopers.setting import Catch, Setter
from synthesis.units.loopers.shape import LooperShape
from synthesis.units.loopers.unit import Loopers
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.needles.keys import StraightRow, Timing
from synthesis.units.needles.shape import NeedleShape
from synthesis.units.needles.unit import Needles
from synthesis.units.thread_cam.unit import behind_looper_shaft
from synthesis.units.throat_plate.keys import ThroatPlateKeys
from synthesis.units.throat_plate.unit import ThroatPlate
from synthesis.units.unit import set_in_motion

_LEAST_RETURN = 3.5
_BEHIND_NEEDLE = 0.1
_NEEDLE_TO_ROCKER = 34.0  # along the seam
_ROCKER_TO_BEARING = 17.0
_NEEDLE_TO_BRACKET = 24.0  # across the seam: half of the throat plate, and the foot of its rail
_NEEDLE_TO_THREAD_CAM = 90.0
_PAPER_LEVER_RATIO = 2.2  # EF/CD
_REACHED = 1e-3  # mm by which the looper's point may miss a needle's axis at its catch


class _Needles(StraightRow):
    crank_radius: float = with_default(StraightRow, "crank_radius", 15.5)
    rod_length: float = with_default(StraightRow, "rod_length", 52.0)
    diameter: float = with_default(StraightRow, "diameter", 0.9)


class _Looper(Looper):
    thickness: float = with_default(Looper, "thickness", 2.0)
    length: float = with_default(Looper, "length", 34.0)
    depth: float = with_default(
        Looper, "depth", 9.0, "Depth of the point below the top of the throat plate at the first catch, in mm."
    )
    shaft_offset: float = -5.0
    radius: float = with_default(Looper, "radius", 59.4)
    stroke: float = with_default(Looper, "stroke", 36.0, "Largest travel allowed of the point across the seam, in mm.")


class _Forming(Forming):
    most_rise: float = with_default(Forming, "most_rise", 9.0)


class Coverstitch(Design):
    needle: _Needles = _Needles()
    timing: Timing = Timing()
    looper: _Looper = _Looper()
    linkage: FiveBarLinkage = FiveBarLinkage()
    throat_plate: ThroatPlateKeys = ThroatPlateKeys()
    stitch: Stitch = Stitch()
    material: Material = Material()
    forming: _Forming = _Forming()
    thread: SprungThread = SprungThread()


def solve(design: Coverstitch) -> Solution:
    keys = design.linkage
    above_eye = design.timing.point_above_eye
    needle = design.needle.shape(design.needle.gauge / (design.needle.count - 1))
    looper = design.looper.shape()
    requirements = _requirements(design, needle, looper)
    if keys.synthesise:
        linkage = synthesise(requirements, keys.rocker_length, looper.radius, keys.gap_spread)
    else:
        linkage = given_linkage(keys, requirements.catch, looper.radius)
    five_bar, catches = _place(design, linkage, requirements)
    highest_eye = max(catch.place[2] - above_eye - float(requirements.law.rise(catch.angle)) for catch in catches)
    drive = NeedleDrive(requirements.law, highest_eye + needle.length)
    needle_cams = blank_needle_cams(design.needle.count)
    looper_cam = blank_looper_cam(behind_looper_shaft(five_bar.centre, _NEEDLE_TO_THREAD_CAM))
    motion = set_in_motion([drive, five_bar, looper_cam, *needle_cams])

    setter = Setter(motion, drive.bar, five_bar.looper_shaft, needle, looper, above_eye, design.looper.gap)
    catch_angles = [catch.angle for catch in catches]
    settings = tuple(map(setter.set_needle, catches))
    nearest = int(linkage.point(catch_angles).imag.argmin())
    placement = setter.set_looper(catches[nearest], settings[nearest])
    needles = Needles((needle,) * len(settings), settings, drive.bar)
    loopers = Loopers(
        setter.relieve(catches, settings, [placement] * len(catches), design.thread.diameter),
        (placement,),
        setter.shaft,
    )
    plate = ThroatPlate(
        design.throat_plate, needles, five_bar.bracket, stitch_length=design.stitch.length, shared_stitch=True
    )
    feed = Feed(plate, design.forming.feed_angle, design.material.thickness)
    motion = motion.with_paths(feed.mechanism())

    point = loopers.points()["looper_1"]
    gaps = design.looper.gap + motion.path(point, catch_angles)[:, 1] - requirements.offset
    values = _measure(motion, point, five_bar, catches, requirements)
    values["gap_spread"] = float(np.ptp(gaps))
    values["needle_step"] = settings[0].point[2] - settings[-1].point[2]
    shaft = LooperShaft(
        five_bar.looper_shaft,
        five_bar.centre,
        span=_ROCKER_TO_BEARING,
        overhang=placement[1, 3],
        slide=values["looper_shift"],
        bracket=five_bar.bracket,
    )
    meetings = tuple(
        Meeting(name, "looper_1", angle, float(gap), name, requirements.entry)
        for name, angle, gap in zip(needles.names, catch_angles, gaps, strict=True)
    )
    forming = AssumedForming(motion, meetings, needles, loopers, plate)
    points = needles.points() | loopers.points()
    structure = SeamStructure.of(motion, points, meetings, design.stitch.length)
    guide = ClampGuide.for_needles(drive, needles)
    loops = [loop_on_looper(motion, loopers, feed, each, structure.landing(each.needle, 0)) for each in meetings]
    cams, routes = zip(
        *(
            control_needle_thread(motion, needles, index, guide, feed, blank, loop)
            for index, (blank, loop) in enumerate(zip(needle_cams, loops, strict=True))
        ),
        control_looper_thread(motion, loopers, "looper_1", structure, feed, looper_cam),
        strict=True,
    )
    return Solution(
        design=design,
        units=(loopers, five_bar, plate, feed, shaft, five_bar.bracket, needles, guide, drive, drive.bracket, *cams),
        motion=motion,
        values=values,
        handbook=_handbook(requirements),
        points=points,
        pose_angle=requirements.catch,
        settings=_settings(design, values, needles, linkage),
        stitch_checks=(_spread_check(values["gap_spread"], keys), *forming.checks(design.material, design.forming)),
        meetings=meetings,
        threads=routes,
    )


def _requirements(design: Coverstitch, needle: NeedleShape, looper: LooperShape) -> FiveBarRequirements:
    timing = design.timing
    law = design.needle.law()
    tip_below_point = needle.point_length + timing.point_above_eye
    return FiveBarRequirements(
        law=law,
        catch=law.rising_angle(timing.catch_rise, "timing.catch_rise"),
        entry=law.falling_angle(timing.entry_rise, "timing.entry_rise"),
        spacings=np.linspace(0, design.needle.gauge, design.needle.count),
        advance=looper.point_to_eye,
        stroke=min(design.looper.stroke, looper.radius),
        rise_to_clear_blade=tip_below_point + looper.height - looper.underside,
        nose=looper.nose,
        thickness=looper.thickness,
        cone=needle.cone_length,
        needle_diameter=needle.diameter,
        offset=float(needle.front(tip_below_point)) + design.looper.gap,
        shaft_offset=design.looper.shaft_offset,
        least_return=_LEAST_RETURN,
        behind_needle=_BEHIND_NEEDLE,
    )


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


def _handbook(requirements: FiveBarRequirements) -> dict[str, float]:
    """Return the figures of the reconstruction of the paper's linkage."""
    paper = FiveBarLinkage()
    reconstruction = given_linkage(paper, requirements.catch, _PAPER_LEVER_RATIO * paper.rocker_length)
    path = reconstruction.point(TURN)
    return {
        "catch_angle": requirements.catch,
        "entry_angle": requirements.entry,
        "looper_stroke": float(np.ptp(path.real)),
        "looper_shift": float(np.ptp(path.imag)),
        "gap_spread": gap_spread(reconstruction, requirements),
    }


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
        ("Needle rise at first catch", f"{design.timing.catch_rise:.2f}"),
        ("Point above each eye", f"{design.timing.point_above_eye:.2f}"),
        ("Gap, point to scarf", f"{design.looper.gap:.2f}"),
        ("Sidestep, catch to entry", f"{values['sidestep']:.2f}"),
    )
