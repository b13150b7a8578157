"""Solves a feed-off-the-arm design into its units."""

import math
from dataclasses import replace

import numpy as np

from synthesis.errors import DesignError
from synthesis.kinematics.motion import Motion
from synthesis.linkages import single_chain
from synthesis.linkages.single_chain import Setting
from synthesis.machines.feed_off_arm.design import FeedOffArm
from synthesis.machines.feed_off_arm.layout import Layout, choices, lay_out
from synthesis.solution import Meeting, Solution
from synthesis.thread.control import control_threads
from synthesis.thread.triangle import StitchForming
from synthesis.units import snubber
from synthesis.units.feed.unit import Feed
from synthesis.units.looper_shaft.unit import LooperShaft
from synthesis.units.loopers.setting import Catch, Setter
from synthesis.units.loopers.unit import Loopers
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.needle_guard.unit import NeedleGuard
from synthesis.units.needles.unit import Needles
from synthesis.units.single_chain.linkage import chain_of
from synthesis.units.single_chain.unit import SingleChain
from synthesis.units.thread_cam.unit import STEPS, ThreadCam, beside_looper_shaft
from synthesis.units.throat_plate.unit import ThroatPlate
from synthesis.units.unit import set_in_motion

# Distances along the seam from the first needle.
_NEEDLE_TO_LINK = 28.0  # holds the holder's slide, a bearing, and the rod's head
_NEEDLE_TO_BEARING = 13.5  # holds the first holder, its slide, and half a bearing block
_NEEDLE_TO_THREAD_CAM = 7.0  # holds the first holder and its slide


def solve(design: FeedOffArm) -> Solution:
    """Solve the first layout that holds every stitch check, or else the one that fails the fewest."""
    failing: list[Solution] = []
    refusals = []
    tried = choices(design)
    for choice in tried:
        if failing and choice.shaft_offset != tried[0].shaft_offset:
            break  # Another place of the shaft is unlikely to sew. It is tried only while nothing can be built.
        try:
            solution = _solve(design, lay_out(design, choice))
        except DesignError as refusal:
            refusals.append(refusal)
            continue
        if all(check.ok for check in solution.stitch_checks):
            return solution
        failing.append(solution)
    if failing:
        return min(failing, key=lambda each: sum(not check.ok for check in each.stitch_checks))
    raise refusals[0]


def _solve(design: FeedOffArm, layout: Layout) -> Solution:
    timing = design.timing
    requirements = layout.requirements
    chain = _chain(design, layout)
    chain.rocker_reach()  # This refuses a rocker that is too short, so that the next layout is tried.
    highest_eye = max(z for _, _, z in layout.catches) - timing.point_above_eye - timing.catch_rise
    drive = NeedleDrive(layout.law, highest_eye + layout.needle.length)
    cam_plane = beside_looper_shaft(chain.centre, layout.catches[0][1] + _NEEDLE_TO_THREAD_CAM)
    blank_cam = ThreadCam(np.zeros(STEPS), cam_plane)
    motion = set_in_motion([drive, chain, blank_cam])

    needles, loopers = _set_needles_and_loopers(design, layout, motion, drive, chain)
    plate = ThroatPlate(design.throat_plate, needles, chain.bracket, stitch_length=design.stitch.length)
    feed = Feed(plate, design.forming.feed_angle, design.material.thickness)
    guard = NeedleGuard(plate, loopers, motion)
    loopers = replace(loopers, room=guard.distance_to_shaft)
    motion = motion.with_paths(feed.mechanism())
    meetings = tuple(
        Meeting(needle, looper, requirements.catch_angle, design.looper.gap, needle, requirements.entry_angle)
        for needle, looper in zip(needles.names, loopers.by_name, strict=True)
    )
    forming = StitchForming(motion, meetings, needles, loopers, plate)
    control = control_threads(design.take_up, forming, drive, blank_cam, design.material.thickness)

    values = _measure(design, layout, motion, loopers, chain.setting)
    values["guard_deflection"] = guard.free_deflection(0, requirements.catch_angle)
    values["guide_height"] = control.needle_take_up.inlet.imag
    values["thread_cam_lift"] = float(control.cam.lifts.max())
    shaft = LooperShaft(
        chain.looper_shaft,
        chain.centre,
        span=chain.centre[1] - layout.catches[0][1] - _NEEDLE_TO_BEARING,
        overhang=loopers.placements[-1][1, 3],
        slide=values["looper_shift"],
        bracket=chain.bracket,
    )
    bed = (loopers, chain, plate, feed, guard, shaft, chain.bracket, control.cam)
    head = (needles, drive, control.needle_take_up, drive.bracket)
    return Solution(
        design=design,
        units=(*bed, *head),
        motion=motion,
        values=values,
        handbook=_handbook(design, layout),
        points=needles.points() | loopers.points(),
        pose_angle=requirements.catch_angle,
        settings=_settings(design, values, needles),
        stitch_checks=(
            *forming.checks(design.material, design.forming),
            forming.lean_check(),
            forming.back_check(design.thread.diameter),
            *control.checks,
        ),
        meetings=meetings,
        threads=control.routes,
    )


