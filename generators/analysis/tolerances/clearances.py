"""The variation from running clearances, and from a cam's groove and its roller."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from generators.analysis.tolerances.bearings import Bearing, clearance_of
from generators.analysis.tolerances.sensitivities import Sensitivities
from generators.analysis.tolerances.sources import SIGMAS_PER_TOLERANCE, Play, SizeVariation, size_error
from generators.model.annotations import GeometricTolerance
from generators.model.assembly import Assembly
from generators.model.features import features_of
from generators.model.joints import BuiltJoint
from generators.model.mates import Mate
from generators.model.numbers import format_number
from synthesis.kinematics.frames import Array, inverse, transform_point
from synthesis.kinematics.mechanism import Joint

_ANGLE_DECIMALS = 6  # two measurements are at one shaft angle if it agrees to this many decimals


def bearing_play(assembly: Assembly, bearings: Sequence[Bearing], sensitivities: Sensitivities) -> Iterator[Play]:
    """Yield the play of each bearing. It is listed under the shaft, or under the bore if the shaft is bought."""
    instants = _instants(sensitivities)
    for bearing in bearings:
        mate = bearing.mate
        outer, inner = (assembly.by_name[name].part for name in mate.pair)
        part = outer if inner.designation else inner
        yield Play(part.name, _play_label(mate), *clearance_of(mate), bearing.loads, instants)


def groove_sources(
    assembly: Assembly, joint: BuiltJoint, sensitivities: Sensitivities
) -> Iterator[SizeVariation | Play]:
    """Yield the profile error of a groove, the play of its roller between the walls, and that on the roller's pin."""
    disc, roller = (assembly.by_name[name].part for name in joint.parts)
    tolerances = (each for each in disc.annotations if isinstance(each, GeometricTolerance))
    zone = next((each.zone for each in tolerances if each.characteristic == "profile"), 0.0)
    force = _outward_force(joint.pair, sensitivities)
    instants = _instants(sensitivities)

    # The error of each wall is independent, and so is that at each place. The groove's middle is the mean of two walls.
    at_each_place = np.unique(sensitivities.angles)[:, None] == sensitivities.angles
    yield SizeVariation(disc.name, f"profile {format_number(zone, 4)}", zone / 2, at_each_place * force / math.sqrt(2))

    width = disc.parameters["width"]
    width_deviation = math.sqrt(2) * zone / 2 / SIGMAS_PER_TOLERANCE
    tread = next(each for each in features_of(roller) if not each.hollow)
    tread_error, tread_deviation = size_error(tread.size, tread.fit)
    mean = width - tread.size - tread_error
    label = f"{format_number(width, 3)} groove, Ø{format_number(tread.size, 3)} {tread.fit} roller play"
    yield Play(disc.name, label, mean, math.hypot(tread_deviation, width_deviation), force[None, None], instants)

    along_force_only = np.array([[force, np.zeros_like(force)]])
    for mate in assembly.bearings_of(joint):
        yield Play(roller.name, _play_label(mate), *clearance_of(mate), along_force_only, instants)


def _outward_force(joint: Joint, sensitivities: Sensitivities) -> Array:
    """Return the force on a roller along the outward normal of its groove."""
    assert joint.groove is not None
    to_groove = inverse(sensitivities.poses[joint.first.body])
    x, y, _ = transform_point(to_groove @ sensitivities.poses[joint.second.body], joint.second.point).T
    _, normals, _ = joint.groove.local_geometry(x + 1j * y)
    force_x, force_y, _ = np.einsum("nij,nj->in", to_groove[:, :3, :3], sensitivities.reactions[joint.name][:, 3:])
    return np.asarray(force_x * normals.real + force_y * normals.imag)


def _instants(sensitivities: Sensitivities) -> tuple[int, ...]:
    """Number the measurements, so that those taken at the same moment have the same number."""
    moments = [(round(each.angle, _ANGLE_DECIMALS), each.during_adjustment) for each in sensitivities.measurements]
    return tuple(moments.index(each) for each in moments)


def _play_label(mate: Mate) -> str:
    sign = "" if mate.bore.kind == "flat" else "Ø"
    return f"{sign}{format_number(mate.size, 3)} {mate.bore.fit}/{mate.shaft.fit} play"
