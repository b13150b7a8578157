"""Shapes the two spreaders and places their drives: cams for needles in line, and cranks for staggered needles."""

import math
from dataclasses import replace

import numpy as np

from synthesis.errors import DesignError
from synthesis.machines.spreader.design import FlatStitch
from synthesis.units.frame.unit import Bracket
from synthesis.units.spreader_drive.cam import CamDrive, disc_radius
from synthesis.units.spreader_drive.crank import CrankDrive
from synthesis.units.spreader_drive.in_line import exact_motion, exact_spreader
from synthesis.units.spreader_drive.keys import Stitch
from synthesis.units.spreader_drive.printed import printed_cam_motion, printed_crank_motion, printed_shape
from synthesis.units.spreader_drive.search import LONGEST_STROKE, NoSpreaderError, SpreaderDesign, search
from synthesis.units.spreader_drive.stations import depth_of, stations
from synthesis.units.spreader_drive.unit import SpreaderDrive

_BRACKETS = ("bracket", "front_bracket")
_SPREADER_TO_BAR = 32.0  # holds the shank and its holder
_PLATE_TO_CRANK = 38.0  # holds the plate's bracket and a rod's big end
_WORK_TO_CAM = 3.0
_SHANK_TO_HOLDER_END = 5.0
_NEAREST_PLATE_BRACKET = -26.0
_BESIDE_PLATE_BRACKET = 2.0
_WIDTHS = np.arange(3.0, 12.1, 0.5)


def spreader_drives(design: FlatStitch) -> tuple[CamDrive, CamDrive] | tuple[CrankDrive, CrankDrive]:
    """Return the drive of the lower spreader and that of the upper."""
    return _cam_drives(design) if design.in_line else _crank_drives(design)


def plate_bracket(first: SpreaderDrive, second: SpreaderDrive) -> Bracket:
    """Return the plate's bracket. It stands beyond the reach of both spreaders, and of the first one's holder."""
    behind_first = first.rearmost - first.shape.shank - _SHANK_TO_HOLDER_END
    before_second = -second.rearmost - second.travel.stroke
    x = min(behind_first, before_second, _NEAREST_PLATE_BRACKET) - _BESIDE_PLATE_BRACKET
    return Bracket.beside_seam("plate_bracket", math.floor(x))


def _cam_drives(design: FlatStitch) -> tuple[CamDrive, CamDrive]:
    pair = stations(design)
    if design.spreader.profile == "handbook":
        shapes = [printed_shape(design, each) for each in pair]
        travels = [printed_cam_motion(design, each) for each in pair]
    else:
        shapes = [exact_spreader(design, each, design.thread.diameter) for each in pair]
        travels = [exact_motion(design, *each) for each in zip(pair, pair[::-1], shapes, strict=True)]
    level = -math.ceil(max(_WORK_TO_CAM + max(map(disc_radius, travels)), _SPREADER_TO_BAR - pair[0].level))
    first, second = (
        CamDrive(station, shape, travel, level, design.throat_plate.thickness, bracket, suffix=f"_{station.number}")
        for station, shape, travel, bracket in zip(pair, shapes, travels, _BRACKETS, strict=True)
    )
    return first, second


def _crank_drives(design: FlatStitch) -> tuple[CrankDrive, CrankDrive]:
    pair = stations(design)
    if design.spreader.profile == "handbook":
        spreaders = [SpreaderDesign(printed_shape(design, each), printed_crank_motion(design, each)) for each in pair]
    else:
        try:
            spreaders = _search_both(design)
        except NoSpreaderError as reason:
            raise DesignError(
                f"No spreaders serve stitch.width = {design.stitch.width:g} at spreader.depth = {depth_of(design):g}: "
                f"with any stroke up to {LONGEST_STROKE} mm, {reason}. {_nearest_width(design)}"
            ) from None
    plate = design.throat_plate.thickness
    under_plate = plate + _PLATE_TO_CRANK + max(each.travel.stroke for each in spreaders) / 2
    level = -math.ceil(max(under_plate, _SPREADER_TO_BAR - pair[0].level))
    first, second = (
        CrankDrive(station, each.shape, each.travel, level, plate, bracket, suffix=f"_{station.number}")
        for station, each, bracket in zip(pair, spreaders, _BRACKETS, strict=True)
    )
    return replace(first, opposite_bearing=second.rear_bearing), replace(second, opposite_bearing=first.rear_bearing)


def _search_both(design: FlatStitch) -> list[SpreaderDesign]:
    """The upper spreader is more likely to have no solution, so it is tried first."""
    first, second = stations(design)
    upper = search(design, second, first)
    return [search(design, first, second), upper]


def _nearest_width(design: FlatStitch) -> str:
    for width in sorted(_WIDTHS.tolist(), key=lambda each: abs(each - design.stitch.width)):
        try:
            _search_both(design.model_copy(update={"stitch": Stitch(width=width)}))
        except (NoSpreaderError, DesignError):
            continue
        return f"The nearest width that has a solution, in steps of 0.5, is {width:g}; or set needle.stagger = 0."
    return "No width has a solution: set needle.stagger = 0."
