"""The cam disc, and the hub that it is screwed to. The axis of both is Z."""

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np

from generators.hardware.screws import set_screw_for
from generators.model.annotations import (
    Angle,
    Annotation,
    Datum,
    Diameter,
    GeometricTolerance,
    Hole,
    Length,
    Roughness,
    Table,
    View,
    ViewName,
)
from generators.model.machining import cylinder, drill, tapped_hole
from generators.model.part import Part, builder, one_solid
from generators.parts.drafting import LOWER_LEFT, UPPER_LEFT, at_level, on_circle
from generators.parts.finishes import HARD_ANODISED, NITRIDED
from synthesis.catalogue import catalogue_row
from synthesis.kinematics.arcs import ArcCurve
from synthesis.kinematics.frames import ORIGIN, Point, X, Z, opposite
from synthesis.units.cam.tracks import Track
from synthesis.units.cam.unit import HUB_RADIUS

BORE = 20.0
"""The diameter of the disc's bore, and of the hub's spigot."""

INDEX_HOLE_DIAMETER = 10.0
"""The diameter of the index hole, whose pin sets the angle of the disc on its hub."""

INDEX_HOLE_X = 21.0
"""The x of the index hole. It is on the X axis, so it stays in place when the disc is turned over about that axis."""

_FIXING_CIRCLE_RADIUS = 21.0
_FIXING_ANGLES = (60, 180, 300)

SCREW_THREAD = "M6"
"""The thread of the screws that hold the disc on its hub."""

SCREW_PLACES = tuple(cmath.rect(_FIXING_CIRCLE_RADIUS, math.radians(angle)) for angle in _FIXING_ANGLES)
"""The places of those screws."""

HUB_FLANGE = 8.0
"""The thickness of the hub's flange."""

HUB_LENGTH = 20.0
"""The distance from the face on which the disc lies to the end of the hub's boss."""

_HUB_BOSS_WALL = 7.0
_HUB_SET_SCREW_INSET = 6.0  # from the end of the boss

_ROWS_PER_TABLE = 22
_MOST_TABULATED_STEPS = 132  # more rows do not fit on a sheet
_CROSSING_ITERATIONS = 8  # with fewer, the point can lie off the wall, and its dimension then finds no face
_INNER_WALL_LEADER = 2.0  # radians; beside the outer wall's leader, so that the two do not cross
_FLANGE_LEADER = 2.2  # radians; between two screw holes
_TREATMENTS = {"alloy_steel": NITRIDED, "aluminium": HARD_ANODISED}


@dataclass(frozen=True)
class _Groove:
    """One groove of a disc. `view` looks at its face, and `face` and `floor` are the z of its top and bottom."""

    view: ViewName
    inner_wall: ArcCurve
    outer_wall: ArcCurve
    face: float
    floor: float

    def solid(self) -> cq.Solid:
        outer = _wire(self.outer_wall, self.face)
        inner = _wire(self.inner_wall, self.face)
        return cq.Solid.extrudeLinear(outer, [inner], (0, 0, self.floor - self.face))


def cam(
    tracks: Sequence[Track],
    diameter: float,
    thickness: float,
    width: float,
    depth: float,
    material: str,
    *,
    programmed: bool = True,
) -> Part:
    """Build a cam disc with a groove, of the given `width` and `depth`, for each of one or two tracks.

    The first groove is in the top face, z = 0, and the second is in the bottom face. `programmed` says that the build
    writes G-code for the disc, so that the drawing can refer to it.
    """
    centre_lines = {"cam": tracks[0].centre_line} | {f"cam_{track.name}": track.centre_line for track in tracks[1:]}
    return replace(
        grooved_disc("cam", centre_lines, diameter, thickness, width, depth, material),
        notes=_disc_notes(width, len(tracks[0].travels), programmed),
        tables=tuple(table for track in tracks for table in _step_tables(track)),
    )


def grooved_disc(
    name: str,
    centre_lines: Mapping[str, ArcCurve],
    diameter: float,
    thickness: float,
    width: float,
    depth: float,
    material: str,
) -> Part:
    """Build a disc for `cam_hub`, with a groove in its top face and perhaps one in its bottom face.

    `centre_lines` are seen from above. Each has the name of the file in profiles/ that its face is cut from.
    """
    (top_name, top), *others = centre_lines.items()
    blank = cylinder(ORIGIN, opposite(Z), diameter, thickness)
    screw_hole = catalogue_row("threads", SCREW_THREAD)["clearance"]
    holes = [
        Hole("top", ORIGIN, opposite(Z), BORE, thickness, fit="H7"),
        Hole("top", (INDEX_HOLE_X, 0, 0), opposite(Z), INDEX_HOLE_DIAMETER, thickness, fit="H7"),
        *(Hole("top", at_level(place, 0), opposite(Z), screw_hole, thickness) for place in SCREW_PLACES),
    ]
    grooves = [_Groove("top", *_walls(top, width), face=0.0, floor=-depth)]
    profiles = {top_name: _cutting_outlines(top, width, diameter, holes)}
    views = [View("top", hidden=False), View("front", section=0.0)]
    for bottom_name, bottom in others:
        grooves.append(_Groove("bottom", *_walls(bottom, width), face=-thickness, floor=depth - thickness))
        profiles[bottom_name] = _cutting_outlines(bottom.turned_over(), width, diameter, holes)
        views.append(View("bottom", hidden=False))
    return Part(
        name,
        one_solid(drill(blank, holes, *(groove.solid() for groove in grooves)), name),
        material,
        views=tuple(views),
        annotations=(*holes, *_disc_dimensions(diameter, thickness, grooves)),
        treatment=_TREATMENTS.get(material, ""),
        profiles=profiles,
        parameters={"diameter": diameter, "thickness": thickness, "width": width, "depth": depth},
    )


