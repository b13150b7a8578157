"""Sews a seam: threads a solved machine, runs the simulation through several turns, and judges each stitch."""

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from synthesis.errors import DesignError
from synthesis.kinematics.frames import Array
from synthesis.solution import Meeting, Solution
from synthesis.thread import skips
from synthesis.thread.judge import FINISHED_AFTER, LooperJudge, Moment, SpreaderJudge
from synthesis.thread.outcome import Event, Seam, Stitch, ThreadHistory
from synthesis.thread.simulation import arrays
from synthesis.thread.simulation.simulator import Simulator
from synthesis.thread.threaded_machine import START, ThreadedMachine

_RECORD_STEP = 2.0  # degrees
_LIVE_STITCHES = 3.6  # thread that is further than this many stitch lengths behind its needle is fixed to the work
_LEAST_LIVE = 9.0  # mm


@dataclass(frozen=True, eq=False)
class _Record:
    """The state of all the threads at one shaft angle."""

    angle: float
    nodes: list[Array]
    slack: list[float]
    tension: Array


def sew(machine: ThreadedMachine, progress: Callable[[int, int], None]) -> Seam:
    """Run the machine until its last stitch is finished, or until a thread is struck or breaks."""
    simulator = Simulator(machine.scene, START)
    angles = np.arange(START, 360 * machine.stitches + FINISHED_AFTER + _RECORD_STEP / 2, _RECORD_STEP)
    routes = machine.solution.threads
    live = max(_LIVE_STITCHES * machine.feed.stitch_length, _LEAST_LIVE)
    records = []
    for done, angle in enumerate(angles):
        simulator.advance_to(float(angle))
        numbers = range(len(routes))
        nodes = [simulator.nodes(number) for number in numbers]
        slack = [simulator.slack(number) for number in numbers]
        records.append(_Record(simulator.angle, nodes, slack, simulator.state.tension[:, 0].copy()))
        progress(done + 1, len(angles))
        if simulator.state.fault[0]:
            break
        for number, route in enumerate(routes):
            beyond = machine.hole_of(route.name)[1] + live
            simulator.fix_to_work(number, beyond, beyond + 2 * machine.feed.stitch_length)
    if simulator.state.fault[0] == arrays.OVERFLOW:
        raise DesignError(
            f"The simulation cannot go on at a shaft angle of {simulator.angle:.0f}°, because a thread has run loose "
            "or is in a tangle. Move the keys in [thread] and [take_up] towards their defaults."
        )
    return _seam(machine, simulator, records)


def _seam(machine: ThreadedMachine, simulator: Simulator, records: Sequence[_Record]) -> Seam:
    solution = machine.solution
    angles = np.array([record.angle for record in records])
    stitches = [each for meeting in solution.meetings for each in _judge(machine, simulator, records, meeting)]
    events = [
        Event(kind, number, meeting.needle, 360 * (number - meeting.catch // 360) + angle)
        for number in range(1, machine.stitches + 1)
        for meeting in solution.meetings
        if machine.structure.makes(meeting, number)
        for kind, angle in (("catch", meeting.catch), ("entry", meeting.entry))
    ]
    threads = {}
    per_stitch = {}
    for number, route in enumerate(solution.threads):
        counts = np.array([len(record.nodes[number]) for record in records])
        nodes = np.full((len(records), counts.max(), 3), np.nan, np.float32)
        for row, record in enumerate(records):
            nodes[row, : counts[row]] = record.nodes[number]
        demand = (counts - 1) * simulator.rod.segment
        supply = demand + [record.slack[number] for record in records]
        tension = np.array([record.tension[number] for record in records])
        threads[route.name] = ThreadHistory(nodes, route.guides(solution.motion, angles), demand, supply, tension)
        finished = math.nan if simulator.state.fault[0] else _nodes_per_stitch(machine, records[-1], number)
        per_stitch[route.name] = finished * simulator.rod.segment
    return Seam(
        angles=angles,
        work=(0.0, machine.scene.work_thickness),
        fed=machine.feed.advance(angles) - machine.feed.advance(START),
        diameter=2 * simulator.rod.radius,
        threads=threads,
        events=tuple(each for each in events if each.angle <= angles[-1]),
        stitches=tuple(sorted(stitches, key=lambda each: each.number)),
        thread_per_stitch=per_stitch,
    )


def _nodes_per_stitch(machine: ThreadedMachine, last: _Record, number: int) -> float:
    """Return the mean number of a thread's nodes beside each finished hole.

    The first hole is left out if there are more. Whole cycles are counted, where there is one.
    """
    length = machine.feed.stitch_length
    newest = machine.hole_of(machine.solution.threads[number].name)[1] + float(
        machine.feed.advance(last.angle) - machine.feed.advance(360.0 * machine.stitches)
    )
    count = max(machine.stitches - 1, 1)
    count = count - count % machine.structure.turns or count
    along = (last.nodes[number][:, 1] - newest) / length + 0.5
    return float(np.sum((along >= 0) & (along < count)) / count)


def _moment(machine: ThreadedMachine, records: Sequence[_Record], angle: float) -> Moment | None:
    row = round((angle - START) / _RECORD_STEP)
    if row >= len(records):
        return None
    solution = machine.solution
    record = records[row]
    threads = {route.name: nodes for route, nodes in zip(solution.threads, record.nodes, strict=True)}
    tips = {name: solution.motion.path(solution.points[name], record.angle)[0] for name in machine.structure.landings}
    return Moment(record.angle, threads, tips, machine.blades(record.angle), float(machine.feed.advance(record.angle)))


def _judge(
    machine: ThreadedMachine, simulator: Simulator, records: Sequence[_Record], meeting: Meeting
) -> list[Stitch]:
    solution = machine.solution
    names = [route.name for route in solution.threads]
    judge = (LooperJudge if meeting.looper in names else SpreaderJudge)(
        meeting,
        machine.structure,
        functools.partial(_moment, machine, records),
        machine.scene.work_thickness,
        2 * simulator.rod.radius,
        machine.slot_end(meeting.needle),
    )
    # The stitch that was being made when the run ended, or the last one if the run was only finishing it.
    current = min(max(int((simulator.angle + 180) // 360), 1), machine.stitches)
    kind, thread, _ = simulator.state.fault
    own_fault = kind and names[thread] in (meeting.needle, *machine.structure.loopers_of_seam(meeting))
    stitches = []
    for number in machine.numbers(meeting):
        stitch = judge.judge(number)
        if stitch is None and number == current and own_fault:
            stitch = _ending_fault(solution, machine, simulator, number, meeting.needle)
        stitches.append(stitch or skips.skip(skips.NOT_SEWN, number, meeting.needle, simulator.angle))
    return stitches


def _ending_fault(
    solution: Solution, machine: ThreadedMachine, simulator: Simulator, number: int, needle: str
) -> Stitch:
    kind, thread, other = simulator.state.fault
    name = solution.threads[thread].name
    if kind == arrays.STRUCK:
        solid = "the work" if other == arrays.WORK else machine.scene.solids[other].name
        return skips.skip(skips.STRUCK, number, needle, simulator.angle, f"It was the thread of {name}, on {solid}.")
    if kind == arrays.CROSSED:
        detail = f"They were of the threads of {name} and {solution.threads[other].name}."
        return skips.skip(skips.CROSSED, number, needle, simulator.angle, detail)
    detail = f"It was the thread of {name}, at {simulator.rod.breaking_tension:.1f} N."
    return skips.skip(skips.BROKEN, number, needle, simulator.angle, detail)
