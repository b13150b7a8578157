"""The looper: a curved blade with a point, two eyes and a thread groove.

From the round shank, a straight neck rises to a tight bend, the heel. The blade runs in an arc from heel to point.
"""

import cmath
import math

import cadquery as cq

from generators.model.annotations import (
    Angle,
    Annotation,
    Auxiliary,
    Detail,
    Diameter,
    Hole,
    Length,
    Radius,
    Roughness,
    View,
)
from generators.model.assembly import location
from generators.model.machining import cylinder, drill, outline, polygon, prism, rectangle
from generators.model.part import Part, builder, one_solid
from generators.parts.finishes import HARDENED_AND_CHROMED
from synthesis.kinematics.frames import ORIGIN, Array, Point, Y, Z, as_point, opposite, shift, transform_point, turn
from synthesis.units.loopers.shape import LooperShape

SHANK_FLAT = 0.4
"""The depth of the flat on the shank, on which the holder's set screw bears."""

_NECK_LENGTH = 11.0  # from the top of the shank to the arc of the point
_SHANK_TOP_TO_FLAT = 1.5
_SHAFT_AXIS_TO_SHANK = 7.0  # the least distance, which keeps the shank clear of the looper shaft
_LONGEST_LOOPER = 34.0  # from the end of the shank to the arc of the point, before rounding
_EDGE_RADIUS = 0.4
_EYE_DIAMETER = 1.0
_GROOVE_WIDTH = 0.7
_TOP_TAPER_PAST_EYE = 1.0  # the blade reaches its full height this far behind the front eye
_BOTTOM_CUT = 9.0  # the cut under the point has left the blade within this length

# A cut must run out beyond the metal, because faces that only touch can make a boolean operation fail.
_RUN_OUT = 1.0
_RUN_OUT_ANGLE = 1.0  # degrees
_BEYOND_BLADE = 10.0  # more than the height or the thickness of any blade

# The circles of the enlarged views, in mm.
_SIDE_DETAIL_BEHIND = 0.5
_SIDE_DETAIL_MARGIN = 1.7
_PLAN_DETAIL_MARGIN = 0.6
_SECTION_MARGIN = 0.1


@builder
def looper(
    *,
    radius: float = 31.0,
    length: float = 22.0,
    thickness: float = 2.4,
    height: float = 2.6,
    point_to_eye: float = 3.5,
    relief: float = 0.2,
    lead: float = 1.2,
    underside: float = 0.5,
    groove: float = 0.4,
) -> Part:
    """Build a looper: a curved blade that catches the needle's loop, and carries the under thread through it.

    The looper swings about the Y axis. Its shank runs up Z, and its blade curves towards -X. The point lies in the
    plane y = 0, and the back of the blade is at y = `thickness`. The face, which passes the needle, is towards -Y.

    Parameters
    ----------
    radius : float
        The distance from the axis of the swing to the point, in mm.
    length : float
        The distance from the shank to the point, along the arc of the blade, in mm.
    thickness : float
        The thickness of the blade along Y, in mm.
    height : float
        The radial height of the blade, in mm.
    point_to_eye : float
        The distance from the point back to the front eye, in mm.
    relief : float
        The distance by which the face is set back from the point, to clear the rising needle, in mm. It can be 0.
    lead : float
        The length behind the point over which the face slopes back by `relief`, in mm.
    underside : float
        The distance from the arc of the point down to the underside of the blade, in mm.
    groove : float
        The depth of the thread's groove in the face, in mm.

    Returns
    -------
    Part
        The looper, of tool steel.

    Raises
    ------
    stitchcad.DesignError
        If a size is negative or not finite, or if the sizes give no valid solid.

    Examples
    --------
    The top of the blade is `height` less `underside` above the arc of the point.

    >>> from generators.parts import looper
    >>> blade = looper(radius=34, height=2.5)
    >>> blade.material
    'tool_steel'
    >>> blade.solid.isInside((-8, 1.5, 35.0)), blade.solid.isInside((-8, 1.5, 35.2))
    (True, False)
    """
    shape = LooperShape(radius, length, thickness, height, point_to_eye, relief, lead, underside, groove)
    blade = _bent_bar(shape).intersect(_side_outline(shape)).intersect(_plan_outline(shape))
    front_eye, rear_eye = (
        Hole("front", _on_arc(angle, radius + shape.eye_lift, 0), Y, _EYE_DIAMETER, thickness)
        for angle in (_front_eye_angle(shape), _rear_eye_angle(shape))
    )
    solid = one_solid(drill(blade, [front_eye, rear_eye], _thread_groove(shape)).fuse(_shank(shape)), "looper")

    point_views, point_dimensions = _point_drawing(shape, front_eye.mouth)
    section_view, section_dimensions = _section_drawing(shape)
    body_dimensions = _body_dimensions(shape, rear_eye.mouth)
    implied = {
        "radius": "It follows from the coordinates of the point.",
        "length": "It follows from the coordinates of the point.",
        "point_to_eye": "It follows from the coordinates of the eye.",
        "underside": "It follows from the coordinates of the point and the radius of the underside.",
    }
    if not relief:
        implied |= {"relief": "The face has no relief.", "lead": "The face has no relief."}
    return Part(
        "looper",
        solid,
        "tool_steel",
        views=(View("front"), View("right"), *point_views, section_view),
        annotations=(front_eye, rear_eye, *body_dimensions, *point_dimensions, *section_dimensions),
        treatment=HARDENED_AND_CHROMED,
        notes=(
            f"Blade and groove are arcs about one centre, on the shank's axis {_shank_bottom(shape):g} below its end.",
            "A and B are dimensioned along and square to the tangent of that arc at the point.",
            f"Neck, heel and blade have the section C-C, with edges R{_EDGE_RADIUS}. "
            "Both eyes are central in the groove.",
            "Polish blade, eyes and groove: the thread runs over them. Keep the point sharp, R0.05 at most.",
        ),
        implied=implied,
    )


