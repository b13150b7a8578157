"""A spreader on its sliding bar, with its crank and its rod."""

import math

from generators.model.component import Component
from generators.parts import levers, pins, rods, shafts, spreaders
from generators.units import sliding_bar
from generators.units.bearings import (
    LEVER_THICKNESS,
    Journal,
    fit_bearing_blocks,
    fit_bushed_pin,
    fit_floating_bearing,
    fit_journal,
)
from generators.units.bench import Bench
from generators.units.sliding_bar import STUD_THICKNESS, WristGuide
from synthesis.kinematics.frames import ORIGIN, X, Y, Z, along, frame, opposite, shift
from synthesis.kinematics.mechanism import GROUND
from synthesis.units.needle_drive.unit import CRANK_TO_BRACKET, ROD_FACE, ROD_MIDDLE
from synthesis.units.spreader_drive.crank import CrankDrive
from synthesis.units.spreader_drive.unit import SpreaderDrive

_SPREADER_TO_HOLDER = 8.0  # from the spreader's point down to its holder's mouth
_PLATE_TO_HOLDER = 19.0  # lets the holder pass under the plate's rails
_PAST_BEARING = 7.0  # from the middle of a bearing to the end of the bar, when the bar has slid away from it
_SPIGOT_RECESS = 0.5


def fit_crank_drive(bench: Bench, drive: CrankDrive) -> None:
    fit_spreader(bench, drive)
    rod = _fit_crank(bench, drive)
    name = drive.bar.name
    start = drive.rear_bearing - _PAST_BEARING - drive.rearmost - drive.travel.stroke
    end = drive.front_bearing + _PAST_BEARING - drive.rearmost
    bar = bench.fit(shafts.shaft(name, drive.bar_diameter, math.ceil(end - start)), name, along((start, 0, 0), X), name)
    centres = [drive.bar_frame(x) @ frame(x=opposite(Y), z=X) for x in (drive.rear_bearing, drive.front_bearing)]
    blocks = fit_bearing_blocks(bench, bar, ROD_FACE + CRANK_TO_BRACKET, centres)
    wrist = _fit_wrist(bench, drive, rod)
    sliding_bar.declare_sliding_bar(bench, bar, blocks, wrist)
    bench.mounted[drive.bracket.name].screwed += [*(each.block for each in blocks), wrist.guide]


def fit_spreader(bench: Bench, drive: SpreaderDrive) -> None:
    """The holder slides on the bar to set the catch, and turns on it to set the gap. The shank sets the height."""
    shape = drive.shape
    bar = drive.bar.name
    part = spreaders.spreader(drive.spreader, shape)
    spreader = bench.fit(part, bar, drive.placement, drive.spreader, stitch_forming=True)
    mouth = min(drive.station.level - _SPREADER_TO_HOLDER, -drive.plate_thickness - _PLATE_TO_HOLDER)
    name = drive.named("spreader_holder")
    reach = math.floor(mouth - drive.bar_level)
    part = levers.socket_lever(name, reach, drive.bar_diameter, LEVER_THICKNESS, shape.SHANK_DIAMETER)
    holder = bench.fit(part, bar, frame((LEVER_THICKNESS / 2 - shape.shank, 0, 0), x=Z, z=opposite(X)), name)
    bench.declare_seat(holder, spreader, bar)


def _fit_crank(bench: Bench, drive: CrankDrive) -> Component:
    """Fit the crank with its shaft and its rod. Return the rod."""
    law = drive.travel.law
    # Every machine has components called crank and connecting_rod. Here they are those of the first spreader.
    crank_name, rod_name = ("crank", "connecting_rod") if drive.station.number == 1 else (drive.crank, drive.rod)
    socket = pins.spigot_of(drive.pin_diameter)
    part = levers.pin_lever(drive.crank, law.crank_radius, drive.shaft_diameter, LEVER_THICKNESS, socket=socket)
    crank = bench.fit(part, drive.crank, shift(), crank_name)
    part = rods.two_headed_rod(drive.rod, law.rod_length, pin_diameter=drive.pin_diameter)
    rod = bench.fit(part, drive.rod, shift(z=ROD_MIDDLE), rod_name)
    bush = drive.pin_diameter, drive.bush_length
    fit_bushed_pin(bench, drive.named("crank_pin"), crank, (law.crank_radius, 0, 0), rod, ORIGIN, bush)
    journal = Journal(
        drive.named("crank_shaft"), "crank_housing", drive.shaft_diameter, drive.plane, CRANK_TO_BRACKET, driven=True
    )
    bench.mounted[drive.bracket.name].housings.append(fit_journal(bench, journal, crank))
    return rod


def _fit_wrist(bench: Bench, drive: CrankDrive, rod: Component) -> WristGuide:
    """The wrist pin runs on through the rod into a slider, whose guide stops the bar turning."""
    law = drive.travel.law
    bar = drive.bar.name
    part = sliding_bar.stud("spreader_stud", drive.bar_diameter, drive.pin_diameter)
    stud = bench.fit(part, bar, frame((drive.wrist - STUD_THICKNESS / 2, 0, 0), x=Y, z=X))
    length = sliding_bar.guided_pin_length(drive.pin_diameter)
    spigot_length = sliding_bar.spigot_length(drive.bar_diameter, drive.pin_diameter, _SPIGOT_RECESS)
    part = pins.pin("spreader_wrist_pin", length, spigot_length, journal=drive.pin_diameter, head=0)
    pin = bench.fit(part, bar, along((drive.wrist, sliding_bar.stud_reach(drive.pin_diameter), 0), opposite(Y)))
    bench.declare_seat(stud, bar, pin)
    small_end = (law.rod_length, 0, ROD_MIDDLE)
    fit_floating_bearing(bench, drive.named("wrist_pin"), pin, rod, small_end, drive.pin_diameter)

    on_bar = frame((drive.wrist, sliding_bar.SLIDER_REACH, 0), x=Z, z=Y)
    slider = bench.fit(sliding_bar.slider(drive.pin_diameter), bar, on_bar, drive.named("spreader_slider"))
    bench.declare_seat(slider, pin)
    name = drive.named("spreader_guide")
    mid_stroke = drive.bar_frame(drive.rearmost + law.crank_radius)
    return WristGuide(slider, bench.fit(sliding_bar.guide(name, law.stroke), GROUND, mid_stroke @ on_bar, name))
