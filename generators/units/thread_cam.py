"""A thread's cam on its shaft, between its guide plates, with its tensioner, its check spring and its bracket."""

from dataclasses import replace

from generators.hardware import bearings
from generators.hardware.check_spring import check_spring
from generators.hardware.screws import cap_screw
from generators.hardware.tensioner import disc_tensioner
from generators.parts import shafts, thread_cam, thread_guides
from generators.parts.thread_cam import (
    CARRIER_X,
    DISC_THICKNESS,
    HUB_THICKNESS,
    PLATE_THREAD_DEPTH,
    SCREW,
    SPRING_POST,
)
from generators.units.bearings import Journal, fit_bearing_blocks, fit_collars, fit_journal
from generators.units.bench import Bench
from generators.units.frame import fit_bracket
from synthesis.catalogue import catalogue_row, screw_length
from synthesis.kinematics.frames import X, Y, Z, along, frame, opposite, shift
from synthesis.kinematics.mechanism import GROUND
from synthesis.units.tensioner import DISC_HEIGHT
from synthesis.units.thread_cam.unit import (
    DISC_TO_BRACKET,
    DISC_TO_SNUBBER,
    DISC_TO_TENSIONER,
    EYE_PLATE_THICKNESS,
    HALF_SPAN,
    SPRING_PLATE_THICKNESS,
    STATION_PITCH,
    ThreadCam,
)

_WASHERS = 3  # on each screw, between the cheeks; they make the gap in which the disc runs
_JOURNAL_TO_DISC = 1.5  # a journal's shaft starts 1 mm from its origin, and must end level with the disc's outer face
_DISC_TO_FIRST_BEARING = 30.0  # to its middle; this holds the check spring
_DISC_TO_LAST_BEARING = 42.0  # and this holds the tensioner
_PAST_COLLAR = 1.0
_DRIVEN_END = 36.0  # from the middle of the last bearing, for its collar and the user's pulley
_DRIVE_FLAT = 16.0
_PLATES_FACE = HALF_SPAN + EYE_PLATE_THICKNESS / 2  # from the middle of the disc


def fit_thread_cam(bench: Bench, unit: ThreadCam) -> None:
    _fit_disc(bench, unit)
    _fit_plates(bench, unit)
    snubber_level = DISC_TO_SNUBBER - _PLATES_FACE if unit.snubbed else None
    sizes = DISC_TO_TENSIONER - _PLATES_FACE, snubber_level, unit.room
    if unit.is_shared:
        part = thread_cam.back_carrier(unit.to_back, *sizes)
    else:
        part = thread_cam.carrier(DISC_TO_BRACKET - _PLATES_FACE, *sizes)
    carrier = bench.fit(part, GROUND, unit.plane @ shift(z=_PLATES_FACE))
    bench.mounted[unit.bracket.name].screwed.append(carrier)
    on_carrier = along((CARRIER_X, -DISC_HEIGHT, DISC_TO_TENSIONER), Y)
    bench.fit(disc_tensioner(), GROUND, unit.plane @ on_carrier, unit.named(f"{unit.thread}_tensioner"))
    if unit.snubbed:
        reach = thread_cam.SNUBBER_SEAT + DISC_HEIGHT
        placement = unit.snubber_frame @ shift(-reach)
        pin = bench.fit(thread_guides.snubbing_pin(reach), GROUND, placement, unit.named(f"{unit.thread}_snubber"))
        bench.declare_seat(carrier, pin)
    if unit.station == unit.stations - 1:
        if unit.is_shared:
            _fit_shared_shaft(bench, unit)
        fit_bracket(bench, unit.bracket)


