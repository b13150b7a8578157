"""The simulator's Python side: a scene goes in, and the threads can be read at any shaft angle."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from synthesis.kinematics.frames import Array
from synthesis.thread.keys import Thread
from synthesis.thread.simulation.arrays import Equations, Neighbours, Rod, State, Tables, Work
from synthesis.thread.simulation.distance_fields import make_fields
from synthesis.thread.simulation.neighbours import FREE_TRAVEL, GROUP, SOLID_TRAVEL
from synthesis.thread.simulation.stepping import LONGEST_SOLID_MOVE, advance
from synthesis.units.check_spring import CheckSpring

# These properties are assumed. None of them was measured.
BENDING = 0.005
"""The bending stiffness EI of a thread of 0.24 mm, in N·mm². Its fibres slide, so it grows with the section."""

GRIP = 0.02
"""The friction of the work on each mm of thread inside it, in N."""

THREAD_ON_THREAD = 1.4
"""The friction of thread on thread and on the work, as a multiple of its friction on steel."""

TENACITY = 0.4
"""The tension at which a thread breaks, in N for each tex."""

SEGMENT = 0.2 / 0.24
"""The usual length of a segment, in thread diameters."""

_USUAL_DIAMETER = 0.24
_SAMPLE_SPACING = 0.85  # the most between two samples of a segment, in thread radii
_SHORTEST_SPAN = 6.0  # mm: a shorter span counts with the next one, which keeps the guides' slip quick to settle
_TO_SPRING = 3  # the number of the leg that ends at a check spring
_PARTNERS = 6  # the number of segments on which one segment can stick
_CONTACTS_PER_NODE = 24


@dataclass(frozen=True, eq=False)
class Solid:
    """A rigid solid: the corners (triangles, 3, 3) of its closed mesh, and its placement (steps, 4, 4) at each step."""

    name: str
    corners: Array
    poses: Array


@dataclass(frozen=True, eq=False)
class Needle:
    """The needle that carries a thread through the work. `holes` has the X and Y of each of its holes in the work."""

    solid: int
    radius: float
    cone_length: float
    holes: Array


@dataclass(frozen=True, eq=False)
class Strand:
    """One thread.

    Attributes
    ----------
    start
        Its centreline at the start, as a polyline from its end on the work to its entry guide.
    guides
        Its way (steps, guides, 3) from the tensioner to the entry guide. If this is None, its end is free.
    inwards
        The unit vector (steps, 3) in which it leaves the entry guide.
    tension
        The tension at which its tensioner slips, in N.
    snubbing
        The angle through which it is wrapped just after its tensioner, in degrees.
    held_until
        Up to this shaft angle the operator holds it: it runs in and out freely, at the tension of its tensioner.
    spring
        The check spring whose eye is the fifth of its guides.
    """

    start: Array
    guides: Array | None = None
    inwards: Array | None = None
    tension: float = 0.0
    needle: Needle | None = None
    snubbing: float = 0.0
    held_until: float = 0.0
    spring: CheckSpring | None = None


@dataclass(frozen=True, eq=False)
class Scene:
    """Everything that a run needs. The tables have equal steps of the shaft angle, from 0 to `cycle` inclusive.

    Attributes
    ----------
    fed
        The work's travel towards +Y at each step. The fixed end of every thread moves with it.
    speed
        The speed of the shaft, in rev/min.
    fastest
        The highest speed of any solid where thread can touch it, in mm for each degree.
    longest_thread
        The most thread that any one strand can come to hold, in mm.
    segment
        The length of a segment, in thread diameters.
    """

    thread: Thread
    strands: Sequence[Strand]
    fed: Array
    speed: float
    fastest: float
    longest_thread: float
    solids: Sequence[Solid] = field(default_factory=tuple)
    work_thickness: float = 0.0
    cycle: float = 360.0
    segment: float = SEGMENT


class Simulator:
    """Moves the threads of a scene on from the shaft angle `start`."""

    def __init__(self, scene: Scene, start: float) -> None:
        self.rod = _rod(scene)
        self._tables = _tables(scene, self.rod)
        self._work = _work(scene)
        half_segment = self.rod.segment * (self.rod.samples - 1) / (2 * self.rod.samples)
        search_range = self.rod.radius * (1 + FREE_TRAVEL + SOLID_TRAVEL) + half_segment
        self._fields = make_fields([each.corners for each in scene.solids], self.rod.radius, search_range)
        self._capacity = math.ceil(scene.longest_thread / self.rod.segment)
        self.state, self._equations, self._neighbours = _allocate(scene, self.rod, self._capacity)
        self.state.clock[:2] = start, self._tables.longest_step / 10
        for number, strand in enumerate(scene.strands):
            self._lay(number, strand.start)

    @property
    def angle(self) -> float:
        return float(self.state.clock[0])

    def advance_to(self, angle: float) -> None:
        """Step on to a shaft angle. If `state.fault` is then set, the run has ended at `self.angle`."""
        state = self.state
        before = state.positions[state.first, 1].copy()
        advance(self.rod, self._tables, self._fields, self._work, state, self._equations, self._neighbours, angle)
        for number, (oldest, first) in enumerate(zip(state.oldest, state.first, strict=True)):
            state.positions[number * self._capacity : oldest, 1] += state.positions[first, 1] - before[number]

    def nodes(self, number: int) -> Array:
        """Return the centreline of a thread, from its sewn end to its entry guide."""
        return self.state.positions[number * self._capacity : self.state.last[number] + 1].copy()

    def slack(self, number: int) -> float:
        """Return the length of slack thread between a thread's tensioner and its entry guide."""
        count = self._tables.span_counts[number]
        row = self._row()
        entry = self._tables.entries[row, number]
        past_entry = (entry[:3] - self.state.positions[self.state.last[number]]) @ entry[3:]
        spans = self._tables.spans[row, number, :count].sum()
        return max(float(self.state.rest[number, :count].sum() - spans - past_entry), 0.0)

    def fix_to_work(self, number: int, beyond_y: float, untouched_y: float) -> None:
        """Fix the start of a thread to the work, as far as it lies beyond a Y.

        A chain doubles back, so free thread still lies among the fixed. That stays solid as far as `untouched_y`.
        """
        state = self.state
        while state.positions[state.first[number] + 1, 1] > beyond_y:
            state.first[number] += 1
        while state.oldest[number] < state.first[number] - 1 and state.positions[state.oldest[number], 1] > untouched_y:
            state.oldest[number] += 1

    def _row(self) -> int:
        return round(self.angle % self._tables.cycle / self._tables.cycle * (len(self._tables.fed) - 1))

    def _lay(self, number: int, polyline: Array) -> None:
        """Lay a thread's nodes along a polyline, from its end backwards, and give it a supply with no slack."""
        along = np.concatenate([[0.0], np.cumsum(np.linalg.norm(np.diff(polyline, axis=0), axis=1))])
        fine = np.linspace(along[-1], 0, math.ceil(200 * along[-1] / self.rod.segment) + 1)
        points = np.column_stack([np.interp(fine, along, each) for each in polyline.T])
        nodes = [points[0]]
        index = 0
        while True:
            apart = np.linalg.norm(points[index : index + 1000] - nodes[-1], axis=1)
            beyond = int(np.argmax(apart >= self.rod.segment * (1 - 1e-9)))
            if not beyond:
                break
            index += beyond
            nodes.append(nodes[-1] + (points[index] - nodes[-1]) * self.rod.segment / apart[beyond])
        offset = number * self._capacity
        self.state.positions[offset : offset + len(nodes)] = nodes[::-1]
        self.state.oldest[number] = offset
        self.state.first[number] = offset + 1
        self.state.last[number] = offset + len(nodes) - 1
        self.state.rest[number] = self._tables.spans[self._row(), number]


