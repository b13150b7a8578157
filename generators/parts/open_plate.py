"""The throat plate of a machine that feeds. It is built in the machine's frame, so its top face is z = 0.

A chain of stitches hangs under the work. It leaves each needle hole through a slot, and then runs in a groove.
"""

import itertools
from collections.abc import Iterator, Sequence

import cadquery as cq
from OCP.Standard import Standard_Failure
from OCP.StdFail import StdFail_NotDone

from generators.hardware.screws import countersunk_screw
from generators.model.annotations import Annotation, GeometricTolerance, Hole, Length, Radius, Roughness, View
from generators.model.machining import COINCIDENT, Corner, drill, prism, rectangle
from generators.model.part import Part, builder, one_solid
from generators.parts.drafting import CORNER_INSET, LOWER_LEFT, on_circle
from synthesis.catalogue import catalogue_row, screw_length
from synthesis.kinematics.frames import Point, Z, along, opposite
from synthesis.units.throat_plate.shape import PlateShape

SCREW_TO_SIDE = 6.0
"""The distance from a screw of the plate to its nearer side, in mm."""

_SCREW_TO_END = 7.0
_CORNER_RADIUS = 4.0
_SCREW = "M3"
_SCREW_ENGAGEMENT = 6.0  # the most that a screw may reach below the plate

_GROOVE_DEPTH = 0.9
_LEAST_GROOVE_WIDTH = 2.4
_LEDGE = 0.35  # the least that a groove is wider than its slot on each side; it holds the rounding of the edge
_EDGE_RADIUS = 0.3
_TONGUE_TIP_SHARE = 0.45  # the radius of a tongue's two corners, as a share of its width
_LARGEST_TIP_RADIUS = 1.0
_ON_WALL = 1e-4  # an edge this near to the wall of an opening is one of its edges; the kernel's own error is smaller


@builder
def open_throat_plate(shape: PlateShape) -> Part:
    """Build a throat plate whose needle holes are drawn out towards +Y, so that the seam can leave them."""
    thickness = shape.thickness
    front_row, rear_row = shape.screw_rows
    low = complex(-shape.screw_x - SCREW_TO_SIDE, front_row - _SCREW_TO_END)
    high = complex(shape.screw_x + SCREW_TO_SIDE, rear_row + _SCREW_TO_END)
    blank = prism(rectangle(low, high, _CORNER_RADIUS), -thickness, 0)

    thread = catalogue_row("threads", _SCREW)
    screw_holes = [
        Hole("top", (x, y, 0), opposite(Z), thread["clearance"], thickness, countersink=thread["countersunk"])
        for y in shape.screw_rows
        for x in (-shape.screw_x, shape.screw_x)
    ]
    dog_slots = [
        prism([(complex(x, y), shape.DOG_SLOT_WIDTH / 2) for y in shape.dog_slot_ends], -thickness, 0)
        for x in (-shape.dog_slot_x, shape.dog_slot_x)
    ]
    openings = [prism(each, -thickness - 1, 1) for each in _opening_outlines(shape)]
    grooves = [prism(each, -_GROOVE_DEPTH, 0) for each in _groove_outlines(shape, high.imag)]
    pockets = [prism(each, -thickness - 1, -shape.tongue_thickness) for each in _pocket_outlines(shape)]
    solid = one_solid(drill(blank, screw_holes, *dog_slots, *openings).cut(*grooves, *pockets), "throat_plate")
    for level in (-shape.tongue_thickness if pockets else -thickness, -_GROOVE_DEPTH, 0.0):
        solid = _round_edges(solid, openings, level)

    datum = screw_holes[0].mouth
    screw = countersunk_screw(_SCREW, screw_length(thickness + _SCREW_ENGAGEMENT))
    return Part(
        "throat_plate",
        solid,
        "tool_steel",
        views=(View("top"), View("right", section=shape.needles[0][0]), View("back", hidden=False)),
        annotations=(
            *screw_holes,
            *_outline_dimensions(shape, low, high),
            *_opening_dimensions(shape, datum),
            *_groove_dimensions(shape, high.imag),
        ),
        treatment="Harden, 56-58 HRC",
        notes=_notes(shape),
        flat="z",
        screws=tuple((screw, along(hole.mouth, hole.axis)) for hole in screw_holes),
        parameters={"hole_diameter": shape.hole_diameter, "thickness": thickness},
        implied={"hole_diameter": "It is twice the radius of the slot's corners."} if shape.swing else {},
    )


