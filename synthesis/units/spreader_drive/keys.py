"""The keys of the spreaders and of their two needles. In each pair, the first figure is for needle 1."""

from typing import Annotated, Literal

from pydantic import Field

from synthesis.keys import Section, with_default
from synthesis.thread.keys import Forming, Material
from synthesis.units.needles.keys import Needle
from synthesis.units.throat_plate.keys import ThroatPlateKeys

_PointLength = Annotated[float, Field(ge=2.5, le=9)]
_Rise = Annotated[float, Field(ge=0.5, le=8)]
_AboveEye = Annotated[float, Field(ge=1, le=6)]


class Stitch(Section):
    width: float = Field(6.4, ge=3, le=12, description="Distance across the seam between the two needles, in mm.")
    length: float = Field(3.0, gt=0, le=10, description="Distance that the work is fed for each stitch, in mm.")


class Work(Material):
    thickness: float = with_default(Material, "thickness", 3.5)


class NeedlePair(Section):
    diameter: float = with_default(Needle, "diameter", 0.9)
    stagger: float = Field(
        0.0,
        ge=0,
        le=4,
        description="Distance along the seam between the two needles, in mm. With 0 they stand in line, and the "
        "spreaders pass in front of them. Otherwise the spreaders pass between them, which does not sew.",
    )
    point_lengths: tuple[_PointLength, _PointLength] = Field(
        (4.0, 6.0), strict=False, description="Distance from the top of the eye to the tip of each needle, in mm."
    )
    crank_radius: float | None = Field(
        None,
        ge=8,
        le=30,
        description="Radius of the needles' crank, in mm. If left out, the smallest that lifts the needles out of the "
        "work for the feed.",
    )


class PairTiming(Section):
    catch_rises: tuple[_Rise, _Rise] = Field(
        (2.0, 4.5),
        strict=False,
        description="Rise of each needle from its lowest point when its loop is caught, in mm.",
    )
    noses_above_eye: tuple[_AboveEye, _AboveEye] = Field(
        (1.5, 4.0),
        strict=False,
        description="Height of each spreader's point above the top of its needle's eye at the catch, in mm.",
    )


class Spreaders(Section):
    depth: float | None = Field(
        None,
        ge=4,
        le=24,
        description="Depth of the top of the upper spreader below the top of the throat plate, in mm. If left out, it "
        "suits the stitch's width. The paper has 8.",
    )
    gap: float = Field(
        0.2,
        ge=0.02,
        le=0.4,
        description="Gap between a spreader's point and its needle at the catch, in mm. For needles in line it is "
        "measured to the needle's full diameter.",
    )
    profile: Literal["exact", "handbook"] = Field(
        "exact",
        description='With "exact", the shapes and strokes of the spreaders are worked out. With "handbook", those of '
        "the paper are built, and the checks report what fails.",
    )


class FlatForming(Forming):
    flank_angle: float = with_default(
        Forming,
        "flank_angle",
        45.0,
        "Largest angle between a loop and the cross-section of a spreader's flank when the loop is shed, in degrees.",
    )
    feed_angle: float = with_default(Forming, "feed_angle", 120.0)


class SpreaderTables(Section):
    """The tables from which two spreaders and their needles are worked out."""

    stitch: Stitch = Stitch()
    material: Work = Work()
    needle: NeedlePair = NeedlePair()
    timing: PairTiming = PairTiming()
    spreader: Spreaders = Spreaders()
    forming: FlatForming = FlatForming()
    throat_plate: ThroatPlateKeys = ThroatPlateKeys()

    @property
    def in_line(self) -> bool:
        """Whether the needles stand in one line across the seam, as they do in the paper."""
        return self.needle.stagger == 0
