"""The parts of a thread's cam: the disc and its hub, the plates that guide the thread, and their carrier.

All share one frame. The shaft's axis is Z, the thread is lifted along +X, and the plates are held towards −Y.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import cadquery as cq

from generators.hardware.screws import cap_screw
from generators.hardware.tensioner import STUD_LENGTH, STUD_THREAD
from generators.model.annotations import (
    Annotation,
    Datum,
    GeometricTolerance,
    Hole,
    HoleTable,
    Length,
    Radius,
    Roughness,
    Table,
    View,
)
from generators.model.machining import drill, polygon, prism, rectangle, tapped_hole
from generators.model.part import Part, builder, one_solid
from generators.parts.drafting import LOWER_LEFT, UPPER_LEFT, at_level, on_circle
from generators.parts.finishes import HARDENED_AND_CHROMED
from synthesis.catalogue import catalogue_row, screw_length
from synthesis.kinematics.frames import Y, Z, along, opposite
from synthesis.units import check_spring, snubber, tensioner
from synthesis.units.thread_cam.unit import BASE_RADIUS, disc_outline

SCREW = "M3"
DISC_THICKNESS = 1.0
HUB_THICKNESS = 8.0
PLATE_THREAD_DEPTH = 8.0
SNUBBER_SEAT = 8.0

CARRIER_X = BASE_RADIUS + tensioner.CORE_RADIUS
"""The X of the middle of the carrier, and of the screws that hold the plates on it."""

SPRING_POST = complex(BASE_RADIUS, -check_spring.ARM)

_SCREW_CLEARANCE = catalogue_row("threads", SCREW)["clearance"]
_IMPLIED = {"room": "It sets the places of the two screws."}

# The disc and its hub.
_BORE_TO_SCREW = 3.0
_DISC_SCREW_OFFSET = 3.25  # from the hub's centre line
_SCREW_TO_END = 3.0
_HUB_WALL = 2.5
_SLIT_WIDTH = 1.0
_TIMING_HOLE = 1.5
_TIMING_HOLE_RADIUS = 12.5  # between the hub and the plates, where it can be seen
_ROWS_PER_TABLE = 18

# The plates.
_PLATE_RADIUS = 3.0  # of the outline, round the eye and round the slot's far end
_PLATE_SCREW_RADIUS = 4.5  # of the outline, round the screws
_EYE_DIAMETER = 1.6
_SLOT_WIDTH = 1.6
_BETWEEN_SCREWS = 10.0

# The carrier.
_CARRIER_THICKNESS = 14.0
_SCREW_TO_CARRIER_END = 4.0
_FOOT_SCREW = "M4"
_FOOT_THREAD_DEPTH = 7.0
_FOOT_SCREWS_Y = (-24.0, -36.0)
_FOOT_END_Y = -41.0  # beyond it the carrier is an arm, which leaves room for a screw in the bracket's corner
_ARM_THICKNESS = 10.0
_STUD_TO_FLOOR = 1.0
_BACK_CARRIER_LENGTH = 29.0
_BACK_SCREWS_Z = (14.0, 24.0)  # beyond the ends of the plates' screws


def plate_screws(room: float) -> tuple[complex, complex]:
    """Return the places of the screws that hold the plates. Their washers are outside a disc with a lift of `room`."""
    near = complex(CARRIER_X, -BASE_RADIUS - room)
    return near, near - 1j * _BETWEEN_SCREWS


def _disc_screws(shaft_diameter: float) -> list[complex]:
    """Return the places of the two screws that hold the disc on its hub."""
    return [complex(shaft_diameter / 2 + _BORE_TO_SCREW, side * _DISC_SCREW_OFFSET) for side in (-1, 1)]


@builder
def disc(radii: tuple[float, ...], shaft_diameter: float) -> Part:
    """Build the disc on z = 0, with `radii` at equal steps of angle from +X. The hub lies on its upper face."""
    top = DISC_THICKNESS
    arcs = disc_outline(radii)
    edges = [cq.Edge.makeThreePointArc(*(at_level(arc.at(share), 0) for share in (0, 0.5, 1))) for arc in arcs]
    blank = cq.Solid.extrudeLinear(cq.Face.makeFromWires(cq.Wire.assembleEdges(edges)), cq.Vector(0, 0, top))
    places = _disc_screws(shaft_diameter)
    holes = [
        Hole("top", (0, 0, top), opposite(Z), shaft_diameter, top, fit="H7"),
        Hole("top", (_TIMING_HOLE_RADIUS, 0, top), opposite(Z), _TIMING_HOLE, top),
        *(Hole("top", at_level(place, top), opposite(Z), _SCREW_CLEARANCE, top) for place in places),
    ]
    lowest = min((arc.at(0.5) for arc in arcs), key=lambda point: point.imag)
    highest = max((arc.at(0.5) for arc in arcs), key=lambda point: point.imag)
    leftmost = min((arc.at(0.5) for arc in arcs), key=lambda point: point.real)
    screw = cap_screw(SCREW, screw_length(HUB_THICKNESS))
    return Part(
        "thread_cam",
        one_solid(drill(blank, holes), "thread_cam"),
        "tool_steel",
        views=(View("top"), View("front")),
        annotations=(
            *holes,
            HoleTable("top", (0, 0, top), tolerance=0.02),
            Length("front", "z", at_level(leftmost, 0), at_level(leftmost, top), tolerance=0.05),
            Datum("top", on_circle(0, shaft_diameter / 2, LOWER_LEFT, top), "A"),
            GeometricTolerance("top", at_level(highest, top / 2), "profile", zone=0.2, datums="A"),
            Roughness("top", at_level(lowest, top / 2), ra=0.2),
        ),
        treatment=HARDENED_AND_CHROMED,
        notes=(
            "Cut the outline from profiles/. The table gives its radius from A, anticlockwise from the small hole.",
            "Round the edge fully, blend its corners, and polish it: the thread runs on it.",
            "The small hole is the timing mark. It points at the thread's eyes when the needle is at its lowest.",
        ),
        tables=tuple(_radius_tables(radii)),
        flat="z",
        screws=tuple((screw, along(at_level(place, 0), Z)) for place in places),
    )


def _radius_tables(radii: Sequence[float]) -> Iterator[Table]:
    cells = [(f"{360 * step / len(radii):g}°", f"{radius:.2f}") for step, radius in enumerate(radii)]
    for first in range(0, len(cells), _ROWS_PER_TABLE):
        yield Table("OUTLINE", (("ANGLE", "R"), *cells[first : first + _ROWS_PER_TABLE]))


@builder
def hub(shaft_diameter: float) -> Part:
    """Build the hub on z = 0. It has a split clamp towards −X, and the disc's two screws towards +X."""
    top = HUB_THICKNESS
    middle = top / 2
    side = shaft_diameter / 2 + _HUB_WALL
    screw_x = shaft_diameter / 2 + _BORE_TO_SCREW
    end = screw_x + _SCREW_TO_END
    jaw_width = side - _SLIT_WIDTH / 2
    screw_seat = (-screw_x, side, middle)
    clamp_thread = tapped_hole("top", (-screw_x, -side, middle), Y, SCREW, jaw_width)
    first, second = (at_level(place, middle) for place in _disc_screws(shaft_diameter))
    holes = [
        Hole("top", (0, 0, top), opposite(Z), shaft_diameter, top, fit="H7"),
        Hole("top", screw_seat, opposite(Y), _SCREW_CLEARANCE, jaw_width),
        clamp_thread,
        *(tapped_hole("top", (x, y, top), opposite(Z), SCREW, top) for x, y, _ in (first, second)),
    ]
    blank = prism(rectangle(complex(-end, -side), complex(end, side)), 0, top)
    slit = prism(rectangle(complex(-end, -_SLIT_WIDTH / 2), complex(0, _SLIT_WIDTH / 2)), 0, top)
    axis = (0, 0, middle)
    return Part(
        "thread_cam_hub",
        one_solid(drill(blank, holes, slit), "thread_cam_hub"),
        "steel",
        views=(View("top", section=middle), View("front")),
        annotations=(
            *holes,
            Length("top", "x", (-end, -side, middle), (end, -side, middle)),
            Length("top", "y", (end, -side, middle), (end, side, middle)),
            Length("top", "y", (-end, -_SLIT_WIDTH / 2, middle), (-end, _SLIT_WIDTH / 2, middle)),
            Length("top", "x", clamp_thread.mouth, axis),
            Length("top", "x", axis, first),
            Length("top", "y", first, second),
            Length("front", "z", (end, -side, 0), (end, -side, top), tolerance=0.05),
            Length("front", "z", (-screw_x, -side, 0), clamp_thread.mouth),
        ),
        notes=(
            "Outline, slit and the pair of tapped holes are central about the bore.",
            "Ream the bore before slitting.",
        ),
        flat="z",
        screws=((cap_screw(SCREW, screw_length(2 * side)), along(screw_seat, opposite(Y))),),
    )


