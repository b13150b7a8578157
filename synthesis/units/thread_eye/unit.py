"""A post on a bracket, with an eye for a thread."""

from dataclasses import dataclass

from synthesis.kinematics.frames import Point
from synthesis.units.frame.unit import Bracket
from synthesis.units.unit import Unit


@dataclass(frozen=True, eq=False)
class ThreadEye(Unit):
    """An eye along Y at `place`, in the machine frame. Its post stands on `bracket`, which is square to X."""

    place: Point
    bracket: Bracket