def _rod(scene: Scene) -> Rod:
    thread = scene.thread
    segment = scene.segment * thread.diameter
    return Rod(
        radius=thread.diameter / 2,
        segment=segment,
        samples=math.ceil(segment / (_SAMPLE_SPACING * thread.diameter / 2)),
        node_mass=thread.tex * 1e-12 * segment,
        stretch=thread.stiffness,
        bending=BENDING * (thread.diameter / _USUAL_DIAMETER) ** 2,
        steel_friction=thread.friction,
        thread_friction=THREAD_ON_THREAD * thread.friction,
        grip=GRIP,
        breaking_tension=TENACITY * thread.tex,
    )


def _spans(strand: Strand, steps: int) -> tuple[Array, Array, int]:
    """Return the length of each span (steps, spans), and the angle through which the thread turns at its end.

    The turn at the entry guide counts with the guide before it. The last item is the span that a check spring is in.
    """
    if strand.guides is None or strand.inwards is None:
        return np.zeros((steps, 0)), np.zeros((steps, 0)), 0
    legs = np.diff(strand.guides, axis=1)
    lengths = np.linalg.norm(legs, axis=2)
    directions = np.concatenate([legs / lengths[..., None], strand.inwards[:, None]], axis=1)
    turns = np.arccos(np.clip(np.sum(directions[:, 1:] * directions[:, :-1], axis=2), -1, 1))
    starts = [0, *(index for index in range(1, lengths.shape[1]) if lengths[:, index].max() >= _SHORTEST_SPAN)]
    lengths = np.add.reduceat(lengths, starts, axis=1)
    turns = np.add.reduceat(turns, starts, axis=1)
    if len(starts) > 1:
        turns[:, -2] += turns[:, -1]
    return lengths, turns, bisect.bisect_right(starts, _TO_SPRING) - 1


