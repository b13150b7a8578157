"""The public builders of the spreader and the cam disc.

In a machine, the sizes of these two parts come from the solved design, which has already checked them. Here they
come from the user, so each one is checked before the part is built.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from numbers import Real
from typing import cast, get_args

import numpy as np

from generators.model.part import Part
from generators.parts import cams, spreaders
from synthesis.errors import DesignError
from synthesis.units.cam.followers import Radial
from synthesis.units.cam.keys import Law
from synthesis.units.cam.tracks import Track
from synthesis.units.cam.unit import HUB_RADIUS
from synthesis.units.spreader_drive.shape import SpreaderShape

_SMALLEST_FEATURE = 0.1  # mm; a thinner wall or a shorter edge cannot be made, and can break the solid

_FEWEST_STEPS = 4
_MOST_STEPS = 1000
_SHORTEST_WINDOW = 0.2
_LONGEST_WINDOW = 0.95
_LARGEST_DISC_SIZE = 1000.0
_TRAVEL_DECIMALS = 4  # two travels that differ by less would give a move whose arcs are too short to build
_DEFAULT_RIM_WALL = 2.0
_DEFAULT_FLOOR_THICKNESS = 4.0
_TWO_ARC_LAWS = ("arcs", "handbook")
_SMALLEST_WALL_RADIUS = 0.01  # each of the many arcs of a smooth law must keep a radius in the groove's wall
_ROUNDING = 1e-9  # lets a value that is exactly on its limit pass; a larger one would let wrong values pass


def spreader(
    *,
    nose_length: float = 6.4,
    nose_width: float = 1.1,
    widening_start: float = 3.1,
    width: float = 4.4,
    ramp_length: float = 1.8,
    height: float = 3.5,
    lug_depth: float = 1.0,
    relief: float = 0.27,
    offset: float = 10.4,
) -> Part:
    """Build a spreader: a blade with no eye that catches a needle's loop and opens it for the next needle.

    The point is at the origin and leads along +X. The underside is on z = 0, and the needle passes on the side of -Y.
    Behind the point come a narrow nose, a wide part with a ramp on top and a lug below, and an arm. A shank, 4 mm in
    diameter and 22 mm long, hangs from the arm.

    Parameters
    ----------
    nose_length : float
        The distance from the point back to the foot of the ramp, in mm. The blade has its full width there.
    nose_width : float
        The width of the nose, in mm.
    widening_start : float
        The distance from the point back to where the nose starts to widen, in mm.
    width : float
        The full width of the blade, in mm.
    ramp_length : float
        The length along X of the ramp, which rises from the 0.8 mm high nose to `height`, in mm.
    height : float
        The height of the blade behind the ramp, in mm.
    lug_depth : float
        The depth below the underside of the lug that holds the loop, in mm.
    relief : float
        The distance by which the side next to the needle is set back from the point, in mm.
    offset : float
        The distance along Y from the point to the axis of the shank, in mm.

    Returns
    -------
    Part
        The spreader, of tool steel.

    Raises
    ------
    stitchcad.DesignError
        If a size is not a finite number, or does not suit the other sizes. The message gives the limit.

    Examples
    --------
    >>> from generators.parts import spreader
    >>> box = spreader(height=4.0).solid.BoundingBox()
    >>> round(box.zmin, 3), round(box.zmax, 3)
    (-22.0, 4.0)
    """
    relief = _number("relief", relief, 0.0, "to keep the blade's side behind its point")
    # The back of the point must slope more steeply than the relief, or the two would cross.
    narrowest_nose = relief * (SpreaderShape.POINT_LENGTH / SpreaderShape.LEAD - 1) + _SMALLEST_FEATURE
    nose_width = _number("nose_width", nose_width, narrowest_nose, f"to leave a point with relief = {relief:g}")
    first_widening = SpreaderShape.POINT_LENGTH + _SMALLEST_FEATURE
    widening_start = _number("widening_start", widening_start, first_widening, "to lie behind the taper of the point")
    nose_length = _number("nose_length", nose_length, widening_start + _SMALLEST_FEATURE, "to exceed widening_start")
    width = _number("width", width, nose_width, "to be as wide as nose_width")
    ramp_length = _number("ramp_length", ramp_length, _SMALLEST_FEATURE, "to give the ramp a slope")
    height = _number("height", height, SpreaderShape.NOSE_HEIGHT + _SMALLEST_FEATURE, "to rise above the nose")
    deepest_lug = (SpreaderShape.LUG_LENGTH - _SMALLEST_FEATURE) * math.tan(math.radians(SpreaderShape.LUG_ANGLE))
    lug_depth = _number("lug_depth", lug_depth, _SMALLEST_FEATURE, "to leave a lug", most=math.floor(deepest_lug))
    offset = _number("offset", offset, relief + width + _SMALLEST_FEATURE, "to put the shank beside the blade")
    shape = SpreaderShape(
        relief, nose_width, widening_start, nose_length, width, ramp_length, height, lug_depth, offset
    )
    return spreaders.spreader("spreader", shape)


def cam_disc(
    *,
    x_travels: Iterable[float] = (0.0, 2.0, 4.0, 6.0, 4.0, 2.0),
    y_travels: Iterable[float] | None = None,
    base_radius: float = 70.0,
    roller_diameter: float = 12.0,
    groove_clearance: float = 0.02,
    groove_depth: float = 8.0,
    law: str = "arcs",
    window: float = 0.78,
    diameter: float | None = None,
    thickness: float | None = None,
) -> Part:
    """Build a cam disc: a plate with a groove in one face or in both, each of which moves a roller on a radial slide.

    The axis is Z, and the top face is at z = 0. One turn of the disc has one step for each travel. Step 0 lies on +X,
    and the others follow anticlockwise, seen from above, in both faces. At each step the roller dwells: the centre
    line of the groove is there at `base_radius` plus the travel from the axis. The disc has a 20 mm bore, a 10 mm
    index hole at x = 21, and three holes for M6 screws.

    Parameters
    ----------
    x_travels : sequence of float
        The outward travel of the roller in the top face at each step, in mm. Give 4 to 1000 travels, none negative.
    y_travels : sequence of float, optional
        The same for a second groove in the bottom face. It must have as many steps as `x_travels`.
    base_radius : float
        The radius of the groove's centre line at a travel of 0, in mm.
    roller_diameter : float
        The diameter of the roller, in mm.
    groove_clearance : float
        The amount by which the groove is wider than the roller, in mm.
    groove_depth : float
        The depth of each groove, in mm.
    law : {"arcs", "handbook", "harmonic", "cycloidal", "polynomial"}
        The shape of a move between two steps. "arcs" is the two largest arcs that fit the window, and "handbook" is
        two arcs of the roller's radius. The others are the smooth motion laws of those names.
    window : float
        The share of each step in which the roller may move, from 0.2 to 0.95.
    diameter : float, optional
        The diameter of the disc, in mm. By default it is the smallest whole number that leaves a 2 mm rim.
    thickness : float, optional
        The thickness of the disc, in mm. By default it is 4 mm more than the depths of the grooves together.

    Returns
    -------
    Part
        The disc, of alloy steel. Its pressure angle and its loads are not checked: `stitchcad.check` does that for a
        cam design.

    Raises
    ------
    stitchcad.DesignError
        If an argument is out of range, if a groove would break out of the disc, or if a move is too steep for the
        roller to follow. The message names the argument to change.

    Examples
    --------
    The groove is at a radius of 60 at step 0, and of 63 at step 2, which is half a turn later.

    >>> from generators.parts import cam_disc
    >>> disc = cam_disc(x_travels=[0, 1.5, 3, 1.5], base_radius=60, roller_diameter=10)
    >>> round(disc.solid.BoundingBox().xlen)
    141
    >>> [disc.solid.isInside((x, 0, -1)) for x in (60, 67, -63, -56)]
    [False, True, False, True]
    """
    travels = {"x": _travels("x_travels", x_travels)}
    if y_travels is not None:
        travels["y"] = _travels("y_travels", y_travels)
        if len(travels["y"]) != len(travels["x"]):
            raise DesignError(
                f"y_travels has {len(travels['y'])} steps, but x_travels has {len(travels['x'])}. "
                "Give both the same number of steps."
            )
    if law not in get_args(Law):
        raise DesignError(f"law = {law!r} is not a motion law. Choose one of {', '.join(get_args(Law))}.")
    window = _number("window", window, _SHORTEST_WINDOW, "to leave time to move and to dwell", _LONGEST_WINDOW, unit="")
    roller_diameter = _number("roller_diameter", roller_diameter, _SMALLEST_FEATURE, "to give the groove a width")
    groove_clearance = _number("groove_clearance", groove_clearance, 0.0, "for the roller to fit the groove")
    groove_depth = _number("groove_depth", groove_depth, _SMALLEST_FEATURE, "to leave a groove")
    groove_width = roller_diameter + groove_clearance
    smallest_base = HUB_RADIUS + groove_width / 2
    base_radius = _number(
        "base_radius", base_radius, smallest_base, "to keep the groove off the hub", _LARGEST_DISC_SIZE
    )

    outer_wall = base_radius + max(max(each) for each in travels.values()) + groove_width / 2
    if diameter is None:
        diameter = math.ceil(2 * (outer_wall + _DEFAULT_RIM_WALL) - _ROUNDING)
    diameter = _number("diameter", diameter, 2 * (outer_wall + _SMALLEST_FEATURE), "to leave a rim round the groove")
    total_depth = len(travels) * groove_depth
    if thickness is None:
        thickness = total_depth + _DEFAULT_FLOOR_THICKNESS
    thickness = _number("thickness", thickness, total_depth + _SMALLEST_FEATURE, "to leave each groove a floor")

    move_angle = window * 360 / len(travels["x"])
    tracks = [
        Track.from_travels(name, Radial(base_radius), np.array(each), cast("Law", law), move_angle, roller_diameter / 2)
        for name, each in travels.items()
    ]
    least_bend = roller_diameter / 2 if law in _TWO_ARC_LAWS else groove_width / 2 + _SMALLEST_WALL_RADIUS
    _refuse_steep_moves(tracks, least_bend, move_angle)
    disc = cams.cam(tracks, diameter, thickness, groove_width, groove_depth, "alloy_steel", programmed=False)
    return replace(disc, name="cam_disc")


def _number(name: str, value: object, least: float, purpose: str, most: float = math.inf, unit: str = " mm") -> float:
    """Return the argument `name` as a float, or refuse it. `purpose` tells the user why it has its limits."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise DesignError(f"{name} = {value!r} is not a finite number. Give a number of at least {least:g}{unit}.")
    number = float(value)
    if not least - _ROUNDING <= number <= most:
        limits = f"at least {least:g}" if most == math.inf else f"between {least:g} and {most:g}"
        raise DesignError(f"{name} = {number:g} is out of range. Make it {limits}{unit}, {purpose}.")
    return max(number, least)


