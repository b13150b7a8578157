"""The rocker on a looper shaft, whose ball runs in the bore of a link."""

import math

from generators.model.component import Component
from generators.parts import levers, pins
from generators.units.bearings import HAND_OILED, HELD_BY_LINKAGE, LEVER_THICKNESS
from generators.units.bench import Bench
from synthesis.kinematics.frames import X, Y, frame, opposite, shift
from synthesis.units.unit import Shaft

_STUD_TO_SHAFT = 1.2  # the ball stud ends this far from the looper shaft, so that the rocker can be shortened


def fit_rocker(bench: Bench, shaft: Shaft, length: float, reach: float, ball_diameter: float, link: Component) -> None:
    """Fit a rocker whose nose is no longer than `reach`. The ball stud slides in that nose, to set the `length`."""
    shank = ball_diameter / 2
    part = levers.socket_lever("rocker", _down_to_half(reach), shaft.diameter, LEVER_THICKNESS, shank)
    rocker = bench.fit(part, shaft.name, frame((0, -LEVER_THICKNESS / 2, 0), x=opposite(X), z=Y))
    stud_length = _down_to_half(length - shaft.diameter / 2 - _STUD_TO_SHAFT)
    part = pins.ball_stud(stud_length, ball_diameter=ball_diameter, shank_diameter=shank)
    stud = bench.fit(part, shaft.name, shift(-length))
    bench.declare_seat(rocker, stud, shaft.name)
    bench.declare_joint(
        f"ball{bench.suffix}", (link, stud), bearings=[(link, stud)], retention=HELD_BY_LINKAGE, lubrication=HAND_OILED
    )


def _down_to_half(length: float) -> float:
    return math.floor(2 * length) / 2
