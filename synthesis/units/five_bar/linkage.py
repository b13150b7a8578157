"""Makes the closed-form five-bar whose lengths a design gives, and refuses one that cannot be built."""

from dataclasses import replace

import numpy as np

from synthesis.errors import DesignError
from synthesis.linkages.five_bar import TURN, FiveBar
from synthesis.linkages.five_bar_fit import LEAST_HEIGHT, SHORTEST_SIDE
from synthesis.linkages.four_bar import FourBar, polar
from synthesis.units.five_bar.keys import FiveBarLinkage

_ROUNDING = 0.1  # lets the paper's own rounded lengths pass, mm


def given_linkage(keys: FiveBarLinkage, catch: float, looper_radius: float, catch_x: float | None = None) -> FiveBar:
    """Turn the crank so that the looper advances on the +Y side, and reaches the first needle at the angle `catch`.

    `catch_x` is the x of that needle from the looper shaft. Without it, the looper stands opposite the rocker.
    """
    bar = _four_bar(keys)
    if keys.mirrored:
        bar = replace(bar, pivot=-bar.pivot.conjugate(), tracer=bar.tracer.conjugate(), side=-bar.side)
    path = FiveBar(bar, 0.0, 1, keys.rocker_length, looper_radius).point(TURN)
    if keys.looper_return >= np.ptp(path.real):
        raise DesignError(
            f"linkage.looper_return = {keys.looper_return:g} is more than the looper's stroke of "
            f"{np.ptp(path.real):.1f} mm. Make it smaller, or lengthen linkage.crank_radius."
        )
    anticlockwise = np.sum((path.conjugate() * np.roll(path, -1)).imag) > 0
    direction = 1 if anticlockwise else -1
    linkage = FiveBar(bar, float(TURN[path.real.argmax()]), direction, keys.rocker_length, looper_radius)
    first_catch = float(linkage.catches(0.0, np.array([keys.looper_return]))[0])
    setting = None if catch_x is None else (catch, catch_x)
    return replace(linkage, phase=linkage.phase + direction * (first_catch - catch), setting=setting)


def _four_bar(keys: FiveBarLinkage) -> FourBar:
    tracer = complex(polar(keys.arm_length, keys.arm_angle))
    pivot = complex(keys.pivot_x, keys.pivot_y)
    four_bar = FourBar(keys.crank_radius, keys.rod_length, keys.lever_length, pivot, tracer)
    if four_bar.crank >= four_bar.longest_crank:
        raise DesignError(
            f"The linkage cannot turn: linkage.crank_radius = {keys.crank_radius:g} is too long for "
            f"linkage.rod_length = {keys.rod_length:g}, linkage.lever_length = {keys.lever_length:g} and the pivot. "
            f"It must be under {four_bar.longest_crank:.1f}."
        )
    if abs(tracer.imag) < LEAST_HEIGHT or abs(tracer - four_bar.coupler) < SHORTEST_SIDE - _ROUNDING:
        raise DesignError(
            f"linkage.arm_angle = {keys.arm_angle:g} and linkage.arm_length = {keys.arm_length:g} put the rocker's "
            f"ball C too near the other two. Keep it at least {LEAST_HEIGHT:g} mm from the line AB, and "
            f"{SHORTEST_SIDE:g} mm from the ball B."
        )
    if np.ptp(four_bar.points(TURN)[2].real) > keys.rocker_length:
        raise DesignError(
            f"linkage.rocker_length = {keys.rocker_length:g} is shorter than the stroke of the rocker's ball. "
            "Lengthen it, or shorten linkage.crank_radius."
        )
    return four_bar
