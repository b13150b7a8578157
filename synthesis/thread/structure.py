"""The structure of a seam: where its holes are, and the way of each looper's thread between them when it is taut.

It follows from the machine's meetings alone, so one description serves every kind of stitch.
"""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from synthesis.kinematics.frames import Array
from synthesis.kinematics.mechanism import Anchor
from synthesis.kinematics.motion import Motion
from synthesis.solution import Meeting

_DECIMALS = 9  # drops the solver's last digits from the places of the holes


@dataclass(frozen=True, eq=False)
class SeamStructure:
    """Stitch n is made when the needles are lowest at n × 360°.

    Attributes
    ----------
    landings
        For each needle, its X and Y (turns, 2) at each lowest point of one cycle.
    """

    meetings: Sequence[Meeting]
    landings: Mapping[str, Array]
    stitch_length: float

    @classmethod
    def of(
        cls, motion: Motion, tips: Mapping[str, Anchor], meetings: Sequence[Meeting], stitch_length: float
    ) -> "SeamStructure":
        lowest = np.arange(0.0, motion.cycle, 360.0)
        landings = {
            each.needle: motion.path(tips[each.needle], lowest)[:, :2].round(_DECIMALS) + 0.0 for each in meetings
        }
        return cls(meetings, landings, stitch_length)

    @property
    def turns(self) -> int:
        """The number of stitches in one cycle."""
        return len(next(iter(self.landings.values())))

    @property
    def cycle(self) -> float:
        return 360.0 * self.turns

    @property
    def is_wide(self) -> bool:
        """Whether a thread crosses the seam under the work, as it does in all but the double chain stitch."""
        left, right = self.sides(self.meetings[0])
        return right > left

    def makes(self, meeting: Meeting, number: int) -> bool:
        """Return whether the loop of stitch `number` is caught at this meeting."""
        return number % self.turns == meeting.catch // 360

    def landing(self, needle: str, number: int) -> Array:
        """Return the place in the machine frame at which a needle goes through the work's lower face."""
        return np.array([*self.landings[needle][number % self.turns], 0.0])

    def hole(self, needle: str, number: int) -> Array:
        """Return the place of that hole in the work, as the work lay at shaft angle 0."""
        return np.asarray(self.landing(needle, number) - np.array([0.0, number * self.stitch_length, 0.0]))

    def row(self, meeting: Meeting) -> list[Meeting]:
        """Return all the meetings of this meeting's looper, in the order of their catches."""
        return sorted((each for each in self.meetings if each.looper == meeting.looper), key=lambda each: each.catch)

    def caught_after(self, meeting: Meeting) -> Meeting | None:
        """Return the next meeting of the same looper in the same advance, if there is one."""
        return next((each for each in self.row(meeting) if each.catch > meeting.catch), None)

    def loopers_of_seam(self, meeting: Meeting) -> list[str]:
        """Return the loopers that serve this meeting's needle."""
        return [each.looper for each in self.meetings if each.needle == meeting.needle]

    def sides(self, meeting: Meeting) -> tuple[float, float]:
        """Return the least and the greatest X of the holes that this meeting's looper joins."""
        needles = {name for each in self.row(meeting) for name in (each.needle, each.entering)}
        x = np.concatenate([self.landings[name][:, 0] for name in needles])
        return float(x.min()), float(x.max())

    def taut_looper_thread(self, meeting: Meeting) -> float:
        """Return the length of a looper's thread in one cycle, if it ran straight from hole to hole.

        It goes through the loops of its row. It comes back round each entering needle, and through the loop before it.
        """
        row = self.row(meeting)
        number = int(meeting.catch // 360)
        out = [self.hole(each.needle, number) for each in row]
        back = [
            place
            for each in row[::-1]
            for place in (self.hole(each.entering, number + 1), self.hole(each.needle, number))
        ]
        way = [*out, *back, self.hole(row[0].needle, number + self.turns)]
        return sum(itertools.starmap(math.dist, itertools.pairwise(way)))
