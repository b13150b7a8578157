"""Bought pulleys, belts and bevel wheels, as plain solids about X. Their teeth are not modelled."""

import math
import re

from generators.model.annotations import Diameter
from generators.model.machining import Corner, prism, turned_solid
from generators.model.part import Part, builder, one_solid
from synthesis.units.transmission.keys import FLANGE_HEIGHT

BELT_WIDTH = 9.0
PULLEY_HUB = 8.0
"""The distance from the inner face of a pulley's flange to the end of its hub."""

IDLER_LENGTH = 16.0
"""The length of an idler over the inner rings of its bearings."""

_IDLER_RING_WALL = 1.5
_BELT_THICKNESS = 1.7
_BELT_TO_FLANGE = 0.75
_FLANGE_THICKNESS = 1.0
_PULLEY_HUB_WALL = 5.0
_PULLEY_HUB_STEP = 0.5  # the least by which the hub's radius is smaller than the belt's

_HALF_BACKLASH = 0.3  # a bevel wheel's cone lies this far inside its pitch cone
_TOOTH_START_SHARE = 0.7  # the teeth start at this share of the distance from the apex to their large end
_BEVEL_RIM_LENGTH = 2.0
_BEVEL_HUB_LENGTH = 10.0  # from the large end of the teeth
_BEVEL_HUB_WALL = 4.0


def _wheel(kind: str, title: str, sizes: str, material: str, section: list[tuple[float, float]]) -> Part:
    """Build a wheel with an H7 bore, from a section that starts and ends at that bore."""
    name = f"{kind}_{re.sub(r'[^0-9a-z]+', '_', sizes.lower()).strip('_')}"
    start, bore = section[0]
    end, _ = section[-1]
    seat = Diameter("front", ((start + end) / 2, 0, bore / 2), fit="H7")
    return Part(
        name, one_solid(turned_solid(section), kind), material, annotations=(seat,), designation=f"{title}: {sizes}"
    )


@builder
def pulley(profile: str, teeth: int, diameter: float, bore: float) -> Part:
    """Build a flanged pulley for a toothed belt. The belt is centred on x = 0, and the hub is towards +X."""
    inner_face = BELT_WIDTH / 2 + _BELT_TO_FLANGE
    outer_face = inner_face + _FLANGE_THICKNESS
    flange = diameter + 2 * FLANGE_HEIGHT
    hub = min(bore + 2 * _PULLEY_HUB_WALL, diameter - 2 * _PULLEY_HUB_STEP)
    hub_end = inner_face + PULLEY_HUB
    section = [(-outer_face, bore), (-outer_face, flange), (-inner_face, flange)]
    section += [(-inner_face, diameter), (inner_face, diameter)]
    section += [(inner_face, flange), (outer_face, flange)]
    section += [(outer_face, hub), (hub_end, hub), (hub_end, bore)]
    return _wheel("pulley", "Flanged pulley", f"{teeth} teeth {profile}, bore {bore:g}", "aluminium", section)


@builder
def idler(profile: str, teeth: int, diameter: float, bore: float) -> Part:
    """Build a flanged idler with its own ball bearings, as one solid. The belt is centred on x = 0."""
    inner_face = BELT_WIDTH / 2 + _BELT_TO_FLANGE
    outer_face = inner_face + _FLANGE_THICKNESS
    flange = diameter + 2 * FLANGE_HEIGHT
    ring = bore + 2 * _IDLER_RING_WALL
    end = IDLER_LENGTH / 2
    half = [
        (end, bore),
        (end, ring),
        (outer_face, ring),
        (outer_face, flange),
        (inner_face, flange),
        (inner_face, diameter),
    ]
    section = [*((-x, each) for x, each in half), *reversed(half)]
    sizes = f"{teeth} teeth {profile}, {bore:g}×{IDLER_LENGTH:g}"
    return _wheel("idler", "Idler on ball bearings", sizes, "aluminium", section)


@builder
def belt(profile: str, teeth: int, wheels: tuple[Corner, ...]) -> Part:
    """Build a toothed belt that runs anticlockwise round `wheels`. Each is a place in YZ and an outside radius."""
    outer, inner = (
        prism([(place, radius + rise) for place, radius in wheels], -BELT_WIDTH / 2, BELT_WIDTH / 2, "x")
        for rise in (_BELT_THICKNESS, 0)
    )
    designation = f"Toothed belt {profile}, {teeth} teeth, {BELT_WIDTH:g} wide"
    return Part("belt", one_solid(outer.cut(inner), "belt"), "rubber", designation=designation)


@builder
def bevel_wheel(module: float, teeth: int, mate: int, bore: float) -> Part:
    """Build a straight bevel wheel that meshes at a right angle with a wheel of `mate` teeth.

    The apex of the pitch cone is at the origin. The wheel lies towards +X, with its hub at the far end.
    """
    pitch_radius = module * teeth / 2
    large_end = module * mate / 2
    small_end = _TOOTH_START_SHARE * large_end
    radial_backlash = _HALF_BACKLASH * math.hypot(pitch_radius, large_end) / large_end
    small_diameter = 2 * (_TOOTH_START_SHARE * pitch_radius - radial_backlash)
    rim = 2 * (pitch_radius - radial_backlash)
    rim_end = large_end + _BEVEL_RIM_LENGTH
    hub = min(bore + 2 * _BEVEL_HUB_WALL, rim)
    hub_end = large_end + _BEVEL_HUB_LENGTH
    section = [(small_end, bore), (small_end, small_diameter), (large_end, rim), (rim_end, rim)]
    if hub < rim:
        section.append((rim_end, hub))
    section += [(hub_end, hub), (hub_end, bore)]
    sizes = f"{teeth} teeth to {mate}, module {module:g}, bore {bore:g}"
    return _wheel("bevel_wheel", "Straight bevel wheel", sizes, "steel", section)
