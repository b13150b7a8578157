"""The parts that set the width of a zigzag: the slotted lever, and the handle with its carriage and its guide."""

from generators.hardware.screws import set_screw_for
from generators.model.annotations import (
    Datum,
    Diameter,
    GeometricTolerance,
    Hole,
    Length,
    Radius,
    Roughness,
    Table,
    View,
)
from generators.model.machining import drill, polygon, prism, rectangle, tapped_hole, turned_solid
from generators.model.part import Part, builder, one_solid
from generators.parts.drafting import CORNER_INSET, UPPER_LEFT, on_circle
from generators.parts.finishes import CHAMFER, CHAMFER_NOTE, HARD_ANODISED, NITRIDED
from synthesis.catalogue import catalogue_row
from synthesis.kinematics.frames import X, Y, Z, opposite

LEVER_THICKNESS = 8.0
GUIDE_THICKNESS = 8.0
"""The thickness of the leg of the guide that has the slot."""

CARRIAGE_THICKNESS = 7.0
"""The distance from the guide to the shoulder of the fulcrum's pin."""

_LEVER_WALL = 4.0  # on each side of the slot
_SET_SCREW = "M3"

_TENON_WIDTH = 10.0
_TENON_CENTRES = 4.0  # between its round ends; it stops the carriage from turning with the handle
_TENON_HEIGHT = 6.0  # less than the guide's thickness, so that the handle clamps the guide
_CARRIAGE_SIZE = 16.0
_SOCKET_DEPTH = 6.2
_FACE_TO_SET_SCREW = 3.0
_HANDLE_THREAD = "M5"

_SLOT_END_WALL = 4.0
_SHORTEST_GUIDE = 28.0  # holds the two screws of its foot
_SLOT_TO_EDGE = 13.0
_FOOT_THICKNESS = 16.0
_GUIDE_FILLET = 3.0
_FOOT_SCREW = "M6"
_FOOT_THREAD_DEPTH = 14.0
_END_TO_FOOT_SCREW = 7.0

_HANDLE_LENGTH = 62.0
_GRIP_DIAMETER = 18.0  # also that of the collar
_GRIP_LENGTH = 20.0
_COLLAR_LENGTH = 4.0
_STEM_DIAMETER = 10.0


@builder
def width_lever(length: float, slot_start: float, slot_end: float, width: float, bush: float, socket: float) -> Part:
    """Build a lever in XY, centred on z = 0, with a bore for a bush at the origin and one for a pin at x = `length`.

    `bush` and `socket` are the diameters of those bores. The slot between them is `width` wide, and the centres of its
    round ends are at x = `slot_start` and x = `slot_end`.
    """
    face = LEVER_THICKNESS / 2
    wall = width / 2
    side = round(wall + _LEVER_WALL)
    blank = prism([(0j, side), (complex(length), side)], -face, face)
    slot = prism([(complex(slot_start), wall), (complex(slot_end), wall)], -face, face)
    bush_bore, pin_bore = (
        Hole("top", (x, 0, face), opposite(Z), diameter, LEVER_THICKNESS, fit="H7")
        for x, diameter in ((0, bush), (length, socket))
    )
    set_screw_hole = tapped_hole("top", (length + side, 0, 0), opposite(X), _SET_SCREW, side)
    holes = (bush_bore, pin_bore, set_screw_hole)
    middle = (slot_start + slot_end) / 2
    quarter = (middle + slot_end) / 2
    return Part(
        "width_lever",
        one_solid(drill(blank, holes, slot), "width_lever"),
        "alloy_steel",
        views=(View("top"), View("front")),
        annotations=(
            *holes,
            Length("top", "x", bush_bore.mouth, (slot_start, 0, face)),
            Length("top", "x", bush_bore.mouth, (slot_end, 0, face)),
            Length("top", "x", bush_bore.mouth, pin_bore.mouth, tolerance=0.05),
            Length("top", "y", (middle, -wall, face), (middle, wall, face)),
            Length("front", "z", (-side, 0, -face), (-side, 0, face), tolerance=0.1),
            Radius("top", on_circle(0, side, UPPER_LEFT, face), count=2),
            Datum("top", (0, -bush / 2, face), "A"),
            Datum("top", (length, -socket / 2, face), "B"),
            GeometricTolerance("top", (quarter, wall, face), "profile", zone=0.02, datums="AB"),
            GeometricTolerance("top", (quarter, -wall, face), "profile", zone=0.02, datums="AB"),
            Roughness("top", (2 * middle - quarter, wall, face), ra=0.8),
        ),
        treatment=NITRIDED,
        notes=(
            "Outline, slot and tapped hole are central on the line through both bores. The slot has round ends.",
            "The profile frames govern the slot's width. Finish both walls alike. Mask the thread for nitriding.",
        ),
        flat="z",
        screws=(set_screw_for(set_screw_hole, side - socket / 2),),
    )


