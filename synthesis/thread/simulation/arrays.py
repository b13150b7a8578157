"""The arrays that the compiled functions work on, and the decorator that compiles them."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from synthesis.kinematics.frames import Array

Integers: TypeAlias = NDArray[np.int64]
Vector: TypeAlias = tuple[float, float, float]

_Function = TypeVar("_Function", bound=Callable[..., object])

_OPTIONS: dict[str, Any] = {"fastmath": True, "error_model": "numpy", "nogil": True}
_WITHOUT_ARRAYS: dict[str, Any] = {**_OPTIONS, "_nrt": False}
_WITH_ARRAYS: dict[str, Any] = {**_OPTIONS, "_nrt": True}

# What can end a run early. The first entry of `State.fault` holds one of these.
NO_FAULT, STRUCK, CROSSED, BROKEN, OVERFLOW = range(5)

WORK = -1
"""The number that stands for the work where a solid's number is expected."""


def compiled(function: _Function) -> _Function:
    """Compile a function with numba, and keep the result on disk for the next run.

    The function may not make arrays. It is compiled without counting references to them, which would cost more than
    all its arithmetic.
    """
    return cast("_Function", numba.njit(cache=True, **_WITHOUT_ARRAYS)(function))


def compiled_with_arrays(function: _Function) -> _Function:
    """Compile a function that makes arrays, and keep the result on disk."""
    return cast("_Function", numba.njit(cache=True, **_WITH_ARRAYS)(function))


def inlined(function: _Function) -> _Function:
    """Compile a small function into each of its callers."""
    return cast("_Function", numba.njit(inline="always", **_OPTIONS)(function))


class Rod(NamedTuple):
    """The properties that all threads share.

    `segment` is the length of one segment at rest, and `samples` the number of points on it that can touch a solid.
    `stretch` is EA and `bending` is EI. `grip` is the friction of the work on each mm of thread inside it.
    """

    radius: float
    segment: float
    samples: int
    node_mass: float
    stretch: float
    bending: float
    steel_friction: float
    thread_friction: float
    grip: float
    breaking_tension: float


class Tables(NamedTuple):
    """The machine's motion at equal steps of the shaft angle, through one cycle and one step more.

    Attributes
    ----------
    poses
        The placement (steps, solids, 3, 4) of each solid.
    fed
        How far the work has moved.
    entries
        For each thread, the place (steps, threads, 6) where it reaches its needle or looper, and the direction from
        there towards the supply.
    spans, capstans
        For each thread, the length (steps, threads, spans) of each straight span between its guides, and the ratio of
        tensions that the guide at the end of that span can hold.
    span_counts, span_stiffnesses, tensions
        For each thread, the number of its spans, the stiffness of each, and the tension at which its tensioner slips.
    holds, held_until
        For each thread, the ratio of tensions across its snubber, and the angle up to which the operator holds it.
    springs
        For each thread, the span that its check spring is in, and the tension and the travel of that spring, or zeros.
    degrees_a_second, longest_step, fastest
        The speed of the shaft, the longest time step allowed, and the highest speed of any solid near the threads.
    """

    cycle: float
    poses: Array
    fed: Array
    entries: Array
    spans: Array
    capstans: Array
    span_counts: Integers
    span_stiffnesses: Array
    tensions: Array
    holds: Array
    held_until: Array
    springs: Array
    degrees_a_second: float
    longest_step: float
    fastest: float


class Work(NamedTuple):
    """The work: a slab from z = 0 up to `thickness`, or nothing if that is 0.

    Attributes
    ----------
    holes
        For each thread, the X and Y (threads, holes, 2) on the work of the holes that its needle makes.
    needles
        For each thread, the number of its needle's solid, or −1 for a looper's thread, which passes through no hole.
    cones
        For each thread, the radius of its needle and the length of that needle's cone.
    """

    thickness: float
    holes: Array
    needles: Integers
    cones: Array


class State(NamedTuple):
    """All that changes during a run. Thread k has the nodes from k × capacity onwards.

    Attributes
    ----------
    oldest, first, last
        For each thread, the first node that other thread can still touch, the last node that is fixed to the work,
        and the node at the supply.
    rest
        The length at rest (threads, spans) of the thread in each span between the guides.
    clock
        The shaft angle, the next time step, and the number of steps and of iterations so far.
    tension
        For each thread, its tension where it reaches its needle or looper, and its highest tension so far.
    solid_slip, grip_slip
        The elastic part of the slip of each sample on each solid, and of each node in the work.
    partners, partner_slip
        For each segment, the segments that it touches, and the elastic part of its slip on each.
    fault
        The kind of fault, the thread that has it, and the other thread or the solid that is involved.
    """

    positions: Array
    velocities: Array
    oldest: Integers
    first: Integers
    last: Integers
    rest: Array
    clock: Array
    tension: Array
    solid_slip: Array
    grip_slip: Array
    partners: Integers
    partner_slip: Array
    fault: Integers


class Equations(NamedTuple):
    """The linear equations of one Newton iteration, and the trial state that they belong to.

    The matrix is block tridiagonal. A symmetric 3×3 block is stored as xx, yy, zz, xy, xz, yz.

    Attributes
    ----------
    trial, force
        The nodes' trial positions, and the force that is out of balance at each.
    diagonal, coupling
        The block of each node, and the block between each node and the next.
    pressure
        The normal forces of the contacts on each node.
    tangents
        The unit tangent and the length of each segment.
    poses, entries
        As in `Tables`, at the start (0) and at the end (1) of the step.
    rest, tension, grip_slip
        What the entries of `State` with these names will be if the step is accepted.
    fault
        The fault that the trial state has.
    """

    trial: Array
    force: Array
    diagonal: Array
    coupling: Array
    pressure: Array
    tangents: Array
    poses: Array
    entries: Array
    rest: Array
    tension: Array
    grip_slip: Array
    fault: Integers


class Neighbours(NamedTuple):
    """The contacts that are possible before the lists are made again.

    Attributes
    ----------
    near_solids, solid_slip
        Rows of a thread, one of its samples and a solid; and the slip of each in the trial state.
    near_segments, segment_slip
        Rows of two segments; and the slip of each pair in the trial state, and a fourth column that is 1 if they touch.
    counts
        The number of rows in use in the two lists.
    spheres
        Scratch space for a sphere round each group of segments, with its first and last segment.
    """

    near_solids: Integers
    solid_slip: Array
    near_segments: Integers
    segment_slip: Array
    counts: Integers
    spheres: Array
