"""The single chain: what drives the link, the link with its guide, and the rocker on the looper shaft."""

import math

import numpy as np

from generators.hardware import bearings, screws
from generators.model.component import Component
from generators.model.part import Part
from generators.parts import guides, levers, links, pins, rods
from generators.units.bearings import (
    END_PLAY,
    FLOAT,
    HAND_OILED,
    LEVER_THICKNESS,
    SINTERED,
    Journal,
    fit_bushed_pin,
    fit_floating_bearing,
    fit_journal,
)
from generators.units.bench import Bench
from generators.units.rocker import fit_rocker
from synthesis.catalogue import catalogue_row
from synthesis.kinematics.frames import ORIGIN, Array, X, Y, Z, along, frame, opposite, shift, turn
from synthesis.kinematics.mechanism import GROUND
from synthesis.linkages.four_bar import FourBar
from synthesis.units.single_chain.unit import PIN_STAND_OFF, SingleChain

_CRANKED_OFFSET = 2.0  # between the spigot and the journal of an adjustable crank's pin
_CRANKED_SPIGOT_LENGTH = 7.5
_RETAINING_SCREW = "M3", 6
_LEVER_SPIGOT_LENGTH = 7.0
_COLLAR_TO_BEARING = 4.5  # from the collar of an eccentric pin to the middle of its bearing
_PIN_RECESS = 0.2  # that pin ends this far inside its bearing
_RAIL_NEAR_HEAD = 4.0  # a rail that ends further than this past the ball's bore would leave a sliver at the head's rim
_RAIL_PAST_HEAD = 9.0  # so it is then carried at least this far past the bore


def fit_single_chain(bench: Bench, unit: SingleChain) -> None:
    driver = unit.chain.driver
    link = _fit_sliding_link(bench, unit) if unit.chain.swinging else _fit_guided_link(bench, unit)
    if isinstance(driver, FourBar):
        _fit_four_bar(bench, unit, driver, link)
    else:
        fit_crank = _fit_adjustable_crank if unit.adjustable_crank else _fit_plain_crank
        crank = fit_crank(bench, unit, driver, link)
        _fit_shaft(bench, unit, "crank_shaft", crank, unit.crank_axis)
    fit_rocker(bench, unit.looper_shaft, unit.setting.rocker_length, unit.rocker_reach(), unit.ball_diameter, link)


def _fit_shaft(bench: Bench, unit: SingleChain, name: str, lever: Component, axis: Array) -> None:
    """Fit the shaft of the crank or of the swing lever into the bracket."""
    driven = lever.body == unit.crank
    end = axis[0, 3] - unit.shaft_end if driven and unit.shaft_end is not None else None
    to_bracket = unit.bracket_plane - unit.crank_plane
    journal = Journal(unit.named(name), "housing", unit.shaft_diameter, axis, to_bracket, driven, end=end)
    bench.mounted[unit.bracket.name].housings.append(fit_journal(bench, journal, lever))


def _fit_crank(bench: Bench, unit: SingleChain, radius: float, placement: Array) -> Component:
    socket = pins.spigot_of(unit.pin_diameter)
    part = levers.pin_lever("crank", radius, unit.shaft_diameter, LEVER_THICKNESS, socket=socket)
    return bench.fit(part, unit.crank, placement)


def _fit_plain_crank(bench: Bench, unit: SingleChain, radius: float, link: Component) -> Component:
    crank = _fit_crank(bench, unit, radius, shift())
    bush = unit.pin_diameter, unit.bush_length
    fit_bushed_pin(bench, unit.named("crank_pin"), crank, (radius, 0, 0), link, (0, 0, unit.crank_plane), bush)
    return crank


