"""Short runs with simulated thread in the real machine. benchmarks/sewing.py has the long ones."""

from dataclasses import replace

import numpy as np
import pytest
import trimesh

from generators.analysis.clearance.mesh import mesh_of
from generators.analysis.sewing.study import simulate
from synthesis.thread import skips
from synthesis.thread.topology import linking_number

M1 = "feed-off-arm-m1"
ONE_NEEDLE = {"needle.count": 1}


def circle(radius, turns=1):
    return radius * np.exp(2j * np.pi * turns * np.arange(60) / 60)


@pytest.mark.parametrize(("distance", "turns", "links"), [(1.0, 1, 1), (1.0, 2, 2), (3.0, 1, 0)])
def test_the_linking_number_of_two_rings(distance, turns, links):
    flat, upright = circle(1), circle(0.8, turns)
    first = np.column_stack([flat.real, flat.imag, np.zeros(60)])
    second = np.column_stack([distance + upright.real, np.zeros(60), upright.imag])
    assert abs(linking_number(first, second)) == links
    assert linking_number(first[::-1], second) == -linking_number(first, second)


def test_m1_sews_a_seam_whose_threads_stay_in_their_holes_and_out_of_the_blade(solved, assembled):
    solution, assembly = solved(M1, ONE_NEEDLE), assembled(M1, ONE_NEEDLE)
    seam = simulate(assembly, solution, 2)
    assert [each.verdict for each in seam.stitches] == ["formed", "formed"]

    # A stitch of 3 mm in work of 1 mm needs at least its length on top, and two passes through the work.
    assert 3 + 2 * 1 < seam.thread_per_stitch["needle_1"] < 8
    # The looper's thread of type 401 lies three times along each stitch.
    assert 3 * 3 < seam.thread_per_stitch["looper_1"] < 13

    last = seam.threads["needle_1"].nodes[-1]
    for number in (1, 2):
        hole = seam.fed[-1] - np.interp(360 * number, seam.angles, seam.fed)
        assert last[np.abs(last[:, 1] - hole) < 1, 2].min() < -seam.diameter

    # trimesh knows nothing of the simulation's distance fields.
    looper = assembly.by_name["looper_1"]
    blade = trimesh.Trimesh(**trimesh.triangles.to_kwargs(mesh_of(looper.part).corners))
    for row in range(0, len(seam.angles), 150):
        into_looper = np.linalg.inv(solution.motion.poses(seam.angles[row])[looper.body][0] @ looper.placement)
        nodes = np.concatenate([each.nodes[row] for each in seam.threads.values()])
        nodes = trimesh.transform_points(nodes[~np.isnan(nodes[:, 0])], into_looper)
        assert trimesh.proximity.closest_point_naive(blade, nodes[::5])[1].min() > seam.diameter / 4


def test_without_take_up_the_needle_misses_the_loopers_thread(solved, assembled):
    """Only the cam's shape differs, so the solids near the threads are the same."""
    spoiled = solved(M1, ONE_NEEDLE | {"take_up.looper": 0.0})
    solution = replace(solved(M1, ONE_NEEDLE), threads=spoiled.threads)
    [stitch] = simulate(assembled(M1, ONE_NEEDLE), solution, 1).stitches
    assert (stitch.verdict, stitch.angle) == (skips.LOOPER_THREAD_SIDE, pytest.approx(720))
    assert "more take-up" in stitch.message


def test_the_coverstitch_sews_type_406(solved, assembled):
    keys = {"needle.gauge": 4.0, "needle.count": 2}
    seam = simulate(assembled("coverstitch", keys), solved("coverstitch", keys), 1)
    assert [(each.needle, each.verdict) for each in seam.stitches] == [("needle_1", "formed"), ("needle_2", "formed")]
