"""The tables of the flat stitch machine."""

from typing import Self

from pydantic import model_validator

from synthesis.keys import Design, with_default
from synthesis.thread.keys import Thread
from synthesis.thread.spread_control import suitable_tension
from synthesis.units.spreader_drive.keys import SpreaderTables, Work
from synthesis.units.thread_cam.keys import CamTakeUp


class _TakeUp(CamTakeUp):
    """A thread that winds round its needle throws a smaller loop, so it is cast off sooner."""

    loop_rise: float = with_default(CamTakeUp, "loop_rise", 4.5)


class _Thread(Thread):
    """The tensioners have no snubbers, so they must draw each loop up through the work by themselves."""

    needle_tension: float = with_default(
        Thread,
        "needle_tension",
        suitable_tension(Work().thickness),
        "Tension at which a needle's thread slips through its tensioner, in N. If left out, it suits the work's "
        "thickness.",
    )


class FlatStitch(SpreaderTables, Design):
    machine_speed: float = with_default(Design, "machine_speed", 1000.0)
    take_up: _TakeUp = _TakeUp()
    thread: _Thread = _Thread()

    @model_validator(mode="after")
    def _suit_tension_to_work(self) -> Self:
        if "needle_tension" not in self.thread.model_fields_set:
            suited = self.thread.model_copy(update={"needle_tension": suitable_tension(self.material.thickness)})
            object.__setattr__(self, "thread", suited)
        return self