def _on_arc(angle: float, radius: float, y: float) -> Point:
    """Return a point on an arc about the Y axis. `angle` is in degrees, from the shank towards the point."""
    return -radius * math.sin(math.radians(angle)), y, radius * math.cos(math.radians(angle))


def _shank_bottom(shape: LooperShape) -> float:
    """Return the z of the free end of the shank."""
    return max(_SHAFT_AXIS_TO_SHANK, math.floor(shape.radius) - _LONGEST_LOOPER)


def _shank_top(shape: LooperShape) -> float:
    """Return the z at which the shank meets the neck."""
    return shape.radius - _NECK_LENGTH


def _heel(shape: LooperShape) -> tuple[float, Point]:
    """Return the angle, in degrees, at which the blade's arc leaves the heel, and the centre of the heel's bend."""
    centre_radius = shape.radius - shape.underside - shape.HEEL_RADIUS
    return shape.heel_angle, _on_arc(shape.heel_angle, centre_radius, 0)


def _front_eye_angle(shape: LooperShape) -> float:
    return shape.sweep - math.degrees(shape.point_to_eye / shape.radius)


def _rear_eye_angle(shape: LooperShape) -> float:
    heel_angle, _ = _heel(shape)
    return heel_angle + shape.HEEL_TO_REAR_EYE


def _point_frame(shape: LooperShape) -> Array:
    """Return the frame at the point, whose x runs back along the blade's tangent, and whose z runs outwards."""
    return turn(Y, -shape.sweep) @ shift(z=shape.radius)


def _top_slope(shape: LooperShape) -> float:
    """Return the slope of the taper on top of the point."""
    return (shape.height - shape.underside) / (shape.point_to_eye + _TOP_TAPER_PAST_EYE)


def _bent_bar(shape: LooperShape) -> cq.Shape:
    """Return the blank: a bar that runs up the neck, round the heel and along the arc, to a little past the point."""
    heel_angle, heel_centre = _heel(shape)
    heel_x, _, heel_z = heel_centre
    corners = rectangle(complex(-shape.height / 2, 0), complex(shape.height / 2, shape.thickness), _EDGE_RADIUS)
    neck = prism(corners, _shank_top(shape), heel_z)

    neck_section = outline(corners, "z", heel_z)
    on_heel_axis = (heel_x, -1, heel_z)
    bend = 90 + heel_angle
    heel = cq.Solid.revolve(neck_section, bend, heel_centre, on_heel_axis)

    blade_section = neck_section.rotate(heel_centre, on_heel_axis, bend)
    blade = cq.Solid.revolve(blade_section, shape.sweep - heel_angle + _RUN_OUT_ANGLE, ORIGIN, opposite(Y))
    return neck.fuse(heel, blade, glue=True)


