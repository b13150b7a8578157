"""A looper shaft that rocks and slides, in two bearing blocks."""

from dataclasses import dataclass

from synthesis.kinematics.frames import Point
from synthesis.units.frame.unit import Bracket
from synthesis.units.unit import Shaft, Unit


@dataclass(frozen=True, eq=False)
class LooperShaft(Unit):
    """The shaft and its bearings. Its body and its joint belong to the linkage that drives it.

    Attributes
    ----------
    centre
        The place on the shaft's axis where its rocker is in the middle of its slide, in the machine frame.
    span
        Half of the distance between the bearings, in mm.
    overhang
        The Y, in the shaft's own frame, of the looper that is furthest from the rocker.
    slide
        The shaft's travel along its axis, in mm.
    set_back
        The distance from `centre` towards −Y to the middle between the bearings, in mm.
    """

    shaft: Shaft
    centre: Point
    span: float
    overhang: float
    slide: float
    bracket: Bracket
    set_back: float = 0.0
