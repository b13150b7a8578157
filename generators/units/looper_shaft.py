"""The looper shaft in its two bearing blocks."""

import math

from generators.parts import shafts
from generators.units.bearings import HELD_BY_LINKAGE, SINTERED, fit_bearing_blocks
from generators.units.bench import Bench
from synthesis.kinematics.frames import X, Y, along, frame, shift
from synthesis.units.looper_shaft.unit import LooperShaft

_PAST_LOOPER = 4.0  # from the furthest looper to the end of the shaft
_PAST_ROCKER = 5.0  # from the middle of a rocker that is beyond both bearings
_PAST_BEARING = 7.0  # from the middle of the far bearing to the other end, when the shaft has slid away from it


def fit_looper_shaft(bench: Bench, unit: LooperShaft) -> None:
    name = unit.shaft.name
    past_bearings = unit.span + _PAST_BEARING + unit.slide / 2
    start = min(unit.overhang - _PAST_LOOPER, -unit.set_back - past_bearings)
    end = max(past_bearings - unit.set_back, _PAST_ROCKER)
    part = shafts.shaft(name, unit.shaft.diameter, math.ceil(end - start))
    shaft = bench.fit(part, name, along((0, start, 0), Y), name)
    centres = [shift(y=side * unit.span - unit.set_back) @ frame(unit.centre, x=X, z=Y) for side in (-1, 1)]
    blocks = fit_bearing_blocks(bench, shaft, unit.centre[0] - unit.bracket.x, centres)
    bench.mounted[unit.bracket.name].screwed += [each.block for each in blocks]
    bench.declare_joint(
        name,
        (blocks[0].block, shaft),
        bearings=[(each.bush, shaft) for each in blocks],
        retention=HELD_BY_LINKAGE,
        lubrication=SINTERED,
    )
