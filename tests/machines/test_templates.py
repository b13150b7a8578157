"""What holds for every template, on its real solids."""

import itertools
import json
import os
import re

import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components

from stitchcad.files.design import templates
from synthesis.kinematics.frames import inverse
from tests.machines import kernel

pytestmark = pytest.mark.parametrize("template", templates.template_names())

BRACKET = re.compile(r"bracket(_(needle|looper)_\d)?$")


def leave_siblings_to_the_long_run(template):
    """These share their kinds of part with M1, M2 or the narrow zigzag. `test_every_check_holds` still covers them."""
    if template in ("feed-off-arm-m3", "feed-off-arm-m4", "zigzag-wide") and "STITCHCAD_CASES" not in os.environ:
        pytest.skip("Set STITCHCAD_CASES to run this template too.")


def test_the_joints_close_and_the_mobility_is_one(solved, template):
    motion = solved(template).motion
    poses = motion.poses(np.arange(0.37, motion.cycle, 3.0))
    for joint in motion.mechanism.joints:
        first, second = ((poses[each.body] @ [*each.point, 1])[:, :3] for each in (joint.first, joint.second))
        apart = second - first
        if joint.groove:
            x, y, _ = np.einsum("nji,nj->in", poses[joint.first.body][:, :3, :3], apart)
            apart = joint.groove.distance(x + 1j * y)
        elif joint.kind not in ("revolute", "spherical"):
            apart = np.cross(apart, poses[joint.first.body][:, :3, :3] @ joint.first.axis)
        assert np.abs(apart).max() < 1e-8, joint.name
    assert (motion.mobility, motion.redundant) == (1, 0)


def test_every_check_holds(built, template):
    results = json.loads((built(template) / "results.json").read_text("utf-8"))
    assert [check["message"] for check in results["checks"] if not check["ok"]] == []
    assert results["ok"]


def test_no_two_solids_overlap_at_any_of_twelve_angles(assembled, template):
    leave_siblings_to_the_long_run(template)
    assembly = assembled(template)
    for step in range(12):
        placed = assembly.placements(0.72 + step * assembly.motion.cycle / 12)
        for first, second in itertools.combinations(assembly.components, 2):
            pose = inverse(placed[first.name]) @ placed[second.name]
            assert kernel.shared_volume(first.part, second.part, pose) < 1e-6, (first.name, second.name, step)


def test_nothing_floats(assembled, template):
    """Through parts that touch, each is joined to a bracket. The host machine carries its own parts."""
    leave_siblings_to_the_long_run(template)
    assembly = assembled(template)
    solids = assembly.solids(0)
    names, boxes = list(solids), kernel.boxes(solids)
    touching = np.zeros((len(names), len(names)), bool)
    groups = np.arange(len(names))
    faces = [len(solid.Faces()) for solid in solids.values()]
    bodies = {each.name: each.body for each in assembly.components}

    def cost(pair):
        """Likely and simple contacts come first, which spares most of the others."""
        (i, first), (j, second) = pair
        return bodies[first] != bodies[second], faces[i] * faces[j]

    for (i, first), (j, second) in sorted(itertools.combinations(enumerate(names), 2), key=cost):
        if groups[i] != groups[j] and kernel.boxes_meet(boxes[first], boxes[second], 1e-3):
            touching[i, j] = kernel.distance(solids[first], solids[second]) < 1e-5
            groups = connected_components(touching, directed=False)[1]
    carried = [bool(BRACKET.search(name)) or assembly.by_name[name].part.host for name in names]
    held = set(groups[carried])
    assert [name for name, group in zip(names, groups, strict=True) if group not in held] == []


def test_like_names_mean_like_parts(assembled, template):
    assembly = assembled(template)
    assert len({each.name for each in assembly.components}) == len(assembly.components)
    volumes = {part.name: part.solid.Volume() for part in assembly.parts}
    assert all(each.part.solid.Volume() == pytest.approx(volumes[each.part.name]) for each in assembly.components)
