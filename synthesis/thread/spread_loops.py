"""Where a needle's loop lies while a spreader holds it, as two straight strands.

The strands run from the loop's hole, which the feed carries towards +Y, to the two sides of the spreader. The loop
is slack when it is caught, and so passes the taper of the point. It then sticks until the pull along the blade exceeds
the friction of its wrap, and it cannot pass the lug. When the other needle has entered, that needle keeps the loop from
following the spreader back.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from synthesis.kinematics.frames import Array
from synthesis.kinematics.mechanism import Anchor
from synthesis.kinematics.motion import Motion
from synthesis.thread.held_loops import HeldLoop, fed_hole
from synthesis.units.feed.unit import Feed
from synthesis.units.spreader_drive.in_line import DRAWN_ALONG, DRAWN_DOWN
from synthesis.units.spreader_drive.unit import SpreaderDrive

_STEP = 1.0  # degrees
_PLACE_STEP = 0.05  # along the blade, mm


@dataclass(frozen=True, eq=False)
class SpreadLoop(HeldLoop):
    """A needle's loop on its spreader. Each array has a row for each of `angles`.

    Attributes
    ----------
    holes
        The place of the loop's apex, which is at its hole in the work's lower face unless it is drawn aside.
    near, far
        Where the two strands leave the spreader: on the side next to its needle, and on the other.
    entry, margin
        The row at which the other needle's tip passes the loop, and how far it is then inside both strands.
    """

    holes: Array
    near: Array
    far: Array
    entry: int
    margin: float

    @property
    def entry_angle(self) -> float:
        return float(self.angles[self.entry])

    def lean(self, row: int) -> float:
        """Return the loop's angle from the vertical, as it is seen along the seam, in degrees."""
        x, _, z = np.abs(self.near[row] - self.holes[row])
        return math.degrees(math.atan2(x, z))


def turn_from(catch: float) -> Array:
    """Return the shaft angles at which a loop is followed. A motion is solved only once for the same angles."""
    return catch + np.arange(0.0, 360.0, _STEP)


def follow_loop(
    motion: Motion, drive: SpreaderDrive, feed: Feed, other_tip: Anchor, friction: float, *, drawn: bool = False
) -> SpreadLoop:
    """Follow a spreader's loop from its catch until it is shed. `other_tip` is the tip of the needle that enters it.

    With `drawn`, the other thread's last loop draws the apex to the middle of the seam as the spreader goes forward.
    """
    shape = drive.shape
    angles = turn_from(drive.travel.catch)
    behind = np.linspace(shape.point_length, shape.nose_length, round(shape.nose_length / _PLACE_STEP) + 1)
    section = shape.section(behind)
    turned = drive.station.frame[:3, :3].T
    near_edge = np.column_stack([-behind, section.near, np.zeros_like(behind)]) @ turned
    far_edge = np.column_stack([-behind, section.far, section.top]) @ turned
    points = motion.path(drive.on_spreader(), angles)
    holes = fed_hole(feed, np.array(drive.station.setting.point), 0.0, angles)
    if drawn:
        advances = np.maximum.accumulate(points @ turned[0] - drive.station.x)
        carried = np.clip((advances - shape.widening_start) / (advances[-1] - shape.widening_start), 0, 1)[:, None]
        holes = holes + carried * (holes * (0, DRAWN_ALONG, 0) - (0, 0, DRAWN_DOWN) - holes)
    near_strands, far_strands = ((points - holes)[:, None] + edge for edge in (near_edge, far_edge))
    near_lengths, far_lengths = (np.linalg.norm(each, axis=2) for each in (near_strands, far_strands))
    lengths = near_lengths + far_lengths + np.abs(section.far - section.near) + section.top
    pulls = np.diff(lengths, axis=1) / np.diff(behind)  # towards the point, as a multiple of the tension
    holds = math.pi * friction * np.linalg.norm(near_strands[:, 1:, 1:], axis=2) / near_lengths[:, 1:]
    places = _stick_and_slip(pulls, holds)

    tips = motion.path(other_tip, angles)
    descent = np.flatnonzero((angles > 180) & (angles < 360))
    to_tips = (tips - holes)[descent] @ turned.T
    strands = [each[descent, places[descent]] @ turned.T for each in (near_strands, far_strands)]
    outwards = math.copysign(1.0, section.far[-1] - section.near[-1])
    passes = _pass(to_tips, strands[0], -outwards), _pass(to_tips, strands[1], outwards)
    margin = min(inside for inside, _ in passes)
    entry = int(descent[max(row for _, row in passes)])

    past_other_needle = (points - tips)[entry:] @ drive.station.frame[:3, 0]
    places[entry:] = np.clip(np.searchsorted(behind, past_other_needle), 0, places[entry])
    gone = np.flatnonzero(past_other_needle <= 0)
    rows = np.arange(entry + 1 + gone[0] if len(gone) else len(angles))
    places = places[rows]
    near, far = (points[rows] + edge[places] for edge in (near_edge, far_edge))
    return SpreadLoop(angles[rows], (near + far) / 2, lengths[rows, places], holes[rows], near, far, entry, margin)


def _pass(tips: Array, ends: Array, outwards: float) -> tuple[float, int]:
    """Return how far a descending tip is inside one strand when it comes to that strand's height, and the row.

    `tips` and the strand's `ends` are measured from its hole, in the station's frame. `outwards` is the sign of y that
    leads out of the loop. The result is negative if the strand does not then reach as far as the needle.
    """
    shares = tips[:, 0] / np.maximum(ends[:, 0], tips[:, 0])
    above = tips[:, 2] - shares * ends[:, 2]
    if above.min() > 0:
        return -float(above.min()), int(above.argmin())
    row = int(np.argmax(above <= 0))
    (x, y, z), tip = ends[row], tips[row]
    inside = outwards * (shares[row] * y - tip[1]) * math.hypot(x, z) / math.hypot(x, y, z)
    return float(min(inside, x - tip[0])), row


def _stick_and_slip(pulls: Array, holds: Array) -> NDArray[np.intp]:
    """Return the index of the loop's place at each angle. The arguments have a column for each step along the blade."""
    index = 0
    found = []
    for pull, hold in zip(pulls, holds, strict=True):
        while index < len(pull) and pull[index] < -hold[index]:
            index += 1
        while index > 0 and pull[index - 1] > hold[index - 1]:
            index -= 1
        found.append(index)
    return np.array(found)
