"""The eye on the needle clamp."""

from generators.parts import needles, thread_guides
from generators.units.bench import Bench
from synthesis.kinematics.frames import shift
from synthesis.units.clamp_guide.unit import ClampGuide

_CLAMP_BOSS_WALL = 3.0  # as in the needle clamp


def fit_clamp_guide(bench: Bench, unit: ClampGuide) -> None:
    drive = unit.drive
    clamp_top = drive.butt + needles.CLAMP_FLOOR
    _, y, z = unit.eye
    part = thread_guides.clamp_guide(drive.bar_diameter + 2 * _CLAMP_BOSS_WALL, -y, round(clamp_top - z, 2))
    bench.fit(part, drive.bar.name, shift(z=clamp_top))
