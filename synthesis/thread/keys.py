"""The keys of the work, and the limits within which a stitch forms."""

from pydantic import Field

from synthesis.keys import Section, with_default


class Material(Section):
    thickness: float = Field(1.0, ge=0, le=12, description="Thickness of the work, in mm.")


class Forming(Section):
    least_rise: float = Field(
        1.5, ge=0, le=20, description="Smallest rise of a needle at which it has thrown a loop, in mm."
    )
    most_rise: float = Field(
        5.0, gt=0, le=20, description="Largest rise of a needle at which its loop is still open, in mm."
    )
    least_above_eye: float = Field(
        1.0,
        ge=0,
        le=10,
        description="Smallest height above the needle's eye at which a point may take the loop, in mm.",
    )
    most_above_eye: float = Field(
        4.0, gt=0, le=10, description="Largest height above the needle's eye at which a point may take the loop, in mm."
    )
    margin: float = Field(
        0.1, ge=0, le=3, description="Smallest distance from a descending needle to the threads that it enters, in mm."
    )
    flank_angle: float = Field(
        45.0,
        ge=5,
        le=60,
        description="Largest angle from the vertical at which a loop stays on a looper or spreader, in degrees.",
    )
    feed_angle: float = Field(
        100.0, ge=30, le=200, description="Turn of the main shaft during which the work is fed, in degrees."
    )


class Thread(Section):
    """The thread, for `stitchcad sew`. Every default is assumed, and none was measured."""

    diameter: float = Field(0.24, ge=0.1, le=0.6, description="Diameter of the thread, in mm.")
    tex: float = Field(27.0, ge=5, le=200, description="Mass of the thread, in grams for each 1000 m.")
    stiffness: float = Field(
        80.0, ge=5, le=1000, description="Stiffness of the thread in tension (EA), in N. 1% of this stretches it by 1%."
    )
    friction: float = Field(
        0.25,
        ge=0,
        le=0.6,
        description="Coefficient of friction of the thread on steel. On thread it is taken to be 1.4 times this.",
    )
    needle_tension: float = Field(
        0.3, gt=0, le=5, description="Tension at which a needle's thread slips through its tensioner, in N."
    )
    looper_tension: float = Field(
        0.06, gt=0, le=2, description="Tension at which a looper's thread slips through its tensioner, in N."
    )


class SprungThread(Thread):
    """The thread of a machine with check springs. A looper's tensioner has no snubber, and must hold its spring."""

    looper_tension: float = with_default(Thread, "looper_tension", 0.25)
