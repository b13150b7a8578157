"""What each variant of the looper drive tells the rest of the machine."""

from collections.abc import Mapping
from dataclasses import dataclass

from synthesis.machines.zigzag.needle_layout import NeedleLayout
from synthesis.units.looper_cam.unit import LooperCam
from synthesis.units.loopers.shape import LooperShape
from synthesis.units.single_chain.unit import SingleChain


@dataclass(frozen=True)
class LooperLayout:
    """A looper drive, with the needle and the loopers that suit it.

    Attributes
    ----------
    entry
        The shaft angle at which the first looper's returning eye passes the needle, in degrees.
    mirrored
        Whether the second looper is the mirror image of the first. Otherwise it is the first, turned half round.
    bearings
        The Y of each bearing of the looper shaft, in mm.
    furthest_heel
        The X and Z of the second looper's heel at the end of its return, in mm.
    values, settings
        The drive's own figures, and those of them that the fitter sets.
    """

    needle: NeedleLayout
    looper: LooperShape
    drive: LooperCam | SingleChain
    entry: float
    mirrored: bool
    bearings: tuple[float, float]
    furthest_heel: tuple[float, float]
    values: Mapping[str, float]
    settings: tuple[tuple[str, str], ...]
