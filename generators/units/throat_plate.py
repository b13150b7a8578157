"""The throat plate on its two rails."""

from generators.analysis.seam_exit import seam_exit_check
from generators.parts import open_plate, supports
from generators.units.bench import Bench
from synthesis.kinematics.frames import X, Y, frame, opposite, shift
from synthesis.kinematics.mechanism import GROUND
from synthesis.units.throat_plate.unit import ThroatPlate

_RAIL_PAST_SCREW = 4.0


def fit_throat_plate(bench: Bench, plate: ThroatPlate) -> None:
    shape = plate.shape
    part = open_plate.open_throat_plate(shape)
    bench.fit(part, GROUND, shift(), stitch_forming=True)
    bench.checks.append(seam_exit_check(part.solid, shape))
    foot_x = plate.bracket.x
    rail = supports.plate_rail(round(shape.screw_x + _RAIL_PAST_SCREW - foot_x), -foot_x, 2 * shape.screw_x)
    for number, y in enumerate(shape.screw_rows, 1):
        placement = frame((foot_x, y, -plate.thickness), x=X, z=opposite(Y))
        component = bench.fit(rail, GROUND, placement, plate.named(f"plate_rail_{number}"))
        bench.mounted[plate.bracket.name].screwed.append(component)
