"""The keys of the needles: their shape, their row, and their timing against the loopers."""

import math

from pydantic import Field

from synthesis.errors import DesignError
from synthesis.keys import Section, with_default
from synthesis.units.needle_drive.keys import NeedleDriveKeys
from synthesis.units.needles.shape import NeedleShape

_USUAL_SHANK = 2.0
_THINNEST_SHANK = 1.2
_SHANK_OVER_BLADE = 0.1  # the least by which a shank is thicker than its blade, mm
_CLAMP_WALL = 0.2  # between two shanks in the needle clamp, mm
_ROUNDING = 0.01  # lets a wall of exactly that thickness pass, mm


class Needle(NeedleDriveKeys):
    diameter: float = Field(
        1.1, ge=0.5, le=2.5, description="Diameter of the needle's blade, in mm. It is the Nm size divided by 100."
    )
    length: float = Field(38.0, ge=25, le=70, description="Distance from the butt to the top of the eye, in mm.")
    point_length: float = Field(4.5, ge=2.5, le=9, description="Distance from the top of the eye to the tip, in mm.")
    shank_diameter: float | None = Field(
        None, ge=1.2, le=3, description="Diameter of the shank, in mm. If left out, 2, or less in a close row."
    )
    eye_width: float = Field(
        0.4, ge=0.2, le=0.5, description="Width of the eye and of the long groove, as a share of the diameter."
    )
    scarf_depth: float = Field(0.3, ge=0.1, le=0.4, description="Depth of the scarf, as a share of the diameter.")
    scarf_length: float = Field(5.0, ge=2.5, le=8, description="Length of the scarf with its two slopes, in mm.")

    def shape(self, pitch: float = math.inf) -> NeedleShape:
        """Return the shape of a needle that stands `pitch` from the next one."""
        shortest_point = 2 * self.diameter + NeedleShape.CONE_TO_EYE
        shank_diameter = self._shank_diameter(pitch)
        if self.point_length < shortest_point:
            raise DesignError(
                f"needle.point_length = {self.point_length:g} leaves no point below the eye of a needle of "
                f"diameter {self.diameter:g}. Make it at least {shortest_point:g}."
            )
        return NeedleShape(
            diameter=self.diameter,
            length=self.length,
            point_length=self.point_length,
            shank_diameter=shank_diameter,
            eye_width=self.eye_width * self.diameter,
            scarf_depth=self.scarf_depth * self.diameter,
            scarf_length=self.scarf_length,
        )

    def _shank_diameter(self, pitch: float) -> float:
        fitting = min(_USUAL_SHANK, pitch - _CLAMP_WALL)
        shank = self.shank_diameter or max(math.floor(10 * fitting + _ROUNDING) / 10, _THINNEST_SHANK)
        if shank < self.diameter + _SHANK_OVER_BLADE:
            raise DesignError(
                f"needle.shank_diameter = {shank:g} is too thin for needle.diameter = "
                f"{self.diameter:g}. Make it at least {self.diameter + _SHANK_OVER_BLADE:g}."
            )
        if shank + _CLAMP_WALL - _ROUNDING > pitch:
            raise DesignError(
                f"Needles that are {pitch:g} mm apart leave no wall between shanks of needle.shank_diameter = "
                f"{shank:g}. Set them at least {shank + _CLAMP_WALL:g} mm apart."
            )
        return shank


class StaggeredRow(Needle):
    """Needles that each have a looper of their own, and so stand one behind another along the seam."""

    crank_radius: float | None = with_default(  # type: ignore[assignment]
        Needle,
        "crank_radius",
        None,
        "Radius of the needle's crank, in mm. The needle's stroke is twice this. If left out, 14, or more if the "
        "needles would not leave the work for the feed.",
    )
    rod_length: float | None = with_default(  # type: ignore[assignment]
        Needle,
        "rod_length",
        None,
        "Length of the needle's connecting rod between its centres, in mm. If left out, 48 for a crank of 14, and in "
        "proportion for another.",
    )
    length: float | None = with_default(  # type: ignore[assignment]
        Needle,
        "length",
        None,
        "Distance from the butt to the top of the eye, in mm. If left out, 38, or more for thick work.",
    )
    count: int = Field(2, ge=1, le=3, description="Number of needles.")
    gauge: float = Field(6.4, ge=1.5, le=20, description="Distance across the seam between the outer needles, in mm.")
    stagger: float | None = Field(
        None,
        ge=0,
        le=20,
        description="Distance along the seam from one needle to the next, in mm. If left out, the smallest that "
        "leaves room for the looper holders.",
    )


