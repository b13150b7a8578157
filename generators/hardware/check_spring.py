"""A bought check spring on its post, as one simple solid. Its sizes are assumed."""

import cadquery as cq

from generators.hardware.tensioner import STUD_THREAD
from generators.model.annotations import Diameter
from generators.model.machining import cylinder
from generators.model.part import Part, builder, one_solid
from synthesis.catalogue import catalogue_row
from synthesis.kinematics.frames import ORIGIN, X, Y, opposite
from synthesis.units.check_spring import ARM, HEIGHT, CheckSpring

STUD_LENGTH = 3.0

_POST_DIAMETER = 8.0
_POST_ABOVE_ARM = 2.0
_WIRE = 0.5
_EYE_RADIUS = 1.5


@builder
def check_spring(spring: CheckSpring) -> Part:
    """Build the spring with its post on x = 0, its stud towards −X, and its arm towards +Y."""
    stud_diameter = catalogue_row("threads", STUD_THREAD)["tap"]
    stud = cylinder(ORIGIN, opposite(X), stud_diameter, STUD_LENGTH)
    post = cylinder(ORIGIN, X, _POST_DIAMETER, HEIGHT + _POST_ABOVE_ARM)
    arm = cylinder((HEIGHT, 0, 0), Y, _WIRE, ARM - _EYE_RADIUS)
    ring = cylinder((HEIGHT - _WIRE, ARM, 0), X, 2 * (_EYE_RADIUS + _WIRE), 2 * _WIRE)
    eye: cq.Shape = ring.cut(cylinder((0, ARM, 0), X, 2 * (_EYE_RADIUS - _WIRE), 2 * HEIGHT))
    tensions = f"{spring.tension:g} to {2 * spring.tension:g} N"
    return Part(
        "check_spring",
        one_solid(post.fuse(stud, arm, eye), "check_spring"),
        "screw_steel",
        annotations=(Diameter("front", (-STUD_LENGTH / 2, 0, stud_diameter / 2), thread=STUD_THREAD),),
        designation=f"Check spring, {spring.travel:g} mm of thread at {tensions}, stud {STUD_THREAD}",
    )
