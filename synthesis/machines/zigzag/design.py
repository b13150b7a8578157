"""The tables of a zigzag design."""

import math
from typing import Any

from pydantic import model_validator

from synthesis.keys import Design, with_default
from synthesis.thread.keys import Forming, Material, SprungThread
from synthesis.units.feed.keys import Stitch
from synthesis.units.looper_cam.keys import ZigzagLinkage
from synthesis.units.loopers.keys import FacingLoopers
from synthesis.units.needle_swing.keys import ZigzagStitch
from synthesis.units.needles.keys import AngleTiming, SwingingNeedle
from synthesis.units.thread_cam.keys import CamTakeUp
from synthesis.units.throat_plate.keys import ThroatPlateKeys
from synthesis.units.transmission.keys import Gearing

_USUAL_WIDTH = 9.0
_USUAL_TENSION = 0.35


class _Stitch(Stitch, ZigzagStitch):
    length: float = with_default(Stitch, "length", 5.0)


class _Loopers(FacingLoopers):
    point_to_eye: float = with_default(FacingLoopers, "point_to_eye", 4.0)
    thickness: float = with_default(FacingLoopers, "thickness", 2.0)
    height: float = with_default(FacingLoopers, "height", 2.2)


class _Forming(Forming):
    feed_angle: float = with_default(Forming, "feed_angle", 130.0)


class _Thread(SprungThread):
    needle_tension: float = with_default(
        SprungThread,
        "needle_tension",
        _USUAL_TENSION,
        "Tension at which the needle's thread slips through its tensioner, in N. If left out, 0.35, or less for a "
        "stitch that is wider than 9 mm.",
    )


class Zigzag(Design):
    machine_speed: float = with_default(
        Design,
        "machine_speed",
        1500.0,
        "Speed of the main shaft, in rev/min. If left out, 1500, or less for a stitch that is wider than 9 mm.",
    )
    stitch: _Stitch = _Stitch()
    needle: SwingingNeedle = SwingingNeedle()
    timing: AngleTiming = AngleTiming()
    looper: _Loopers = _Loopers()
    linkage: ZigzagLinkage = ZigzagLinkage()
    drive: Gearing = Gearing()
    throat_plate: ThroatPlateKeys = ThroatPlateKeys()
    material: Material = Material()
    forming: _Forming = _Forming()
    thread: _Thread = _Thread()
    take_up: CamTakeUp = CamTakeUp()

    @model_validator(mode="before")
    @classmethod
    def _ease_when_wide(cls, tables: Any) -> Any:
        """The gate must cross the width in a fixed share of a stitch, so its loads grow with the width.

        The needle's cam also lifts its thread further, and the greater wraps multiply the tensioner's tension.
        """
        width = tables["stitch"].get("width") if isinstance(tables.get("stitch"), dict) else None
        if isinstance(width, int | float) and _USUAL_WIDTH < width < 100:
            speed = 1500 * (_USUAL_WIDTH / width) ** 0.75
            thread = tables.get("thread", {})
            if isinstance(thread, dict):
                tension = round(_USUAL_TENSION * (_USUAL_WIDTH / width) ** 0.2, 2)
                tables = {**tables, "thread": {"needle_tension": tension, **thread}}
            return {"machine_speed": 50.0 * math.floor(speed / 50), **tables}
        return tables

    @model_validator(mode="before")
    @classmethod
    def _keep_a_saved_chain(cls, tables: Any) -> Any:
        """A design that was saved when there was only the single chain names no variant, but gives its entry angle."""
        linkage = tables.get("linkage", {})
        timing = tables.get("timing", {})
        if isinstance(linkage, dict) and isinstance(timing, dict) and (linkage or "entry_angle" in timing):
            return {**tables, "linkage": {"variant": "single-chain", **linkage}}
        return tables
