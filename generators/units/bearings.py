"""The kinds of joint that several units use. Each function fits the hardware of one joint and declares it.

The Z of a planar linkage runs from its rods towards its bracket. Rods run on bushes that end at z = 0, and levers lie
from there onwards.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from generators.hardware import bearings
from generators.model.component import Component
from generators.parts import pins, shafts, supports
from generators.units.bench import Bench
from synthesis.catalogue import catalogue_row
from synthesis.kinematics.frames import ORIGIN, Array, Point, Z, along, opposite, shift
from synthesis.kinematics.mechanism import GROUND
from synthesis.units.frame.unit import Bracket

LEVER_THICKNESS = 8.0

FLOAT = 0.5
"""The free space on each side of a spherical bearing that floats on its pin, in mm."""

END_PLAY = 0.1
"""The length by which a pin's journal is longer than the bush or the roller on it, in mm."""

SINTERED = "Oil in the sintered bush"
GREASED = "Grease at assembly"
HAND_OILED = "Oil by hand"
HELD_BY_LINKAGE = "The linkage"

_SHORT_BUSH = 6.0  # a pin for a longer bush is another part, and is called a long pin
_PIN_SPIGOT_LENGTH = 5.8
_SHAFT_RECESS = 1.0  # a shaft ends this far inside the face of its lever
_BEYOND_COLLAR = 1.0
_DRIVEN_END = 20.0  # beyond the collar, for the user's pulley
_DRIVE_FLAT = 16.0


def fit_bushed_pin(
    bench: Bench, name: str, lever: Component, place: Point, rod: Component, on_rod: Point, bush: tuple[float, float]
) -> None:
    """Fit a headed pin into `lever`, and a bush into `rod` that runs between the pin's head and the lever.

    `place` and `on_rod` are on the pin's axis, in the frames of the two bodies. `bush` is the bore and the length.
    """
    bore, length = bush
    part_name = "long_pin" if length > _SHORT_BUSH else "pin"
    part = pins.pin(part_name, length + END_PLAY, _PIN_SPIGOT_LENGTH, journal=bore)
    pin = bench.fit(part, lever.body, along(place, Z), name)
    sleeve = bench.fit(bearings.bush(bore, length), rod.body, along(on_rod, opposite(Z)), f"{name}_bush")
    bench.declare_seat(lever, pin)
    bench.declare_seat(rod, sleeve)
    bench.declare_joint(
        name,
        (lever, rod),
        bearings=[(sleeve, pin)],
        faces=[(sleeve, lever)],
        retention="Head of the pin, and a set screw",
        lubrication=SINTERED,
    )


def fit_floating_bearing(
    bench: Bench, name: str, pin: Component, holder: Component, centre: Point, bore: float
) -> None:
    """Fit a spherical bearing into `holder`, at `centre` in its body. The bearing is free to slide along `pin`."""
    bearing = bench.fit(bearings.spherical_bearing(bore), holder.body, along(centre, Z), f"{pin.name}_bearing")
    bench.declare_seat(holder, bearing)
    bench.declare_joint(
        name, (pin, holder), bearings=[(bearing, pin)], retention="Set screw on the pin", lubrication=GREASED
    )


@dataclass(frozen=True, eq=False)
class Journal:
    """A shaft that turns in two flanged bushes, in a housing through a bracket. A collar holds it from behind.

    Attributes
    ----------
    name, housing
        The name of the joint and of the shaft, and the name of the housing's part.
    axis
        The shaft's frame on the ground, with Z along the shaft towards the bracket. The levels below are in it.
    on_body
        The same frame in the body of the lever that the shaft is fixed in.
    bracket_face
        The level of the bracket's face.
    thrust_face
        The level at which the lever runs against its bush.
    driven
        Whether the user's machine drives the shaft, which then has a longer end with a flat.
    lever_bore
        The depth to which the shaft may go into the lever.
    start, end
        The levels at which the shaft starts and ends, if it must carry a pulley or a gear there.
    """

    name: str
    housing: str
    diameter: float
    axis: Array
    bracket_face: float
    driven: bool
    on_body: Array = field(default_factory=shift)
    thrust_face: float = LEVER_THICKNESS
    lever_bore: float = math.inf
    start: float | None = None
    end: float | None = None
    bracket_thickness: float = Bracket.thickness


