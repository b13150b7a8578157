"""The cam drive of two facing loopers: the disc, the connecting rod, the crank with its arm, and the rocker."""

from dataclasses import replace

from generators.model.component import Component
from generators.parts import levers, pins
from generators.parts.looper_cam import looper_cam, roller_rod
from generators.units.bearings import LEVER_THICKNESS, Journal, fit_bushed_pin, fit_journal
from generators.units.bench import Bench
from generators.units.cam_fittings import Roller, fit_bare_hub, fit_roller, roller_journal
from generators.units.rocker import fit_rocker
from synthesis.catalogue import catalogue_row
from synthesis.kinematics.frames import Point, Z, as_point, opposite, shift, transform_point
from synthesis.units.looper_cam.unit import ARM_FACE, CRANK_FACE, DISC_THICKNESS, ROD_THICKNESS, LooperCam

_GROOVE_DEPTH = 8.0
_GROOVE_CLEARANCE = 0.02
_ROLLER_SPIGOT_LENGTH = 5.8


def fit_looper_cam(bench: Bench, unit: LooperCam) -> None:
    disc = _fit_disc(bench, unit)
    socket = pins.spigot_of(roller_journal(unit.roller_diameter))
    bush_bore = catalogue_row("bushes", unit.pin_diameter)["outside"]
    part = roller_rod(unit.pin_to_roller, unit.rod_length, ROD_THICKNESS, bush_bore, socket, unit.ball_diameter)
    rod = bench.fit(part, unit.rod, shift())
    _fit_roller(bench, unit, "rock_roller", disc, rod, (unit.pin_to_roller, 0, ROD_THICKNESS), Z)

    part = levers.pin_lever("cam_arm", unit.arm_length, unit.crank_shaft_diameter, LEVER_THICKNESS, socket=socket)
    arm = bench.fit(part, unit.crank, unit.arm)
    seat = as_point(transform_point(unit.arm, (unit.arm_length, 0, 0)))
    _fit_roller(bench, unit, "slide_roller", disc, arm, seat, opposite(Z))
    _fit_crank(bench, unit, arm, rod)
    fit_rocker(bench, unit.looper_shaft, unit.rocker_length, unit.rocker_reach, unit.ball_diameter, rod)


def _fit_disc(bench: Bench, unit: LooperCam) -> Component:
    front, back = (each.centre_line for each in unit.grooves)
    width = unit.roller_diameter + _GROOVE_CLEARANCE
    part = looper_cam(front, back, unit.diameter, DISC_THICKNESS, width, _GROOVE_DEPTH)
    disc = bench.fit(part, unit.driven_body, shift())
    hub, journal = fit_bare_hub(bench, disc, unit.driven_axis, DISC_THICKNESS, unit.shaft_diameter, "looper_")
    x = float(journal.axis[0, 3])
    end = None if unit.shaft_end is None else x - unit.shaft_end
    journal = replace(journal, bracket_face=round(x - unit.bracket.x, 6), end=end)
    bench.mounted[unit.bracket.name].housings.append(fit_journal(bench, journal, hub))
    return disc


def _fit_roller(
    bench: Bench, unit: LooperCam, name: str, disc: Component, holder: Component, seat: Point, inwards: Point
) -> None:
    roller = Roller(
        name=unit.named(name),
        pin_name=unit.named(f"{name}_pin"),
        body=holder.body,
        seat=seat,
        inwards=inwards,
        diameter=unit.roller_diameter,
        groove_depth=_GROOVE_DEPTH,
        spigot_length=_ROLLER_SPIGOT_LENGTH,
    )
    fit_roller(bench, roller, disc, holder.name)


def _fit_crank(bench: Bench, unit: LooperCam, arm: Component, rod: Component) -> None:
    """The crank and the arm clamp on one shaft, which passes the disc's rim. The arm runs against the shaft's bush."""
    diameter = unit.crank_shaft_diameter
    socket = pins.spigot_of(unit.pin_diameter)
    crank = bench.fit(
        levers.pin_lever("crank", unit.crank_radius, diameter, LEVER_THICKNESS, socket=socket), unit.crank, shift()
    )
    bush = unit.pin_diameter, unit.bush_length
    fit_bushed_pin(bench, unit.named("crank_pin"), crank, (unit.crank_radius, 0, 0), rod, (0, 0, CRANK_FACE), bush)
    journal = Journal(
        unit.named("crank_shaft"),
        "crank_housing",
        diameter,
        unit.crank_shaft_axis,
        round(float(unit.crank_shaft_axis[0, 3]) - unit.bracket.x, 6),
        driven=False,
        thrust_face=ARM_FACE - CRANK_FACE + LEVER_THICKNESS,
    )
    bench.mounted[unit.bracket.name].housings.append(fit_journal(bench, journal, arm))
    bench.declare_seat(crank, journal.name)
