"""The way of each thread from its tensioner to the eye of its needle or looper."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from synthesis.kinematics.frames import Array
from synthesis.kinematics.motion import Motion
from synthesis.units import snubber
from synthesis.units.check_spring import CheckSpring
from synthesis.units.loopers.shape import LooperShape
from synthesis.units.loopers.unit import Loopers
from synthesis.units.needles.shape import NeedleShape
from synthesis.units.needles.unit import Needles

_BESIDE = 0.4  # a thread is laid this far from the metal where it enters or leaves an eye, mm
_IN_GROOVE = 0.35  # and this far from the floor of a looper's groove
_BELOW_GROOVE_END = 1.0
_BEFORE_REAR_EYE = 2.0  # the simulated thread ends this far along a looper's groove from the eye in the heel


@dataclass(frozen=True, eq=False)
class ThreadRoute:
    """How one needle or looper is threaded.

    Attributes
    ----------
    name, body, placement
        The component that carries the thread, its body, and its placement on that body.
    threading
        The thread's centreline in the component's frame, from just outside its eye back to the entry guide, which is
        where the simulated thread ends.
    own_guides
        The component's other guides, in its frame, in the order in which the thread from the tensioner reaches them.
    control
        Gives the tensioner's outlet and the guides of the take-up (n, k, 3) in the machine frame, at n shaft angles.
    snubbing
        The angle through which the thread is wrapped between the tensioner and the first guide, in degrees.
    spring
        The check spring of a cam, which is the fifth of the points that `control` gives.
    drawn_at
        The turn of the shaft from the lowest point before a catch until the thread for a stitch has been drawn.
    """

    name: str
    body: str
    placement: Array
    threading: Array
    own_guides: Array
    control: Callable[[Array], Array]
    snubbing: float = snubber.WRAP
    spring: CheckSpring | None = None
    drawn_at: float | None = None

    def in_machine(self, motion: Motion, angles: Array, points: Array) -> Array:
        """Return points of the component's frame in the machine frame (n, points, 3), at n shaft angles."""
        poses = motion.poses(angles)[self.body] @ self.placement
        return np.asarray(points @ np.swapaxes(poses[:, :3, :3], 1, 2) + poses[:, None, :3, 3])

    def guides(self, motion: Motion, angles: Array) -> Array:
        """Return the thread's whole way (n, guides, 3), from the tensioner to the entry guide."""
        own = np.concatenate([self.own_guides, self.threading[-1:]])
        return np.concatenate([self.control(angles), self.in_machine(motion, angles, own)], axis=1)


def needle_route(needles: Needles, index: int, control: Callable[[Array], Array]) -> ThreadRoute:
    """A needle is threaded down its long groove, and through its eye towards the scarf. `index` counts from 0."""
    threading = _needle_threading(needles.shapes[index])
    placement = needles.settings[index].placement
    return ThreadRoute(needles.names[index], needles.bar.name, placement, threading, np.zeros((0, 3)), control)


def _needle_threading(shape: NeedleShape) -> Array:
    eye = shape.point_length - shape.eye_width / 2
    radius = shape.diameter / 2
    top = shape.groove_top - _BELOW_GROOVE_END
    behind = radius + _BESIDE if shape.twin_scarf else radius  # the groove of such a needle ends above its scarfs
    return np.array([(0, radius + _BESIDE, eye), (0, -behind, eye), (0, -behind, top)])


def looper_route(loopers: Loopers, name: str, control: Callable[[Array], Array]) -> ThreadRoute:
    """A looper is threaded from its back through its heel's eye, along its groove, and out through its front eye."""
    shape = loopers.shape
    heel_eye = np.array([shape.on_blade(shape.rear_eye, y) for y in (shape.thickness + _BESIDE, shape.relief)])
    return ThreadRoute(name, loopers.shaft.name, loopers.by_name[name], _looper_threading(shape), heel_eye, control)


def _looper_threading(shape: LooperShape) -> Array:
    in_groove = shape.relief + shape.groove - _IN_GROOVE
    along = np.linspace(shape.point_to_eye, shape.rear_eye - _BEFORE_REAR_EYE, 40)
    outside = shape.on_blade(shape.point_to_eye, shape.thickness + _BESIDE)
    return np.array([outside, *(shape.on_blade(behind, in_groove) for behind in along)])