def fit_journal(bench: Bench, journal: Journal, lever: Component) -> Component:
    """Fit the shaft that `lever` is fixed on, with its bushes and its collar. Return the housing."""
    name = journal.name
    diameter = journal.diameter
    flange = catalogue_row("bushes", diameter)["flange_thickness"]
    collar_face = journal.bracket_face + journal.bracket_thickness + flange
    beyond_collar = _DRIVEN_END if journal.driven else _BEYOND_COLLAR
    start = journal.start or max(_SHAFT_RECESS, journal.thrust_face - journal.lever_bore)
    end = journal.end or collar_face + catalogue_row("collars", diameter)["width"] + beyond_collar

    part = shafts.shaft(name, diameter, end - start, _DRIVE_FLAT if journal.driven else None)
    shaft = bench.fit(part, lever.body, journal.on_body @ along((0, 0, start), Z), name)
    on_shaft = journal.on_body @ along((0, 0, collar_face), Z)
    collar = bench.fit(bearings.collar(diameter), lever.body, on_shaft, f"{name}_collar")
    bush = bearings.flanged_bush(diameter, diameter)
    front = bench.fit(bush, GROUND, journal.axis @ along((0, 0, journal.thrust_face), Z), f"{name}_bush_1")
    rear = bench.fit(bush, GROUND, journal.axis @ along((0, 0, collar_face), opposite(Z)), f"{name}_bush_2")
    shoulder = journal.bracket_face - journal.thrust_face - flange
    part = shafts.housing(journal.housing, diameter, shoulder, journal.bracket_thickness)
    housing = bench.fit(part, GROUND, journal.axis @ along((0, 0, journal.bracket_face), Z), f"{name}_housing")

    bench.declare_seat(lever, shaft)
    bench.declare_seat(collar, shaft)
    bench.declare_seat(housing, front, rear)
    bench.declare_joint(
        name,
        (housing, shaft),
        bearings=[(front, shaft), (rear, shaft)],
        faces=[(front, lever), (rear, collar)],
        retention="Set collar",
        lubrication=SINTERED,
    )
    return housing


@dataclass(frozen=True)
class BushedBlock:
    block: Component
    bush: Component


def fit_bearing_blocks(
    bench: Bench, shaft: Component, reach: float, centres: Sequence[Array], part_name: str = "", prefix: str = ""
) -> list[BushedBlock]:
    """Fit a block with a bush at each of `centres`. Those have Z along the shaft, and the bracket `reach` along −X.

    The components are named after `prefix`, or else after the shaft.
    """
    prefix = f"{prefix}{bench.suffix}" if prefix else shaft.name
    diameter = shaft.part.parameters["diameter"]
    thickness = catalogue_row("bushes", diameter)["outside"]
    part = supports.bearing_block(part_name or f"{shaft.part.name}_block", diameter, reach, thickness)
    fitted = []
    for number, centre in enumerate(centres, 1):
        face = centre @ shift(z=-thickness / 2)
        block = bench.fit(part, GROUND, face, f"{prefix}_block_{number}")
        bush = bench.fit(bearings.bush(diameter, thickness), GROUND, face @ along(ORIGIN, Z), f"{prefix}_bush_{number}")
        bench.declare_seat(block, bush)
        fitted.append(BushedBlock(block, bush))
    return fitted


def fit_collars(
    bench: Bench, shaft: Component, blocks: Sequence[BushedBlock], levels: Sequence[float], name: str, *, outside: bool
) -> None:
    """Hold a shaft in its two blocks with a collar against each, and declare its joint.

    `levels` are the Z of the blocks' middles in the shaft's body, the lower first. The collars are called after `name`.
    """
    diameter = shaft.part.parameters["diameter"]
    half_block = catalogue_row("bushes", diameter)["outside"] / 2
    sides = (-1, 1) if outside else (1, -1)
    faces = []
    for number, (level, side, bearing) in enumerate(zip(levels, sides, blocks, strict=True), 1):
        on_shaft = along((0, 0, level + half_block * side), (0, 0, side))
        collar = bench.fit(bearings.collar(diameter), shaft.body, on_shaft, f"{name}_{number}")
        bench.declare_seat(collar, shaft)
        faces += [(collar, bearing.block), (collar, bearing.bush)]
    bench.declare_joint(
        shaft.name,
        (blocks[0].block, shaft),
        bearings=[(each.bush, shaft) for each in blocks],
        faces=faces,
        retention="Two set collars",
        lubrication=SINTERED,
    )
