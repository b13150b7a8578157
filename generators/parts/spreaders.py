"""The spreader: a narrow nose, a wide part with a ramp and a lug, and an arm with a round shank."""

import math

import numpy as np

from generators.model.annotations import Angle, Annotation, Detail, Diameter, Length, Radius, Roughness, View, ViewName
from generators.model.machining import Corner, cylinder, outline, polygon, prism
from generators.model.part import Part, builder, one_solid
from generators.parts.finishes import HARDENED_AND_CHROMED
from synthesis.kinematics.frames import ORIGIN, Point, Z, opposite
from synthesis.units.spreader_drive.shape import SpreaderShape

_RUN_OUT = 1.0  # each outline is cut this far beyond the other, because faces that only touch can break the solid

_PAST_POINT = 0.5  # the nose's width is given this far behind the taper of the point
_POINT_DETAIL_Y = 0.6
_POINT_DETAIL_MARGIN = 0.8
_LUG_DETAIL_RADIUS = 2.4
_LUG_DETAIL_BEHIND_RAMP = 0.8


@builder
def spreader(name: str, shape: SpreaderShape) -> Part:
    """Build a spreader: a blade that is cut to its side outline and to its plan outline, on a round shank.

    `SpreaderShape` describes the frame and the sizes.
    """
    side = _side_outline(shape)
    plan = _plan_outline(shape)
    cut_from_side = prism(side, -shape.width - _RUN_OUT, shape.offset + shape.ARM_WIDTH, "y")
    cut_from_above = prism(plan, -shape.lug_depth - _RUN_OUT, shape.height + _RUN_OUT)
    shank = cylinder((-shape.shank, shape.offset, 0), opposite(Z), shape.SHANK_DIAMETER, shape.SHANK_LENGTH)
    solid = cut_from_side.intersect(cut_from_above).fuse(shank)
    plan_wire = outline(plan).outerWire()
    if shape.mirrored:
        solid = solid.mirror("XZ")
        plan_wire = plan_wire.mirror("XZ").Wires()[0]
    half_detail = (shape.point_length + _PAST_POINT) / 2
    point_centre = (-half_detail, shape.side * _POINT_DETAIL_Y, 0)
    lug_centre = (-shape.nose_length - _LUG_DETAIL_BEHIND_RAMP, 0, 0)
    return Part(
        name,
        one_solid(solid, name),
        "tool_steel",
        views=(
            View(_side_view(shape)),
            View("top"),
            Detail("A", "top", point_centre, half_detail + _POINT_DETAIL_MARGIN),
            Detail("B", _side_view(shape), lug_centre, _LUG_DETAIL_RADIUS),
        ),
        annotations=(*_side_dimensions(shape), *_plan_dimensions(shape)),
        treatment=HARDENED_AND_CHROMED,
        notes=(
            f"{name}_side.dxf and {name}_plan.dxf in profiles/ outline the blade. The shank is of one piece with it.",
            "The point's top and back end at one length. The arm's end is a full round about the shank.",
            "Round the edges of nose, wide part, ramp and lug R0.1, and polish them: the thread runs over them.",
            "Keep the point sharp, R0.05 at most.",
        ),
        profiles={
            f"{name}_side": {"OUTLINE": (outline(side).outerWire(),)},
            f"{name}_plan": {"OUTLINE": (plan_wire,)},
        },
    )


def _side_view(shape: SpreaderShape) -> ViewName:
    """Return the view of the side next to the needle."""
    return "back" if shape.mirrored else "front"


def _near(shape: SpreaderShape, x: float, z: float) -> Point:
    """Return the place on the side next to the needle that has this x and z."""
    return x, float(shape.section(np.array(-x)).near), z


def _far(shape: SpreaderShape, x: float, z: float) -> Point:
    """Return the place on the side away from the needle that has this x and z."""
    return x, float(shape.section(np.array(-x)).far), z


def _lug_tip(shape: SpreaderShape) -> float:
    """Return the x of the lower front corner of the lug."""
    return -shape.nose_length - shape.lug_depth / math.tan(math.radians(shape.LUG_ANGLE))


def _rear_end(shape: SpreaderShape) -> float:
    """Return the x of the back of the arm."""
    return -shape.shank - shape.ARM_WIDTH / 2


