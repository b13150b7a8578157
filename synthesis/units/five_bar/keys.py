"""The keys of the five-bar linkage."""

from pydantic import Field

from synthesis.keys import Section

_IF_GIVEN = "It is used only if synthesise is false."


class FiveBarLinkage(Section):
    synthesise: bool = Field(
        True, description="If true, the lengths of the linkage are worked out. If false, those below are built."
    )
    gap_spread: float = Field(
        0.01, gt=0, le=1, description="Largest difference allowed between the looper's gaps to the needles, in mm."
    )
    rocker_length: float = Field(
        27.0, ge=22, le=60, description="Length of the rocker from the looper shaft's axis to its ball (CD), in mm."
    )
    crank_radius: float = Field(5.3, ge=4, le=15, description=f"Radius of the crank (O1A), in mm. {_IF_GIVEN}")
    rod_length: float = Field(
        25.1, ge=20, le=100, description=f"Distance from the crank's ball to the lever's ball (AB), in mm. {_IF_GIVEN}"
    )
    lever_length: float = Field(32.5, ge=15, le=100, description=f"Length of the swing lever (O2B), in mm. {_IF_GIVEN}")
    pivot_x: float = Field(
        24.9,
        ge=-100,
        le=100,
        description=f"Distance of the lever's pivot (O2) from the crank across the seam, in mm. {_IF_GIVEN}",
    )
    pivot_y: float = Field(
        25.8,
        ge=-100,
        le=100,
        description=f"Distance of the lever's pivot (O2) from the crank along the seam, in mm. {_IF_GIVEN}",
    )
    arm_length: float = Field(
        33.0, ge=20, le=100, description=f"Distance from the crank's ball to the rocker's ball (AC), in mm. {_IF_GIVEN}"
    )
    arm_angle: float = Field(
        37.25, ge=-170, le=170, description=f"Angle on the connecting rod from AB to AC, in degrees. {_IF_GIVEN}"
    )
    mirrored: bool = Field(
        True, description=f"If true, the linkage is built as its mirror image across the seam. {_IF_GIVEN}"
    )
    looper_return: float = Field(
        7.0,
        ge=1,
        le=20,
        description=f"Distance from the end of the looper's stroke to the first needle, in mm. {_IF_GIVEN}",
    )