def _fit_adjustable_crank(bench: Bench, unit: SingleChain, radius: float, link: Component) -> Component:
    """The pin is cranked, and its offset stands square to the crank. Turning it either way changes the radius."""
    name = unit.named("crank_pin")
    socket_radius = math.sqrt(radius**2 - _CRANKED_OFFSET**2)
    turned_back = turn(Z, -math.degrees(math.asin(_CRANKED_OFFSET / radius)))
    crank = _fit_crank(bench, unit, socket_radius, turned_back)
    journal_length = unit.bush_length + END_PLAY
    part = pins.eccentric_pin(
        "crank_pin",
        unit.pin_diameter,
        _CRANKED_OFFSET,
        journal_length,
        _CRANKED_SPIGOT_LENGTH,
        tapped_end=True,
        spigot=pins.spigot_of(unit.pin_diameter),
    )
    in_crank = frame((socket_radius, _CRANKED_OFFSET, 0), x=opposite(Z), z=opposite(Y))
    pin = bench.fit(part, unit.crank, turned_back @ in_crank)

    thread, screw_length = _RETAINING_SCREW
    pin_end = -pins.ECCENTRIC_COLLAR_LENGTH - journal_length
    under_head = pin_end - catalogue_row("washers", thread)["thickness"]
    washer = bench.fit(bearings.washer(thread), unit.crank, along((radius, 0, pin_end), opposite(Z)), f"{name}_washer")
    bench.fit(screws.cap_screw(thread, screw_length), unit.crank, along((radius, 0, under_head), Z), f"{name}_screw")
    in_link = along((0, 0, unit.crank_plane - pins.ECCENTRIC_COLLAR_LENGTH), opposite(Z))
    bush = bench.fit(bearings.bush(unit.pin_diameter, unit.bush_length), unit.link, in_link, f"{name}_bush")
    bench.declare_seat(crank, pin)
    bench.declare_seat(link, bush)
    bench.declare_joint(
        name,
        (crank, link),
        bearings=[(bush, pin)],
        faces=[(bush, washer)],
        retention="Washer and screw, and a set screw",
        lubrication=SINTERED,
    )
    return crank


def _fit_four_bar(bench: Bench, unit: SingleChain, four_bar: FourBar, link: Component) -> None:
    arm = four_bar.coupler - four_bar.tracer
    arm_angle = float(np.angle(arm, deg=True) % 360)
    rod_middle = -unit.bush_length / 2
    part = rods.three_headed_rod(
        four_bar.coupler, abs(arm), arm_angle, pin_diameter=unit.pin_diameter, bush_length=unit.bush_length
    )
    rod = bench.fit(part, unit.rod, shift(z=rod_middle))
    crank = _fit_crank(bench, unit, four_bar.crank, shift())
    bush = unit.pin_diameter, unit.bush_length
    far_head = (four_bar.tracer.real, four_bar.tracer.imag, 0)
    fit_bushed_pin(bench, unit.named("crank_pin"), crank, (four_bar.crank, 0, 0), rod, ORIGIN, bush)
    fit_bushed_pin(bench, unit.named("link_pin"), link, ORIGIN, rod, far_head, bush)

    socket = pins.spigot_of(unit.pin_diameter)
    part = levers.pin_lever("swing_lever", four_bar.lever, unit.shaft_diameter, LEVER_THICKNESS - FLOAT, socket=socket)
    lever = bench.fit(part, unit.lever, shift(z=FLOAT))
    beyond_bearing = rod_middle - catalogue_row("spherical_bearings", unit.pin_diameter)["inner_width"] / 2 - FLOAT
    part = pins.pin("lever_pin", FLOAT - beyond_bearing, _LEVER_SPIGOT_LENGTH, journal=unit.pin_diameter)
    pin = bench.fit(part, unit.lever, along((four_bar.lever, 0, FLOAT), Z))
    bench.declare_seat(lever, pin)
    fit_floating_bearing(bench, unit.named("lever_pin"), pin, rod, (four_bar.coupler, 0, rod_middle), unit.pin_diameter)

    _fit_shaft(bench, unit, "crank_shaft", crank, unit.plane)
    _fit_shaft(bench, unit, "lever_shaft", lever, unit.plane @ shift(four_bar.pivot.real, four_bar.pivot.imag))


def _link_sizes(unit: SingleChain) -> dict[str, float]:
    return {"pin_diameter": unit.pin_diameter, "ball_diameter": unit.ball_diameter, "bush_length": unit.bush_length}


