"""The disc and the connecting rod of the cam drive of two facing loopers."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from generators.hardware.screws import set_screw_for
from generators.model.annotations import Datum, GeometricTolerance, Hole, Length, Radius, Roughness, Table, View
from generators.model.machining import drill, prism, tapped_hole
from generators.model.part import Part, builder, one_solid
from generators.parts.cams import grooved_disc
from generators.parts.drafting import UPPER_LEFT, on_circle
from generators.parts.finishes import NITRIDED
from synthesis.kinematics.arcs import ArcCurve
from synthesis.kinematics.frames import Y, Z, opposite

_TABLE_STEP = 10  # degrees of the disc
_ROWS_PER_TABLE = 18
_RADIUS_ITERATIONS = 40  # with fewer, a tabulated radius can be wrong in its last digit
_BUSH_WALL = 2.5
_SET_SCREW = "M3"


@builder
def looper_cam(front: ArcCurve, back: ArcCurve, diameter: float, thickness: float, width: float, depth: float) -> Part:
    """Build the disc, with the groove that rocks the loopers in its top face and the one that slides them below."""
    centre_lines = {"looper_cam_rock": front, "looper_cam_slide": back}
    return replace(
        grooved_disc("looper_cam", centre_lines, diameter, thickness, width, depth, "alloy_steel"),
        notes=(
            f"Cut both grooves from profiles/. Each is {width:g} wide, and central on its centre line.",
            "The table is for inspection. It gives the distance of each centre line from A.",
            "Its angles run from B, anticlockwise on the face of the rock groove. The hub is on the other face.",
            "The three fixing holes are equally spaced on one circle.",
        ),
        tables=tuple(_radius_tables(front, back)),
    )


def _radius_tables(front: ArcCurve, back: ArcCurve) -> Iterator[Table]:
    angles = range(0, 360, _TABLE_STEP)
    directions = np.exp(1j * np.radians(angles))
    columns = []
    for curve in (front, back):
        radii = np.full(len(angles), abs(curve.arcs[0].start))
        for _ in range(_RADIUS_ITERATIONS):
            radii -= curve.local_geometry(radii * directions)[0] / 2
        columns.append([f"{radius:.3f}" for radius in radii])
    rows = list(zip((f"{angle}°" for angle in angles), *columns, strict=True))
    for first in range(0, len(rows), _ROWS_PER_TABLE):
        yield Table("GROOVES", (("ANGLE", "ROCK", "SLIDE"), *rows[first : first + _ROWS_PER_TABLE]))


@builder
def roller_rod(
    roller_centre: float, ball_centre: float, thickness: float, bush_bore: float, socket: float, ball_diameter: float
) -> Part:
    """Build a flat connecting rod on z = 0, with its bush at the origin.

    Along X it has a `socket` for the pin of a roller, and then the bore in which the rocker's ball slides.
    """
    radius = bush_bore / 2 + _BUSH_WALL
    middle = thickness / 2
    blank = prism([(0j, radius), (complex(ball_centre), radius)], 0, thickness)
    bush, pin, ball = (
        Hole("top", (x, 0, thickness), opposite(Z), diameter, thickness, fit=fit)
        for x, diameter, fit in (
            (0, bush_bore, "H7"),
            (roller_centre, socket, "H7"),
            (ball_centre, ball_diameter, "H6"),
        )
    )
    set_screw_hole = tapped_hole("front", (roller_centre, -radius, middle), Y, _SET_SCREW, radius)
    holes = [bush, pin, ball, set_screw_hole]
    end = (-radius, 0, 0)
    return Part(
        "connecting_rod",
        one_solid(drill(blank, holes), "connecting_rod"),
        "alloy_steel",
        views=(View("front"), View("top")),
        annotations=(
            *holes,
            Length("top", "x", bush.mouth, pin.mouth, tolerance=0.02),
            Length("top", "x", bush.mouth, ball.mouth, tolerance=0.02),
            Length("front", "z", end, (-radius, 0, thickness), tolerance=0.05),
            Length("front", "z", end, set_screw_hole.mouth),
            Radius("top", on_circle(0, radius, UPPER_LEFT, thickness), count=2),
            Datum("top", (0, -bush_bore / 2, thickness), "A"),
            GeometricTolerance(
                "top", (ball_centre, ball_diameter / 2, thickness), "parallelism", zone=0.02, datums="A"
            ),
            Roughness("top", (ball_centre, -ball_diameter / 2, thickness), ra=0.2),
        ),
        treatment=NITRIDED,
        notes=(
            "The three bores lie on one line, and the ends are round about the outer two.",
            "The tapped hole meets the axis of its bore. Mask it, and lap the ball's bore after nitriding.",
        ),
        flat="z",
        screws=(set_screw_for(set_screw_hole, radius - socket / 2),),
    )
