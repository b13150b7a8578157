"""Checks on the solid of a throat plate that the seam can leave it."""

import cadquery as cq

from generators.model.machining import prism, rectangle
from synthesis.checks import Check, at_most
from synthesis.units.throat_plate.shape import PlateShape

_HALF_WIDTH = 0.1  # of the way that is tried, mm
_CHAIN_DEPTH = 0.7  # a finished chain is three threads deep, mm
_NO_METAL = 1e-6  # mm³


def seam_exit_check(plate: cq.Solid, shape: PlateShape) -> Check:
    """Measure the metal that stands in the way of the stitches. `plate` is in the machine frame.

    Thread goes through the whole plate from each place of a needle to the end of its slot. There a stitch that joins
    several places must rise through the plate in one piece. From there it runs along the top of the plate to its end.
    """
    end = plate.BoundingBox().ymax
    through = -shape.thickness, 0.0
    ways = []
    for index, (x, y) in enumerate(shape.needles):
        rear = shape.slot_end_centre(index)
        sides = x - shape.swing / 2, x + shape.swing / 2
        left, right = (min(shape.needles)[0], max(shape.needles)[0]) if shape.shared_stitch else sides
        ways += [_box((side, side), (y, rear), through) for side in set(sides)]
        ways += [_box((left, right), (rear, rear), through), _box((left, right), (rear, end), (-_CHAIN_DEPTH, 0.0))]
    metal = plate.intersect(ways[0].fuse(*ways[1:])).Volume()
    finding = f"{metal:.2f} mm³ of the throat plate stands in the way of the seam."
    cure = "The work would be sewn to the plate. Its needle holes must open towards +Y, into one window for each seam."
    return at_most("seam_exit", metal, _NO_METAL, finding, cure)


def _box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> cq.Solid:
    margin = complex(_HALF_WIDTH, _HALF_WIDTH)
    return prism(rectangle(complex(x[0], y[0]) - margin, complex(x[1], y[1]) + margin), *z)
