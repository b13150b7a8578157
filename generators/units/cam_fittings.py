"""The parts that any grooved disc runs with: its hub and shaft, and a roller."""

import math
from dataclasses import dataclass, replace

from generators.hardware import bearings, screws
from generators.model.component import Component
from generators.parts import cams, followers, pins
from generators.units.bearings import END_PLAY, HAND_OILED, Journal, fit_journal
from generators.units.bench import Bench
from synthesis.catalogue import screw_length
from synthesis.kinematics.frames import Array, Point, X, Z, along, frame, opposite, shift

STAND_OFF = 2.0
"""The distance from the disc's face to the part that holds its roller, in mm."""

DISC_TO_BRACKET = cams.HUB_LENGTH + 11.0
"""The distance from the disc's back to the bracket, in mm. It holds the hub, a bush's flange and a shoulder."""

_SPIGOT_RECESS = 2.0  # the hub's spigot ends this far under the disc's top face
_ROLLER_TO_FLOOR = 2.8  # holds the pin's head, which runs just clear of the groove's floor
_THINNEST_PIN = 3.0
_HEAD_OVER_JOURNAL = 3.0
_HEAD_UNDER_ROLLER = 1.0  # on the diameter, so that the head never touches the groove's walls


def fit_hub(
    bench: Bench, disc: Component, at_rest: Array, thickness: float, shaft_diameter: float, to_gear: float | None = None
) -> Component:
    """Fit the hub with its drive pin, its screws and its shaft. Return the shaft's housing.

    `at_rest` is the disc's frame on the ground at shaft angle 0, and `thickness` is the disc's. The user's machine
    drives the shaft from behind the bracket, unless the shaft reaches `to_gear` beyond the disc's face for a gear.
    """
    hub, journal = fit_bare_hub(bench, disc, at_rest, thickness, shaft_diameter)
    if to_gear is not None:
        journal = replace(journal, driven=False, start=-to_gear - _SPIGOT_RECESS)
    return fit_journal(bench, journal, hub)


def fit_bare_hub(
    bench: Bench, disc: Component, at_rest: Array, thickness: float, shaft_diameter: float, prefix: str = ""
) -> tuple[Component, Journal]:
    """Fit the hub as `fit_hub` does, and return it with its journal, which is not yet fitted.

    `prefix` starts the name of each part, for a machine with two discs.
    """
    spigot_length = thickness - _SPIGOT_RECESS
    hub = bench.fit(cams.cam_hub(shaft_diameter, spigot_length, f"{prefix}cam_hub"), disc.body, shift(z=-thickness))
    length = screw_length(thickness + cams.HUB_FLANGE)
    behind_flange = along((cams.INDEX_HOLE_X, 0, -thickness - cams.HUB_FLANGE), Z)
    pin = bench.fit(
        bearings.dowel(cams.INDEX_HOLE_DIAMETER, length), disc.body, behind_flange, f"{prefix}drive_pin{bench.suffix}"
    )
    for number, place in enumerate(cams.SCREW_PLACES, 1):
        on_top = along((place.real, place.imag, 0), opposite(Z))
        bench.fit(screws.cap_screw(cams.SCREW_THREAD, length), disc.body, on_top, f"{disc.name}_screw_{number}")
    bench.declare_seat(disc, hub, pin)
    bench.declare_seat(hub, pin)
    downwards = frame((0, 0, -_SPIGOT_RECESS), x=X, z=opposite(Z))
    return hub, Journal(
        f"{prefix}cam_shaft{bench.suffix}",
        f"{prefix}cam_housing",
        shaft_diameter,
        at_rest @ downwards,
        spigot_length + DISC_TO_BRACKET,
        driven=True,
        on_body=downwards,
        thrust_face=spigot_length + cams.HUB_LENGTH,
    )


@dataclass(frozen=True)
class Roller:
    """A roller on a headed pin.

    Attributes
    ----------
    name, pin_name
        The name of the roller and its joint, and the name of its pin.
    body, seat, inwards
        The follower's body, the place on it of the pin's shoulder, and the direction from there into the groove.
    """

    name: str
    pin_name: str
    body: str
    seat: Point
    inwards: Point
    diameter: float
    groove_depth: float
    spigot_length: float


def roller_journal(diameter: float) -> float:
    """Return the diameter of the pin that a roller turns on."""
    return max(_THINNEST_PIN, math.floor(diameter) / 2)


def fit_roller(bench: Bench, roller: Roller, disc: Component, holder: str) -> None:
    """Fit a roller and its pin into the component called `holder`, and declare its joint with the disc."""
    journal = roller_journal(roller.diameter)
    length = STAND_OFF + roller.groove_depth - _ROLLER_TO_FLOOR
    head = min(journal + _HEAD_OVER_JOURNAL, roller.diameter - _HEAD_UNDER_ROLLER)
    part = pins.pin("roller_pin", length + END_PLAY, roller.spigot_length, journal=journal, head=head)
    pin = bench.fit(part, roller.body, along(roller.seat, opposite(roller.inwards)), roller.pin_name)
    part = followers.ring("roller", roller.diameter, journal, length, roller=True)
    ring = bench.fit(part, roller.body, along(roller.seat, roller.inwards), roller.name)
    bench.declare_seat(holder, pin)
    bench.declare_joint(
        roller.name,
        (disc, ring),
        bearings=[(ring, pin)],
        faces=[(disc, ring)],
        retention="Head of the pin, and a set screw",
        lubrication=HAND_OILED,
    )
