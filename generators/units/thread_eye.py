"""The post of a fixed eye, on its bracket."""

from generators.parts.thread_post import thread_post
from generators.units.bench import Bench
from synthesis.kinematics.frames import shift
from synthesis.kinematics.mechanism import GROUND
from synthesis.units.thread_eye.unit import ThreadEye


def fit_thread_eye(bench: Bench, unit: ThreadEye) -> None:
    x, y, z = unit.place
    post = bench.fit(thread_post(round(x - unit.bracket.x, 6)), GROUND, shift(unit.bracket.x, y, z))
    bench.mounted[unit.bracket.name].screwed.append(post)
