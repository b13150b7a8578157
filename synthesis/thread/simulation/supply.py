"""The thread between its tensioner and its needle or looper, as straight elastic spans that slip round their guides.

The rod ends at the entry guide. Nodes are added there as thread is drawn in, and taken away as it is drawn back.
"""

import math

from synthesis.kinematics.frames import Array
from synthesis.thread.simulation.arrays import OVERFLOW, Equations, Rod, State, Tables, compiled, inlined
from synthesis.thread.simulation.elasticity import add_block, add_force

_GUIDE_LENGTH = 0.8  # of the entry guide, which holds the thread on its axis, mm
_GUIDE_STIFFNESS = 25.0  # of each mm of that guide, N/mm
_SETTLED = 1e-6  # mm of slip in one sweep over the guides. More would leave a false tension while thread runs.
_MOST_SWEEPS = 200


@inlined
def _slip_towards(stretch: Array, stiffness: Array, taut: int, slack: int, capstan: float) -> float:
    """Let thread slip from the span `slack` into the span `taut`, as far as the guide between them allows."""
    pull = stiffness[taut] * stretch[taut]
    slip = 0.0
    if pull > 0 and pull > capstan * stiffness[slack] * stretch[slack]:
        balanced = (pull - capstan * stiffness[slack] * stretch[slack]) / (stiffness[taut] + capstan * stiffness[slack])
        slip = min(balanced, stretch[taut])
        stretch[taut] -= slip
        stretch[slack] += slip
    return slip


@inlined
def _given_by_spring(excess: float, stiffness: float, spring: Array) -> float:
    """Return the thread that a check spring gives to a span that is `excess` too short without it."""
    tension, travel = spring[1], spring[2]
    if travel == 0:
        return 0.0
    return float(min(max((stiffness * excess - tension) / (stiffness + tension / travel), 0.0), travel))


@compiled
def settle_spans(stretch: Array, stiffness: Array, capstans: Array, tensioner: float, spring: Array) -> float:
    """Let the tensioner, each guide and the check spring move until all hold. Return the thread that the spring gives.

    The `stretch` of a slack span is negative. `spring` is a row of `Tables.springs`.
    """
    sprung = int(spring[0])
    given = 0.0
    for _ in range(_MOST_SWEEPS):
        change = _given_by_spring(stretch[sprung] + given, stiffness[sprung], spring) - given
        given += change
        stretch[sprung] -= change
        slipped = max(stretch[0] - tensioner / stiffness[0], 0.0)
        stretch[0] -= slipped
        slipped += abs(change)
        for guide in range(len(stretch) - 1):
            slipped += _slip_towards(stretch, stiffness, guide + 1, guide, capstans[guide])
            slipped += _slip_towards(stretch, stiffness, guide, guide + 1, capstans[guide])
        if slipped < _SETTLED:
            break
    return given


@inlined
def drawn_in(positions: Array, node: int, entries: Array, moment: int, thread: int) -> float:
    """Return how far a node is past its thread's entry guide, on the way to the work."""
    past = 0.0
    for axis in range(3):
        past += (entries[moment, thread, axis] - positions[node, axis]) * entries[moment, thread, 3 + axis]
    return past


@compiled
def add_supply(rod: Rod, tables: Tables, state: State, equations: Equations, thread: int, row: float) -> None:
    """Add the pull of the supply on the end of a thread, and its entry guide. `row` is the place in the tables."""
    count = tables.span_counts[thread]
    if not count:
        return
    trial, force, diagonal, entries = equations.trial, equations.force, equations.diagonal, equations.entries
    last = state.last[thread]
    index = int(row)
    share = row - index
    stretch = equations.rest[thread, :count]
    for span in range(count):
        length = (1 - share) * tables.spans[index, thread, span] + share * tables.spans[index + 1, thread, span]
        stretch[span] = length - state.rest[thread, span]
    end = drawn_in(trial, last, entries, 1, thread)
    stretch[count - 1] += end
    stiffness = tables.span_stiffnesses[thread]
    spring = tables.springs[thread]
    given = spring[2]
    if state.clock[0] < tables.held_until[thread]:
        for span in range(count):
            stretch[span] = tables.tensions[thread] / stiffness[span]
    else:
        slipping = tables.tensions[thread] * tables.holds[thread]
        given = settle_spans(stretch, stiffness, tables.capstans[index, thread], slipping, spring)
    tension = stiffness[count - 1] * max(stretch[count - 1], 0.0)
    equations.tension[thread, 0] = tension
    stretch[count - 1] -= end
    stretch[int(spring[0])] += given
    for span in range(count):
        length = (1 - share) * tables.spans[index, thread, span] + share * tables.spans[index + 1, thread, span]
        equations.rest[thread, span] = length - stretch[span]

    axis = entries[1, thread, 3], entries[1, thread, 4], entries[1, thread, 5]
    add_force(force, last, tension, axis)
    add_block(diagonal, last, stiffness[count - 1], 0.0, axis)
    for node in range(last - math.ceil(_GUIDE_LENGTH / rod.segment), last + 1):
        past = drawn_in(trial, node, entries, 1, thread)
        held = _GUIDE_STIFFNESS * rod.segment * min(max(1 - past / _GUIDE_LENGTH, 0.0), 1.0)
        for each in range(3):
            force[node, each] += held * (entries[1, thread, each] - past * axis[each] - trial[node, each])
        add_block(diagonal, node, 0.0, held, axis)


@compiled
def exchange_nodes(rod: Rod, tables: Tables, state: State, entries: Array, thread: int) -> None:
    """Add a node to the end of a thread that has been drawn in, or take one from a thread that has been drawn back."""
    count = tables.span_counts[thread]
    if not count:
        return
    last = state.last[thread]
    past = drawn_in(state.positions, last, entries, 1, thread)
    capacity = len(state.positions) // len(state.last)
    if past < -0.75 * rod.segment:
        state.last[thread] -= 1
        state.rest[thread, count - 1] += rod.segment
    elif past > 0.75 * rod.segment:
        if last + 2 >= (thread + 1) * capacity:
            state.fault[0] = OVERFLOW
            return
        length = rod.segment * (1 + state.tension[thread, 0] / rod.stretch)
        for axis in range(3):
            state.positions[last + 1, axis] = state.positions[last, axis] + length * entries[1, thread, 3 + axis]
            state.velocities[last + 1, axis] = state.velocities[last, axis]
        state.last[thread] += 1
        state.rest[thread, count - 1] -= rod.segment
