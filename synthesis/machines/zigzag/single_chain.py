"""The looper drive of the thesis: a chain M3 whose crank turns once in two stitches.

Half a turn of the crank reverses the sidestep, so the loopers pass the needle on opposite sides. The needle then needs
two scarfs, and the second looper's triangle opens against the feed.
"""

import math
from dataclasses import replace

import numpy as np

from synthesis.errors import DesignError
from synthesis.linkages.roots import root
from synthesis.linkages.single_chain import Chain, Setting
from synthesis.machines.zigzag.design import Zigzag
from synthesis.machines.zigzag.looper_layout import LooperLayout
from synthesis.machines.zigzag.needle_layout import THESIS_CATCH, THESIS_ENTRY, NeedleLayout, lay_out_needle
from synthesis.units.loopers.shape import LooperShape
from synthesis.units.single_chain.unit import SingleChain

_DEPTH = 9.0
_TWIN_SCARF_DEPTH = 0.15  # as a share of the needle's diameter
_LEAST_STROKE = 23.5  # of a looper's point; a slower point would still be in the scarf when the needle's eye came up
_CATCH_PHASES = (75, 98)
_PIN_POSITIONS = (0.5, 45)
_LARGEST_ROCKING = 0.6  # the sine of the rocker's angle to each side
_LONGEST_ROCKER = 1e4
_HEEL_REACH = 0.9  # across the seam, as a share of the looper's radius; it only places a thread's cam
_NEEDLE_TO_ROCKER = 39.0  # along the seam
_ROCKER_TO_BEARING = 22.0


def lay_out_single_chain(design: Zigzag) -> LooperLayout:
    shape = replace(design.needle.shape_with(_TWIN_SCARF_DEPTH), twin_scarf=True)
    needle = lay_out_needle(design, shape, design.looper.depth or _DEPTH, design.timing.catch_angle or THESIS_CATCH)
    entry = design.timing.entry_angle or THESIS_ENTRY
    looper = _looper_shape(design)
    chain = _chain(design, needle, entry, looper.radius)
    setting = chain.setting
    crank_radius = abs(complex(chain.chain.driven(0)))
    return LooperLayout(
        needle,
        looper,
        chain,
        entry,
        mirrored=False,
        bearings=(_NEEDLE_TO_ROCKER - _ROCKER_TO_BEARING, _NEEDLE_TO_ROCKER + _ROCKER_TO_BEARING),
        furthest_heel=(-_HEEL_REACH * looper.radius, chain.centre[2] + looper.radius / 2),
        values={
            "crank_radius": crank_radius,
            "rocker_length": setting.rocker_length,
            "pin_position": setting.pin_position,
            "phase": setting.phase,
        },
        settings=(
            ("Crank angle, needle lowest at +X", f"{setting.phase:.1f}°"),
            ("Crank radius, by its cranked pin", f"{crank_radius:.2f}"),
        ),
    )


def _looper_shape(design: Zigzag) -> LooperShape:
    """A wider stitch gets a longer blade on a larger radius."""
    keys = design.looper
    reach = design.stitch.width + keys.point_to_eye
    radius = keys.radius or max(31.0, math.ceil(2.4 * reach))
    length = keys.length or max(20.0, math.ceil(1.35 * reach + 4))
    return keys.shape_with(radius, length)


def _catch_phase(design: Zigzag, catch: float, entry: float) -> float:
    """A later catch needs a longer stroke. A narrow zigzag is given a late one, so that it gets the least stroke."""
    half_turn = math.radians(entry - catch) / 4
    share = (design.stitch.width + design.looper.point_to_eye) / _LEAST_STROKE / math.sin(half_turn)
    return float(np.clip(math.degrees(math.pi - half_turn - math.asin(min(share, 1))), *_CATCH_PHASES))


def _chain(design: Zigzag, needle: NeedleLayout, entry: float, radius: float) -> SingleChain:
    """Synthesise a chain M3. The link's lean favours one looper, so the rocker is sized for the other's advance."""
    sidestep = design.looper.thickness + needle.shape.diameter
    half_width = design.stitch.width / 2
    crank = design.linkage.crank_radius or max(9.0, round(0.27 * radius))
    linkage = Chain(crank, max(50.0, math.ceil(3.5 * crank)))
    catch_phase = design.linkage.catch_phase or _catch_phase(design, needle.catch, entry)
    phase = 270 + catch_phase - needle.catch / 2

    # A row for each looper, with its catch and its entry.
    crank_angles = phase + np.array([needle.catch, entry]) / 2 + np.array([[0], [180]])
    link_pins = linkage.driven(crank_angles)
    pin_position = sidestep * linkage.link / float(link_pins[0, 0].real - link_pins[0, 1].real)
    all_heights = linkage.end(linkage.path, pin_position).imag
    middle = complex(0, (all_heights.max() + all_heights.min()) / 2)
    heights = (linkage.end(link_pins, pin_position) - middle).imag
    shortest_rocker = float(np.ptp(all_heights)) / 2 / _LARGEST_ROCKING
    beyond_middle = half_width + design.looper.point_to_eye
    needed = math.asin(min(half_width / radius, 1)) + math.asin(min(beyond_middle / radius, 1))

    def excess_swing(rocker: float) -> float:
        catches, entries = np.arcsin(heights / rocker).T
        return float(min(catches[0] - entries[0], entries[1] - catches[1])) - needed

    has_root = excess_swing(shortest_rocker) >= 0 >= excess_swing(_LONGEST_ROCKER)
    if not _PIN_POSITIONS[0] < pin_position < _PIN_POSITIONS[1] or not has_root:
        raise DesignError(
            f"The loopers cannot carry a loop across stitch.width = {design.stitch.width:g} with looper.radius = "
            f"{radius:g} and linkage.catch_phase = {catch_phase:.0f}. Leave those two keys out, and keep "
            "timing.catch_angle near 30 and timing.entry_angle near 303."
        )
    setting = Setting(phase % 360, pin_position, root(excess_swing, shortest_rocker, _LONGEST_ROCKER), middle)
    centre = (0.0, _NEEDLE_TO_ROCKER, -needle.depth - math.sqrt(radius**2 - half_width**2))
    return SingleChain(linkage, setting, centre, ratio=0.5, adjustable_crank=True)