def _chain(design: FeedOffArm, layout: Layout) -> SingleChain:
    linkage = chain_of(design.linkage)
    setting = single_chain.exact_setting(linkage, layout.requirements, design.linkage.handbook_phase)
    y = layout.catches[0][1] + _NEEDLE_TO_LINK + math.ceil(np.ptp(linkage.path.real) / 2)
    return SingleChain(linkage, setting, (layout.shaft_x, y, layout.shaft_z))


def _set_needles_and_loopers(
    design: FeedOffArm, layout: Layout, motion: Motion, drive: NeedleDrive, chain: SingleChain
) -> tuple[Needles, Loopers]:
    above_eye = design.timing.point_above_eye
    setter = Setter(motion, drive.bar, chain.looper_shaft, layout.needle, layout.looper, above_eye, design.looper.gap)
    catches = [Catch(layout.requirements.catch_angle, place) for place in layout.catches]
    settings = tuple(map(setter.set_needle, catches))
    placements = tuple(map(setter.set_looper, catches, settings))
    needles = Needles((layout.needle,) * len(settings), settings, drive.bar)
    relieved = setter.relieve(catches, settings, placements, design.thread.diameter)
    return needles, Loopers(relieved, placements, chain.looper_shaft)


def _handbook(design: FeedOffArm, layout: Layout) -> dict[str, float]:
    """The paper's sidestep is the looper's thickness and the needle's diameter together."""
    keys = design.linkage.for_handbook()
    paper = replace(layout.requirements, sidestep=design.looper.thickness + design.needle.diameter)
    figures = single_chain.handbook(chain_of(keys), paper, keys.handbook_phase, keys.rocker_length)
    return {"catch_angle": paper.catch_angle, "entry_angle": paper.entry_angle, **figures}


def _measure(
    design: FeedOffArm, layout: Layout, motion: Motion, loopers: Loopers, setting: Setting
) -> dict[str, float]:
    """Read the first looper's figures from the solver's motion, which is independent of the synthesis."""
    requirements = layout.requirements
    point = loopers.points()["looper_1"]
    catch, entry = motion.path(point, [requirements.catch_angle, requirements.entry_angle])
    path = motion.path(point, np.arange(0.0, 360.0, 0.5))
    return {
        "catch_angle": requirements.catch_angle,
        "entry_angle": requirements.entry_angle,
        "advance": float(catch[0] - entry[0]),
        "scale": design.linkage.rocker_length / setting.rocker_length,
        "looper_stroke": float(np.ptp(path[:, 0])),
        "rocker_length": setting.rocker_length,
        "sidestep": float(catch[1] - entry[1]),
        "pin_position": setting.pin_position,
        "phase": setting.phase,
        "looper_return": float(path[:, 0].max() - catch[0]),
        "looper_shift": float(np.ptp(path[:, 1])),
        "needle_stroke": layout.law.stroke,
        "looper_depth": -float(catch[2]),
        "shaft_offset": layout.shaft_x - float(catch[0]),
        "entry_rise": layout.entry_rise,
        "looper_length": layout.looper.length,
        "needle_length": layout.needle.length,
    }


def _settings(design: FeedOffArm, values: dict[str, float], needles: Needles) -> tuple[tuple[str, str], ...]:
    first = needles.settings[0]
    return (
        ("Needle 1 point below plate top, lowest", f"{-first.point[2]:.2f}"),
        ("Scarf turned from +Y, anticlockwise", f"{first.twist:.1f}°"),
        ("Crank angle, needle lowest", f"{values['phase']:.1f}°"),
        ("Rocker length, shaft to ball", f"{values['rocker_length']:.2f}"),
        ("Eccentric pin to ball", f"{values['pin_position']:.2f}"),
        ("Looper 1 return behind its needle", f"{values['looper_return']:.2f}"),
        ("Needle rise at catch", f"{design.timing.catch_rise:.2f}"),
        ("Point above eye at catch", f"{design.timing.point_above_eye:.2f}"),
        ("Gap, point to scarf", f"{design.looper.gap:.2f}"),
        ("Sidestep, catch to entry", f"{values['sidestep']:.2f}"),
        ("Fixed thread eyes above eyelet, needle lowest", f"{values['guide_height']:.1f}"),
        ("Snubbers' holes turned from thread line", f"{snubber.TURN:.0f}°"),
        ("Thread cam casts off at shaft angle", f"{values['entry_angle']:.0f}°"),
    )
