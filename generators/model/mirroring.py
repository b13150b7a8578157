"""The mirror image of a part, with its drawing."""

import functools
from dataclasses import fields, replace
from typing import TypeVar

import numpy as np

from generators.model.annotations import Annotation, Auxiliary, Detail, View
from generators.model.part import Part, one_solid

REFLECTION = np.diag([-1.0, 1.0, 1.0, 1.0])
"""The reflection in the plane x = 0."""

_OPPOSITE_VIEWS = {"left": "right", "right": "left"}
_VIEW_FIELDS = ("name", "view", "parent")
_POINT_SIZE = 3
_CACHED_PARTS = 8

_Item = TypeVar("_Item", bound=Annotation | View | Detail | Auxiliary)


@functools.lru_cache(maxsize=_CACHED_PARTS)
def mirrored(part: Part, name: str) -> Part:
    """Return the part's image in the plane x = 0, as a part called `name`. It must carry no screws or profiles."""
    if part.screws or part.profiles:
        raise ValueError(f"The {part.name} has screws or profiles, which cannot be mirrored.")
    return replace(
        part,
        name=name,
        solid=one_solid(part.solid.mirror("YZ"), name),
        views=tuple(map(_reflected, part.views)),
        annotations=tuple(map(_reflected, part.annotations)),
    )


def _reflected(item: _Item) -> _Item:
    """Reflect each point and direction of a view or an annotation, and exchange the two side views."""
    changes: dict[str, object] = {}
    for field in fields(item):
        value = getattr(item, field.name)
        if isinstance(value, tuple) and len(value) == _POINT_SIZE:
            changes[field.name] = (-value[0], value[1], value[2])
        elif field.name in _VIEW_FIELDS and value in _OPPOSITE_VIEWS:
            changes[field.name] = _OPPOSITE_VIEWS[value]
    if isinstance(item, View) and item.name in _OPPOSITE_VIEWS and item.section is not None:
        changes["section"] = -item.section
    return replace(item, **changes)  # type: ignore[arg-type]
