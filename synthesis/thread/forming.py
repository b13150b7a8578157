"""Quick checks that a stitch can form, for any machine with needles. They take thread as straight strands."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from synthesis.checks import Check, at_least, at_most
from synthesis.kinematics.frames import Array
from synthesis.kinematics.mechanism import Anchor
from synthesis.kinematics.motion import Motion
from synthesis.thread.keys import Forming

STEP = 0.25
"""The step of the shaft angle in which a descending needle is followed, in degrees."""

_NEVER_CROSSED = 1e-3  # mm: keeps the margin below zero for a needle that only touches the threads' plane


@dataclass(frozen=True)
class LoopCatch:
    """The moment at which a looper's or a spreader's `point` takes the loop of the needle called `needle`.

    `angle` is the shaft angle. `tip` is the needle's tip, and `point_length` its distance to the top of the eye.
    The loop starts to form `cast_off` degrees after the needle's lowest point. Until then the take-up holds it taut.
    """

    needle: str
    angle: float
    point: Anchor
    tip: Anchor
    point_length: float
    cast_off: float = 0.0


def catch_checks(motion: Motion, catches: Sequence[LoopCatch], limits: Forming) -> tuple[Check, Check]:
    """Check that each catch comes while the loop is open, and at a height where it is open."""
    rises = []
    heights = []
    for catch in catches:
        lowest, tip = motion.path(catch.tip, [catch.angle // 360 * 360 + catch.cast_off, catch.angle])[:, 2]
        above_tip = float(motion.path(catch.point, catch.angle)[0, 2] - tip)
        rises.append((float(tip - lowest), catch.needle))
        heights.append((above_tip - catch.point_length, catch.needle))
    return (
        _range_check(
            "catch_rise",
            rises,
            (limits.least_rise, limits.most_rise),
            "rises by {} mm to form its loop before the catch",
            "Change take_up.loop_rise, or the rise at the catch in [timing]."
            if any(each.cast_off for each in catches)
            else "Change the rise at the catch in [timing].",
        ),
        _range_check(
            "catch_height",
            heights,
            (limits.least_above_eye, limits.most_above_eye),
            "has its loop caught {} mm above its eye",
            "Change the height above the eye in [timing].",
        ),
    )


def _range_check(
    name: str, figures: Sequence[tuple[float, str]], limits: tuple[float, float], words: str, cure: str
) -> Check:
    """Check the figure that is nearest to either limit. Each of `figures` comes with the name of its needle."""
    low, high = limits
    figure, needle = min(figures, key=lambda each: min(each[0] - low, high - each[0]))
    finding = f"{needle} {words.format(f'{figure:.2f}')}; {low:g} to {high:g} mm is allowed."
    if figure - low < high - figure:
        return at_least(name, round(figure, 6), low, finding, cure)
    return at_most(name, round(figure, 6), high, finding, cure)


def clear_of_work(name: str, movement: str, heights: Array, thickness: float, cure: str) -> Check:
    """Check that the needles stay out of the work during a `movement`, at which their tips have these `heights`."""
    clearance = float(heights.min()) - thickness
    where = f"{clearance:.2f} mm above" if clearance >= 0 else f"{-clearance:.2f} mm deep in"
    return at_least(name, clearance, 0.0, f"During the {movement}, the lowest needle tip is {where} the work.", cure)


def feed_check(motion: Motion, tips: Sequence[Anchor], thickness: float, limits: Forming) -> Check:
    """Check that the needles are out of the work while it is fed. The feed is centred on the top of their stroke."""
    feeding = 180 + np.linspace(-0.5, 0.5, 21) * limits.feed_angle
    angles = np.concatenate([feeding + turn for turn in np.arange(0, motion.cycle, 360)])
    heights = np.array([motion.path(tip, angles)[:, 2] for tip in tips])
    cure = (
        "Lengthen the needle's stroke, bring the looper nearer to the plate, or lower forming.feed_angle or "
        "material.thickness."
    )
    return clear_of_work("clear_for_feed", f"{limits.feed_angle:g}° of feed", heights, thickness, cure)


def crossing(tip: Array, apex: Array, first: Array, second: Array) -> tuple[float, int]:
    """Find where a descending needle first passes through the plane of a triangle of thread.

    Parameters
    ----------
    tip, apex, first, second
        The needle's tip and the triangle's corners, each (n, 3) for n angles of the descent, or (3,) if it stands
        still. The two strands run from `apex` to the other corners.

    Returns
    -------
    margin, row
        The distance from the tip to the nearer strand, and the row at which it passes. The margin is negative if the
        tip is outside the triangle, or if it never reaches the plane.
    """
    tip, apex, first, second = np.broadcast_arrays(tip, apex, first, second)
    normals = np.cross(first - apex, second - apex)
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    heights = np.sum((tip - apex) * normals, axis=1)
    rows = np.flatnonzero((heights[:-1] * heights[1:] <= 0) & (tip[1:, 2] < apex[1:, 2]))
    if not len(rows):
        return -float(np.abs(heights).min()) - _NEVER_CROSSED, int(np.abs(heights).argmin())
    row = int(rows[0])
    share = heights[row] / (heights[row] - heights[row + 1])
    point, a, b, c = (each[row] + share * (each[row + 1] - each[row]) for each in (tip, apex, first, second))
    to_first, to_second, to_base = (
        float(np.cross(end - start, point - start) @ normals[row]) / math.dist(start, end)
        for start, end in ((a, b), (c, a), (b, c))
    )
    to_strands = min(to_first, to_second)
    return to_strands if to_base >= 0 else min(to_strands, to_base), row


def entry_check(
    name: str, opening: str, entries: Sequence[tuple[float, str, float]], limits: Forming, cure: str
) -> Check:
    """Check the worst of `entries`. Each is a margin from `crossing`, the needle's name and the shaft angle."""
    margin, needle, angle = min(entries)
    where = f"{margin:.2f} mm inside" if margin >= 0 else f"{-margin:.2f} mm outside"
    finding = (
        f"{needle} comes down {where} the {opening}, at a shaft angle of {angle:.1f}°; "
        f"it must be at least {limits.margin:g} mm inside."
    )
    return at_least(name, margin, limits.margin, finding, cure)