def _tables(scene: Scene, rod: Rod) -> Tables:
    steps = len(scene.fed)
    threads = len(scene.strands)
    found = [_spans(strand, steps) for strand in scene.strands]
    counts = np.array([lengths.shape[1] for lengths, _, _ in found])
    spans = np.ones((steps, threads, max(counts.max(), 1)))
    capstans = np.ones_like(spans)
    entries = np.zeros((steps, threads, 6))
    springs = np.zeros((threads, 3))
    for number, (strand, (lengths, turns, sprung)) in enumerate(zip(scene.strands, found, strict=True)):
        if strand.spring:
            springs[number] = sprung, strand.spring.tension, strand.spring.travel
        if strand.guides is not None and strand.inwards is not None:
            spans[:, number, : counts[number]] = lengths
            capstans[:, number, : counts[number]] = np.exp(rod.steel_friction * turns)
            entries[:, number] = np.hstack([strand.guides[:, -1], -strand.inwards])
    poses = np.zeros((steps, len(scene.solids), 3, 4))
    for number, solid in enumerate(scene.solids):
        poses[:, number] = solid.poses[:, :3]
    degrees_a_second = 6.0 * scene.speed
    fastest = scene.fastest * degrees_a_second
    return Tables(
        cycle=float(scene.cycle),
        poses=poses,
        fed=np.ascontiguousarray(scene.fed, float),
        entries=entries,
        spans=spans,
        capstans=capstans,
        span_counts=counts,
        span_stiffnesses=rod.stretch / spans.mean(axis=0),
        tensions=np.array([strand.tension for strand in scene.strands], float),
        holds=np.exp(rod.steel_friction * np.radians([strand.snubbing for strand in scene.strands])),
        held_until=np.array([strand.held_until for strand in scene.strands], float),
        springs=springs,
        degrees_a_second=degrees_a_second,
        longest_step=LONGEST_SOLID_MOVE * rod.radius / fastest,
        fastest=fastest,
    )


def _work(scene: Scene) -> Work:
    needles = [strand.needle for strand in scene.strands]
    holes = np.zeros((len(needles), max((len(each.holes) for each in needles if each), default=0), 2))
    cones = np.ones((len(needles), 2))
    for number, needle in enumerate(needles):
        if needle:
            holes[number] = needle.holes
            cones[number] = needle.radius, needle.cone_length
    return Work(float(scene.work_thickness), holes, np.array([each.solid if each else -1 for each in needles]), cones)


def _allocate(scene: Scene, rod: Rod, capacity: int) -> tuple[State, Equations, Neighbours]:
    threads = len(scene.strands)
    nodes = threads * capacity
    solids = len(scene.solids)
    spans = max(1, *(_spans(strand, 1)[0].shape[1] for strand in scene.strands))
    contacts = _CONTACTS_PER_NODE * nodes * math.ceil((SEGMENT / scene.segment) ** 2)
    state = State(
        positions=np.zeros((nodes, 3)),
        velocities=np.zeros((nodes, 3)),
        oldest=np.zeros(threads, np.int64),
        first=np.zeros(threads, np.int64),
        last=np.zeros(threads, np.int64),
        rest=np.zeros((threads, spans)),
        clock=np.zeros(4),
        tension=np.zeros((threads, 2)),
        solid_slip=np.zeros((nodes, rod.samples, solids + 1, 3)),
        grip_slip=np.zeros((nodes, 3)),
        partners=np.full((nodes, _PARTNERS), -1, np.int64),
        partner_slip=np.zeros((nodes, _PARTNERS, 3)),
        fault=np.zeros(3, np.int64),
    )
    equations = Equations(
        trial=np.zeros((nodes, 3)),
        force=np.zeros((nodes, 3)),
        diagonal=np.zeros((nodes, 6)),
        coupling=np.zeros((nodes, 6)),
        pressure=np.zeros((nodes, 3)),
        tangents=np.zeros((nodes, 4)),
        poses=np.zeros((2, solids, 3, 4)),
        entries=np.zeros((2, threads, 6)),
        rest=np.zeros((threads, spans)),
        tension=np.zeros((threads, 2)),
        grip_slip=np.zeros((nodes, 3)),
        fault=np.zeros(3, np.int64),
    )
    neighbours = Neighbours(
        near_solids=np.zeros((contacts, 4), np.int64),
        solid_slip=np.zeros((contacts, 3)),
        near_segments=np.zeros((contacts, 4), np.int64),
        segment_slip=np.zeros((contacts, 4)),
        counts=np.zeros(2, np.int64),
        spheres=np.zeros((nodes // GROUP + threads, 7)),
    )
    return state, equations, neighbours
