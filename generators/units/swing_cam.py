"""The cam that swings the needle, and the bevel gears that turn it from the main shaft."""

import math

from generators.hardware import bearings, wheels
from generators.model.component import Component
from generators.parts import cams, shafts
from generators.units.bearings import fit_bearing_blocks
from generators.units.bench import Bench
from generators.units.cam_fittings import DISC_TO_BRACKET, fit_hub
from generators.units.frame import fit_bracket
from generators.units.width_lever import GROOVE_CLEARANCE, GROOVE_DEPTH
from synthesis.kinematics.frames import X, Y, Z, along, frame, opposite, shift
from synthesis.kinematics.mechanism import GROUND
from synthesis.units.frame.unit import Bracket
from synthesis.units.needle_swing.unit import CAM_FACE, PINION_TEETH, NeedleSwing
from synthesis.units.transmission.unit import MODULE, apex_to_shaft

_CAM_THICKNESS = 12.0

BRACKET_Y = CAM_FACE + _CAM_THICKNESS + DISC_TO_BRACKET
"""The Y of the face of the bracket that carries the cam."""

_RIM_WALL = 3.0
_BLOCK_Y = 30.0  # the middle of the bearing just behind the cam's gear
_HOUSING_SHOULDER = 2.0


def fit_swing_cam(bench: Bench, swing: NeedleSwing, bracket: Bracket) -> Component:
    """Fit the cam on its shaft, which goes on through the disc to its gear. Return the disc."""
    groove_width = swing.roller_diameter + GROOVE_CLEARANCE
    diameter = math.ceil(2 * (swing.track.radii.max() + _RIM_WALL) + groove_width)
    part = cams.cam(
        [swing.track], diameter, _CAM_THICKNESS, groove_width, GROOVE_DEPTH, "alloy_steel", programmed=False
    )
    disc = bench.fit(part, swing.cam, shift())
    to_gear = CAM_FACE - apex_to_shaft(PINION_TEETH)
    housing = fit_hub(bench, disc, swing.cam_frame, _CAM_THICKNESS, swing.shaft_diameter, to_gear)
    bench.mounted[bracket.name].housings.append(housing)
    _fit_gears(bench, swing)
    _fit_gear_bearings(bench, swing)
    return disc


def _fit_gears(bench: Bench, swing: NeedleSwing) -> None:
    drive = swing.drive
    part = wheels.bevel_wheel(MODULE, PINION_TEETH, 2 * PINION_TEETH, drive.shaft_diameter)
    pinion = bench.fit_at_rest(part, drive.crank, along(swing.apex, opposite(X)), swing.named("swing_pinion"))
    part = wheels.bevel_wheel(MODULE, 2 * PINION_TEETH, PINION_TEETH, swing.shaft_diameter)
    wheel = bench.fit_at_rest(part, swing.cam, along(swing.apex, Y), swing.named("swing_bevel"))
    bench.declare_seat(pinion, drive.named("main_shaft"))
    bench.declare_seat(wheel, swing.named("cam_shaft"))


def _fit_gear_bearings(bench: Bench, swing: NeedleSwing) -> None:
    """Both gears are far from the housings of their shafts, so one bracket gives each a bearing beside it."""
    x, _, z = swing.apex
    face = swing.gear_bracket_x
    bracket = Bracket(swing.named("gear_bracket"), frame((face, 0, z), x=Z, z=opposite(X)))
    cam_shaft = bench.component(swing.named("cam_shaft"))
    (bearing,) = fit_bearing_blocks(bench, cam_shaft, x - face, [frame((x, _BLOCK_Y, z), x=X, z=Y)], prefix="cam_gear")
    bench.add_bearing(cam_shaft.name, bearing.bush, cam_shaft)
    bench.mounted[bracket.name].screwed.append(bearing.block)

    main_shaft = swing.drive.named("main_shaft")
    diameter = swing.drive.shaft_diameter
    on_face = along((face, 0, z), opposite(X))
    housing = bench.fit(shafts.housing("gear_housing", diameter, _HOUSING_SHOULDER, bracket.thickness), GROUND, on_face)
    part = bearings.bush(diameter, _HOUSING_SHOULDER + bracket.thickness)
    bush = bench.fit(part, GROUND, on_face @ shift(-_HOUSING_SHOULDER), f"{main_shaft}_bush_3")
    bench.declare_seat(housing, bush)
    bench.add_bearing(main_shaft, bush, main_shaft)
    bench.mounted[bracket.name].housings.append(housing)
    fit_bracket(bench, bracket)
