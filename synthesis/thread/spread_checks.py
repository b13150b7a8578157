"""Quick checks that a flat chain stitch can form. Each loop is followed at a low and at a high friction."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from synthesis.checks import Check, at_least, at_most
from synthesis.kinematics.motion import Motion
from synthesis.thread.forming import LoopCatch, catch_checks, entry_check, feed_check
from synthesis.thread.routes import ThreadRoute
from synthesis.thread.spread_loops import SpreadLoop, follow_loop, turn_from
from synthesis.units.feed.unit import Feed
from synthesis.units.needles.unit import Needles
from synthesis.units.spreader_drive.keys import SpreaderTables
from synthesis.units.spreader_drive.unit import SpreaderDrive

FRICTIONS = (0.15, 0.35)
"""The lowest and the highest friction of thread on steel that the checks allow for."""

_USUAL_STITCH = "Move stitch.length, stitch.width and spreader.depth towards their defaults."
_AHEAD_OF_POINT = 0.5  # a thread this near to a point counts as touched, as its place is known no better, mm
_SHARES = np.linspace(0.0, 1.0, 101)[:, None, None]  # of a loop's length; the steps must be finer than a nose's height


@dataclass(frozen=True, eq=False)
class SpreadForming:
    """The two needles and their spreaders, in motion. In each pair, the first belongs to needle 1."""

    tables: SpreaderTables
    motion: Motion
    needles: Needles
    drives: Sequence[SpreaderDrive]
    feed: Feed
    thread_diameter: float

    @property
    def entering(self) -> tuple[str, ...]:
        """The needle that enters each spreader's loop."""
        return self.needles.names[::-1]

    def loops(self, friction: float, *, drawn: bool = False) -> list[SpreadLoop]:
        tips = self.needles.points()
        return [
            follow_loop(self.motion, drive, self.feed, tips[name], friction, drawn=drawn)
            for drive, name in zip(self.drives, self.entering, strict=True)
        ]

    def margin(self, index: int) -> float:
        """Return the least distance of the entering needle inside the loop of a spreader, counted from 0."""
        return min(loop.margin for each, loop in self._extremes if each == index)

    def flank_angle(self, index: int) -> float:
        """Return the largest angle of a strand against its flank, when a spreader's lug leaves the loop to the needle.

        The angle is measured from the flank's cross-section, in which a thread has no wish to slide.
        """
        drive = self.drives[index]
        shape = drive.shape
        behind = np.array([shape.nose_length, max(shape.widening_start, shape.point_length)])
        section = shape.section(behind)
        x, y, _ = np.array(drive.station.setting.point) @ drive.station.frame[:3, :3]
        hole = np.array([x, y, 0.0]) + self.feed.stitch_length * drive.station.frame[1, :3]
        angles = []
        for sides, height in ((section.near, 0.0), (section.far, shape.NOSE_HEIGHT)):
            strand = np.array([-x, drive.station.point_y + sides[0], drive.station.level + height]) - hole
            flank = np.array([behind[0] - behind[1], sides[1] - sides[0], 0.0])
            angles.append(math.asin(abs(strand @ flank) / np.linalg.norm(strand) / np.linalg.norm(flank)))
        return math.degrees(max(angles))

    def checks(self, routes: Sequence[ThreadRoute]) -> tuple[Check, ...]:
        """Return the checks. `routes` say when each needle's thread is cast off."""
        limits = self.tables.forming
        tips = self.needles.points()
        catches = [
            LoopCatch(
                route.name,
                drive.travel.catch,
                drive.on_spreader(),
                tips[route.name],
                drive.station.needle.point_length,
                route.drawn_at or 0.0,
            )
            for drive, route in zip(self.drives, routes, strict=True)
        ]
        entries = [(loop.margin, self.entering[index], loop.entry_angle) for index, loop in self._extremes]
        return (
            *catch_checks(self.motion, catches, limits),
            entry_check("spread_loop", "spread loop", entries, limits, self.cure(_USUAL_STITCH)),
            self._apart_check(),
            self._flank_check(),
            self._gap_check(),
            feed_check(self.motion, list(tips.values()), self.tables.material.thickness, limits),
        )

    @cached_property
    def _extremes(self) -> list[tuple[int, SpreadLoop]]:
        """Each loop at each friction, free and drawn aside, with the index of its spreader."""
        cases = itertools.product(FRICTIONS, (False, True))
        return [each for friction, drawn in cases for each in enumerate(self.loops(friction, drawn=drawn))]

    def cure(self, in_line_cure: str) -> str:
        """Return the advice for a failed check. Only the exact profile for needles in line can be made to sew."""
        changes = ["needle.stagger = 0"] * (not self.tables.in_line)
        changes += ['spreader.profile = "exact"'] * (self.tables.spreader.profile == "handbook")
        return f"Set {' and '.join(changes)}." if changes else in_line_cure

    def _flank_check(self) -> Check:
        limit = self.tables.forming.flank_angle
        angle, spreader = max((self.flank_angle(index), drive.spreader) for index, drive in enumerate(self.drives))
        finding = (
            f"As it is shed, the loop on {spreader} lies at {angle:.1f}° to the cross-section of a flank; "
            f"it stays in place up to {limit:g}°."
        )
        return at_most("loop_on_flank", angle, limit, finding, "Raise spreader.depth.")

    def _gap_check(self) -> Check:
        """Check that a returning point cannot press a thread flat against a needle, as the old loops are drawn up."""
        gap = self.tables.spreader.gap
        limit = self.thread_diameter / 2
        finding = (
            f"Each point returns {gap:g} mm from its needle, where the old loop slides up; that needs half of the "
            f"thread's diameter, {limit:g} mm."
        )
        return at_least("room_for_thread", gap, limit, finding, "Raise spreader.gap.")

    def _apart_check(self) -> Check:
        """Check that the upper spreader passes beside the lower one's loop. The lower passes under the other loop."""
        lower, upper = self.drives
        gap, angle = min(self._sideways_gap(loop, upper) for index, loop in self._extremes if index == 0)
        limit = self.tables.forming.margin
        where = f"{gap:.2f} mm beside" if gap >= 0 else f"{-gap:.2f} mm into"
        finding = (
            f"{upper.spreader} {'passes' if gap >= 0 else 'runs'} {where} the loop that {lower.spreader} holds, at a "
            f"shaft angle of {angle:.1f}°; it must pass at least {limit:g} mm beside it."
        )
        return at_least("loops_apart", gap, limit, finding, self.cure("Lengthen stitch.length."))

    def _sideways_gap(self, loop: SpreadLoop, drive: SpreaderDrive) -> tuple[float, float]:
        """Return the least gap along the seam from a loop to another spreader before the entry, and its shaft angle.

        A negative gap is how far the spreader would have to move to get out of the loop. A spreader that never reaches
        the loop counts as the stitch's width away.
        """
        rows = slice(0, loop.entry + 1)
        points = self.motion.path(drive.on_spreader(), turn_from(float(loop.angles[0])))[rows]
        holes = loop.holes[rows]
        near, far = (
            (holes + _SHARES * (ends[rows] - holes) - points) @ drive.station.frame[:3, :3]
            for ends in (loop.near, loop.far)
        )
        gaps = np.full(near.shape[:2], self.tables.stitch.width)
        for strand in (near, far):
            behind = -strand[..., 0]
            section = drive.shape.section(behind)
            level = (strand[..., 2] >= section.bottom) & (strand[..., 2] <= section.top)
            before = np.minimum(near[..., 1], far[..., 1]) - np.maximum(section.near, section.far)
            beyond = np.minimum(section.near, section.far) - np.maximum(near[..., 1], far[..., 1])
            gap = np.maximum(before, beyond) - self.thread_diameter / 2
            gaps = np.where(
                level & (behind >= -_AHEAD_OF_POINT) & (behind <= drive.shape.arm), np.minimum(gaps, gap), gaps
            )
        row = int(gaps.min(axis=0).argmin())
        return float(gaps.min()), float(loop.angles[row])
