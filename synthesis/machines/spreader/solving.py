"""Solves the flat stitch machine: its units, their motion, its thread control, its figures and its checks."""

import math

import numpy as np

from synthesis.kinematics.frames import shift
from synthesis.machines.spreader.design import FlatStitch
from synthesis.machines.spreader.layout import plate_bracket, spreader_drives
from synthesis.solution import Meeting, Solution
from synthesis.thread.held_loops import USUAL_FRICTION
from synthesis.thread.spread_checks import SpreadForming
from synthesis.thread.spread_control import blank_cams, control_threads
from synthesis.thread.spread_loops import SpreadLoop
from synthesis.units.clamp_guide.unit import ClampGuide
from synthesis.units.feed.unit import Feed
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.needles.unit import Needles
from synthesis.units.spreader_drive import handbook
from synthesis.units.spreader_drive.cam import CamDrive
from synthesis.units.spreader_drive.crank import CrankDrive
from synthesis.units.spreader_drive.head import TO_REAR_CORNER, NamedCrankHead, RearClampGuide
from synthesis.units.spreader_drive.stations import depth_of
from synthesis.units.spreader_drive.unit import SpreaderDrive
from synthesis.units.throat_plate.unit import ThroatPlate
from synthesis.units.unit import set_in_motion


def solve(design: FlatStitch) -> Solution:
    return solve_with(design, *spreader_drives(design))


def solve_with(design: FlatStitch, first: CamDrive | CrankDrive, second: CamDrive | CrankDrive) -> Solution:
    """Return the figures and the checks of a machine with these two spreader drives."""
    drives = first, second
    butt = max(each.station.lowest + each.station.needle.butt for each in drives)
    head = (NamedCrankHead if design.in_line else NeedleDrive)(first.station.law, butt)
    blanks = blank_cams(TO_REAR_CORNER if design.in_line else shift())
    motion = set_in_motion([head, *drives, *blanks])
    shapes = tuple(each.station.needle for each in drives)
    needles = Needles(shapes, tuple(each.station.setting for each in drives), head.bar)
    bracket = plate_bracket(first, second)
    plate = ThroatPlate(design.throat_plate, needles, bracket, stitch_length=design.stitch.length, shared_stitch=True)
    feed = Feed(plate, design.forming.feed_angle, design.material.thickness)
    motion = motion.with_paths(feed.mechanism())
    forming = SpreadForming(design, motion, needles, drives, feed, design.thread.diameter)
    loops = forming.loops(USUAL_FRICTION)
    guide = ClampGuide.for_needles(head, needles)
    if design.in_line:
        guide = RearClampGuide(head, guide.needle_offset, guide.step, design.stitch.width / 2)
    control = control_threads(forming, guide, blanks, design.take_up, design.thread)
    values = {
        "catch_angle": first.travel.catch,
        "needle_stroke": head.law.stroke,
        "needle_length": first.station.needle.length,
        "depth": depth_of(design),
        "height": first.shape.height,
        "pitch": second.station.level - first.station.level,
    }
    for index, (drive, loop) in enumerate(zip(drives, loops, strict=True)):
        values |= {drive.named(key): figure for key, figure in _measure(forming, index, loop).items()}
    bed = first, first.bracket, second, second.bracket, plate, feed, bracket
    return Solution(
        design=design,
        units=(*bed, needles, guide, head, head.bracket, *control.cams),
        motion=motion,
        values=values | handbook.thread_per_stitch(design),
        handbook=handbook.figures(design) | handbook.thread_per_stitch(design),
        points=needles.points() | {each.spreader: each.on_spreader() for each in drives},
        pose_angle=first.travel.catch,
        settings=_settings(design, drives),
        stitch_checks=(*forming.checks(control.routes), *control.checks),
        meetings=tuple(
            Meeting(needle, drive.spreader, drive.travel.catch, design.spreader.gap, entering, loop.entry_angle)
            for needle, drive, entering, loop in zip(needles.names, drives, forming.entering, loops, strict=True)
        ),
        threads=control.routes,
    )


def _measure(forming: SpreadForming, index: int, loop: SpreadLoop) -> dict[str, float]:
    drive = forming.drives[index]
    shape = drive.shape
    travel = drive.travel
    ends = np.array([travel.phase, travel.furthest])
    advances = (forming.motion.path(drive.on_spreader(), ends % 360) @ drive.station.frame[:3, 0]) - drive.station.x
    return {
        "catch_angle": travel.catch,
        "entry_angle": loop.entry_angle,
        "stroke": float(np.ptp(advances)),
        "phase": travel.phase,
        "return": -float(advances.min()),
        "nose_length": shape.nose_length,
        "width": shape.width,
        "ramp_length": shape.ramp_length,
        "ramp_angle": math.degrees(math.atan2(shape.height - shape.NOSE_HEIGHT, shape.ramp_length)),
        "loop_margin": forming.margin(index),
        "loop_angle": forming.flank_angle(index),
        "carried_angle": loop.lean(int(loop.lengths.argmax())),
    }


def _settings(design: FlatStitch, drives: tuple[SpreaderDrive, ...]) -> tuple[tuple[str, str], ...]:
    rows = {
        "Needle below plate top, lowest": [-each.station.lowest for each in drives],
        "Nose below plate top": [-each.station.level for each in drives],
        "Nose behind needle, furthest": [each.travel.return_distance for each in drives],
        "Needle rise at catch": list(design.timing.catch_rises),
        "Nose above eye": list(design.timing.noses_above_eye),
    }
    return (
        *((f"{label} (1, 2)", f"{first:.2f}, {second:.2f}") for label, (first, second) in rows.items()),
        ("Shaft angle, nose furthest back (1, 2)", ", ".join(f"{each.travel.phase % 360:.1f}°" for each in drives)),
        (f"Gap, point to {'blade' if design.in_line else 'scarf'}", f"{design.spreader.gap:.2f}"),
        *((("Scarfs turned inwards from the front", f"{drives[0].station.twist:g}°"),) if design.in_line else ()),
    )
