"""The paper's spreaders, built as they are printed. They move in step with the needles."""

import math
from dataclasses import replace

from synthesis.errors import DesignError
from synthesis.units.spreader_drive import handbook
from synthesis.units.spreader_drive.keys import SpreaderTables
from synthesis.units.spreader_drive.motions import CamMotion, CrankMotion, TimedMove
from synthesis.units.spreader_drive.search import LONGEST_STROKE, SHORTEST_STROKE, relief
from synthesis.units.spreader_drive.shape import SpreaderShape
from synthesis.units.spreader_drive.stations import Station, nose_width

_LOWEST_SPREADER = 1.5
_SHORTEST_NOSE = 2.0
_LEAST_RELIEF = 0.05  # leaves a lead on a point that does not reach into the scarf


def printed_shape(design: SpreaderTables, station: Station) -> SpreaderShape:
    """Return the paper's spreader. The paper gives no section for its nose, and no neck.

    Between needles in line the wide part reaches across their line, and the neck keeps the arm behind its own needle.
    """
    paper = _figures(design, station)
    shape = SpreaderShape(
        relief=_LEAST_RELIEF if design.in_line else relief(design, station),
        nose_width=design.needle.diameter if design.in_line else min(nose_width(design), design.needle.diameter),
        widening_start=paper["widening_start"],
        nose_length=paper["nose_length"],
        width=paper["width"],
        ramp_length=paper["ramp_length"],
        height=paper["height"],
        lug_depth=handbook.LUG_DEPTH,
        offset=station.offset,
    )
    if not design.in_line:
        return shape
    neck_length = math.ceil(paper[f"stroke_{station.number}"] - paper["nose_length"])
    return replace(shape, neck_length=neck_length, across=True, mirrored=station.side < 0)


def printed_cam_motion(design: SpreaderTables, station: Station) -> CamMotion:
    """Return the harmonic motion that the paper assumes."""
    stroke = _figures(design, station)[f"stroke_{station.number}"]
    return CamMotion((TimedMove(0.0, 180.0, stroke), TimedMove(180.0, 360.0, 0.0)), station.catch)


def printed_crank_motion(design: SpreaderTables, station: Station) -> CrankMotion:
    """Return the motion of a slider-crank with the paper's stroke."""
    return CrankMotion(_figures(design, station)[f"stroke_{station.number}"], 0.0, station.catch)


def _figures(design: SpreaderTables, station: Station) -> dict[str, float]:
    """Return the paper's figures, or refuse them if they give no spreader."""
    paper = handbook.figures(design)
    stroke = paper[f"stroke_{station.number}"]
    too_small = paper["height"] < _LOWEST_SPREADER or paper["widening_start"] < _SHORTEST_NOSE
    if too_small or not SHORTEST_STROKE <= stroke <= LONGEST_STROKE:
        raise DesignError(
            f"The handbook's spreader {station.number} cannot be made: its stroke is {stroke:.1f} mm, its height "
            f"{paper['height']:.1f} mm and its nose {paper['nose_length']:.1f} mm long. Move [timing] and "
            'needle.point_lengths towards their defaults, or set spreader.profile = "exact".'
        )
    return paper
