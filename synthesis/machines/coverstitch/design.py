"""The tables of a coverstitch design."""

from synthesis.keys import Design, with_default
from synthesis.thread.keys import Forming, Material, Thread
from synthesis.units.feed.keys import Stitch
from synthesis.units.five_bar.keys import FiveBarLinkage
from synthesis.units.loopers.keys import Looper, SingleLooper
from synthesis.units.needles.keys import StraightRow, Timing
from synthesis.units.thread_cam.keys import CamTakeUp
from synthesis.units.throat_plate.keys import ThroatPlateKeys


class _Needles(StraightRow):
    crank_radius: float | None = with_default(  # type: ignore[assignment]
        StraightRow,
        "crank_radius",
        None,
        "Radius of the needles' crank, in mm. The needles' stroke is twice this. If left out, the smallest that lifts "
        "the lowest needle out of the work for the feed.",
    )
    rod_length: float | None = with_default(  # type: ignore[assignment]
        StraightRow,
        "rod_length",
        None,
        "Length of the needles' connecting rod between its centres, in mm. If left out, 3.4 times the crank's radius.",
    )
    length: float | None = with_default(  # type: ignore[assignment]
        StraightRow,
        "length",
        None,
        "Distance from the butt to the top of the eye, in mm. If left out, 38, or so much more that only the blade of "
        "the lowest needle enters the work.",
    )
    diameter: float = with_default(StraightRow, "diameter", 0.9)


class _Timing(Timing):
    catch_rise: float | None = with_default(  # type: ignore[assignment]
        Timing,
        "catch_rise",
        None,
        "Rise of the needles from their lowest point when the first loop is caught, in mm. If left out, 4.8. A linkage "
        "that is given gets as much more as its looper needs to be past the last needle at the entry.",
    )
    entry_rise: float | None = with_default(  # type: ignore[assignment]
        Timing,
        "entry_rise",
        None,
        "Height of the descending needles above their lowest point when the returning looper's eye passes the last of "
        "them, in mm. If left out, the first needle's tip is then level with the looper's point. With a linkage that "
        "is given, the last needle's tip is just below it.",
    )
    point_above_eye: float = with_default(Timing, "point_above_eye", 2.7)


class _Looper(Looper):
    point_to_eye: float = with_default(Looper, "point_to_eye", 2.8)
    thickness: float = with_default(Looper, "thickness", 1.5)
    height: float = with_default(Looper, "height", 2.2)
    length: float = with_default(Looper, "length", 37.0)
    depth: float = with_default(
        Looper, "depth", 7.5, "Depth of the point below the top of the throat plate at the first catch, in mm."
    )
    shaft_offset: float | None = with_default(
        SingleLooper,
        "shaft_offset",
        None,
        "Distance across the seam from the first needle to the looper shaft's axis, in mm. It is positive "
        "on the side that the looper comes from. A larger value makes the loops lean further back on the blade. If "
        "left out, it suits the distance between the needles.",
    )
    radius: float = with_default(Looper, "radius", 59.4)
    stroke: float = with_default(Looper, "stroke", 36.0, "Largest travel allowed of the point across the seam, in mm.")


class _Thread(Thread):
    """The needles' threads must pull harder than the looper's, or the first loop is drawn across its needle's way."""

    needle_tension: float = with_default(Thread, "needle_tension", 0.65)
    looper_tension: float = with_default(Thread, "looper_tension", 0.2)


class Coverstitch(Design):
    needle: _Needles = _Needles()
    timing: _Timing = _Timing()
    looper: _Looper = _Looper()
    linkage: FiveBarLinkage = FiveBarLinkage()
    throat_plate: ThroatPlateKeys = ThroatPlateKeys()
    stitch: Stitch = Stitch()
    material: Material = Material()
    forming: Forming = Forming()
    thread: _Thread = _Thread()
    take_up: CamTakeUp = CamTakeUp()
