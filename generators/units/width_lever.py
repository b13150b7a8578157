"""The lever between the swing's cam and the gate, with the fulcrum and the handle that set the width."""

import math

from generators.hardware import bearings
from generators.model.component import Component
from generators.parts import levers, pins, width_handle
from generators.parts.width_handle import CARRIAGE_THICKNESS, GUIDE_THICKNESS
from generators.units.bearings import END_PLAY, LEVER_THICKNESS, SINTERED
from generators.units.bench import Bench
from generators.units.cam_fittings import STAND_OFF, Roller, fit_roller, roller_journal
from synthesis.catalogue import catalogue_row
from synthesis.kinematics.frames import Point, X, Y, Z, along, frame, opposite, shift
from synthesis.kinematics.mechanism import GROUND
from synthesis.units.frame.unit import Bracket
from synthesis.units.needle_swing.lever import WidthLever
from synthesis.units.needle_swing.unit import LEVER_Y, ROD_Y, NeedleSwing

GROOVE_DEPTH = 8.0
"""The depth of the cam's groove. The lever's slot is as deep, so that both take the same roller."""

GROOVE_CLEARANCE = 0.02
"""The width of the groove, and of the slot, less the roller's diameter."""

_FACE = width_handle.LEVER_THICKNESS / 2
_SPIGOT_LENGTH = 5.8
_BUSH_LENGTH = 10.0
_SLOT_OVERRUN = 1.0
_SWING_TO_FOOT = 14.0  # from the lever's axis at its furthest to the guide's foot; holds the lever, or the cam's rim
_SCALE_STEPS = (0.5, 1.0, 2.0, 5.0)
_MOST_SCALE_ROWS = 15


def fit_width_lever(bench: Bench, swing: NeedleSwing, push_rod: Component, disc: Component, bracket: Bracket) -> None:
    geometry = swing.lever
    lowest, highest = geometry.stops
    part = width_handle.width_lever(
        geometry.length,
        math.floor(lowest - _SLOT_OVERRUN),
        math.ceil(math.hypot(highest, geometry.widest / 2) + _SLOT_OVERRUN),
        swing.roller_diameter + GROOVE_CLEARANCE,
        catalogue_row("bushes", swing.pin_diameter)["outside"],
        _roller_socket(swing),
    )
    lever = bench.fit(part, swing.lever_body, shift())
    _fit_pin(bench, swing, push_rod, lever)
    roller = _roller(swing, "roller", swing.lever_body, (geometry.length, 0, -_FACE), opposite(Z))
    fit_roller(bench, roller, disc, lever.name)
    _fit_fulcrum(bench, swing, lever, bracket)


def _roller_socket(swing: NeedleSwing) -> float:
    return pins.spigot_of(roller_journal(swing.roller_diameter))


def _roller(swing: NeedleSwing, name: str, body: str, seat: Point, inwards: Point) -> Roller:
    names = swing.named(name), swing.named(f"{name}_pin")
    return Roller(*names, body, seat, inwards, swing.roller_diameter, GROOVE_DEPTH, _SPIGOT_LENGTH)


def _fit_pin(bench: Bench, swing: NeedleSwing, push_rod: Component, lever: Component) -> None:
    """The pin's holder is clamped on the gate's lower rod. Sliding it along that rod centres the swing."""
    x, _, z = swing.lever_pin
    name = swing.named("width_lever_pin")
    shoulder = LEVER_Y - _BUSH_LENGTH / 2
    socket = pins.spigot_of(swing.pin_diameter)
    part = levers.socket_lever("lever_pin_holder", shoulder - ROD_Y, swing.rod_diameter, LEVER_THICKNESS, socket)
    holder = bench.fit(part, swing.gate, frame((x - LEVER_THICKNESS / 2, ROD_Y, z), x=Y, z=X))
    part = pins.pin("width_lever_pin", _BUSH_LENGTH + END_PLAY, _BUSH_LENGTH, journal=swing.pin_diameter)
    pin = bench.fit(part, swing.gate, along((x, shoulder, z), opposite(Y)), name)
    part = bearings.bush(swing.pin_diameter, _BUSH_LENGTH)
    bush = bench.fit(part, lever.body, along((0, 0, -_BUSH_LENGTH / 2), Z), f"{name}_bush")
    bench.declare_seat(holder, push_rod, pin)
    bench.declare_seat(lever, bush)
    bench.declare_joint(
        name,
        (holder, lever),
        bearings=[(bush, pin)],
        faces=[(bush, holder)],
        retention="Head of the pin, and a set screw",
        lubrication=SINTERED,
    )


def _fit_fulcrum(bench: Bench, swing: NeedleSwing, lever: Component, bracket: Bracket) -> None:
    """The guide stands on the bracket beside the cam, and reaches round in front of the lever."""
    x, _, z = swing.lever_pin
    geometry = swing.lever
    lowest, highest = geometry.stops
    level = z + swing.fulcrum
    seat = LEVER_Y - _FACE - STAND_OFF
    back = seat - CARRIAGE_THICKNESS
    front = back - GUIDE_THICKNESS
    offset = math.ceil(max(geometry.widest, geometry.throw) / 2 + _SWING_TO_FOOT)
    part = width_handle.handle_guide(highest - lowest, offset, bracket.face[1, 3] - front, _scale(geometry))
    guide = bench.fit(part, GROUND, shift(x, front, z + lowest))
    carriage = bench.fit(width_handle.carriage(_roller_socket(swing)), GROUND, frame((x, back, level), x=X, z=Y))
    bench.fit(width_handle.handle(), GROUND, along((x, front, level), Y))
    bench.declare_seat(guide, carriage)
    bench.mounted[bracket.name].screwed.append(guide)
    fit_roller(bench, _roller(swing, "fulcrum", GROUND, (x, seat, level), Y), lever, carriage.name)


def _scale(lever: WidthLever) -> tuple[tuple[float, float], ...]:
    """Return the round widths that the handle can set, each with the handle's height above its lower stop."""
    least, most = map(lever.width_at, lever.stops)
    step = next(each for each in _SCALE_STEPS if (most - least) / each < _MOST_SCALE_ROWS)
    widths = (step * count for count in range(math.ceil(least / step), math.floor(most / step) + 1))
    return tuple((width, lever.fulcrum_for(width) - lever.stops[0]) for width in widths)
