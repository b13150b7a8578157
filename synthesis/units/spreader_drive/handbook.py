"""The spreader formulas of Horobets and Manoilenko (2016), which assume harmonic motion and needles in line.

Lengths are in millimetres. The comments give the paper's symbols.
"""

import math

from synthesis.units.spreader_drive.keys import SpreaderTables

DEPTH = 8.0
"""The paper's distance e from the top of the throat plate to the top of the upper spreader."""

LUG_DEPTH = 1.0
"""The paper's depth l₄ of the lug under a spreader."""

_EXAMPLE_STROKE_DEPTH = 4.0
"""The paper's worked example uses this value of e for the needle's stroke, and `DEPTH` everywhere else."""

_LEAST_COSINE_DIFFERENCE = 1e-6
"""A smaller difference counts as none. If this is too small, rounding noise gives a huge stroke in place of 0."""


def height(design: SpreaderTables) -> float:
    """Return the spreader's height b, which is the rise of its ramp."""
    above_eye_1, above_eye_2 = design.timing.noses_above_eye
    point_length_1, point_length_2 = design.needle.point_lengths
    return above_eye_2 - above_eye_1 + (point_length_2 - point_length_1) / 2


def figures(design: SpreaderTables) -> dict[str, float]:
    """Return the paper's figures for this design.

    The angles and the spreaders' strokes follow from `example_needle_stroke`, as they do in the worked example.
    """
    above_eye_1, above_eye_2 = design.timing.noses_above_eye  # a₁, a₂
    point_length_1, point_length_2 = design.needle.point_lengths  # h₁, h₂
    catch_rise_1, catch_rise_2 = design.timing.catch_rises  # S₀₁, S₀₂
    stitch_width = design.stitch.width  # z
    needle_diameter = design.needle.diameter  # d
    depth = design.spreader.depth or DEPTH  # e
    ramp_height = height(design)  # b

    speed_ratio = stitch_width / depth  # k
    pitch = ramp_height + LUG_DEPTH  # H
    nose = speed_ratio * max(point_length_1 + above_eye_1, point_length_2 + above_eye_2)  # l₁
    ramp = speed_ratio * ramp_height  # l₂
    overrun = speed_ratio * pitch  # L

    needle_in_work = point_length_2 + catch_rise_2 + above_eye_2 + ramp_height + depth + design.material.thickness
    stroke_factor = 2 / (1 + math.cos(math.radians(design.forming.feed_angle / 2)))
    example_stroke = stroke_factor * (needle_in_work - depth + _EXAMPLE_STROKE_DEPTH)  # Sx

    entry_rise_1 = point_length_1 + catch_rise_1 + above_eye_1 + 2 * pitch
    entry_rise_2 = point_length_2 + catch_rise_2 + above_eye_2 + 2 * pitch
    catch_cosine_1 = _crank_cosine(catch_rise_1, example_stroke)
    catch_cosine_2 = _crank_cosine(catch_rise_2, example_stroke)
    entry_cosine_1 = _crank_cosine(entry_rise_1, example_stroke)
    entry_cosine_2 = _crank_cosine(entry_rise_2, example_stroke)
    stroke_1 = _spreader_stroke(overrun + nose + ramp + stitch_width, catch_cosine_1 - entry_cosine_2)  # (9)
    stroke_2 = _spreader_stroke(nose + ramp + stitch_width, catch_cosine_2 - entry_cosine_1)  # (10)

    # Equations 4 to 8. The depth of a tip under the top of the plate at its entry is Sx − S(φ₄) − St.
    tip_depth_1 = depth + ramp_height - pitch
    tip_depth_2 = depth + ramp_height - 2 * pitch
    travel_1 = stroke_1 * (1 - entry_cosine_1) / 2  # L(φ₄)
    travel_2 = stroke_2 * (1 - entry_cosine_2) / 2
    entry_lag = 2 * pitch - (above_eye_2 - above_eye_1) - (point_length_2 - point_length_1)  # ΔS

    # The second pass starts from the stroke that the example prints, and cuts its ratio to two decimals.
    printed_stroke = _spreader_stroke(overrun + nose + ramp + stitch_width, catch_cosine_1 + entry_cosine_2) / 2
    second_ratio = math.floor(100 * example_stroke / printed_stroke) / 100 if printed_stroke else 0.0
    return {
        "speed_ratio": speed_ratio,
        "height": ramp_height,
        "pitch": pitch,
        "nose_length": nose,
        "ramp_length": ramp,
        "ramp_angle": math.degrees(math.atan(1 / speed_ratio)),
        "working_length": nose + ramp,
        "widening_start": nose - needle_diameter,
        "overrun": overrun,
        "width": needle_diameter * (stitch_width + overrun) / stitch_width,
        "upper_loop_angle": math.degrees(math.atan2(stitch_width + ramp, ramp_height + depth)),
        "lower_loop_angle": math.degrees(math.atan2(stitch_width + ramp + overrun, ramp_height + pitch + depth)),
        "needle_in_work": needle_in_work,
        "needle_stroke": stroke_factor * needle_in_work,
        "example_needle_stroke": example_stroke,
        "catch_angle_1": math.degrees(math.acos(catch_cosine_1)),
        "catch_angle_2": math.degrees(math.acos(catch_cosine_2)),
        "entry_rise_1": entry_rise_1,
        "entry_rise_2": entry_rise_2,
        "entry_angle_1": 360 - math.degrees(math.acos(entry_cosine_1)),
        "entry_angle_2": 360 - math.degrees(math.acos(entry_cosine_2)),
        "stroke_1": stroke_1,
        "stroke_2": stroke_2,
        "stroke_3": _spreader_stroke(speed_ratio * entry_lag, entry_cosine_1 - entry_cosine_2),  # (11)
        "loop_slope_1": math.degrees(math.atan2(tip_depth_1, stitch_width)),  # (4), (5)
        "loop_slope_2": math.degrees(math.atan2(tip_depth_2, stitch_width)),  # (4), (6)
        "return_1": _return(travel_1, depth + pitch, tip_depth_1 / stitch_width),  # (7)
        "return_2": _return(travel_2, depth, tip_depth_2 / stitch_width),  # (8)
        "catch_return_1": speed_ratio * catch_rise_1,
        "catch_return_2": speed_ratio * catch_rise_2,
        "entry_lag": entry_lag,
        "entry_return_2": speed_ratio * (catch_rise_1 + entry_lag),
        "example_stroke_1": printed_stroke,
        "second_speed_ratio": second_ratio,
        "second_nose_length": second_ratio * nose / speed_ratio,
        "second_ramp_length": second_ratio * ramp_height,
        "second_working_length": second_ratio * (nose + ramp) / speed_ratio,
    }


