"""The 2:1 drive behind the brackets: a belt with its idler, or two pairs of bevel gears and an upright shaft."""

import math
from dataclasses import replace

from generators.hardware import wheels
from generators.model.component import Component
from generators.model.part import Part
from generators.parts import followers, levers, pins, shafts
from generators.units.bearings import END_PLAY, LEVER_THICKNESS, fit_bearing_blocks, fit_collars
from generators.units.bench import Bench
from generators.units.frame import fit_bracket
from synthesis.kinematics.frames import ORIGIN, Array, X, Y, Z, along, frame, opposite, shift
from synthesis.kinematics.mechanism import GROUND
from synthesis.units.frame.unit import Bracket
from synthesis.units.transmission.belt import IDLER_ARM
from synthesis.units.transmission.unit import MODULE, Transmission, apex_to_shaft

_GEAR_TO_BEARING = 18.0  # from the back of a gear's teeth to the middle of the upright shaft's bearing
_GEAR_TO_BRACKET = 12.0  # from the rim of a small gear
_POST_DIAMETER = 12.0
_POST_FOOT = 4.0
_SPIGOT_RECESS = 0.2


def fit_transmission(bench: Bench, unit: Transmission) -> None:
    if unit.keys.kind == "belt":
        _fit_belt(bench, unit)
    else:
        _fit_bevel_gears(bench, unit)


def _fit_on_main_shaft(bench: Bench, unit: Transmission, wheel: Part, name: str) -> Component:
    component = bench.fit_at_rest(wheel, unit.drive.crank, shift(*unit.main_centre), unit.named(name))
    bench.declare_seat(component, unit.drive.named("main_shaft"))
    return component


def _fit_on_crank_shaft(bench: Bench, unit: Transmission, wheel: Part, name: str) -> Component:
    component = bench.fit_at_rest(wheel, unit.chain.driven_body, shift(*unit.crank_centre), unit.named(name))
    bench.declare_seat(component, unit.chain.driven_shaft)
    return component


def _fit_belt(bench: Bench, unit: Transmission) -> None:
    keys = unit.keys
    run = unit.belt
    large, small, idler = map(keys.outside_diameter, (2 * keys.teeth, keys.teeth, run.idler_teeth))
    rims = (0j, large / 2), (1j * unit.centres, small / 2), (run.idler, idler / 2)
    belt = bench.fit(wheels.belt(keys.belt, run.teeth, rims), GROUND, unit.line)
    part = wheels.pulley(keys.belt, keys.teeth, small, unit.drive.shaft_diameter)
    bench.declare_contact(belt, _fit_on_main_shaft(bench, unit, part, "main_pulley"))
    part = wheels.pulley(keys.belt, 2 * keys.teeth, large, unit.chain.shaft_diameter)
    bench.declare_contact(belt, _fit_on_crank_shaft(bench, unit, part, "crank_pulley"))
    _fit_idler(bench, unit, wheels.idler(keys.belt, run.idler_teeth, idler, pins.JOURNAL))


def _fit_idler(bench: Bench, unit: Transmission, wheel: Part) -> None:
    """The idler's arm is swung on a post until the belt is tight, and is then clamped there."""
    run = unit.belt

    def outwards(place: complex, distance: float) -> Array:
        """Return the frame that is `distance` from the middle of the belt, with its X away from the needle."""
        return unit.line @ along((-distance, place.real, place.imag), opposite(X))

    arm_face = wheels.IDLER_LENGTH / 2
    bracket_face = arm_face + LEVER_THICKNESS + _POST_FOOT
    bracket = Bracket(unit.named("drive_bracket"), unit.line @ frame((-bracket_face, 0, 0), x=Z, z=opposite(X)))
    idler = bench.fit(wheel, GROUND, outwards(run.idler, 0), unit.named("idler"))
    part = pins.pin("idler_pin", wheels.IDLER_LENGTH + END_PLAY, LEVER_THICKNESS - _SPIGOT_RECESS)
    pin = bench.fit(part, GROUND, outwards(run.idler, arm_face))
    to_idler = run.idler - run.post
    on_post = frame((-arm_face, run.post.real, run.post.imag), x=(0, to_idler.real, to_idler.imag), z=opposite(X))
    part = levers.pin_lever("idler_arm", IDLER_ARM, _POST_DIAMETER, LEVER_THICKNESS)
    arm = bench.fit(part, GROUND, unit.line @ on_post)
    part = followers.pivot_post(_POST_DIAMETER, _POST_FOOT, LEVER_THICKNESS, bracket.thickness)
    post = bench.fit(replace(part, name="idler_post"), GROUND, outwards(run.post, bracket_face))
    bench.declare_seat(idler, pin)
    bench.declare_seat(arm, pin, post)
    bench.mounted[bracket.name].housings.append(post)
    fit_bracket(bench, bracket)


def _fit_bevel_gears(bench: Bench, unit: Transmission) -> None:
    """A mitre pair turns the upright shaft at the main shaft's speed, and a 1:2 pair turns the crank."""
    teeth = unit.keys.teeth
    _fit_on_main_shaft(bench, unit, wheels.bevel_wheel(MODULE, teeth, teeth, unit.drive.shaft_diameter), "main_bevel")
    part = wheels.bevel_wheel(MODULE, teeth, teeth, unit.shaft_diameter)
    upper = bench.fit(part, unit.upright, along((0, 0, unit.centres), opposite(Z)), unit.named("upper_bevel"))
    part = wheels.bevel_wheel(MODULE, teeth, 2 * teeth, unit.shaft_diameter)
    lower = bench.fit(part, unit.upright, along(ORIGIN, Z), unit.named("lower_bevel"))
    part = wheels.bevel_wheel(MODULE, 2 * teeth, teeth, unit.chain.shaft_diameter)
    _fit_on_crank_shaft(bench, unit, part, "crank_bevel")
    bench.declare_seat(upper, unit.upright)
    bench.declare_seat(lower, unit.upright)
    _fit_upright_shaft(bench, unit)


def _fit_upright_shaft(bench: Bench, unit: Transmission) -> None:
    """The shaft turns in two blocks, with a collar on the inner side of each. Their bracket is in front of it."""
    teeth = unit.keys.teeth
    small_radius = MODULE * teeth / 2
    start = apex_to_shaft(2 * teeth)
    end = unit.centres - apex_to_shaft(teeth)
    part = shafts.shaft(unit.upright, unit.shaft_diameter, math.floor(end - start))
    shaft = bench.fit(part, unit.upright, along((0, 0, start), Z), unit.upright)
    levels = 2 * small_radius + _GEAR_TO_BEARING, unit.centres - small_radius - _GEAR_TO_BEARING
    reach = small_radius + _GEAR_TO_BRACKET
    blocks = fit_bearing_blocks(bench, shaft, reach, [unit.line @ frame((0, 0, level), x=Y) for level in levels])
    fit_collars(bench, shaft, blocks, levels, unit.named("upright_collar"), outside=False)
    bracket = Bracket(unit.named("drive_bracket"), unit.line @ frame((0, -reach, 0), x=Z, z=opposite(Y)))
    bench.mounted[bracket.name].screwed += [each.block for each in blocks]
    fit_bracket(bench, bracket)