def _spans(shape: PlateShape) -> list[tuple[float, float, float]]:
    """Return the X of the left and the right rear corner's centre, and their Y, for each separate opening."""
    if shape.shared_stitch:
        return [(min(shape.needles)[0], max(shape.needles)[0], shape.slot_end_centre(0))]
    return [
        (x - shape.swing / 2, x + shape.swing / 2, shape.slot_end_centre(index))
        for index, (x, _) in enumerate(shape.needles)
    ]


def _round_corners(radius: float, *centres: complex) -> list[Corner]:
    """Return a corner at each of `centres`. Centres that coincide give one corner."""
    return [(centre, radius) for centre in dict.fromkeys(centres)]


def _tip_radius(shape: PlateShape) -> float:
    """Return the radius of the two corners at the tip of each tongue."""
    pitch = min(right[0] - left[0] for left, right in itertools.pairwise(sorted(shape.needles)))
    return round(min(_TONGUE_TIP_SHARE * (pitch - shape.hole_diameter), _LARGEST_TIP_RADIUS), 2)


def _opening_outlines(shape: PlateShape) -> Iterator[list[Corner]]:
    radius = shape.hole_diameter / 2
    if not shape.shared_stitch:
        for (left, right, rear), (_, y) in zip(_spans(shape), shape.needles, strict=True):
            yield _round_corners(radius, complex(left, y), complex(right, y), complex(right, rear), complex(left, rear))
        return
    needles = sorted(shape.needles)
    tip_radius = _tip_radius(shape)
    tip_y = shape.tongue_tip - tip_radius
    corners = [(complex(*needles[0]), radius)]
    for (left, _), (right, y) in itertools.pairwise(needles):
        if tip_radius > 0:
            corners.append((complex(left + radius + tip_radius, tip_y), -tip_radius))
            corners.append((complex(right - radius - tip_radius, tip_y), -tip_radius))
        corners.append((complex(right, y), radius))
    ((left, right, rear),) = _spans(shape)
    yield corners + _round_corners(radius, complex(right, rear), complex(left, rear))


def _groove_radius(shape: PlateShape) -> float:
    """Return the distance from the centre of a slot's end to the side of its groove."""
    return max(_LEAST_GROOVE_WIDTH / 2, shape.hole_diameter / 2 + _LEDGE)


def _groove_outlines(shape: PlateShape, plate_end: float) -> Iterator[list[Corner]]:
    """Yield the path of the cutter for each groove. It starts at the end of the opening, and runs off the plate."""
    for left, right, start in _spans(shape):
        centres = complex(left, start), complex(right, start), complex(right, plate_end), complex(left, plate_end)
        yield _round_corners(_groove_radius(shape), *centres)


def _pocket_outlines(shape: PlateShape) -> Iterator[list[Corner]]:
    """Yield the path of the cutter that thins the tongues from below, if there are any. It stops at their tips."""
    if shape.shared_stitch:
        ((left, right, _),) = _spans(shape)
        front = min(y for _, y in shape.needles)
        rear = shape.tongue_tip - shape.hole_diameter / 2
        centres = complex(left, front), complex(right, front), complex(right, rear), complex(left, rear)
        yield _round_corners(_groove_radius(shape), *centres)


def _round_edges(plate: cq.Solid, openings: Sequence[cq.Solid], level: float) -> cq.Solid:
    """Round the edges of the openings at the height `level`.

    Where slots and grooves run into each other the kernel cannot do so. Those edges stay sharp in the solid, and the
    drawing's note still asks for them to be rounded.
    """
    for opening in openings:
        walls = opening.Shells()[0]
        edges = [
            edge
            for edge in plate.Edges()
            if all(abs(point.z - level) < COINCIDENT for point in edge.positions([0, 0.5, 1]))
            and walls.distance(cq.Vertex.makeVertex(*edge.positionAt(0.5).toTuple())) < _ON_WALL
        ]
        try:
            rounded = plate.fillet(_EDGE_RADIUS, edges)
        except (StdFail_NotDone, Standard_Failure):
            continue
        if rounded.isValid() and len(rounded.Solids()) == 1:
            plate = rounded.Solids()[0]
    return plate