def _side_outline(shape: LooperShape) -> cq.Solid:
    """Return the wedge, seen from the side, to which the top and the underside of the point are ground."""
    far = 2 * shape.radius
    underside = [_BOTTOM_CUT * complex(1, -shape.underside_slope), complex(_BOTTOM_CUT, -far), complex(far, -far)]
    wedge = polygon(0j, *underside, complex(far, far * _top_slope(shape)))
    return prism(wedge, -_RUN_OUT, shape.thickness + _RUN_OUT, "y").moved(location(_point_frame(shape)))


def _plan_outline(shape: LooperShape) -> cq.Solid:
    """Return the wedge, seen from above, to which the back of the point and the relief of the face are ground."""
    far = 2 * shape.radius
    if shape.relief:
        face = [complex(shape.lead, shape.relief), complex(far, shape.relief)]
    else:
        face = [complex(0, -_RUN_OUT), complex(far, -_RUN_OUT)]
    wedge = polygon(0j, *face, complex(far, far * shape.thickness / shape.nose))
    return prism(wedge, -far, _BEYOND_BLADE).moved(location(_point_frame(shape)))


def _thread_groove(shape: LooperShape) -> cq.Solid:
    """Return the cut for the groove in the face, which leads the thread from the rear eye to the front eye."""
    rear = _rear_eye_angle(shape)
    corner = complex(-_RUN_OUT, shape.radius + shape.eye_lift - _GROOVE_WIDTH / 2)
    diagonal = complex(_RUN_OUT + shape.relief + shape.groove, _GROOVE_WIDTH)
    section = outline(rectangle(corner, corner + diagonal), "x").rotate(ORIGIN, Y, -rear)
    return cq.Solid.revolve(section, _front_eye_angle(shape) - rear, ORIGIN, opposite(Y))


def _shank(shape: LooperShape) -> cq.Shape:
    """Return the round shank, with its flat towards +X."""
    bottom = _shank_bottom(shape)
    top = _shank_top(shape)
    shank = cylinder((0, shape.thickness / 2, bottom), Z, shape.shank_diameter, top - bottom)
    flat_x = shape.shank_diameter / 2 - SHANK_FLAT
    flat = rectangle(complex(flat_x, 0), complex(flat_x + _RUN_OUT, top - _SHANK_TOP_TO_FLAT))
    return shank.cut(prism(flat, -_BEYOND_BLADE / 2, _BEYOND_BLADE, "y"))


def _body_dimensions(shape: LooperShape, rear_eye: Point) -> list[Annotation]:
    """Dimension the shank, the heel and the blade from the shank's axis and from the centre of the arcs."""
    middle = shape.thickness / 2
    centre = (0, middle, 0)
    top = _shank_top(shape)
    bottom = _shank_bottom(shape)
    shank_radius = shape.shank_diameter / 2
    shank_end = (-shank_radius, middle, bottom)
    underside = shape.radius - shape.underside
    groove_walls = [shape.radius + shape.eye_lift + side * _GROOVE_WIDTH / 2 for side in (-1, 1)]
    groove_y = shape.relief + shape.groove / 2
    near_heel = 0.35 * shape.sweep
    near_point = 0.65 * shape.sweep
    heel_angle, (heel_x, _, heel_z) = _heel(shape)
    middle_of_bend = math.radians(45 + heel_angle / 2)
    heel_radii = [
        cmath.rect(radius, middle_of_bend) for radius in (shape.HEEL_RADIUS, shape.HEEL_RADIUS + shape.height)
    ]
    return [
        Length("front", "x", shape.point, centre, tolerance=0.1),
        Length("front", "z", centre, shape.point, tolerance=0.1),
        Length("front", "z", centre, shank_end),
        Length("front", "z", shank_end, (shank_radius, middle, top)),
        Length("front", "z", shank_end, (shank_radius, middle, top - _SHANK_TOP_TO_FLAT)),
        Length("front", "x", shank_end, (shank_radius - SHANK_FLAT, middle, bottom), tolerance=0.05),
        Length("front", "x", rear_eye, (0, middle, top)),
        Radius("front", _on_arc(near_heel, underside, middle)),
        Radius("front", _on_arc(near_point, underside + shape.height, middle)),
        *(Radius("front", _on_arc(near_heel, wall, groove_y)) for wall in groove_walls),
        Length("front", "x", (-shape.height / 2, middle, top + 2), (shape.height / 2, middle, top + 2)),
        *(Radius("front", (heel_x + radius.real, middle, heel_z + radius.imag)) for radius in heel_radii),
        Diameter("right", (0, middle + shank_radius, bottom + 3), fit="h6"),
        Length("right", "y", shape.point, (0, middle, bottom), tolerance=0.02),
    ]