@builder
def eye_plate(thickness: float, room: float) -> Part:
    """Build the thin plate that has the eye, on z = 0."""
    eye = Hole("top", (BASE_RADIUS, 0, thickness), opposite(Z), _EYE_DIAMETER, thickness)
    note = "Round both edges of the eye fully, and polish it: the thread runs through it."
    return _plate("eye_plate", thickness, room, [complex(BASE_RADIUS)], eye, note)


@builder
def cheek(thickness: float, room: float) -> Part:
    """Build the plate, on z = 0, whose slot stops the disc from dragging the thread round."""
    note = f"The slot is {_SLOT_WIDTH:g} wide, with ends of R{_SLOT_WIDTH / 2:g}. Round its edges, and polish it."
    slot_end = BASE_RADIUS + room - _PLATE_RADIUS  # beside the disc the thread is lifted less than on its edge
    return _plate("cheek", thickness, room, [complex(slot_end), complex(BASE_RADIUS)], None, note)


@builder
def spring_plate(thickness: float, room: float) -> Part:
    """Build the plate, on z = 0, that the check spring's post is screwed into."""
    hole = tapped_hole("top", at_level(SPRING_POST, thickness), opposite(Z), STUD_THREAD, thickness)
    plate = _plate("spring_plate", thickness, room, [SPRING_POST], hole, "The tapped hole is for the check spring.")
    return replace(plate, material="steel", treatment="")