class StraightRow(Needle):
    """Needles in one line across the seam, which share one looper."""

    count: int = Field(3, ge=2, le=3, description="Number of needles.")
    gauge: float = Field(6.4, ge=1.5, le=60, description="Distance across the seam between the outer needles, in mm.")


class SwingingNeedle(Needle):
    """The one needle of a zigzag machine."""

    crank_radius: float | None = with_default(  # type: ignore[assignment]
        Needle,
        "crank_radius",
        None,
        "Radius of the needle's crank, in mm. The needle's stroke is twice this. If left out, the least that keeps the "
        "needle out of the work during the feed and the swing.",
    )
    rod_length: float | None = with_default(  # type: ignore[assignment]
        Needle,
        "rod_length",
        None,
        "Length of the needle's connecting rod between its centres, in mm. If left out, 3.4 times the crank's radius.",
    )
    diameter: float = with_default(Needle, "diameter", 1.3)
    scarf_depth: float | None = with_default(  # type: ignore[assignment]
        Needle,
        "scarf_depth",
        None,
        "Depth of the scarf, as a share of the diameter. If left out, 0.3, or 0.15 for each of the two scarfs that the "
        "single chain needs.",
    )

    def shape_with(self, scarf_depth: float) -> NeedleShape:
        """Return the needle's shape, with this depth of scarf if the design gives none."""
        return self.model_copy(update={"scarf_depth": self.scarf_depth or scarf_depth}).shape()


class Timing(Section):
    """Timing that is given as the needle's rise, which is how a mechanic measures it."""

    catch_rise: float = Field(
        2.5, gt=0, le=60, description="Rise of the needle from its lowest point when its loop is caught, in mm."
    )
    entry_rise: float = Field(
        14.0,
        gt=0,
        le=60,
        description="Height of the descending needle above its lowest point when it enters the thread triangle, in mm.",
    )
    point_above_eye: float = Field(
        1.5,
        ge=-3,
        le=10,
        description="Height of the looper's point above the top of the needle's eye at the catch, in mm. It is "
        "negative for a looper that comes so late that it passes below the eye.",
    )


class SingleLooperTiming(Timing):
    """Timing for a looper that serves one needle. The defaults are the factory settings of the Brother DA-927A."""

    catch_rise: float = with_default(Timing, "catch_rise", 4.9)
    point_above_eye: float = with_default(Timing, "point_above_eye", 2.7)
    entry_rise: float | None = with_default(  # type: ignore[assignment]
        Timing,
        "entry_rise",
        None,
        "Height of the descending needle above its lowest point when the returning looper's eye passes it, in mm. If "
        "left out, the needle's tip is then well inside the thread triangle.",
    )


class AngleTiming(Section):
    """Timing that is given as shaft angles."""

    catch_angle: float | None = Field(
        None,
        ge=5,
        le=80,
        description="Shaft angle at which a loop is caught, in degrees. If left out, the needle has then risen 4.8 mm. "
        "The single chain and the handbook's formulas take 30.",
    )
    entry_angle: float | None = Field(
        None,
        ge=240,
        le=345,
        description="Shaft angle at which the returning looper's eye passes the needle, which is then in the thread "
        "triangle, in degrees. If left out, it suits the catch. The single chain and the handbook's formulas take 303.",
    )
    point_above_eye: float = with_default(Timing, "point_above_eye", 2.5)
