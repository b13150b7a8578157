"""The three-thread zigzag machine: one swinging needle, and two loopers that face each other on a half-speed shaft.

Each looper catches the loop on its own side and carries it across. The needle enters its triangle on the other side.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from pydantic import model_validator

from synthesis.errors import DesignError
from synthesis.keys import Design, with_default
from synthesis.kinematics.mechanism import Anchor
from synthesis.kinematics.motion import Motion
from synthesis.linkages.roots import root
from synthesis.linkages.single_chain import Chain, Setting
from synthesis.solution import Meeting, Solution
from synthesis.thread.keys import Forming, Material, Thread
from synthesis.thread.triangle import AssumedForming
from synthesis.units.feed.keys import Stitch
from synthesis.units.feed.unit import Feed
from synthesis.units.looper_shaft.unit import LooperShaft
from synthesis.units.loopers.keys import FacingLoopers
from synthesis.units.loopers.setting import Catch, Setter
from synthesis.units.loopers.shape import LooperShape
from synthesis.units.loopers.unit import Loopers
from synthesis.units.needle_swing.head import swinging_head
from synthesis.units.needle_swing.keys import ZigzagStitch
from synthesis.units.needles.keys import AngleTiming, TwinScarfNeedle
from synthesis.units.needles.unit import Needles, NeedleSetting
from synthesis.units.single_chain.keys import HalfSpeedLinkage
from synthesis.units.single_chain.unit import SingleChain
from synthesis.units.throat_plate.keys import ThroatPlateKeys
from synthesis.units.throat_plate.unit import ThroatPlate
from synthesis.units.transmission.keys import Gearing
from synthesis.units.unit import set_in_motion

_LEAST_STROKE = 23.5  # of a looper's point; a slower point would still be in the scarf when the needle's eye came up
_CATCH_PHASES = (75, 98)
_PIN_POSITIONS = (0.5, 45)
_LARGEST_ROCKING = 0.6  # the sine of the rocker's angle to each side
_LONGEST_ROCKER = 1e4
_NEEDLE_TO_ROCKER = 39.0  # along the seam
_ROCKER_TO_BEARING = 22.0
_HOLDER_FACE_TO_OVERHANG = 3.0
_USUAL_WIDTH = 9.0


class _Stitch(Stitch, ZigzagStitch):
    pass


class _Needle(TwinScarfNeedle):
    crank_radius: float = with_default(TwinScarfNeedle, "crank_radius", 20.72)
    rod_length: float = with_default(TwinScarfNeedle, "rod_length", 70.0)
    diameter: float = with_default(TwinScarfNeedle, "diameter", 1.3)


class _Loopers(FacingLoopers):
    point_to_eye: float = with_default(FacingLoopers, "point_to_eye", 4.0)
    thickness: float = with_default(FacingLoopers, "thickness", 2.0)


class _Forming(Forming):
    feed_angle: float = with_default(Forming, "feed_angle", 130.0)


class Zigzag(Design):
    machine_speed: float = with_default(
        Design,
        "machine_speed",
        1500.0,
        "Speed of the main shaft, in rev/min. If left out, 1500, or less for a stitch that is wider than 9 mm.",
    )
    stitch: _Stitch = _Stitch()
    needle: _Needle = _Needle()
    timing: AngleTiming = AngleTiming()
    looper: _Loopers = _Loopers()
    linkage: HalfSpeedLinkage = HalfSpeedLinkage()
    drive: Gearing = Gearing()
    throat_plate: ThroatPlateKeys = ThroatPlateKeys()
    material: Material = Material()
    forming: _Forming = _Forming()
    thread: Thread = Thread()

    @model_validator(mode="before")
    @classmethod
    def _slow_down_when_wide(cls, tables: Any) -> Any:
        """The gate must cross the width in a fixed share of a stitch, so its loads grow with the width."""
        width = tables["stitch"].get("width") if isinstance(tables.get("stitch"), dict) else None
        if isinstance(width, int | float) and _USUAL_WIDTH < width < 100:
            speed = 1500 * (_USUAL_WIDTH / width) ** 0.75
            return {"machine_speed": 50.0 * math.floor(speed / 50), **tables}
        return tables


def solve(design: Zigzag) -> Solution:
    timing = design.timing
    width = design.stitch.width
    law = design.needle.law()
    needle = replace(design.needle.shape(), twin_scarf=True)
    looper = _looper_shape(design)
    chain = _chain(design, looper.radius, sidestep=looper.thickness + needle.diameter)
    eye = -design.looper.depth - timing.point_above_eye - float(law.rise(timing.catch_angle))
    head = swinging_head(
        design.stitch,
        design.drive,
        law,
        chain,
        butt=eye + needle.length,
        tip=eye - needle.point_length,
        work_thickness=design.material.thickness,
    )
    drive = head.drive
    chain = head.lower
    motion = set_in_motion([*head.units, chain])

    setter = Setter(motion, drive.bar, chain.looper_shaft, needle, looper, timing.point_above_eye, design.looper.gap)
    catches = [
        Catch(timing.catch_angle + turn, (side * width / 2, 0.0, -design.looper.depth), side)
        for turn, side in ((0, 1), (360, -1))
    ]
    right, left = map(setter.set_needle, catches)
    setting = NeedleSetting((0.0, 0.0, right.point[2]), (right.twist + left.twist) / 2)
    placements = tuple(setter.set_looper(catch, setting) for catch in catches)
    needles = Needles((needle,), (setting,), drive.bar)
    loopers = Loopers(setter.relieve(catches, [setting] * 2, placements), placements, setter.shaft, shared_holder=True)
    plate = ThroatPlate(
        design.throat_plate, needles, chain.bracket, swing=head.widest, stitch_length=design.stitch.length
    )
    feed = Feed(plate, design.forming.feed_angle, design.material.thickness)
    motion = motion.with_paths(feed.mechanism())

    points = needles.points() | loopers.points()
    meetings = tuple(
        Meeting("needle_1", name, timing.catch_angle + turn, design.looper.gap, "needle_1", timing.entry_angle + turn)
        for name, turn in zip(loopers.by_name, (0, 360), strict=True)
    )
    values = _measure(motion, points, meetings, chain) | head.values
    shaft = LooperShaft(
        chain.looper_shaft,
        chain.centre,
        span=_ROCKER_TO_BEARING,
        overhang=loopers.shared_holder_faces[0] + _HOLDER_FACE_TO_OVERHANG,
        slide=values["looper_shift"],
        bracket=chain.bracket,
    )
    return Solution(
        design=design,
        units=(loopers, chain, plate, feed, shaft, chain.bracket, needles, *head.units),
        motion=motion,
        values=values,
        handbook=_handbook(design),
        points=points,
        pose_angle=timing.catch_angle,
        settings=(*_settings(design, values, setting), *head.settings),
        stitch_checks=AssumedForming(motion, meetings, needles, loopers, plate).checks(design.material, design.forming),
        meetings=meetings,
    )


def _looper_shape(design: Zigzag) -> LooperShape:
    """A wider stitch gets a longer blade on a larger radius."""
    keys = design.looper
    reach = design.stitch.width + keys.point_to_eye
    radius = keys.radius or max(31.0, math.ceil(2.4 * reach))
    length = keys.length or max(20.0, math.ceil(1.35 * reach + 4))
    return keys.shape_with(radius, length)


def _handbook(design: Zigzag) -> dict[str, float]:
    """Apply the formulas of the thesis, which are those of a looper that turns at the speed of the needle."""
    timing = design.timing
    catch = math.radians(timing.catch_angle)
    before_lowest = math.radians(360 - timing.entry_angle)
    sidestep = design.needle.diameter + design.looper.thickness
    figures = {
        "catch_angle": timing.catch_angle,
        "entry_angle": timing.entry_angle,
        "looper_shift": 2 * sidestep / (math.sin(catch) + math.sin(before_lowest)),
    }
    travel = math.cos(catch) - math.cos(before_lowest)
    if abs(travel) > 1e-9:
        figures["looper_stroke"] = 2 * (design.stitch.width + design.looper.point_to_eye) / travel
    return figures


def _catch_phase(design: Zigzag) -> float:
    """A later catch needs a longer stroke. A narrow zigzag is given a late one, so that it gets the least stroke."""
    half_turn = math.radians(design.timing.entry_angle - design.timing.catch_angle) / 4
    share = (design.stitch.width + design.looper.point_to_eye) / _LEAST_STROKE / math.sin(half_turn)
    return float(np.clip(math.degrees(math.pi - half_turn - math.asin(min(share, 1))), *_CATCH_PHASES))


def _chain(design: Zigzag, radius: float, sidestep: float) -> SingleChain:
    """Synthesise a chain M3. The link's lean favours one looper, so the rocker is sized for the other's advance."""
    timing = design.timing
    half_width = design.stitch.width / 2
    crank = design.linkage.crank_radius or max(9.0, round(0.27 * radius))
    linkage = Chain(crank, max(50.0, math.ceil(3.5 * crank)))
    catch_phase = design.linkage.catch_phase or _catch_phase(design)
    phase = 270 + catch_phase - timing.catch_angle / 2

    # A row for each looper, with its catch and its entry.
    crank_angles = phase + np.array([timing.catch_angle, timing.entry_angle]) / 2 + np.array([[0], [180]])
    link_pins = linkage.driven(crank_angles)
    pin_position = sidestep * linkage.link / float(link_pins[0, 0].real - link_pins[0, 1].real)
    all_heights = linkage.end(linkage.path, pin_position).imag
    middle = complex(0, (all_heights.max() + all_heights.min()) / 2)
    heights = (linkage.end(link_pins, pin_position) - middle).imag
    shortest_rocker = float(np.ptp(all_heights)) / 2 / _LARGEST_ROCKING
    beyond_middle = half_width + design.looper.point_to_eye
    needed = math.asin(min(half_width / radius, 1)) + math.asin(min(beyond_middle / radius, 1))

    def excess_swing(rocker: float) -> float:
        catches, entries = np.arcsin(heights / rocker).T
        return float(min(catches[0] - entries[0], entries[1] - catches[1])) - needed

    has_root = excess_swing(shortest_rocker) >= 0 >= excess_swing(_LONGEST_ROCKER)
    if not _PIN_POSITIONS[0] < pin_position < _PIN_POSITIONS[1] or not has_root:
        raise DesignError(
            f"The loopers cannot carry a loop across stitch.width = {design.stitch.width:g} with looper.radius = "
            f"{radius:g} and linkage.catch_phase = {catch_phase:.0f}. Leave those two keys out, and keep "
            "timing.catch_angle near 30 and timing.entry_angle near 303."
        )
    setting = Setting(phase % 360, pin_position, root(excess_swing, shortest_rocker, _LONGEST_ROCKER), middle)
    centre = (0.0, _NEEDLE_TO_ROCKER, -design.looper.depth - math.sqrt(radius**2 - half_width**2))
    return SingleChain(linkage, setting, centre, ratio=0.5, adjustable_crank=True)


def _measure(
    motion: Motion, points: dict[str, Anchor], meetings: tuple[Meeting, ...], chain: SingleChain
) -> dict[str, float]:
    """Read the figures from the solver's motion. The advance and the sidestep are the lesser of the two loopers'."""
    advances = []
    sidesteps = []
    for meeting, side in zip(meetings, (1, -1), strict=True):
        catch, entry = motion.path(points[meeting.looper], [meeting.catch, meeting.entry])
        advances.append(side * float(motion.path(points[meeting.entering], meeting.entry)[0, 0] - entry[0]))
        sidesteps.append(side * float(catch[1] - entry[1]))
    first, second = (motion.path(points[each.looper], np.arange(0.0, motion.cycle)) for each in meetings)
    return {
        "catch_angle": meetings[0].catch,
        "entry_angle": meetings[0].entry,
        "advance": min(advances),
        "sidestep": min(sidesteps),
        "looper_stroke": float(np.ptp(first[:, 0])),
        "looper_shift": float(np.ptp(first[:, 1])),
        "points_apart": float(max(first[:, 0] - second[:, 0], key=abs)),
        "crank_radius": abs(complex(chain.chain.driven(0))),
        "rocker_length": chain.setting.rocker_length,
        "pin_position": chain.setting.pin_position,
        "phase": chain.setting.phase,
    }


def _settings(design: Zigzag, values: dict[str, float], needle: NeedleSetting) -> tuple[tuple[str, str], ...]:
    return (
        ("Needle point below plate top, lowest", f"{-needle.point[2]:.2f}"),
        ("Scarfs turned from Y, anticlockwise", f"{needle.twist:.1f}°"),
        ("Crank angle, needle lowest at +X", f"{values['phase']:.1f}°"),
        ("Crank radius, by its cranked pin", f"{values['crank_radius']:.2f}"),
        ("Rocker length, shaft to ball", f"{values['rocker_length']:.2f}"),
        ("Looper points apart", f"{values['points_apart']:.2f}"),
        ("Needle rise at catch", f"{float(design.needle.law().rise(design.timing.catch_angle)):.2f}"),
        ("Point above eye at catch", f"{design.timing.point_above_eye:.2f}"),
        ("Gap, point to scarf", f"{design.looper.gap:.2f}"),
        ("Sidestep, catch to entry", f"{values['sidestep']:.2f}"),
    )