def _plate(name: str, thickness: float, room: float, centres: Sequence[complex], eye: Hole | None, note: str) -> Part:
    """Build a plate that reaches from its two screws to an eye, or else to a slot between two `centres`."""
    near_screw, far_screw = screws = plate_screws(room)
    blank = prism([(far_screw, _PLATE_SCREW_RADIUS), *((centre, _PLATE_RADIUS) for centre in centres)], 0, thickness)
    holes = [Hole("top", at_level(each, thickness), opposite(Z), _SCREW_CLEARANCE, thickness) for each in screws]
    holes += [eye] if eye else []
    slots = [] if eye else [prism([(centre, _SLOT_WIDTH / 2) for centre in centres], 0, thickness)]
    far = at_level(far_screw, thickness)
    on_end = far_screw - 1j * _PLATE_SCREW_RADIUS
    dimensions: list[Annotation] = [
        Length("top", "y", far, at_level(near_screw, thickness)),
        Length("top", "y", far, at_level(centres[0], thickness)),
        *(Length("top", "x", far, at_level(centre, thickness)) for centre in centres),
        Radius("top", on_circle(far_screw, _PLATE_SCREW_RADIUS, LOWER_LEFT, thickness)),
        Radius("top", on_circle(centres[-1], _PLATE_RADIUS, UPPER_LEFT, thickness), count=len(centres)),
        Length("right", "z", at_level(on_end, 0), at_level(on_end, thickness), tolerance=0.05),
    ]
    if slots:
        dimensions.append(Length("top", "y", far, at_level(centres[0] + 1j * _PLATE_RADIUS - 1, thickness)))
    return Part(
        name,
        one_solid(drill(blank, holes, *slots), name),
        "tool_steel",
        views=(View("top"), View("right")),
        annotations=(*holes, *dimensions),
        treatment=HARDENED_AND_CHROMED,
        notes=("Each arc of the outline is about a hole or an end of a slot. Straight edges join the arcs.", note),
        implied=_IMPLIED,
        flat="z",
    )


