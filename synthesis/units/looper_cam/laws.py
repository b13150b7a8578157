"""The laws of motion of two facing loopers: the rock across the seam, and the slide along it.

Angles are those of the main shaft, in degrees. Lengths are in mm, and speeds in mm for each degree.
"""

from dataclasses import dataclass

import numpy as np

from synthesis.kinematics.frames import Array

_LEAST_CATCH_SPEED = 0.2  # a slower point would still be in the scarf when the needle's eye came up
_LEAST_DWELL = 70.0  # at the end of the advance, while a thread's cam draws the thread for the next stitch
_SLOWING = 28.0  # the turn in which the loopers slow down for the catch
_STOPPING = 50.0  # and that in which they stop


@dataclass(frozen=True)
class RockLaw:
    """The travel of the loopers' points along their arc, towards +X. It repeats after 720°.

    The first looper waits at the end of its advance until the needle is in its triangle. It then returns quickly, and
    sheds its loop while the needle can still draw that up. The second looper slows down for its catch, and carries the
    new loop across. The next 360° are the mirror image.

    Attributes
    ----------
    catch, entry, shedding
        The angles at which the first looper catches its loop, at which its returning eye passes the needle, and at
        which the loop leaves its point.
    overreach
        How far its eye is past the needle at the end of the advance.
    to_shedding
        Its travel from `entry` to `shedding`.
    advance
        Its travel from the catch to the end of the advance.
    """

    catch: float
    entry: float
    shedding: float
    overreach: float
    to_shedding: float
    advance: float

    @property
    def return_speed(self) -> float:
        return self.to_shedding / (self.shedding - self.entry)

    @property
    def start(self) -> float:
        """The angle at which the first looper starts to return."""
        return self.entry - 2 * self.overreach / self.return_speed

    @property
    def time_to_advance(self) -> float:
        """The longest turn of the shaft that the advance may take."""
        return self.start - _LEAST_DWELL - self.catch

    @property
    def catch_speed(self) -> float:
        return max(_LEAST_CATCH_SPEED, self.advance / (self.time_to_advance - _STOPPING / 2))

    @property
    def _stages(self) -> tuple[Array, Array]:
        """The angles that divide one stroke into stages, and the speed at each. A half cosine joins those speeds."""
        next_catch = self.catch + 360
        slowed = min(self.shedding + _SLOWING, next_catch)
        stopping = min(_STOPPING, self.advance / self.catch_speed)
        arrival = next_catch + self.advance / self.catch_speed + stopping / 2
        angles = [self.start, self.entry, self.shedding, slowed, arrival - stopping, arrival]
        fast, slow = self.return_speed, self.catch_speed
        return np.array(angles), np.array([0, fast, fast, slow, slow, 0])

    @property
    def stroke(self) -> float:
        angles, speeds = self._stages
        return float(np.diff(angles) @ (speeds[1:] + speeds[:-1]) / 2)

    def at(self, angles: Array) -> Array:
        """Return the travel from the middle of the stroke."""
        bounds, speeds = self._stages
        strokes, since_start = np.divmod(angles - self.start, 360.0)
        durations = np.diff(bounds)
        shares = np.clip(((self.start + since_start)[..., None] - bounds[:-1]) / durations, 0, 1)
        gained = np.diff(speeds) * (shares - np.sin(np.pi * shares) / np.pi) / 2
        travel = (speeds[:-1] * shares + gained) @ durations - self.stroke / 2
        return np.asarray(np.where(strokes % 2, -travel, travel))


@dataclass(frozen=True)
class SlideLaw:
    """The place of the loopers along the seam, from the middle of their slide. It repeats after 360°.

    They rest on the +Y side of the needle for the catch, and on the −Y side for the entry.

    Attributes
    ----------
    back, forward
        The angles at which each of the two cycloidal moves begins and ends. The second may end after 360°.
    """

    sidestep: float
    back: tuple[float, float]
    forward: tuple[float, float]

    def at(self, angles: Array) -> Array:
        in_turn = self.back[0] + (angles - self.back[0]) % 360
        return self.sidestep * (0.5 - _cycloid(in_turn, *self.back) + _cycloid(in_turn, *self.forward))


def _cycloid(angles: Array, start: float, end: float) -> Array:
    share = np.clip((angles - start) / (end - start), 0, 1)
    return np.asarray(share - np.sin(2 * np.pi * share) / (2 * np.pi))
