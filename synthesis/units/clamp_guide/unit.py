"""The eye in front of the needle clamp, through which all needle threads come to their needles."""

import math
from dataclasses import dataclass

from synthesis.kinematics.frames import Point
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.needles.unit import Needles
from synthesis.units.unit import Unit

_NEEDLE_TO_CLAMP_FACE = 4.0
_NARROWEST_CLAMP = 7.0  # from the bar's axis to the clamp's front face
_CLAMP_FACE_TO_EYE = 2.0
_BUTT_TO_EYE = 7.5  # the eye is just above the clamp's underside


@dataclass(frozen=True, eq=False)
class ClampGuide(Unit):
    """A collar on the needle clamp, with a leg that holds the eye.

    Attributes
    ----------
    needle_offset
        The largest distance along Y from the bar's axis to a needle, in mm. The clamp grows with it.
    step
        The distance from the highest needle's butt down to the lowest, in mm. The clamp grows with that too.
    """

    drive: NeedleDrive
    needle_offset: float = 4.0
    step: float = 0.0

    @classmethod
    def for_needles(cls, drive: NeedleDrive, needles: Needles) -> "ClampGuide":
        butts = [each.point[2] + shape.butt for each, shape in zip(needles.settings, needles.shapes, strict=True)]
        return cls(drive, max(abs(each.point[1]) for each in needles.settings), round(max(butts) - min(butts), 1))

    @property
    def eye(self) -> Point:
        """The centre of the eye, in the frame of the needle bar."""
        clamp_face = max(_NARROWEST_CLAMP, math.ceil(self.needle_offset + _NEEDLE_TO_CLAMP_FACE))
        return 0.0, -clamp_face - _CLAMP_FACE_TO_EYE, self.drive.butt - self.step - _BUTT_TO_EYE