def _fit_disc(bench: Bench, unit: ThreadCam) -> None:
    """The shaft centres the disc, and the hub drives it. The hub's clamp is loosened to set the timing."""
    shaft = unit.shaft
    level = unit.station * STATION_PITCH
    part = replace(thread_cam.disc(unit.radii, shaft.diameter), name=unit.named("thread_cam"))
    disc = bench.fit(part, shaft.name, shift(z=level - DISC_THICKNESS / 2), part.name)
    hub = bench.fit(thread_cam.hub(shaft.diameter), shaft.name, shift(z=level + DISC_THICKNESS / 2))
    bench.declare_seat(disc, shaft.name)
    if unit.is_shared:
        bench.declare_seat(hub, shaft.name)
        return
    origin = shift(z=-_JOURNAL_TO_DISC)
    journal = Journal(
        shaft.name,
        "thread_cam_housing",
        shaft.diameter,
        unit.plane @ origin,
        _JOURNAL_TO_DISC + DISC_TO_BRACKET,
        driven=True,
        on_body=origin,
        thrust_face=_JOURNAL_TO_DISC + DISC_THICKNESS / 2 + HUB_THICKNESS,
    )
    bench.mounted[unit.bracket.name].housings.append(fit_journal(bench, journal, hub))


def _fit_shared_shaft(bench: Bench, unit: ThreadCam) -> None:
    """The shaft turns in a block beyond each end of the row, between two collars. `unit` is the last of the row."""
    name = unit.shaft.name
    diameter = unit.shaft.diameter
    last = unit.station * STATION_PITCH
    levels = -_DISC_TO_FIRST_BEARING, last + _DISC_TO_LAST_BEARING
    half_block = catalogue_row("bushes", diameter)["outside"] / 2
    start = levels[0] - half_block - catalogue_row("collars", diameter)["width"] - _PAST_COLLAR
    part = shafts.shaft(name, diameter, levels[1] + _DRIVEN_END - start, _DRIVE_FLAT)
    shaft = bench.fit(part, name, along((0, 0, start), Z), name)
    centres = [unit.plane @ frame((0, 0, level - last), x=Y) for level in levels]
    blocks = fit_bearing_blocks(bench, shaft, unit.to_back, centres)
    fit_collars(bench, shaft, blocks, levels, f"{name}_collar", outside=True)
    bench.mounted[unit.bracket.name].screwed += [each.block for each in blocks]


def _fit_plates(bench: Bench, unit: ThreadCam) -> None:
    """Fit a cheek and an eye plate on each side of the disc. Two screws hold all the plates on the carrier."""
    washer_thickness = catalogue_row("washers", SCREW)["thickness"]
    inner_face = _WASHERS * washer_thickness / 2
    outer_face = _PLATES_FACE - EYE_PLATE_THICKNESS
    cheek = thread_cam.cheek(outer_face - inner_face, unit.room)
    eye_plate = thread_cam.eye_plate(EYE_PLATE_THICKNESS, unit.room)
    stack = (
        ("outlet_eye_plate", eye_plate, -_PLATES_FACE),
        ("outlet_cheek", cheek, -outer_face),
        ("inlet_cheek", cheek, inner_face),
        ("inlet_eye_plate", eye_plate, outer_face),
    )
    for name, part, level in stack:
        bench.fit(part, GROUND, unit.plane @ shift(z=level), unit.named(name))
    under_heads = _PLATES_FACE
    if unit.spring:
        under_heads += SPRING_PLATE_THICKNESS
        bench.fit(
            thread_cam.spring_plate(SPRING_PLATE_THICKNESS, unit.room), GROUND, unit.plane @ shift(z=-under_heads)
        )
        post = frame((SPRING_POST.real, SPRING_POST.imag, -under_heads), x=opposite(Z), z=X)
        part = replace(check_spring(unit.spring), name=f"check_spring_{1000 * unit.spring.tension:.0f}mn")
        bench.fit(part, GROUND, unit.plane @ post, unit.named("check_spring"))
    screw = cap_screw(SCREW, screw_length(under_heads + _PLATES_FACE + PLATE_THREAD_DEPTH))
    for number, place in enumerate(thread_cam.plate_screws(unit.room), 1):
        name = unit.named(f"cheek_screw_{number}")
        axis = unit.plane @ along((place.real, place.imag, 0), Z)
        bench.fit(screw, GROUND, axis @ shift(-under_heads), name)
        for index in range(_WASHERS):
            placement = axis @ shift(index * washer_thickness - inner_face)
            bench.fit(bearings.washer(SCREW), GROUND, placement, f"{name}_washer_{index + 1}")