def _walls(centre_line: ArcCurve, width: float) -> tuple[ArcCurve, ArcCurve]:
    """Return the inner and the outer wall of a groove."""
    return centre_line.offset(-width / 2), centre_line.offset(width / 2)


def _wire(loop: ArcCurve, z: float) -> cq.Wire:
    """Return a loop of arcs as a wire at the height `z`. Each edge ends exactly where the next starts."""
    ends = [arc.start for arc in loop.arcs[1:] + loop.arcs[:1]]
    return cq.Wire.assembleEdges(
        cq.Edge.makeThreePointArc(at_level(arc.start, z), at_level(arc.at(0.5), z), at_level(end, z))
        for arc, end in zip(loop.arcs, ends, strict=True)
    )


def _cutting_outlines(
    centre_line: ArcCurve, width: float, diameter: float, holes: Sequence[Hole]
) -> dict[str, tuple[cq.Wire, ...]]:
    """Return the outlines of one face of the disc, by the name of their DXF layer."""
    inner_wall, outer_wall = _walls(centre_line, width)
    return {
        "OUTLINE": (cq.Wire.makeCircle(diameter / 2, ORIGIN, Z),),
        "HOLES": tuple(cq.Wire.makeCircle(hole.diameter / 2, hole.mouth, Z) for hole in holes),
        "CENTRE_LINE": (_wire(centre_line, 0),),
        "INNER_WALL": (_wire(inner_wall, 0),),
        "OUTER_WALL": (_wire(outer_wall, 0),),
    }


def _hole_pattern_dimensions() -> list[Annotation]:
    """Dimension the index hole and the screw holes, which the disc and the hub share."""
    index_hole = (INDEX_HOLE_X, 0, 0)
    return [
        Length("top", "x", ORIGIN, index_hole, tolerance=0.01),
        Length("top", "x", at_level(SCREW_PLACES[1], 0), ORIGIN),
        Angle("top", ORIGIN, index_hole, at_level(SCREW_PLACES[0], 0)),
    ]


def _disc_dimensions(diameter: float, thickness: float, grooves: Sequence[_Groove]) -> list[Annotation]:
    rim = -diameter / 2
    return [
        Diameter("front", (rim, 0, -thickness / 2)),
        Length("front", "z", (rim, 0, 0), (rim, 0, -thickness), tolerance=0.1),
        *_hole_pattern_dimensions(),
        Datum("top", (0, -BORE / 2, 0), "A"),
        Datum("top", (INDEX_HOLE_X, -INDEX_HOLE_DIAMETER / 2, 0), "B"),
        *(dimension for groove in grooves for dimension in _groove_dimensions(groove)),
    ]


def _groove_dimensions(groove: _Groove) -> list[Annotation]:
    """Dimension the depth of a groove in the section along X, and mark the form and finish of its walls."""

    def on_wall(wall: ArcCurve, direction: float) -> Point:
        nearest = max(wall.arcs, key=lambda arc: math.cos(cmath.phase(arc.at(0.5)) - direction))
        return at_level(nearest.at(0.5), (groove.face + groove.floor) / 2)

    crossing = _x_axis_crossing(groove.outer_wall)
    on_outer_wall = on_wall(groove.outer_wall, UPPER_LEFT)
    on_inner_wall = on_wall(groove.inner_wall, _INNER_WALL_LEADER)
    return [
        Length("front", "z", at_level(crossing, groove.face), at_level(crossing, groove.floor), tolerance=0.1),
        GeometricTolerance(groove.view, on_outer_wall, "profile", zone=0.02, datums="AB"),
        GeometricTolerance(groove.view, on_inner_wall, "profile", zone=0.02, datums="AB"),
        Roughness(groove.view, on_wall(groove.outer_wall, LOWER_LEFT), ra=0.8),
    ]


def _x_axis_crossing(wall: ArcCurve) -> complex:
    """Return the place where a wall crosses +X, by moving a point along X by its distance from the wall."""
    point = complex(abs(wall.arcs[0].start))
    for _ in range(_CROSSING_ITERATIONS):
        point -= float(wall.local_geometry(np.array([point]))[0][0])
    return point


