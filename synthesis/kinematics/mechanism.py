"""A mechanism as data: its bodies, joints and drives. The solver knows nothing else about a machine."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

import numpy as np

from synthesis.kinematics.arcs import ArcCurve, StraightSlot
from synthesis.kinematics.frames import ORIGIN, Array, Point, X, Z, as_point
from synthesis.kinematics.paths import PrescribedPath

GROUND = "ground"
"""The name of the body that stands still. Its frame is the machine frame."""

JointKind = Literal["revolute", "prismatic", "cylindrical", "spherical", "ball_on_pin", "roller_in_groove"]

_MOST_REPEATS = 100
"""How often the longer of two cycles may repeat in their common period. If this is too small, real gear ratios are
refused. If it is too large, a mistyped cycle gives a period that takes minutes to solve."""


@dataclass(frozen=True)
class Anchor:
    """One half of a joint: a point and an axis that are fixed in a body, given in that body's frame.

    `across` is a direction at right angles to `axis`. A prismatic joint keeps the two `across` directions together,
    and a drive measures its angle between them. Other joints ignore it.
    """

    body: str
    point: Point = ORIGIN
    axis: Point = Z
    across: Point = X

    @classmethod
    def at(cls, body: str, placement: Array) -> "Anchor":
        """Return the anchor at the origin of `placement`, with `axis` along its Z and `across` along its X."""
        return cls(body, as_point(placement[:3, 3]), as_point(placement[:3, 2]), as_point(placement[:3, 0]))


@dataclass(frozen=True)
class Joint:
    """A connection between two bodies, which keeps the `second` anchor on the point or axis of the `first`.

    In a "ball_on_pin" joint, `first` is the pin, or the bore in which the ball slides, and `second` is the ball's
    centre. In a "roller_in_groove" joint, `second` is the roller's centre, and `groove` is the groove's centre line
    in the XY plane of the first body.
    """

    name: str
    kind: JointKind
    first: Anchor
    second: Anchor
    groove: ArcCurve | StraightSlot | None = None


@dataclass(frozen=True)
class Drive:
    """A fixed gear ratio from the main shaft to a revolute joint on the ground.

    The joint's angle, in degrees, is `phase` + `ratio` × the shaft angle. It is measured from the first anchor's
    `across` direction to the second's.
    """

    joint: str
    ratio: float = 1.0
    phase: float = 0.0


@dataclass(frozen=True, eq=False)
class Mechanism:
    """Rigid bodies, the joints between them, and the drives that turn them from one main shaft.

    A mechanism may be one part of a machine, with joints on the bodies of another part. Add the parts with `+`.
    A name that is used twice raises `ValueError`.

    Attributes:
        bodies: The approximate pose of each moving body at shaft angle 0, by name. A linkage can often be assembled
            in two ways, called branches, and these poses choose one.
        cycle: The turn of the main shaft after which the motion repeats, in degrees.
        stated_at: Shaft angles from 0 to `cycle`, for a motion with details that the solver's own steps could miss.
            If they are given, `bodies` has a pose for each angle, and the motion must be smooth between them.
        paths: The path of each further body that has no joints, by name. Such a body carries no load.
    """

    bodies: Mapping[str, Array]
    joints: tuple[Joint, ...]
    drives: tuple[Drive, ...]
    cycle: float = 360.0
    stated_at: Array | None = None
    paths: Mapping[str, PrescribedPath] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if GROUND in self.bodies or GROUND in self.paths:
            raise ValueError(f'A moving body is named "{GROUND}", which is the name of the fixed body. Rename it.')
        _require_different_names([*self.bodies, *self.paths])
        if (name := _first_repeated(joint.name for joint in self.joints)) is not None:
            raise ValueError(f'Two joints are named "{name}". Give each joint its own name.')
        if (name := _first_repeated(drive.joint for drive in self.drives)) is not None:
            raise ValueError(f'The joint "{name}" has two drives. Remove one of them.')
        if not 0 < self.cycle < math.inf:
            raise ValueError(f"A mechanism's cycle must be a finite angle above 0°, not {self.cycle:g}°.")
        if self.paths and self.cycle % 360:
            raise ValueError(
                f"A prescribed path repeats after 360°, so it does not fit a cycle of {self.cycle:g}°. "
                "Make the cycle a whole number of turns."
            )

    def __add__(self, other: "Mechanism") -> "Mechanism":
        """Join two mechanisms on one ground and one main shaft. The new cycle is the least period of both."""
        _require_different_names([*self.bodies, *self.paths, *other.bodies, *other.paths])
        cycle = _common_period(self.cycle, other.cycle)
        return Mechanism(
            bodies={**self.bodies, **other.bodies},
            joints=self.joints + other.joints,
            drives=self.drives + other.drives,
            cycle=cycle,
            stated_at=_common_stated_angles(self, other, cycle),
            paths={**self.paths, **other.paths},
        )

    def require_complete(self) -> None:
        """Raise `ValueError` unless every joint and every drive refers to something that this mechanism has."""
        for joint in self.joints:
            for anchor in (joint.first, joint.second):
                if anchor.body != GROUND and anchor.body not in self.bodies:
                    raise ValueError(
                        f'The joint "{joint.name}" is on the body "{anchor.body}", which the mechanism does not have. '
                        f"Add that body, or use one of these: {', '.join((GROUND, *self.bodies))}."
                    )
        drivable = [joint.name for joint in self.joints if joint.kind == "revolute" and joint.first.body == GROUND]
        for drive in self.drives:
            if drive.joint not in drivable:
                raise ValueError(
                    f'The joint "{drive.joint}" cannot be driven. A drive needs a revolute joint whose first anchor '
                    f"is on the ground. The mechanism has these: {', '.join(drivable) or 'none'}."
                )


def _require_different_names(bodies: Iterable[str]) -> None:
    if (name := _first_repeated(bodies)) is not None:
        raise ValueError(f'Two bodies are named "{name}". Give each body its own name.')


def _first_repeated(names: Iterable[str]) -> str | None:
    return next((name for name, count in Counter(names).items() if count > 1), None)


def _common_period(first_cycle: float, second_cycle: float) -> float:
    """Return the least angle that is a whole multiple of both cycles."""
    shorter, longer = sorted((first_cycle, second_cycle))
    ratio = Fraction(longer / shorter).limit_denominator(_MOST_REPEATS)
    if not math.isclose(ratio, longer / shorter):
        raise ValueError(
            f"Cycles of {shorter:g}° and {longer:g}° do not repeat together within {_MOST_REPEATS} of the longer one. "
            "Choose cycles whose ratio is a simple fraction."
        )
    return longer * ratio.denominator


def _common_stated_angles(first: Mechanism, second: Mechanism, cycle: float) -> Array | None:
    """Return `stated_at` for the sum of two mechanisms, whose common period is `cycle`."""
    parts = [part for part in (first, second) if part.bodies]
    angles = next((part.stated_at for part in parts if part.stated_at is not None), None)
    if angles is None:
        return None
    for part in parts:
        if part.stated_at is None or not np.array_equal(part.stated_at, angles) or part.cycle != cycle:
            raise ValueError(
                "These mechanisms cannot be added, because their poses are not stated at the same shaft angles. "
                f"Give both the same `stated_at`, from 0° to {cycle:g}°."
            )
    return angles
