"""Loopers in their holders."""

import math
from dataclasses import asdict

import numpy as np

from generators.model.component import Component
from generators.model.mirroring import REFLECTION, mirrored
from generators.parts import levers, loopers
from generators.units.bench import Bench
from synthesis.kinematics.frames import Y, Z, frame
from synthesis.units.loopers.shape import LooperShape
from synthesis.units.loopers.unit import Loopers

_HOLDER_WALLS = 2.5  # both walls of a socket together
_LEAST_FREE_LENGTH = 13.0  # of a looper, from the holder's mouth to the arc of the point
_MOST_FREE_LENGTH = 22.0  # more would let the slender shank bend
_USUAL_REACH = 24.0
_HALF_NOSE = 5.0  # of a holder, at the mouth of its socket
_HOLDER_CLEARANCE = 0.5


def fit_loopers(bench: Bench, unit: Loopers) -> None:
    if unit.shared_holder:
        _fit_in_one_holder(bench, unit)
    else:
        _fit_in_own_holders(bench, unit)


def _holder_reach(shape: LooperShape) -> float:
    """Return the distance from the shaft's axis to the mouth of a looper's socket."""
    return min(max(_USUAL_REACH, shape.radius - _MOST_FREE_LENGTH), shape.radius - _LEAST_FREE_LENGTH)


def _fit_looper(bench: Bench, unit: Loopers, name: str) -> Component:
    part = loopers.looper(**asdict(unit.shape))
    placement = unit.by_name[name]
    if np.linalg.det(placement) < 0:
        part = mirrored(part, "left_looper")
        placement = placement @ REFLECTION
    return bench.fit(part, unit.shaft.name, placement, name, stitch_forming=True)


def _fit_in_own_holders(bench: Bench, unit: Loopers) -> None:
    """With a holder for each looper, its timing, its gap and its height are set independently of the others."""
    shape = unit.shape
    # A later looper sits deeper in its holder, whose screw must still find the flat on its shank.
    deepest = max(-float(placement[:3, 3] @ placement[:3, 2]) for placement in unit.placements)
    width = shape.shank_diameter + _HOLDER_WALLS
    within_room = math.sqrt(max((unit.room - _HOLDER_CLEARANCE) ** 2 - _HALF_NOSE**2, 0.0))
    reach = min(_holder_reach(shape) - round(deepest), float(np.floor(2 * within_room) / 2))
    part = levers.socket_lever(
        "looper_holder", reach, unit.shaft.diameter, width, shape.shank_diameter, loopers.SHANK_FLAT
    )
    for number, (name, placement) in enumerate(unit.by_name.items(), 1):
        looper = _fit_looper(bench, unit, name)
        near_face = placement[1, 3] + (shape.thickness - width) / 2
        on_shaft = frame((0, near_face, 0), x=placement[:3, :3] @ Z, z=Y)
        holder = bench.fit(part, unit.shaft.name, on_shaft, unit.named(f"looper_holder_{number}"))
        bench.declare_seat(holder, looper, unit.shaft.name)


def _fit_in_one_holder(bench: Bench, unit: Loopers) -> None:
    """Each of the two loopers slides and turns in the holder under its own screw."""
    fitted = [_fit_looper(bench, unit, name) for name in unit.by_name]
    first_shank, second_shank = (placement[:3, :3] @ Z for placement in unit.placements)
    near_face, far_face = unit.shared_holder_faces
    part = levers.twin_holder(
        reach=_holder_reach(unit.shape),
        shaft_diameter=unit.shaft.diameter,
        thickness=round(far_face - near_face),
        socket=unit.shape.shank_diameter,
        opening=math.degrees(math.acos(np.dot(first_shank, second_shank))),
        level=unit.shank_planes[0] - near_face,
        flat=loopers.SHANK_FLAT,
    )
    holder = bench.fit(part, unit.shaft.name, frame((0, near_face, 0), x=first_shank + second_shank, z=Y))
    bench.declare_seat(holder, *fitted, unit.shaft.name)
