"""A thread's cam on its shaft, between its guide plates, with its tensioner, its check spring and its bracket."""

from generators.hardware import bearings
from generators.hardware.check_spring import check_spring
from generators.hardware.screws import cap_screw
from generators.hardware.tensioner import disc_tensioner
from generators.parts import thread_cam, thread_guides
from generators.parts.thread_cam import (
    CARRIER_X,
    DISC_THICKNESS,
    HUB_THICKNESS,
    PLATE_THREAD_DEPTH,
    SCREW,
    SPRING_POST,
)
from generators.units.bearings import Journal, fit_journal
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
    ThreadCam,
)

_WASHERS = 3  # on each screw, between the cheeks; they make the gap in which the disc runs
_JOURNAL_TO_DISC = 1.5  # a journal's shaft starts 1 mm from its origin, and must end level with the disc's outer face
_PLATES_FACE = HALF_SPAN + EYE_PLATE_THICKNESS / 2  # from the middle of the disc


def fit_thread_cam(bench: Bench, unit: ThreadCam) -> None:
    _fit_disc(bench, unit)
    _fit_plates(bench, unit)
    snubber_level = DISC_TO_SNUBBER - _PLATES_FACE if unit.snubbed else None
    part = thread_cam.carrier(
        DISC_TO_BRACKET - _PLATES_FACE, DISC_TO_TENSIONER - _PLATES_FACE, snubber_level, unit.room
    )
    carrier = bench.fit(part, GROUND, unit.plane @ shift(z=_PLATES_FACE))
    bench.mounted[unit.bracket.name].screwed.append(carrier)
    on_carrier = along((CARRIER_X, -DISC_HEIGHT, DISC_TO_TENSIONER), Y)
    bench.fit(disc_tensioner(), GROUND, unit.plane @ on_carrier, unit.named(f"{unit.thread}_tensioner"))
    if unit.snubbed:
        reach = thread_cam.SNUBBER_SEAT + DISC_HEIGHT
        placement = unit.snubber_frame @ shift(-reach)
        pin = bench.fit(thread_guides.snubbing_pin(reach), GROUND, placement, unit.named(f"{unit.thread}_snubber"))
        bench.declare_seat(carrier, pin)
    fit_bracket(bench, unit.bracket)


def _fit_disc(bench: Bench, unit: ThreadCam) -> None:
    """The shaft centres the disc, and the hub drives it. The hub's clamp is loosened to set the timing."""
    shaft = unit.shaft
    disc = bench.fit(thread_cam.disc(unit.radii, shaft.diameter), shaft.name, shift(z=-DISC_THICKNESS / 2))
    hub = bench.fit(thread_cam.hub(shaft.diameter), shaft.name, shift(z=DISC_THICKNESS / 2))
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
    bench.declare_seat(disc, shaft.name)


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
        bench.fit(check_spring(unit.spring), GROUND, unit.plane @ post)
    screw = cap_screw(SCREW, screw_length(under_heads + _PLATES_FACE + PLATE_THREAD_DEPTH))
    for number, place in enumerate(thread_cam.plate_screws(unit.room), 1):
        name = unit.named(f"cheek_screw_{number}")
        axis = unit.plane @ along((place.real, place.imag, 0), Z)
        bench.fit(screw, GROUND, axis @ shift(-under_heads), name)
        for index in range(_WASHERS):
            placement = axis @ shift(index * washer_thickness - inner_face)
            bench.fit(bearings.washer(SCREW), GROUND, placement, f"{name}_washer_{index + 1}")