def _travels(name: str, travels: Iterable[float]) -> list[float]:
    """Return the travels of one track as a list of floats, or refuse them."""
    try:
        given = list(travels)
    except TypeError:
        raise DesignError(f"{name} = {travels!r} is not a sequence. Give one travel for each step, in mm.") from None
    if not _FEWEST_STEPS <= len(given) <= _MOST_STEPS:
        raise DesignError(f"{name} has {len(given)} steps. Give between {_FEWEST_STEPS} and {_MOST_STEPS} travels.")
    purpose = "because it is measured outwards from base_radius"
    return [
        round(_number(f"{name}[{step}]", travel, 0.0, purpose, _LARGEST_DISC_SIZE), _TRAVEL_DECIMALS)
        for step, travel in enumerate(given)
    ]


def _refuse_steep_moves(tracks: Sequence[Track], least_bend: float, move_angle: float) -> None:
    """Refuse a move that bends to a radius under `least_bend`, or that takes more than `move_angle` degrees."""
    for track in tracks:
        for step, move in track.moves.items():
            if move.bend < least_bend - _ROUNDING:
                cause = "bends too sharply for the roller, so the groove would undercut"
            elif move.duration > move_angle + _ROUNDING:
                cause = f"takes {move.duration:.2f}°, but the window is only {move_angle:.2f}°"
            else:
                continue
            following = (step + 1) % len(track.travels)
            raise DesignError(
                f"The move from {track.name}_travels[{step}] to {track.name}_travels[{following}] {cause}. "
                "Make that move shorter, raise base_radius or window, or lower roller_diameter."
            )
