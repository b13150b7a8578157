"""A machine is a list of units: one can be used twice, in other sizes, and each of its joints is declared once."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import synthesis
from generators import parts
from generators.analysis.assembly.audit import mating_faults
from generators.analysis.clearance.survey import survey
from generators.model.assembly import Assembly, Component
from generators.units.assemble import FITTERS, assemble
from generators.units.bench import Bench
from synthesis.keys import Clearances
from synthesis.kinematics.frames import shift
from synthesis.linkages.slider_crank import SliderCrank
from synthesis.units.cam.unit import ProgramCam
from synthesis.units.five_bar.unit import FiveBarDrive
from synthesis.units.looper_shaft.unit import LooperShaft
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.single_chain.unit import SingleChain
from synthesis.units.spreader_drive.unit import SpreaderDrive
from synthesis.units.unit import Unit, set_in_motion

M1 = "feed-off-arm-m1"


def faults(assembly):
    return [*mating_faults(assembly), *(each.message for each in survey(assembly, Clearances()).checks if not each.ok)]


def assembled_from(*units):
    return assemble(units, set_in_motion(units))


def fit_sizes(assembly, joint):
    (declared,) = (each for each in assembly.joints if each.name == joint)
    return [mate.size for mate in assembly.bearings_of(declared)]


@pytest.fixture(scope="module")
def two_drives():
    """Two needle drives, one above the other. The upper one has a longer stroke and heavier shafts."""
    lower = NeedleDrive(SliderCrank(14, 48), butt=0, suffix="_a")
    upper = NeedleDrive(SliderCrank(18, 60), butt=250, suffix="_b", shaft_diameter=10, bar_diameter=8, pin_diameter=8)
    return assembled_from(lower, lower.bracket, upper, upper.bracket)


def test_a_unit_used_twice_moves_twice(two_drives):
    poses = two_drives.motion.poses([0, 180])
    assert [np.ptp(poses[f"needle_bar{each}"][:, 2, 3]) for each in ("_a", "_b")] == pytest.approx([28, 36])
    assert (two_drives.motion.mobility, two_drives.motion.redundant) == (1, 0)
    assert faults(two_drives) == []


def test_two_uses_of_a_unit_share_only_the_parts_that_are_alike(two_drives):
    lower, upper = (two_drives.by_name[f"needle_crank{each}"].part for each in ("_a", "_b"))
    assert (lower.name, lower.parameters["radius"]) == ("needle_crank", 14)
    assert (upper.name, upper.parameters["radius"]) == ("needle_crank_b", 18)
    assert len({two_drives.by_name[f"wrist_guide{each}_foot_screw_1"].part.name for each in ("_a", "_b")}) == 1


def test_each_use_has_its_own_shaft_and_pin_sizes(two_drives):
    assert fit_sizes(two_drives, "main_shaft_a") == pytest.approx([8, 8])
    assert fit_sizes(two_drives, "main_shaft_b") == pytest.approx([10, 10])
    assert fit_sizes(two_drives, "needle_crank_pin_a") == pytest.approx([6])
    assert fit_sizes(two_drives, "needle_crank_pin_b") == pytest.approx([8])


@pytest.mark.parametrize(
    ("template", "overrides", "kind"),
    [(M1, {"linkage.crank_radius": 11.5}, SingleChain), ("coverstitch", {}, FiveBarDrive)],
)
def test_a_looper_linkage_takes_other_sizes_and_a_suffix(solved, template, overrides, kind):
    solution = solved(template, overrides)
    linkage = replace(solution.unit(kind), suffix="_b", shaft_diameter=10, looper_shaft_diameter=10)
    shaft = replace(solution.unit(LooperShaft), shaft=linkage.looper_shaft, bracket=linkage.bracket)
    assembly = assembled_from(linkage, shaft, linkage.bracket)
    assert [each.name for each in assembly.components if "_b" not in each.name] == []
    assert fit_sizes(assembly, "crank_shaft_b") + fit_sizes(assembly, "looper_shaft_b") == pytest.approx([10] * 4)
    assert faults(assembly) == []


@pytest.mark.parametrize("template", ["feed-off-arm-m3", "feed-off-arm-m4"])
def test_a_single_chain_takes_other_pins_and_bearings(solved, template):
    solution = solved(template, {"linkage.crank_radius": 10.0})
    chain = replace(solution.unit(SingleChain), pin_diameter=8, ball_diameter=10, eccentric_diameter=6)
    assembly = assembled_from(chain, replace(solution.unit(LooperShaft), bracket=chain.bracket), chain.bracket)
    assert [fit_sizes(assembly, each)[0] for each in ("crank_pin", "ball", "eccentric_pin")] == pytest.approx(
        [8, 10, 6]
    )
    assert faults(assembly) == []


def test_a_cam_takes_a_suffix(solved):
    assembly = assembled_from(replace(solved("cam-button").unit(ProgramCam), suffix="_b"))
    assert [each.name for each in (*assembly.components, *assembly.checks) if "_b" not in each.name] == []
    assert list(assembly.programs) == ["x_b"]


def test_a_unit_used_twice_under_one_name_is_an_error():
    drive = NeedleDrive(SliderCrank(14, 48), butt=0)
    with pytest.raises(ValueError, match="needle_crank"):
        set_in_motion([drive, replace(drive, butt=250)])


def test_two_components_of_one_name_are_an_error():
    twins = tuple(Component("crank", parts.crank(), "ground", shift(x)) for x in (0, 50))
    with pytest.raises(ValueError, match="2 components are called crank"):
        Assembly(twins, motion=None)


def test_two_different_parts_of_one_name_are_an_error():
    cranks = [Component(f"crank_{radius}", parts.crank(radius=radius), "ground", shift()) for radius in (8, 20)]
    with pytest.raises(ValueError, match="Two different parts are called crank"):
        Assembly(tuple(cranks), motion=None)


def test_parts_that_differ_only_in_their_solids_are_told_apart():
    crank = parts.crank()
    other = replace(crank, solid=parts.crank(radius=20).solid)
    with pytest.raises(ValueError, match="Two different parts"):
        Assembly((Component("a", crank, "ground", shift()), Component("b", other, "ground", shift())), motion=None)


@pytest.fixture
def fitted_drive():
    drive = NeedleDrive(SliderCrank(14, 48), butt=0)
    bench = Bench(set_in_motion([drive]))
    FITTERS[NeedleDrive](bench, drive)
    return bench


def test_a_joint_cannot_be_declared_twice(fitted_drive):
    with pytest.raises(ValueError, match="wrist_pin is declared twice"):
        fitted_drive.declare_joint("wrist_pin", ("wrist_pin", "needle_rod"), bearings=[], retention="", lubrication="")


def test_a_bracket_that_is_left_out_is_an_error(fitted_drive):
    with pytest.raises(ValueError, match="mounted on head_bracket"):
        fitted_drive.assembly()


def test_a_joint_that_no_unit_declares_is_an_error(solved):
    chain = solved(M1).unit(SingleChain)
    with pytest.raises(ValueError, match="hardware of the joint looper_shaft"):
        assembled_from(chain, chain.bracket)


def test_a_joint_between_the_wrong_parts_is_an_error(solved):
    bench = Bench(solved("cam-tag").motion)
    bench.fit(parts.crank(), "ground", shift())
    bench.fit(parts.rocker(), "ground", shift())
    bench.declare_joint("cam_shaft", ("crank", "rocker"), bearings=[], retention="", lubrication="")
    with pytest.raises(ValueError, match="between the bodies ground and cam"):
        bench.assembly()


def test_the_guide_of_m1_bears_on_its_slide(assembled):
    assembly = assembled(M1)
    (guide,) = (each for each in assembly.joints if each.name == "guide")
    found = [(mate.pair, mate.size, mate.fits) for mate in assembly.bearings_of(guide)]
    assert found == [(("guide", "slider"), 16, ("H7", "g6")), (("guide", "slider"), 5, ("H8", "f7"))]


def test_every_kind_of_unit_has_a_fitter():
    def kinds_of(base):
        return {kind for each in base.__subclasses__() for kind in (each, *kinds_of(each))}

    assert set(FITTERS) == kinds_of(Unit) - {SpreaderDrive}  # That is only the base of the two spreader drives.


def test_keys_are_declared_only_in_files_called_keys():
    files = Path(synthesis.__file__).parent.rglob("*.py")
    assert {each.name for each in files if re.search(r"\bField\(", each.read_text("utf-8"))} == {"keys.py"}