def _notes(shape: PlateShape) -> tuple[str, ...]:
    notes = [
        "The outline and the two long slots are central on the screw holes, across the plate. All slots go through.",
        f"Mill each groove with a cutter of R{_groove_radius(shape):g}, from the centres of its slot's rear end.",
        f"Round both edges of each needle slot to R{_EDGE_RADIUS}, also in the groove. Polish slots and grooves.",
    ]
    if shape.shared_stitch and _tip_radius(shape) > 0:
        notes.append(f"The tongues between the needle slots have corners of R{_tip_radius(shape):g}.")
    if shape.shared_stitch:
        notes.append(
            f"Thin the tongues to {shape.tongue_thickness:g} from below, with the same cutter. Its centre goes from "
            f"the needles' line to {shape.hole_diameter / 2:g} before the tips, between the outer slots' centres."
        )
    return tuple(notes)


def _opening_dimensions(shape: PlateShape, datum: Point) -> Iterator[Annotation]:
    """Place each needle's slot from the screw hole `datum`. Points are half way down the wall, below the rounding."""
    radius = shape.hole_diameter / 2
    under_groove = -(shape.thickness + _GROOVE_DEPTH) / 2
    z = -shape.tongue_thickness / 2 if shape.shared_stitch else under_groove
    for x, y in shape.needles:
        left = x - shape.swing / 2
        right = x + shape.swing / 2
        yield Length("top", "x", datum, (left, y, z), tolerance=0.05)
        yield Length("top", "x", (left - radius, y, z), (right + radius, y, z), tolerance=0.05)
    for y, x in {round(y, 6): x - shape.swing / 2 for x, y in shape.needles}.items():
        yield Length("top", "y", datum, (x, y, z), tolerance=0.05)
    x, y = shape.needles[0]
    yield Length("right", "y", (x, y - radius, z), (x, shape.slot_end_centre(0) + radius, under_groove))
    if shape.swing:
        yield Radius("top", on_circle(complex(x - shape.swing / 2, y), radius, LOWER_LEFT, z), count=4)
    if shape.shared_stitch and _tip_radius(shape) > 0:
        (left, _), (right, _), *_ = sorted(shape.needles)
        yield Length("top", "y", datum, ((left + right) / 2, shape.tongue_tip, z))


def _groove_dimensions(shape: PlateShape, plate_end: float) -> Iterator[Annotation]:
    """Give the width of each groove at the end of the plate. Grooves that run into each other are one groove there."""
    radius = _groove_radius(shape)
    sides: list[list[float]] = []
    for left, right, _ in sorted(_spans(shape)):
        if sides and left - radius <= sides[-1][1]:
            sides[-1][1] = right + radius
        else:
            sides.append([left - radius, right + radius])
    for left, right in sides:
        yield Length("back", "x", (left, plate_end, 0), (right, plate_end, 0))
    yield Length("back", "z", (sides[0][0], plate_end, -_GROOVE_DEPTH), (sides[0][0], plate_end, 0))


def _outline_dimensions(shape: PlateShape, low: complex, high: complex) -> list[Annotation]:
    """Dimension the outline from its corner `low` to its corner `high`, the screw holes and the slots for the dog."""
    front_row, rear_row = shape.screw_rows
    slot_front, slot_rear = shape.dog_slot_ends
    slot_x = shape.dog_slot_x
    screw_x = shape.screw_x
    section_x = shape.needles[0][0]
    bottom = -shape.thickness
    inset = _CORNER_RADIUS * CORNER_INSET
    return [
        Length("top", "x", (low.real, rear_row, 0), (high.real, rear_row, 0)),
        Length("top", "x", (-screw_x, rear_row, 0), (screw_x, rear_row, 0), tolerance=0.05),
        Length("top", "y", (-screw_x, front_row, 0), (-screw_x, rear_row, 0), tolerance=0.05),
        Length("top", "y", (screw_x, low.imag, 0), (screw_x, front_row, 0)),
        Length("top", "x", (-slot_x, slot_rear, 0), (slot_x, slot_rear, 0), tolerance=0.1),
        Length("top", "y", (screw_x, front_row, 0), (slot_x, slot_front, 0)),
        Length("top", "y", (slot_x, slot_front, 0), (slot_x, slot_rear, 0)),
        Length("right", "y", (section_x, low.imag, bottom), (section_x, high.imag, bottom)),
        Length("right", "z", (section_x, low.imag, bottom), (section_x, low.imag, 0), tolerance=0.05),
        Radius("top", (slot_x, slot_front - shape.DOG_SLOT_WIDTH / 2, 0), count=4),
        Radius("top", (high.real - inset, high.imag - inset, 0), count=4),
        GeometricTolerance("right", (section_x, slot_front, 0), "flatness", zone=0.03),
        Roughness("right", (section_x, front_row, 0), ra=0.2),
    ]
