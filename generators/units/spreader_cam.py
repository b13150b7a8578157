"""A spreader on its sliding bar, with its grooved cam."""

import math
from dataclasses import replace

from generators.model.component import Component
from generators.parts import cams, levers, pins, shafts
from generators.units import sliding_bar
from generators.units.bearings import LEVER_THICKNESS, fit_bearing_blocks
from generators.units.bench import Bench
from generators.units.cam_fittings import DISC_TO_BRACKET, STAND_OFF, Roller, fit_hub, fit_roller, roller_journal
from generators.units.sliding_bar import STUD_THICKNESS, WristGuide
from generators.units.spreader_drive import fit_spreader
from synthesis.kinematics.frames import X, Z, along, frame, opposite, shift
from synthesis.kinematics.mechanism import GROUND
from synthesis.units.frame.unit import GUIDE_FOOT
from synthesis.units.spreader_drive.cam import BAR_TO_BRACKET, BAR_TO_CAM, CamDrive, disc_radius
from synthesis.units.spreader_drive.motions import ROLLER_DIAMETER

_CAM_THICKNESS = BAR_TO_BRACKET - BAR_TO_CAM - DISC_TO_BRACKET
_GROOVE_DEPTH = 8.0
_GROOVE_CLEARANCE = 0.02
_PAST_LEVER = 5.0  # from the middle of the holder, and of the roller, to the end of the bar
_SOCKET_UNUSED = 4.5  # the spigot of a pin is this much shorter than the reach of its lever
_STUD_TO_SLIDER = 8.0
_PAST_SLIDER = 2.0  # from the middle of the slider to the end of its pin
_GUIDE_SPIGOT_LENGTH = 10.0


def fit_cam_drive(bench: Bench, drive: CamDrive) -> None:
    fit_spreader(bench, drive)
    name = drive.bar.name
    start = drive.roller - _PAST_LEVER
    length = math.ceil(_PAST_LEVER - drive.shape.shank - start)
    bar = bench.fit(shafts.shaft(name, drive.bar_diameter, length), name, along((start, 0, 0), X), name)
    towards_bar = frame(x=opposite(drive.outwards), z=X)
    centres = [drive.bar_frame(x) @ towards_bar for x in (drive.rear_bearing, drive.front_bearing)]
    blocks = fit_bearing_blocks(bench, bar, BAR_TO_BRACKET, centres, "spreader_bar_block")
    guide = _fit_guide(bench, drive)
    sliding_bar.declare_sliding_bar(bench, bar, blocks, guide)
    mounted = bench.mounted[drive.bracket.name]
    mounted.screwed += [*(each.block for each in blocks), guide.guide]
    mounted.housings.append(_fit_cam(bench, drive))


def _fit_guide(bench: Bench, drive: CamDrive) -> WristGuide:
    """A stud on the bar carries a slider, whose guide stops the bar turning."""
    bar = drive.bar.name
    side = drive.station.side
    to_slider = BAR_TO_BRACKET - GUIDE_FOOT
    reach = to_slider - _STUD_TO_SLIDER
    socket = pins.spigot_of(drive.pin_diameter)
    part = levers.socket_lever("spreader_stud", reach, drive.bar_diameter, STUD_THICKNESS, socket)
    stud = bench.fit(part, bar, frame((drive.stud - STUD_THICKNESS / 2, 0, 0), x=drive.outwards, z=X))
    length = _STUD_TO_SLIDER + _PAST_SLIDER
    part = pins.pin("spreader_guide_pin", length, _GUIDE_SPIGOT_LENGTH, journal=drive.pin_diameter, head=0)
    pin = bench.fit(part, bar, along((drive.stud, side * reach, 0), opposite(drive.outwards)))
    bench.declare_seat(stud, bar, pin)

    on_bar = frame((drive.stud, side * to_slider, 0), x=Z, z=drive.outwards)
    slider = bench.fit(sliding_bar.slider(drive.pin_diameter), bar, on_bar, drive.named("spreader_slider"))
    bench.declare_seat(slider, pin)
    stroke = drive.travel.stroke
    mid_stroke = drive.bar_frame(drive.rearmost + stroke / 2)
    return WristGuide(slider, bench.fit(sliding_bar.guide("spreader_guide", stroke), GROUND, mid_stroke @ on_bar))


def _fit_cam(bench: Bench, drive: CamDrive) -> Component:
    """Fit the cam, and its roller on the bar. Return the housing of the cam's shaft."""
    bar = drive.bar.name
    diameter = 2 * disc_radius(drive.travel)
    width = ROLLER_DIAMETER + _GROOVE_CLEARANCE
    part = cams.cam(
        [drive.travel.track], diameter, _CAM_THICKNESS, width, _GROOVE_DEPTH, "alloy_steel", programmed=False
    )
    part = replace(part, name=drive.cam, profiles={drive.cam: part.profiles["cam"]})
    disc = bench.fit(part, drive.cam, shift(), drive.cam)

    reach = BAR_TO_CAM - STAND_OFF
    socket = pins.spigot_of(roller_journal(ROLLER_DIAMETER))
    part = levers.socket_lever("roller_holder", reach, drive.bar_diameter, LEVER_THICKNESS, socket)
    holder = bench.fit(part, bar, frame((drive.roller - LEVER_THICKNESS / 2, 0, 0), x=drive.outwards, z=X))
    bench.declare_seat(holder, bar)
    roller = Roller(
        name=drive.named("roller"),
        pin_name=drive.named("roller_pin"),
        body=bar,
        seat=(drive.roller, drive.station.side * reach, 0),
        inwards=drive.outwards,
        diameter=ROLLER_DIAMETER,
        groove_depth=_GROOVE_DEPTH,
        spigot_length=reach - _SOCKET_UNUSED,
    )
    fit_roller(bench, roller, disc, holder.name)
    return fit_hub(bench, disc, drive.cam_frame, _CAM_THICKNESS, drive.shaft_diameter)
