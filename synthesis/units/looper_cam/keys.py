"""The key that chooses the drive of a zigzag's loopers. It stands in the table [linkage]."""

from typing import Literal

from pydantic import Field

from synthesis.units.single_chain.keys import HalfSpeedLinkage


class ZigzagLinkage(HalfSpeedLinkage):
    variant: Literal["cam", "single-chain"] = Field(
        "cam",
        description="What drives the loopers: a grooved cam, or the single chain of the thesis, which does not sew. If "
        "left out, the cam, unless the design gives timing.entry_angle or another key of this table.",
    )