@builder
def carriage(socket: float) -> Part:
    """Build the block that holds the fulcrum's pin in a bore of the diameter `socket`, which opens towards +Z.

    It lies on its guide at z = 0. Its tenon slides along Y in the guide's slot, and is tapped for the handle.
    """
    side = _CARRIAGE_SIZE / 2
    top = CARRIAGE_THICKNESS
    bottom = -_TENON_HEIGHT
    flank = _TENON_WIDTH / 2
    end = _TENON_CENTRES / 2
    body = prism(rectangle(complex(-side, -side), complex(side, side)), 0, top)
    tenon = prism([(-1j * end, flank), (1j * end, flank)], bottom, 0)
    bore = Hole("top", (0, 0, top), opposite(Z), socket, _SOCKET_DEPTH, through=False, fit="H7")
    thread = tapped_hole("bottom", (0, 0, bottom), Z, _HANDLE_THREAD, top - bottom - _SOCKET_DEPTH)
    set_screw_hole = tapped_hole("front", (side, 0, top - _FACE_TO_SET_SCREW), opposite(X), _SET_SCREW, side)
    holes = (bore, thread, set_screw_hole)
    return Part(
        "handle_carriage",
        one_solid(drill(body.fuse(tenon), holes), "handle_carriage"),
        "steel",
        views=(View("front", section=0.0), View("top", hidden=False), View("bottom", hidden=False)),
        annotations=(
            *holes,
            Length("top", "x", (-side, side, top), (side, side, top)),
            Length("top", "y", (side, -side, top), (side, side, top)),
            Length("front", "z", (-side, 0, 0), (-side, 0, top), tolerance=0.05),
            Length("front", "z", (-flank, 0, bottom), (-side, 0, 0)),
            Length("front", "z", set_screw_hole.mouth, (side, 0, top)),
            Length("front", "x", (-flank, 0, bottom), (flank, 0, bottom), fit="g6"),
            Length("bottom", "y", (0, -end - flank, bottom), (0, end + flank, bottom)),
        ),
        notes=("Block, tenon and holes are central on one axis. The tenon has round ends.",),
        screws=(set_screw_for(set_screw_hole, side - socket / 2),),
    )


