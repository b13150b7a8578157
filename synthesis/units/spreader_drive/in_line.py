"""The spreaders for two needles in line, which both throw their loops to the front.

The two loops must cross like an X, so the upper spreader must pass beside the lower one's loop. While that loop hangs
straight down there is no room to do so. Each spreader therefore waits, with its loop on its narrow nose, until the
feed has drawn the loops towards +Y. The upper spreader then passes in front, and the lower one follows. Both dwell
again until the needles have entered.

No part of a spreader crosses the line of the needles. The feed puts one strand of each loop behind the other needle,
and the wide part puts the other strand in front of it. Lengths are in millimetres, and angles in degrees.
"""

import math

from synthesis.units.spreader_drive.keys import SpreaderTables
from synthesis.units.spreader_drive.motions import CamMotion, TimedMove
from synthesis.units.spreader_drive.shape import SpreaderShape
from synthesis.units.spreader_drive.stations import Station, height_of, spreader_levels

DRAWN_ALONG = 0.75
"""The end of the other thread's last loop rides on a loop, and can draw its apex to the middle of the seam. The apex is
then this share of a stitch behind the needles. The figure is read from simulated seams."""

DRAWN_DOWN = 2.0
"""Such an apex is this far under the work."""

# The shape.
_LEAST_RELIEF = 0.1
_BESIDE_THREAD = 0.11  # the flat side passes a needle with a thread on it, and this much to spare
_POINT_LENGTH = 2.5  # a blunter point flings the slack loop off
_NOSE_WIDTH = 0.7
_NARROW_LENGTH = 4.5
_TAPER = 3.0  # the length over which the nose widens by 1; a loop would not climb a much steeper flank
_RAMP_LENGTH = 3.0
_LUG_DEPTH = 1.6  # the paper allows 1 to 2; a slack loop jumps a lug of 1
_SET_BACK = 0.4  # lets the upper lug pass the lower loop
_LARGEST_WIDTH = 5.5  # leaves room for the arm
_NECK_WIDTH = 1.2
_NEEDLE_TO_ARM = 8.0  # keeps the arm beside the feed dog

# The loop is opened until each strand is this far from the other needle's axis. A *share* is the part of the loop's
# length that lies between its hole and that needle.
_OPENING = 0.6
_LEAST_SHARE = 0.4  # a longer loop takes more thread than the check spring forgives
_LEAST_LEAN = 0.95  # the tangent of the lean at which a loop climbs the taper at a high friction
_LARGEST_SHARE = 0.7  # with a shorter one, the needle would come down too near to the lug

# The motion.
_RETURN = 1.6  # how far the point withdraws behind its needle's axis
_CATCH_MOVE = 50.0
_WAITING_ADVANCE = 4.5
_LEAST_WAITING_ADVANCE = 2.0
_SHORT_OF_OTHER_NEEDLE = 2.4  # the upper point waits this far from it, clear of the loop that the lower one drags along
_CARRY_STARTS = (0.32, 0.1)  # after the middle of the feed, as shares of the feed's angle
_CARRY_MOVE = 68.0
_SHORTEST_MOVE = 40.0
_PENETRATION = 2.5  # a spreader withdraws when each needle's tip has gone this far through its loop
_LATEST_SHEDDING = 340.0  # leaves time to draw the loop up with the needle at its lowest
_SHORTEST_DWELL = 2.0


def exact_spreader(design: SpreaderTables, own: Station, thread_diameter: float) -> SpreaderShape:
    """Return the spreader of a station. The two are mirror images."""
    relief = round(max(thread_diameter + _BESIDE_THREAD - design.spreader.gap, _LEAST_RELIEF), ndigits=6)
    share = _share(design, own, relief)
    drawn_share = share / (2 - share)  # of the part of the loop that lies beyond the middle of the seam
    to_far_strand = (DRAWN_ALONG * design.stitch.length * (1 - drawn_share) + _OPENING) / drawn_share
    width = to_far_strand - abs(own.point_y) - relief - _SET_BACK
    width = round(min(max(width, 2 * _NECK_WIDTH), _LARGEST_WIDTH), ndigits=1)
    nose_length = round(_NARROW_LENGTH + _TAPER * (width + _SET_BACK - _NOSE_WIDTH), ndigits=1)
    return SpreaderShape(
        relief=relief,
        nose_width=_NOSE_WIDTH,
        widening_start=_NARROW_LENGTH,
        nose_length=nose_length,
        width=width,
        ramp_length=_RAMP_LENGTH,
        height=height_of(design),
        lug_depth=_LUG_DEPTH,
        offset=own.offset,
        point_length=_POINT_LENGTH,
        lead=_POINT_LENGTH,
        neck_length=math.ceil(design.stitch.width / share - _RAMP_LENGTH + _NEEDLE_TO_ARM),
        neck_width=_NECK_WIDTH,
        set_back=_SET_BACK,
        mirrored=own.side < 0,
    )


def exact_motion(design: SpreaderTables, own: Station, other: Station, shape: SpreaderShape) -> CamMotion:
    """Return the motion of a spreader: it catches, waits, carries its loop, dwells and withdraws."""
    share = _share(design, own, shape.relief)
    stroke = round(_RETURN + shape.nose_length + design.stitch.width / share, ndigits=1)
    room = design.stitch.width - (_SHORT_OF_OTHER_NEEDLE if own.level > other.level else 0.0)
    waiting = min(_WAITING_ADVANCE, max(room, _LEAST_WAITING_ADVANCE))

    def tip_passes(entering: Station, holding: Station, depth: float) -> float:
        rise = share * holding.level - depth - entering.lowest
        return entering.law.falling_angle(min(max(rise, _PENETRATION), entering.law.crank_radius), "spreader.depth")

    to_needle = _CATCH_MOVE * math.acos(1 - 2 * _RETURN / (_RETURN + waiting)) / math.pi
    start = round(own.catch - to_needle)

    entered = max(tip_passes(other, own, _PENETRATION), tip_passes(own, other, _PENETRATION))
    shedding_share = math.acos(2 * (design.stitch.width + _RETURN) / stroke - 1) / math.pi  # of the return's duration
    return_start = min(math.ceil(entered), math.floor(_LATEST_SHEDDING - shedding_share * _SHORTEST_MOVE))
    in_time = math.floor(return_start + (_LATEST_SHEDDING - return_start) / shedding_share)
    return_end = min(360 + start - _SHORTEST_DWELL, in_time)

    after_feed = round(180 + _CARRY_STARTS[own.number - 1] * design.forming.feed_angle)
    carry_end = min(after_feed + _CARRY_MOVE, math.floor(tip_passes(other, own, 0)), return_start - _SHORTEST_DWELL)
    carry_start = min(after_feed, carry_end - _SHORTEST_MOVE)
    moves = (
        TimedMove(start, start + _CATCH_MOVE, _RETURN + waiting),
        TimedMove(carry_start, carry_end, stroke),
        TimedMove(return_start, return_end, 0.0),
    )
    return CamMotion(moves, own.catch)


def _share(design: SpreaderTables, own: Station, relief: float) -> float:
    """Return the share at which the rear strand, from the fed hole to the flat side, passes behind the needle.

    It is less if the lower loop would otherwise not lean far enough to climb on to the wide part.
    """
    length = design.stitch.length
    behind_needle = (length - _OPENING) / (length + abs(own.point_y) + relief + _SET_BACK)
    width = design.stitch.width
    climbing = width / (width / 2 + _LEAST_LEAN * (-spreader_levels(design)[0] - DRAWN_DOWN))
    return max(min(behind_needle, climbing, _LARGEST_SHARE), _LEAST_SHARE)
