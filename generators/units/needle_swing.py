"""The gate that carries a needle bar across the seam, on two rods. The lever and the cam are fitted with it."""

import math

from generators.hardware import bearings
from generators.model.component import Component
from generators.parts import gates, pins, shafts
from generators.units import sliding_bar
from generators.units.bearings import HAND_OILED, HELD_BY_LINKAGE, SINTERED, fit_bearing_blocks
from generators.units.bench import Bench
from generators.units.frame import fit_bracket
from generators.units.sliding_bar import STUD_THICKNESS
from generators.units.swing_cam import BRACKET_Y, fit_swing_cam
from generators.units.width_lever import fit_width_lever
from synthesis.kinematics.frames import X, Y, Z, along, frame, opposite, shift
from synthesis.units.frame.unit import Bracket
from synthesis.units.needle_swing.unit import ROD_Y, NeedleSwing

_KEY_ABOVE_WRIST = 10.0
_KEY_PIN_LENGTH = 12.0
_SLOT_OVERRUN = 1.0
_GATE_TO_BEARING = 17.0  # from the middle of the gate, at its furthest, to the middle of a rod's bearing
_LEVER_TO_BEARING = 19.0  # the same from the lever's pin
_PAST_BEARING = 8.0  # from the middle of a bearing to the end of its rod, when the gate is furthest away
_PAST_LEVER = 5.0  # from the axis of the lever's pin to the end of the lower rod


def fit_needle_swing(bench: Bench, swing: NeedleSwing) -> None:
    bracket = Bracket(swing.named("swing_bracket"), frame((0, BRACKET_Y, 0), x=opposite(X), z=Y))
    gate = _fit_gate(bench, swing)
    push_rod = _fit_rods(bench, swing, gate, bracket)
    disc = fit_swing_cam(bench, swing, bracket)
    fit_width_lever(bench, swing, push_rod, disc, bracket)
    fit_bracket(bench, bracket)


def _fit_gate(bench: Bench, swing: NeedleSwing) -> Component:
    """The needle bar slides in two bushes in the gate. A pin on the bar runs in a slot, and stops it turning."""
    drive = swing.drive
    bar = drive.bar.name
    lower, upper = drive.bearings
    key_level = drive.wrist + _KEY_ABOVE_WRIST
    slot_start = math.floor(key_level - lower - _SLOT_OVERRUN)
    slot_end = math.ceil(key_level - lower + drive.law.stroke + _SLOT_OVERRUN)
    part = gates.gate(
        upper - lower, ROD_Y, drive.bar_diameter, swing.rod_diameter, slot_start, slot_end, swing.pin_diameter
    )
    gate = bench.fit(part, swing.gate, shift(z=lower))
    part = bearings.bush(drive.bar_diameter, gates.ARM_HEIGHT)
    bushes = [
        bench.fit(part, swing.gate, along((0, 0, level - gates.ARM_HEIGHT / 2), Z), f"{bar}_bush_{number}")
        for number, level in enumerate(drive.bearings, 1)
    ]
    part = sliding_bar.stud("bar_stud", drive.bar_diameter, swing.pin_diameter)
    key = bench.fit(part, bar, frame((0, 0, key_level - STUD_THICKNESS / 2), x=Y), swing.named("bar_key"))
    spigot_length = sliding_bar.spigot_length(drive.bar_diameter, swing.pin_diameter)
    part = pins.pin("key_pin", _KEY_PIN_LENGTH, spigot_length, journal=swing.pin_diameter, head=0)
    pin = bench.fit(part, bar, along((0, sliding_bar.stud_reach(swing.pin_diameter), key_level), opposite(Y)))
    bench.declare_seat(gate, *bushes)
    bench.declare_seat(key, bar, pin)
    bench.declare_joint(
        bar,
        (gate, bar),
        bearings=[(bush, bar) for bush in bushes],
        faces=[(gate, pin)],
        retention=HELD_BY_LINKAGE,
        lubrication=f"{SINTERED}; slot: {HAND_OILED.lower()}",
    )
    return gate


def _fit_rods(bench: Bench, swing: NeedleSwing, gate: Component, bracket: Bracket) -> Component:
    """Fit the two rods, each with a block on both sides of the gate. Return the lower one, which the lever pushes."""
    half_swing = swing.drive.swing / 2
    lever_x = swing.lever_pin[0]
    beside_gate = half_swing + _GATE_TO_BEARING
    end = beside_gate + half_swing + _PAST_BEARING
    # For each rod, the X of its start and of its bearing on that side.
    layouts = {
        "push_rod": (lever_x - _PAST_LEVER, lever_x + half_swing + _LEVER_TO_BEARING),
        "gate_rod": (-end, -beside_gate),
    }
    rods = []
    blocks = []
    fits = []
    for (name, (start, bearing)), level in zip(layouts.items(), swing.drive.bearings, strict=True):
        part = shafts.shaft(name, swing.rod_diameter, math.ceil(end - start))
        rod = bench.fit(part, swing.gate, shift(start, ROD_Y, level))
        centres = [frame((x, ROD_Y, level), x=opposite(Y), z=X) for x in (bearing, beside_gate)]
        pair = fit_bearing_blocks(bench, rod, BRACKET_Y - ROD_Y, centres, "rod_block")
        rods.append(rod)
        blocks += [each.block for each in pair]
        fits += [(each.bush, rod) for each in pair]
    bench.mounted[bracket.name].screwed += blocks
    bench.declare_seat(gate, *rods)
    bench.declare_joint(swing.gate, (blocks[0], gate), bearings=fits, retention=HELD_BY_LINKAGE, lubrication=SINTERED)
    return rods[0]