def _eccentric_pin(unit: SingleChain) -> Part:
    length = round(_COLLAR_TO_BEARING + unit.eccentric_bearing_width / 2 - _PIN_RECESS, 6)
    return pins.eccentric_pin(journal=unit.eccentric_diameter, journal_length=length)


def _fit_guided_link(bench: Bench, unit: SingleChain) -> Component:
    """Fit a link whose eccentric pin turns in a slider, and the slider's guide. Return the link."""
    chain = unit.chain
    on_crank = not isinstance(chain.driver, FourBar)
    reach = chain.link + unit.setting.pin_position
    part = links.link(chain.link, reach, unit.bore_depth, bushed=on_crank, **_link_sizes(unit))
    link = bench.fit(part, unit.link, shift())
    on_back = frame((chain.link, 0, unit.bore_depth + links.LINK_BACK), x=Z, z=Y)
    pin = bench.fit(_eccentric_pin(unit), unit.link, on_back)
    bench.declare_seat(link, pin)
    bearing_seat = catalogue_row("spherical_bearings", unit.eccentric_diameter)["outside"]
    slider = bench.fit(guides.slider("slider", bearing_seat, "M7"), unit.slider, shift())
    fit_floating_bearing(bench, unit.named("eccentric_pin"), pin, slider, ORIGIN, unit.eccentric_diameter)

    heights = chain.end(chain.path, 0).imag
    length = math.ceil(np.ptp(heights) + guides.SLIDER_SIZE + 2 * pins.ECCENTRICITY)
    part = guides.guide("guide", length, bearing_width=unit.eccentric_bearing_width)
    mid_stroke = shift(chain.guide.real, (heights.max() + heights.min()) / 2, unit.slider_plane)
    guide = bench.fit(part, GROUND, unit.plane @ mid_stroke)
    bench.mounted[unit.bracket.name].screwed.append(guide)
    _declare_slide(bench, unit, guide, slider)
    return link


def _fit_sliding_link(bench: Bench, unit: SingleChain) -> Component:
    """Fit a link whose rail slides in a guide that swings on an eccentric pin. Return the link."""
    chain = unit.chain
    on_crank = not isinstance(chain.driver, FourBar)
    reach = chain.link + unit.setting.pin_position
    to_guide = np.abs(chain.guide - chain.path)
    half_guide = guides.SLIDER_SIZE / 2 + pins.ECCENTRICITY
    rail_start = math.floor(to_guide.min() - half_guide)
    rail_end = max(to_guide.max() + half_guide, reach)
    if rail_end >= reach + _RAIL_NEAR_HEAD:
        rail_end = max(rail_end, reach + _RAIL_PAST_HEAD)
    part = links.sliding_link(
        rail_start, math.ceil(rail_end), reach, unit.bore_depth, bushed=on_crank, **_link_sizes(unit)
    )
    link = bench.fit(part, unit.link, shift())
    guide = bench.fit(guides.swinging_guide(unit.eccentric_diameter), unit.slider, shift())
    _declare_slide(bench, unit, guide, link)

    block_face = unit.plane @ shift(chain.guide.real, chain.guide.imag, unit.slider_plane + PIN_STAND_OFF)
    part = _eccentric_pin(unit)
    pin = bench.fit(part, GROUND, block_face @ frame(x=opposite(Z), z=X))
    fit_floating_bearing(bench, unit.named("eccentric_pin"), pin, guide, ORIGIN, unit.eccentric_diameter)
    block = bench.fit(guides.pin_block(), GROUND, block_face @ shift(pins.ECCENTRICITY))
    bench.declare_seat(block, pin)
    bench.mounted[unit.bracket.name].screwed.append(block)
    return link


def _declare_slide(bench: Bench, unit: SingleChain, guide: Component, slider: Component) -> None:
    bench.declare_joint(
        unit.named("guide"),
        (guide, slider),
        bearings=[(guide, slider)],
        retention="Lips of the T-slot",
        lubrication=HAND_OILED,
    )