@builder
def carrier(length: float, stud_level: float, snubber_level: float | None, room: float) -> Part:
    """Build the block that carries the plates on z = 0, and stands on the bracket at z = `length`.

    The tensioner is screwed into its side at z = `stud_level`, and a snubber is pressed in at `snubber_level`.
    """
    x = CARRIER_X
    screws = plate_screws(room)
    near = -tensioner.DISC_HEIGHT
    far = math.floor(screws[-1].imag - _SCREW_TO_CARRIER_END)
    face = x + _CARRIER_THICKNESS / 2
    foot = polygon(complex(near, 0), complex(near, length), complex(_FOOT_END_Y, length))
    arm = polygon(complex(_FOOT_END_Y, _ARM_THICKNESS), complex(far, _ARM_THICKNESS), complex(far, 0))
    blank = prism([*foot, *arm], face - _CARRIER_THICKNESS, face, "x")
    plates, stud, seats = _carrier_holes(room, stud_level, snubber_level)
    feet = [
        tapped_hole("right", (x, y, length), opposite(Z), _FOOT_SCREW, _FOOT_THREAD_DEPTH, through=False)
        for y in _FOOT_SCREWS_Y
    ]
    holes = [*plates, *feet, stud, *seats]
    return Part(
        "thread_cam_carrier",
        one_solid(drill(blank, holes), "thread_cam_carrier"),
        "aluminium",
        views=(View("right", section=x), View("back")),
        annotations=(
            *holes,
            *(Length("right", "y", hole.mouth, (x, near, hole.mouth[2])) for hole in (*plates, *feet)),
            Length("right", "y", (x, far, 0), (x, near, 0)),
            Length("right", "y", (x, _FOOT_END_Y, length), (x, near, length)),
            Length("right", "z", (x, far, 0), (x, far, _ARM_THICKNESS)),
            Length("right", "z", (x, near, 0), (x, near, length), tolerance=0.05),
            Length("right", "z", (x, near, 0), stud.mouth),
            Length("back", "x", (face - _CARRIER_THICKNESS, near, length), (face, near, length)),
            *(Length("back", "x", (face - _CARRIER_THICKNESS, near, 0), seat.mouth) for seat in seats),
            *(Length("back", "z", (face - _CARRIER_THICKNESS, near, 0), seat.mouth) for seat in seats),
        ),
        notes=("The tapped holes are central in the thickness. Tap them to the bottom.",),
        implied=_IMPLIED,
    )


@builder
def back_carrier(to_back: float, stud_level: float, snubber_level: float | None, room: float) -> Part:
    """Build the carrier for a cam on a shared shaft. It stands on a bracket at y = −`to_back`."""
    x = CARRIER_X
    near = -tensioner.DISC_HEIGHT
    left = x - _CARRIER_THICKNESS / 2
    right = x + _CARRIER_THICKNESS / 2
    length = _BACK_CARRIER_LENGTH
    blank = prism(rectangle(complex(left, -to_back), complex(right, near)), 0, length)
    plates, stud, seats = _carrier_holes(room, stud_level, snubber_level)
    feet = [
        tapped_hole("right", (x, -to_back, z), Y, _FOOT_SCREW, _FOOT_THREAD_DEPTH, through=False)
        for z in _BACK_SCREWS_Z
    ]
    holes = [*plates, *feet, stud, *seats]
    return Part(
        "back_carrier",
        one_solid(drill(blank, holes), "back_carrier"),
        "aluminium",
        views=(View("right", section=x), View("back")),
        annotations=(
            *holes,
            *(Length("right", "y", (x, -to_back, 0), hole.mouth, tolerance=0.1) for hole in plates),
            Length("right", "y", (x, -to_back, length), (x, near, length)),
            *(Length("right", "z", (x, -to_back, 0), hole.mouth) for hole in feet),
            Length("right", "z", (x, near, 0), (x, near, length)),
            Length("right", "z", (x, near, 0), stud.mouth),
            Length("back", "x", (left, near, length), (right, near, length)),
            *(Length("back", axis, (left, near, 0), seat.mouth) for seat in seats for axis in ("x", "z")),
        ),
        notes=("The tapped holes are central in the thickness. Tap them to the bottom.",),
        implied={**_IMPLIED, "to_back": "It is the length of the block and the height of the tensioner together."},
    )


def _carrier_holes(room: float, stud_level: float, snubber_level: float | None) -> tuple[list[Hole], Hole, list[Hole]]:
    """Return a carrier's holes for the plates' screws, for the tensioner, and for the snubber if there is one."""
    x = CARRIER_X
    near = -tensioner.DISC_HEIGHT
    screws = plate_screws(room)
    plates = [tapped_hole("right", at_level(each, 0), Z, SCREW, PLATE_THREAD_DEPTH, through=False) for each in screws]
    stud = tapped_hole(
        "right", (x, near, stud_level), opposite(Y), STUD_THREAD, STUD_LENGTH + _STUD_TO_FLOOR, through=False
    )
    seats = [
        Hole("back", (BASE_RADIUS, near, level), opposite(Y), snubber.DIAMETER, SNUBBER_SEAT, fit="H7", through=False)
        for level in filter(None, [snubber_level])
    ]
    return plates, stud, seats
