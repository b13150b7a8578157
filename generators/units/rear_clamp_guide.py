"""The eye at a rear corner of the needle clamp."""

from dataclasses import replace

from generators.parts import needles, thread_guides
from generators.units.bench import Bench
from synthesis.kinematics.frames import shift
from synthesis.units.spreader_drive.head import TO_REAR_CORNER, RearClampGuide

_CLAMP_BOSS_WALL = 3.0  # as in the needle clamp
_BORE_CLEARANCE = 0.3  # the collar covers the clamp's set screw, whose corners stand proud of the boss
_NOTES = (
    "The eye is on the bore's centre line. The two cross holes are on one line through the bore's axis.",
    "Fit the collar after the clamp, with its eye at the rear corner on the side away from the crank.",
)


def fit_rear_clamp_guide(bench: Bench, unit: RearClampGuide) -> None:
    drive = unit.drive
    clamp_top = drive.butt + needles.CLAMP_FLOOR
    drop = round(clamp_top - unit.eye[2], 2)
    part = thread_guides.clamp_guide(drive.bar_diameter + 2 * _CLAMP_BOSS_WALL + _BORE_CLEARANCE, unit.reach, drop)
    part = replace(part, notes=(*_NOTES, part.notes[-1]))
    bench.fit(part, drive.bar.name, shift(z=clamp_top) @ TO_REAR_CORNER)