def _side_outline(shape: SpreaderShape) -> list[Corner]:
    """Return the outline in x and z, from the point over the top and back along the underside."""
    ramp_foot = -shape.nose_length
    lug_back = ramp_foot - shape.LUG_LENGTH
    return polygon(
        0j,
        complex(-shape.point_length, shape.NOSE_HEIGHT),
        complex(ramp_foot, shape.NOSE_HEIGHT),
        complex(ramp_foot - shape.ramp_length, shape.height),
        complex(_rear_end(shape), shape.height),
        complex(_rear_end(shape), 0),
        complex(lug_back, 0),
        complex(lug_back, -shape.lug_depth),
        complex(_lug_tip(shape), -shape.lug_depth),
        complex(ramp_foot, 0),
    )


def _plan_outline(shape: SpreaderShape) -> list[Corner]:
    """Return the outline in x and y, from the point round the arm and back along the side next to the needle."""
    near, far = ([complex(-behind, y) for behind, y in edge] for edge in (shape.near_side, shape.far_side))
    return [
        *polygon(*far),
        (complex(-shape.shank, shape.offset), shape.ARM_WIDTH / 2),
        *polygon(complex(_rear_end(shape), near[-1].imag), *near[-2:0:-1]),
    ]


def _side_dimensions(shape: SpreaderShape) -> list[Annotation]:
    view = _side_view(shape)
    ramp_x = -shape.nose_length
    ramp_foot = _near(shape, ramp_x, shape.NOSE_HEIGHT)
    ramp_top = _near(shape, ramp_x - shape.ramp_length, shape.height)
    lug_root = _near(shape, ramp_x, 0)
    lug_back_x = ramp_x - shape.LUG_LENGTH
    lug_back = _near(shape, lug_back_x, -shape.lug_depth)
    rear_corner = _near(shape, _rear_end(shape), 0)
    on_shank = -shape.shank - shape.SHANK_DIAMETER / 2, shape.side * shape.offset
    return [
        Length(view, "x", ORIGIN, ramp_foot, tolerance=0.05),
        Length(view, "x", ramp_foot, ramp_top, tolerance=0.05),
        Length(view, "z", rear_corner, _near(shape, _rear_end(shape), shape.height), tolerance=0.05),
        Length(view, "z", rear_corner, (*on_shank, -shape.SHANK_LENGTH)),
        Diameter(view, (*on_shank, -0.7 * shape.SHANK_LENGTH), fit="h6"),
        Length("B", "z", lug_root, ramp_foot, tolerance=0.03),
        Length("B", "z", _near(shape, lug_back_x, 0), lug_back, tolerance=0.05),
        Length("B", "x", lug_root, lug_back),
        Angle("B", lug_root, _near(shape, _lug_tip(shape), 0), _near(shape, _lug_tip(shape), -shape.lug_depth)),
        Roughness(view, _near(shape, -shape.shank + 1, shape.height), ra=0.2),
    ]


def _plan_dimensions(shape: SpreaderShape) -> list[Annotation]:
    top = shape.NOSE_HEIGHT
    ramp_x = -shape.nose_length
    shank_axis = (-shape.shank, shape.side * shape.offset, 0)
    lead_end = _near(shape, -shape.lead, 0)
    in_nose = -shape.point_length - _PAST_POINT
    widening = _near if shape.across else _far
    diagonal = shape.ARM_WIDTH / 2 * math.sqrt(0.5)
    dimensions: list[Annotation] = [
        Length("top", "x", ORIGIN, widening(shape, -shape.widening_start, top), tolerance=0.05),
        Length("top", "x", ORIGIN, shank_axis),
        Length("top", "y", ORIGIN, shank_axis),
        Length("top", "y", _near(shape, ramp_x, top), _far(shape, ramp_x, top), tolerance=0.05),
        Radius("top", (-shape.shank - diagonal, shape.side * (shape.offset + diagonal), shape.height)),
        Length("A", "x", ORIGIN, _far(shape, -shape.point_length, top)),
        Length("A", "x", ORIGIN, lead_end, tolerance=0.03),
        Length("A", "y", ORIGIN, lead_end, tolerance=0.01),
        Length("A", "y", _near(shape, in_nose, top), _far(shape, in_nose, top), tolerance=0.02),
    ]
    if shape.across or shape.neck_width:
        (start, _), (end, _), _ = shape.near_side[-3:]
        cut_back = _near(shape, -start, 0)
        in_neck = shape.neck_length / 2 - shape.arm
        dimensions += [
            Length("top", "x" if shape.across else "y", ORIGIN, cut_back, tolerance=0.05),
            Length("top", "x", ORIGIN, _near(shape, -end, 0)),
            Length("top", "y", _near(shape, in_neck, shape.height), _far(shape, in_neck, shape.height), tolerance=0.05),
        ]
    return dimensions