@builder
def handle_guide(travel: float, offset: float, reach: float, scale: tuple[tuple[float, float], ...]) -> Part:
    """Build an angle with an upright slot, in which the carriage can move by `travel` along Z.

    The origin is on the front face, where the handle is at its lower stop. The other leg begins at x = `offset`, and
    stands on the bracket at y = `reach`. `scale` lists widths of the stitch, each with its height of the handle.
    """
    flank = _TENON_WIDTH / 2
    first, last = -_TENON_CENTRES / 2, travel + _TENON_CENTRES / 2
    bottom = first - flank - _SLOT_END_WALL
    top = max(last + flank + _SLOT_END_WALL, bottom + _SHORTEST_GUIDE)
    edge = -_SLOT_TO_EDGE
    outside = offset + _FOOT_THICKNESS
    back = GUIDE_THICKNESS
    corners = [
        *polygon(complex(edge, back), complex(edge), complex(outside), complex(outside, reach), complex(offset, reach)),
        (complex(offset - _GUIDE_FILLET, back + _GUIDE_FILLET), -_GUIDE_FILLET),
    ]
    slot = prism([(1j * first, flank), (1j * last, flank)], 0, back, "y")
    lower, upper = (
        tapped_hole(
            "back", ((offset + outside) / 2, reach, z), opposite(Y), _FOOT_SCREW, _FOOT_THREAD_DEPTH, through=False
        )
        for z in (bottom + _END_TO_FOOT_SCREW, top - _END_TO_FOOT_SCREW)
    )
    inset = CORNER_INSET * _GUIDE_FILLET
    corner = (edge, back, bottom)
    rows = tuple((f"{width:.1f}", f"{height:.1f}") for width, height in scale)
    return Part(
        "handle_guide",
        one_solid(drill(prism(corners, bottom, top), (lower, upper), slot), "handle_guide"),
        "aluminium",
        views=(View("back"), View("top")),
        annotations=(
            lower,
            upper,
            Length("back", "x", (-flank, back, travel / 2), (flank, back, travel / 2), fit="H7"),
            Length("back", "x", (0, back, first), lower.mouth, tolerance=0.1),
            Length("back", "z", corner, (0, back, first), tolerance=0.1),
            Length("back", "z", corner, (0, back, last), tolerance=0.1),
            Length("back", "z", corner, (edge, back, top)),
            Length("back", "z", (outside, reach, bottom), lower.mouth, tolerance=0.1),
            Length("back", "z", lower.mouth, upper.mouth, tolerance=0.1),
            Length("back", "x", (edge, back, top), (0, back, last)),
            Length("top", "x", (edge, 0, top), (outside, 0, top)),
            Length("top", "x", (offset, reach, top), (outside, reach, top)),
            Length("top", "y", (edge, 0, top), (edge, back, top)),
            Length("top", "y", (edge, back, top), (offset, reach, top), tolerance=0.1),
            Radius("top", (offset - inset, back + inset, top)),
        ),
        treatment=HARD_ANODISED,
        notes=(
            "The slot goes through, with round ends. Its ends are the handle's stops. Size it after anodising.",
            "Table: the height of the handle above its lower stop, for each width of the stitch.",
        ),
        tables=(Table("HANDLE", (("WIDTH", "HEIGHT"), *rows)),),
        implied={
            "travel": "It is the length of the slot less that of the carriage's tenon.",
            "offset": "It follows from the overall length and the thickness of the foot.",
            "reach": "It is the sum of the two lengths along the foot.",
        },
    )


@builder
def handle() -> Part:
    """Build the handle, which locks its carriage when turned. Its thread runs from x = 0 towards +X."""
    thread = catalogue_row("threads", _HANDLE_THREAD)["tap"]
    start = -_HANDLE_LENGTH
    grip_end = start + _GRIP_LENGTH
    collar = -_COLLAR_LENGTH
    tip = GUIDE_THICKNESS
    section = [(start, 0), (start, _GRIP_DIAMETER - 2 * CHAMFER), (start + CHAMFER, _GRIP_DIAMETER)]
    section += [(grip_end, _GRIP_DIAMETER), (grip_end, _STEM_DIAMETER), (collar, _STEM_DIAMETER)]
    section += [(collar, _GRIP_DIAMETER), (0, _GRIP_DIAMETER), (0, thread), (tip, thread), (tip, 0)]
    rim = -_GRIP_DIAMETER / 2
    end_face = (start, 0, rim + CHAMFER)
    seat = (0, 0, rim)
    return Part(
        "width_handle",
        one_solid(turned_solid(section), "width_handle"),
        "steel",
        views=(View("front"),),
        annotations=(
            Length("front", "x", end_face, (grip_end, 0, rim)),
            Length("front", "x", (collar, 0, rim), seat),
            Length("front", "x", seat, (tip, 0, -thread / 2)),
            Length("front", "x", end_face, seat),
            Diameter("front", ((start + grip_end) / 2, 0, -rim)),
            Diameter("front", ((grip_end + collar) / 2, 0, _STEM_DIAMETER / 2)),
            Diameter("front", (collar / 2, 0, -rim)),
            Diameter("front", (tip / 2, 0, thread / 2), thread=_HANDLE_THREAD),
        ),
        notes=("Knurl the grip, which is the long end. The thread may run out 1.5 before the collar.", CHAMFER_NOTE),
    )
