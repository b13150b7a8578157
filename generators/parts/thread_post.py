"""A square post with an eye for a thread."""

from generators.model.annotations import Hole, Length, View
from generators.model.machining import drill, prism, rectangle, tapped_hole
from generators.model.part import Part, builder, one_solid
from generators.parts.finishes import HARDENED_AND_CHROMED
from synthesis.kinematics.frames import ORIGIN, X, Y

_SIDE = 7.0
_PAST_EYE = 3.0
_EYE_DIAMETER = 2.0
_FOOT_SCREW = "M4"
_FOOT_THREAD_DEPTH = 7.0


@builder
def thread_post(reach: float) -> Part:
    """Build a post that stands on x = 0, and is screwed on from behind. Its eye runs along Y, at x = `reach`."""
    half = _SIDE / 2
    end = reach + _PAST_EYE
    blank = prism(rectangle(complex(0, -half), complex(end, half)), -half, half)
    eye = Hole("front", (reach, -half, 0), Y, _EYE_DIAMETER, _SIDE)
    foot = tapped_hole("left", ORIGIN, X, _FOOT_SCREW, _FOOT_THREAD_DEPTH, through=False)
    corner = (0, -half, -half)
    return Part(
        "thread_post",
        one_solid(drill(blank, [eye, foot]), "thread_post"),
        "tool_steel",
        views=(View("front"), View("left")),
        annotations=(
            eye,
            foot,
            Length("front", "x", corner, eye.mouth),
            Length("front", "x", corner, (end, -half, -half)),
            Length("left", "y", corner, (0, half, -half)),
            Length("left", "z", corner, (0, -half, half)),
        ),
        treatment=HARDENED_AND_CHROMED,
        notes=(
            "Both holes are central.",
            "Round both edges of the eye fully, and polish it: the thread runs through it.",
        ),
    )