def _return(travel: float, depth: float, slope: float) -> float:
    """Return how far behind its needle a spreader starts, if its loop has this `slope` after this `travel`.

    The result is 0 if the needle's tip is not under the top of the plate at its entry, as the loop has no slope then.
    """
    return travel - depth / slope if slope > 0 else 0.0


def _crank_cosine(rise: float, stroke: float) -> float:
    """Return the cosine of the shaft angle at which a needle in harmonic motion has risen by `rise`."""
    return min(max(1 - 2 * rise / stroke, -1.0), 1.0)


def _spreader_stroke(travel: float, cosine_difference: float) -> float:
    """Return the stroke of a spreader that covers `travel` between its catch and the other needle's entry.

    The result is 0 if the needles are no higher at the entry than at the catch, because no stroke can then work.
    """
    return 2 * travel / cosine_difference if cosine_difference > _LEAST_COSINE_DIFFERENCE else 0.0


def thread_per_stitch(design: SpreaderTables) -> dict[str, float]:
    """Return the length of thread in one stitch, for this stitch and for the two kinds that it would replace."""
    thickness = design.material.thickness  # m
    length = design.stitch.length  # t
    width = design.stitch.width  # z
    diagonal = math.hypot(width, length)
    return {
        "thread_per_stitch": 8 * thickness + 2 * length + 4 * diagonal,
        "thread_type_406": 8 * thickness + 6 * length + diagonal + width,
        "thread_four_thread": 8 * thickness + 8 * length + 4 * diagonal,
    }
