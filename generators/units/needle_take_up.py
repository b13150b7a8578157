"""The eyelet on the needle bar, the fixed eyes and the tensioner on their plate, and the eye on the needle clamp."""

import math

from generators.hardware.screws import cap_screw
from generators.hardware.tensioner import disc_tensioner
from generators.parts import levers, thread_guides
from generators.parts.thread_guides import HEIGHT_SETTING, PLATE_THICKNESS, POST_SCREW, POST_THREAD_DEPTH
from generators.units.bench import Bench
from generators.units.clamp_guide import fit_clamp_guide
from synthesis.catalogue import screw_length
from synthesis.kinematics.frames import X, Y, along, frame, opposite, shift
from synthesis.kinematics.mechanism import GROUND
from synthesis.units.needle_take_up.unit import NeedleTakeUp
from synthesis.units.tensioner import DISC_HEIGHT

_EYELET_DIAMETER = 4.0
_HOLDER_THICKNESS = 6.0
_SOCKET_LENGTH = 7.0  # from the bar to the mouth of the holder's socket
_EYELET_TO_BAR = 0.5  # the least gap behind the eyelet's pin, whose length is a whole number of millimetres
_POST_DIAMETER = 6.0
_PLATE_MARGIN = 6.0  # beyond the tensioner's stud and the ends of the slots


def fit_needle_take_up(bench: Bench, unit: NeedleTakeUp) -> None:
    _fit_eyelet(bench, unit)
    _fit_fixed_guides(bench, unit)
    fit_clamp_guide(bench, unit.clamp_guide)


def _fit_eyelet(bench: Bench, unit: NeedleTakeUp) -> None:
    """Fit the holder that clamps on the bar, and the eyelet's pin in its socket."""
    bar = unit.drive.bar
    x, y, z = unit.eyelet
    outwards = (x, y, 0.0)
    mouth = bar.diameter / 2 + _SOCKET_LENGTH
    part = levers.socket_lever("eyelet_holder", mouth, bar.diameter, _HOLDER_THICKNESS, _EYELET_DIAMETER)
    holder = bench.fit(part, bar.name, frame((0, 0, z - _HOLDER_THICKNESS / 2), x=outwards))
    reach = math.floor(math.hypot(x, y) - bar.diameter / 2 - _EYELET_TO_BAR)
    at_eye = frame(unit.eyelet, x=outwards, z=(-y, x, 0))
    pin = bench.fit(thread_guides.eyelet(_EYELET_DIAMETER, reach), bar.name, at_eye @ shift(-reach))
    bench.declare_seat(holder, pin, bar.name)


def _fit_fixed_guides(bench: Bench, unit: NeedleTakeUp) -> None:
    """Fit the plate in front of the thread. The tensioner and the eyes stand on it, and point towards +Y."""
    bracket = unit.drive.bracket
    face_y = unit.eyelet[1] - DISC_HEIGHT
    stud_x, _, stud_z = unit.tensioner_centre
    pin_x, _, pin_z = unit.snubber_frame[:3, 3]
    heights = [stud_z, *(z + side * HEIGHT_SETTING for _, _, z in unit.fixed_eyes for side in (-1, 1))]
    corner = complex(bracket.x, min(heights) - _PLATE_MARGIN)
    part = thread_guides.guide_plate(
        math.ceil(stud_x + _PLATE_MARGIN - corner.real),
        math.ceil(max(heights) + _PLATE_MARGIN - corner.imag),
        tuple(complex(x, z) - corner for x, _, z in unit.fixed_eyes),
        complex(stud_x, stud_z) - corner,
        complex(pin_x, pin_z) - corner,
    )
    plate = bench.fit(part, GROUND, frame((corner.real, face_y, corner.imag), x=X, z=opposite(Y)))
    bench.mounted[bracket.name].screwed.append(plate)
    bench.fit(disc_tensioner(), GROUND, along((stud_x, face_y, stud_z), Y), unit.named("needle_tensioner"))
    reach = PLATE_THICKNESS + DISC_HEIGHT
    placement = unit.snubber_frame @ shift(-reach)
    bench.declare_seat(
        plate, bench.fit(thread_guides.snubbing_pin(reach), GROUND, placement, unit.named("needle_snubber"))
    )

    post = thread_guides.eye_post(_POST_DIAMETER, DISC_HEIGHT)
    screw = cap_screw(POST_SCREW, screw_length(PLATE_THICKNESS + POST_THREAD_DEPTH))
    for name, (x, _, z) in zip(("inlet_eye", "outlet_eye"), unit.fixed_eyes, strict=False):
        on_plate = frame((x, face_y, z), x=Y, z=X)
        eye = bench.fit(post, GROUND, on_plate, unit.named(name))
        bench.fit(screw, GROUND, on_plate @ shift(-PLATE_THICKNESS), f"{eye.name}_screw")
