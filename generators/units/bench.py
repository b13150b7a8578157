"""The bench, on which the units of a machine put their components together and declare their joints."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from generators.model.assembly import SEWING_FRAME, Assembly, same_part
from generators.model.component import Component
from generators.model.joints import BuiltJoint, Fit
from generators.model.part import Part
from synthesis.checks import Check
from synthesis.kinematics.frames import Array, inverse
from synthesis.kinematics.motion import Motion

Named: TypeAlias = Component | str
"""A component, or the name of one that another unit fits, before or after."""


@dataclass
class Mounted:
    """What a bracket carries: components that are `screwed` to its face, and `housings` that are pressed into it."""

    screwed: list[Component] = field(default_factory=list)
    housings: list[Component] = field(default_factory=list)


class Bench:
    """Gathers an assembly.

    Attributes
    ----------
    suffix
        The suffix of the unit that is being fitted.
    mounted
        What each bracket must carry, by the bracket's name. Fitting the bracket takes its entry out.
    programs, checks, frame_note
        As in `Assembly`.
    """

    def __init__(self, motion: Motion) -> None:
        self.motion = motion
        self.suffix = ""
        self.components: list[Component] = []
        self.mounted: defaultdict[str, Mounted] = defaultdict(Mounted)
        self.programs: dict[str, str] = {}
        self.checks: list[Check] = []
        self.frame_note = SEWING_FRAME
        self._parts: dict[str, Part] = {}
        self._joints: dict[str, BuiltJoint] = {}
        self._seats: list[Fit] = []
        self._contacts: list[tuple[str, str]] = []

    def fit(
        self, part: Part, body: str, placement: Array, name: str | None = None, *, stitch_forming: bool = False
    ) -> Component:
        """Fix a part to a body, with the screws that it carries.

        The component is called `name`, or else after the part and the unit's suffix. Two uses of a unit share each part
        that is the same in both. Where their sizes make a part differ, the later one takes the suffix too.
        """
        name = name or f"{part.name}{self.suffix}"
        if not same_part(self._parts.setdefault(part.name, part), part):
            part = replace(part, name=f"{part.name}{self.suffix}")
        component = Component(name, part, body, placement, stitch_forming)
        self.components.append(component)
        for number, (screw, seat) in enumerate(part.screws, 1):
            self.fit(screw, body, placement @ seat, f"{name}_screw_{number}")
        return component

    def fit_at_rest(self, part: Part, body: str, placement: Array, name: str) -> Component:
        """Fix a part to a body, where `placement` puts it in the machine frame at shaft angle 0."""
        return self.fit(part, body, inverse(self.motion.poses(0.0)[body][0]) @ placement, name)

    def component(self, name: str) -> Component:
        """Return a component that has been fitted."""
        return next(each for each in self.components if each.name == name)

    def declare_seat(self, outer: Named, *inners: Named) -> None:
        """Declare that each of `inners` is held in a fitted bore of `outer`, on the same body."""
        self._seats += [_names(outer, inner) for inner in inners]

    def declare_contact(self, first: Named, second: Named) -> None:
        """Declare that two components run on each other outside any joint, as a belt does on its pulley."""
        self._contacts.append(_names(first, second))

    def declare_joint(
        self,
        name: str,
        parts: tuple[Named, Named],
        *,
        bearings: Iterable[tuple[Named, Named]],
        faces: Iterable[tuple[Named, Named]] = (),
        retention: str,
        lubrication: str,
    ) -> None:
        """Declare the hardware of the mechanism's joint `name`. `BuiltJoint` explains the other arguments.

        The two `parts` may be given in either order.
        """
        pairs = {each.name: each for each in self.motion.mechanism.joints}
        if name not in pairs:
            raise ValueError(f"The mechanism has no joint called {name}. Its joints are {', '.join(pairs)}.")
        if name in self._joints:
            raise ValueError(f"The joint {name} is declared twice. Declare it only in the unit that builds it.")
        self._joints[name] = BuiltJoint(
            pairs[name],
            _names(*parts),
            tuple(_names(*each) for each in bearings),
            tuple(_names(*each) for each in faces),
            retention,
            lubrication,
        )

    def add_bearing(self, name: str, outer: Named, inner: Named) -> None:
        """Give the declared joint `name` one more bearing, such as one at the far end of a long shaft."""
        joint = self._joints[name]
        self._joints[name] = replace(joint, bearings=(*joint.bearings, _names(outer, inner)))

    def assembly(self) -> Assembly:
        """Finish the assembly. Every joint of the mechanism must be declared, and every bracket must be fitted."""
        if self.mounted:
            raise ValueError(
                f"Parts are mounted on {', '.join(self.mounted)}, but no such bracket follows in the list of units."
            )
        bodies = {each.name: each.body for each in self.components}
        joints = tuple(self._checked_joint(each.name, bodies) for each in self.motion.mechanism.joints)
        running = [pair for joint in joints for pair in (*joint.bearings, *joint.faces)] + self._contacts
        if unknown := sorted({name for pair in (*running, *self._seats) for name in pair} - bodies.keys()):
            raise ValueError(f"A joint or a seat names {', '.join(unknown)}, but no unit fits such a component.")
        return Assembly(
            tuple(self.components),
            self.motion,
            contacts=frozenset(frozenset(pair) for pair in running if bodies[pair[0]] != bodies[pair[1]]),
            joints=joints,
            seats=tuple(self._seats),
            programs=self.programs,
            checks=tuple(self.checks),
            frame_note=self.frame_note,
        )

    def _checked_joint(self, name: str, bodies: dict[str, str]) -> BuiltJoint:
        """Return a declared joint, with its parts in the order of its bodies."""
        if name not in self._joints:
            raise ValueError(f"No unit declares the hardware of the joint {name}. Call Bench.declare_joint for it.")
        joint = self._joints[name]
        wanted = joint.pair.first.body, joint.pair.second.body
        for first, second in (joint.parts, joint.parts[::-1]):
            if (bodies.get(first), bodies.get(second)) == wanted:
                return replace(joint, parts=(first, second))
        raise ValueError(
            f"The joint {name} is between the bodies {' and '.join(wanted)}, but {' and '.join(joint.parts)} are not "
            "components of those."
        )


def _names(first: Named, second: Named) -> tuple[str, str]:
    return (first if isinstance(first, str) else first.name), (second if isinstance(second, str) else second.name)
