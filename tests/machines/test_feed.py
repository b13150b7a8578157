"""The solids of the feed, of the open throat plate and of the needle guard."""

from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

from generators.analysis.clearance.survey import survey
from generators.analysis.loads.masses import body_inertias
from generators.parts.open_plate import open_throat_plate
from synthesis.keys import Clearances
from synthesis.kinematics.frames import shift
from synthesis.units.throat_plate.shape import PlateShape
from synthesis.units.throat_plate.unit import ThroatPlate

M1 = "feed-off-arm-m1"
MACHINES = [(M1, {"needle.count": count}) for count in (1, 2, 3)] + [
    (template, {}) for template in ("coverstitch", "zigzag", "spreader")
]


def box(x, y, z):
    return cq.Solid.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], (x[0], y[0], z[0]))


def is_free(space, *solids):
    return all(solid.intersect(space).Volume() < 1e-9 for solid in solids)


def clearance(assembly, first, second, offset):
    """Return the proved clearance of two components, when the first is moved by `offset` on its body."""
    moved = replace(assembly.by_name[first], placement=offset @ assembly.by_name[first].placement)
    (found,) = survey(replace(assembly, components=(moved, assembly.by_name[second])), Clearances()).clearances
    return found


@pytest.mark.parametrize(("template", "keys"), MACHINES)
def test_each_seam_has_a_free_way_off_the_plate(solved, assembled, template, keys):
    plate = solved(template, keys).unit(ThroatPlate)
    solids = assembled(template, keys).solids(0)
    in_the_way = [solid for name, solid in solids.items() if name.startswith("throat_plate")]
    for index, (middle, y) in enumerate(plate.holes):
        end = plate.slot_end(index)
        assert end >= y + 3 + 1.5 + plate.hole_diameter / 2 - 1e-9
        for x in {middle - plate.swing / 2, middle + plate.swing / 2}:
            assert is_free(box((x - 0.1, x + 0.1), (y, end - 0.02), (-plate.thickness, 0)), *in_the_way)
            assert solids["throat_plate"].isInside((x, end + 0.02, -1.7))
            assert is_free(box((x - 1.15, x + 1.15), (end, 99), (-0.89, 0)), *in_the_way)
            assert is_free(box((x - 0.5, x + 0.5), (y - 2, 99), (0, 4)), solids["presser_foot"])


@pytest.mark.parametrize(("template", "keys"), MACHINES)
def test_needles_that_share_a_stitch_share_one_opening(assembled, template, keys):
    plate = assembled(template, keys).by_name["throat_plate"].part.solid
    underside = min(plate.Faces(), key=lambda face: face.Center().z)
    screws_and_dog_slots = 4 + 2
    assert len(underside.innerWires()) == screws_and_dog_slots + keys.get("needle.count", 1)


def test_tongues_stand_between_the_needles_and_the_edges_are_round():
    plate = open_throat_plate(PlateShape(((3.2, 0), (0, 0), (-3.2, 0)), 1.6, 2.5, 3, shared_stitch=True)).solid
    assert [plate.isInside((1.6, y, -0.5)) for y in (0, 1.9, 2.1)] == [True, True, False]
    assert [plate.isInside((1.6, 0, z)) for z in (-0.99, -1.01)] == [True, False]
    # A radius of 0.3 takes away all that is within 0.3 (1 − 1/√2) = 0.088 of both faces.
    assert [plate.isInside((0, -0.8 - each, each - 1)) for each in (0.08, 0.1)] == [False, True]
    assert [plate.isInside((0, -0.8 - each, -each)) for each in (0.08, 0.1)] == [False, True]


def test_near_the_loopers_the_dog_stays_within_4_mm_of_the_top(assembled):
    solids = assembled(M1, {"stitch.length": 5.0}).solids
    for angle in (0, 230, 270):
        last_needle = solids(angle)["needle_2"].Center().y
        assert is_free(box((-50, 50), (last_needle - 6, 50), (-50, -4)), solids(angle)["feed_dog"])


def test_the_proof_finds_a_dog_that_strikes_the_plate_only_when_it_is_up(assembled):
    assert 0.2 <= clearance(assembled(M1), "feed_dog", "throat_plate", shift()).min <= 0.3
    # The bridge is 0.4 under the plate at 180°.
    found = clearance(assembled(M1), "feed_dog", "throat_plate", shift(z=0.5))
    assert found.min <= 0
    assert abs(found.angle - 180) < 20


def test_the_proof_finds_a_foot_in_the_way_of_a_needle(assembled):
    assert clearance(assembled(M1), "presser_foot", "needle_1", shift()).min >= 0.2
    assert clearance(assembled(M1), "presser_foot", "needle_1", shift(x=-1.5)).min <= 0


def test_the_host_parts_put_no_load_on_the_mechanism(assembled):
    assert {"feed_dog", "presser_foot"} & set(body_inertias(assembled(M1))) == set()


@pytest.mark.parametrize("keys", [{"needle.count": 3}, {"needle.count": 1, "needle.diameter": 0.7}])
def test_the_guard_stands_behind_each_needle_and_below_its_eye(solved, assembled, keys):
    needle = solved(M1, keys).design.needle
    solids = assembled(M1, keys).solids(0)
    guard = solids["needle_guard"]
    for anchor in solved(M1, keys).unit(ThroatPlate).needles.points().values():
        x, y, tip = anchor.point
        face = y + needle.diameter / 2 + 0.03
        top = tip + needle.point_length - 0.7
        probes = np.array([(0.005, -0.5), (-0.005, -0.5), (0.5, -0.005), (0.5, 0.005), (0.1, -0.1)])
        assert [guard.isInside((x, face + dy, top + dz)) for dy, dz in probes] == [True, False, True, False, False]


def test_a_looper_that_reaches_the_guard_is_told_to_be_longer(assembled):
    assembly = assembled(M1, {"looper.length": 18.0})
    pair = replace(assembly, components=(assembly.by_name["looper_1"], assembly.by_name["needle_guard"]))
    check = survey(pair, Clearances()).checks[0]
    assert not check.ok
    assert "raise looper.length" in check.message
