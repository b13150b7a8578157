"""The keys of the loopers."""

from pydantic import Field

from synthesis.errors import DesignError
from synthesis.keys import Section, with_default
from synthesis.units.loopers.shape import LooperShape

_NOSE_TO_SHANK = 7.0  # the least length of the full blade and the heel together, mm
_LONGEST_ARC = 1.2  # radians


class Blade(Section):
    point_to_eye: float = Field(
        3.5,
        ge=2,
        le=10,
        description="Distance from the looper's point to its eye, in mm. When the needle enters the thread triangle, "
        "the point is this far past the needle.",
    )
    thickness: float = Field(2.4, ge=1.4, le=4, description="Thickness of the blade, along the seam, in mm.")
    gap: float = Field(0.05, ge=-0.3, le=1, description="Gap between the point and the needle at the catch, in mm.")
    height: float = Field(2.6, ge=2, le=4, description="Height of the blade, in mm.")

    def shape_with(self, radius: float, length: float) -> LooperShape:
        """Return the shape of a looper with this blade."""
        shape = LooperShape(radius, length, self.thickness, self.height, self.point_to_eye)
        shortest = shape.nose + _NOSE_TO_SHANK
        longest = _LONGEST_ARC * radius
        if not shortest <= length <= longest:
            raise DesignError(
                f"looper.length = {length:g} does not suit the thickness and the radius of this looper. "
                f"Keep it between {shortest:g} and {longest:g}."
            )
        return shape


class Looper(Blade):
    length: float = Field(
        22.0, ge=12, le=45, description="Length of the blade along its arc, from the point to the shank, in mm."
    )
    radius: float = Field(31.0, ge=25, le=80, description="Distance from the looper shaft's axis to the point, in mm.")
    stroke: float = Field(26.4, ge=8, le=80, description="Travel of the first looper's point across the seam, in mm.")
    depth: float | None = Field(
        None,
        ge=3,
        le=25,
        description="Depth of the point below the top of the throat plate at the catch, in mm. If left out, the "
        "smallest at which the needle enters the thread triangle.",
    )

    def shape(self) -> LooperShape:
        return self.shape_with(self.radius, self.length)


class SingleLooper(Looper):
    """A looper that serves one needle, from a shaft whose place and slide can be chosen."""

    point_to_eye: float = with_default(Looper, "point_to_eye", 2.8)
    thickness: float = with_default(Looper, "thickness", 2.0)
    stroke: float | None = with_default(  # type: ignore[assignment]
        Looper,
        "stroke",
        None,
        "Travel of the first looper's point across the seam, in mm. If left out, 29, or 26.4 if the timing needs it.",
    )
    length: float | None = with_default(  # type: ignore[assignment]
        Looper,
        "length",
        None,
        "Length of the blade along its arc, from the point to the shank, in mm. If left out, so long that the shank "
        "stops short of the needle guard.",
    )
    depth: float | None = with_default(
        Looper,
        "depth",
        None,
        "Depth of the first looper's point below the top of the throat plate at the catch, in mm. If left out, the "
        "smallest at which the loopers pass under the feed dog.",
    )
    shaft_offset: float | None = Field(
        None,
        ge=-12,
        le=12,
        description="Distance across the seam from the first needle to the looper shaft's axis, in mm. It is positive "
        "on the side that the looper comes from. If left out, it is chosen so that each loop slides back on its blade.",
    )
    sidestep: float | None = Field(
        None,
        ge=0.5,
        le=8,
        description="Slide of the looper along the seam from the catch to the needle's entry, in mm. If left out, just "
        "enough for the looper's eye and its thread to pass behind the needle.",
    )


class FacingLoopers(Blade):
    """Two loopers in one holder, which point towards each other."""

    depth: float | None = Field(
        None,
        ge=3,
        le=25,
        description="Depth of the point below the top of the throat plate at the catch, in mm. If left out, the "
        "smallest at which the loopers pass under the feed dog, or 9 for the single chain.",
    )
    length: float | None = Field(
        None,
        ge=12,
        le=90,
        description="Length of the blade from the point to the shank, in mm. If left out, it suits the stitch's width.",
    )
    radius: float | None = Field(
        None,
        ge=25,
        le=130,
        description="Distance from the looper shaft's axis to the point, in mm. If left out, it suits the stitch's "
        "width.",
    )