def _point_drawing(shape: LooperShape, front_eye: Point) -> tuple[list[Detail | Auxiliary], list[Annotation]]:
    """Return two enlarged views of the point, and their dimensions.

    View A is from the side. View B is square to the blade, so it shows the true tapers of the back and the face.
    """
    frame = _point_frame(shape)
    backwards = as_point(frame[:3, 0])
    outwards = as_point(frame[:3, 2])

    def from_point(behind: float, y: float, above: float) -> Point:
        return as_point(transform_point(frame, (behind, y, above)))

    side_centre = from_point(shape.point_to_eye / 2 + _SIDE_DETAIL_BEHIND, 0, shape.eye_lift)
    plan_centre = from_point(shape.nose / 2, shape.thickness / 2, 0)
    views: list[Detail | Auxiliary] = [
        Detail("A", "front", side_centre, shape.point_to_eye / 2 + _SIDE_DETAIL_MARGIN),
        Auxiliary("B", "front", plan_centre, shape.nose / 2 + _PLAN_DETAIL_MARGIN, outwards, Y),
    ]

    # The angles are measured to places 1 mm behind the point, where each coordinate equals a slope.
    back_slope = shape.thickness / shape.nose
    inside_back = 0.9 * back_slope
    on_underside = from_point(1, inside_back, -shape.underside_slope)
    on_top = from_point(1, inside_back, _top_slope(shape))
    on_tangent = from_point(1, back_slope, 0)
    drop_of_arc = shape.nose**2 / (2 * shape.radius)
    taper_end = from_point(shape.nose, shape.thickness, shape.height / 2 - shape.underside - drop_of_arc)
    dimensions: list[Annotation] = [
        Length("A", backwards, shape.point, front_eye, tolerance=0.05),
        Length("A", outwards, shape.point, front_eye),
        Angle("A", shape.point, on_underside, on_top),
        Angle("A", shape.point, on_top, on_tangent),
        Length("B", backwards, shape.point, taper_end),
        Length("B", "y", shape.point, taper_end, tolerance=0.02),
    ]
    if shape.relief:
        # Where the eye lies across the tangent, the end of the lead is taken below it.
        below_eye = min(shape.underside_slope * shape.lead, shape.underside - _EDGE_RADIUS)
        lead_end = from_point(shape.lead, shape.relief, 0 if shape.eye_lift > _EYE_DIAMETER / 2 else -below_eye)
        dimensions += [
            Length("B", backwards, shape.point, lead_end, tolerance=0.1),
            Length("B", "y", shape.point, lead_end, tolerance=0.02),
        ]
    return views, dimensions


def _section_drawing(shape: LooperShape) -> tuple[Auxiliary, list[Annotation]]:
    """Return the section C-C across the blade, midway between the taper and the rear eye, and its dimensions."""
    angle = (shape.sweep - math.degrees(shape.nose / shape.radius) + _rear_eye_angle(shape)) / 2
    underside = shape.radius - shape.underside
    mid_height = underside + shape.height / 2
    outwards = _on_arc(angle, 1, 0)
    tangent = _on_arc(angle + 90, 1, 0)
    centre = _on_arc(angle, mid_height, shape.thickness / 2)
    view = Auxiliary("C", "front", centre, shape.shank_diameter / 2 + _SECTION_MARGIN, tangent, outwards, section=True)

    on_face = _on_arc(angle, underside + 0.6, shape.relief)
    on_groove_floor = _on_arc(angle, shape.radius + shape.eye_lift - _GROOVE_WIDTH / 2, shape.relief + shape.groove)
    return view, [
        Length("C", "y", on_face, on_groove_floor),
        Roughness("C", _on_arc(angle, mid_height, shape.thickness), ra=0.1),
    ]
