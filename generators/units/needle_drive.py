"""The needle bar with its crank and its rod."""

import math

from generators.model.component import Component
from generators.parts import levers, needles, pins, rods, shafts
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
from synthesis.units.needle_drive.unit import ROD_FACE, ROD_MIDDLE, NeedleDrive

_PAST_UPPER_BEARING = 6.0  # from the middle of that bearing to the end of the bar at its lowest
_SWINGING_PIN_EXTRA = 8.0  # the wrist pin of a swinging bar is this much longer than the swing


def fit_needle_drive(bench: Bench, drive: NeedleDrive) -> None:
    """A swinging bar gets no bearings here: its `NeedleSwing` carries it."""
    rod = _fit_crank(bench, drive)
    start = drive.butt + needles.CLAMP_FLOOR
    length = math.ceil(drive.bearings[1] + _PAST_UPPER_BEARING - start)
    name = drive.bar.name
    bar = bench.fit(shafts.shaft(name, drive.bar_diameter, length), name, along((0, 0, start), Z), name)
    if drive.gate != GROUND:
        _fit_wrist(bench, drive, rod, drive.swing + _SWINGING_PIN_EXTRA)
        return
    centres = [shift(z=level) for level in drive.bearings]
    blocks = fit_bearing_blocks(bench, bar, ROD_FACE + drive.crank_to_bracket, centres)
    wrist = _fit_wrist_guide(
        bench, drive, _fit_wrist(bench, drive, rod, sliding_bar.guided_pin_length(drive.pin_diameter))
    )
    sliding_bar.declare_sliding_bar(bench, bar, blocks, wrist)
    bench.mounted[drive.bracket.name].screwed += [*(each.block for each in blocks), wrist.guide]


def _fit_crank(bench: Bench, drive: NeedleDrive) -> Component:
    """Fit the main shaft with its crank and its rod. Return the rod."""
    radius = drive.law.crank_radius
    socket = pins.spigot_of(drive.pin_diameter)
    part = levers.pin_lever("needle_crank", radius, drive.shaft_diameter, LEVER_THICKNESS, socket=socket)
    crank = bench.fit(part, drive.crank, shift(), drive.crank)
    part = rods.two_headed_rod("needle_rod", drive.law.rod_length, pin_diameter=drive.pin_diameter)
    rod = bench.fit(part, drive.rod, shift(z=ROD_MIDDLE), drive.rod)
    bush = drive.pin_diameter, drive.bush_length
    fit_bushed_pin(bench, drive.named("needle_crank_pin"), crank, (radius, 0, 0), rod, ORIGIN, bush)
    journal = Journal(
        drive.named("main_shaft"),
        "main_housing",
        drive.shaft_diameter,
        drive.plane,
        drive.crank_to_bracket,
        driven=True,
        end=None if drive.shaft_end is None else drive.plane[0, 3] - drive.shaft_end,
    )
    bench.mounted[drive.bracket.name].housings.append(fit_journal(bench, journal, crank))
    return rod


def _fit_wrist(bench: Bench, drive: NeedleDrive, rod: Component, pin_length: float) -> Component:
    """Fit the stud on the bar, and the pin on which the rod's small end floats. Return the pin."""
    bar = drive.bar.name
    part = sliding_bar.stud("bar_stud", drive.bar_diameter, drive.pin_diameter)
    stud = bench.fit(part, bar, frame((0, 0, drive.wrist - STUD_THICKNESS / 2), x=opposite(X)))
    spigot_length = sliding_bar.spigot_length(drive.bar_diameter, drive.pin_diameter)
    part = pins.pin("wrist_pin", pin_length, spigot_length, journal=drive.pin_diameter, head=0)
    pin = bench.fit(part, bar, along((-sliding_bar.stud_reach(drive.pin_diameter), 0, drive.wrist), X))
    bench.declare_seat(stud, bar, pin)
    small_end = (drive.law.rod_length, 0, ROD_MIDDLE)
    fit_floating_bearing(bench, drive.named("wrist_pin"), pin, rod, small_end, drive.pin_diameter)
    return pin


def _fit_wrist_guide(bench: Bench, drive: NeedleDrive, pin: Component) -> WristGuide:
    lowest = frame((-sliding_bar.SLIDER_REACH, 0, drive.wrist), x=opposite(Y), z=opposite(X))
    slider = bench.fit(sliding_bar.slider(drive.pin_diameter), drive.bar.name, lowest)
    part = sliding_bar.guide("wrist_guide", drive.law.stroke)
    guide = bench.fit(part, GROUND, lowest @ shift(y=drive.law.crank_radius))
    bench.declare_seat(slider, pin)
    return WristGuide(slider, guide)