def _disc_notes(groove_width: float, steps: int, programmed: bool) -> tuple[str, ...]:
    folders = "cnc/ or profiles/" if programmed else "profiles/"
    notes = [
        f"Cut the groove from {folders}. It is {groove_width:g} wide, and central on its centre line.",
        "Table: the centre line is R from A. It moves to R between FROM and TO, and dwells until the next move.",
        "Those angles run from B, anticlockwise as seen on the face of track x. BEND is the least radius.",
        "The three fixing holes are equally spaced on one circle.",
    ]
    if steps > _MOST_TABULATED_STEPS:
        notes.append(f"The table stops at step {_MOST_TABULATED_STEPS}; profiles/ has every step.")
    return tuple(notes)


def _step_tables(track: Track) -> Iterator[Table]:
    """Tabulate the radius of the centre line at each step, with the move that leads to that step."""
    rows = []
    for step, radius in enumerate(track.radii[:_MOST_TABULATED_STEPS]):
        previous = (step - 1) % len(track.travels)
        move_cells = ("dwell", "", "")
        if previous in track.moves:
            arcs = track.arcs_of(previous)
            start, end = (math.degrees(cmath.phase(point)) % 360 for point in (arcs[0].start, arcs[-1].end))
            move_cells = (f"{start:.3f}°", f"{end:.3f}°", f"{track.moves[previous].bend:.3f}")
        rows.append((str(step + 1), f"{radius:.3f}", *move_cells))
    heading = ("STEP", "R", "FROM", "TO", "BEND")
    for first in range(0, len(rows), _ROWS_PER_TABLE):
        yield Table(f"TRACK {track.name}", (heading, *rows[first : first + _ROWS_PER_TABLE]))


@builder
def cam_hub(shaft_diameter: float, spigot_length: float, name: str = "cam_hub") -> Part:
    """Build the hub that holds a cam disc on its shaft.

    The disc lies on the flange at z = 0, round a spigot that rises from it. The boss, with its set screw, is below.
    """
    boss_diameter = shaft_diameter + 2 * _HUB_BOSS_WALL
    flange = cylinder(ORIGIN, opposite(Z), 2 * HUB_RADIUS, HUB_FLANGE)
    spigot = cylinder(ORIGIN, Z, BORE, spigot_length)
    boss = cylinder(ORIGIN, opposite(Z), boss_diameter, HUB_LENGTH)
    set_screw_mouth = (-boss_diameter / 2, 0, _HUB_SET_SCREW_INSET - HUB_LENGTH)
    set_screw_hole = tapped_hole("front", set_screw_mouth, X, SCREW_THREAD, boss_diameter / 2)
    holes = [
        Hole("top", (0, 0, spigot_length), opposite(Z), shaft_diameter, spigot_length + HUB_LENGTH, fit="H7"),
        Hole("top", (INDEX_HOLE_X, 0, 0), opposite(Z), INDEX_HOLE_DIAMETER, HUB_FLANGE, fit="P7"),
        *(tapped_hole("top", at_level(place, 0), opposite(Z), SCREW_THREAD, HUB_FLANGE) for place in SCREW_PLACES),
        set_screw_hole,
    ]
    return Part(
        name,
        one_solid(drill(flange.fuse(spigot, boss), holes), name),
        "steel",
        views=(View("front", section=0.0), View("top")),
        annotations=(*holes, *_hub_dimensions(shaft_diameter, spigot_length, set_screw_mouth)),
        notes=("The three tapped holes in the flange are equally spaced on one circle.",),
        screws=(set_screw_for(set_screw_hole, _HUB_BOSS_WALL),),
    )


def _hub_dimensions(shaft_diameter: float, spigot_length: float, set_screw_mouth: Point) -> list[Annotation]:
    boss_radius = shaft_diameter / 2 + _HUB_BOSS_WALL
    seat = (HUB_RADIUS, 0, 0)
    return [
        Diameter("front", (BORE / 2, 0, spigot_length / 2), fit="h6"),
        Diameter("front", (boss_radius, 0, set_screw_mouth[2])),
        Diameter("top", on_circle(0, HUB_RADIUS, _FLANGE_LEADER, 0)),
        Length("front", "z", seat, (BORE / 2, 0, spigot_length)),
        Length("front", "z", seat, (HUB_RADIUS, 0, -HUB_FLANGE)),
        Length("front", "z", seat, (boss_radius, 0, -HUB_LENGTH), tolerance=0.05),
        Length("front", "z", (-boss_radius, 0, -HUB_LENGTH), set_screw_mouth),
        *_hole_pattern_dimensions(),
        Datum("top", (0, -shaft_diameter / 2, spigot_length), "A"),
        GeometricTolerance("front", (-HUB_RADIUS + 2, 0, 0), "runout", zone=0.02, datums="A"),
    ]
