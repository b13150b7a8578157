"""Builds a machine from its units. Each kind of unit has one row in the table here."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from generators.model.assembly import Assembly
from generators.units.bench import Bench
from generators.units.cam import fit_program_cam
from generators.units.clamp_guide import fit_clamp_guide
from generators.units.feed import fit_feed
from generators.units.five_bar import fit_five_bar
from generators.units.frame import fit_bracket
from generators.units.looper_cam import fit_looper_cam
from generators.units.looper_shaft import fit_looper_shaft
from generators.units.loopers import fit_loopers
from generators.units.needle_drive import fit_needle_drive
from generators.units.needle_guard import fit_needle_guard
from generators.units.needle_swing import fit_needle_swing
from generators.units.needle_take_up import fit_needle_take_up
from generators.units.needles import fit_needles
from generators.units.rear_clamp_guide import fit_rear_clamp_guide
from generators.units.single_chain import fit_single_chain
from generators.units.spreader_cam import fit_cam_drive
from generators.units.spreader_drive import fit_crank_drive
from generators.units.thread_cam import fit_thread_cam
from generators.units.thread_eye import fit_thread_eye
from generators.units.throat_plate import fit_throat_plate
from generators.units.transmission import fit_transmission
from synthesis.kinematics.motion import Motion
from synthesis.units.cam.unit import ProgramCam
from synthesis.units.clamp_guide.unit import ClampGuide
from synthesis.units.feed.unit import Feed
from synthesis.units.five_bar.unit import FiveBarDrive
from synthesis.units.frame.unit import Bracket
from synthesis.units.looper_cam.unit import LooperCam
from synthesis.units.looper_shaft.unit import LooperShaft
from synthesis.units.loopers.unit import Loopers
from synthesis.units.needle_drive.unit import NeedleDrive
from synthesis.units.needle_guard.unit import NeedleGuard
from synthesis.units.needle_swing.unit import NeedleSwing
from synthesis.units.needle_take_up.unit import NeedleTakeUp
from synthesis.units.needles.unit import Needles
from synthesis.units.single_chain.unit import SingleChain
from synthesis.units.spreader_drive.cam import CamDrive
from synthesis.units.spreader_drive.crank import CrankDrive
from synthesis.units.spreader_drive.head import NamedCrankHead, RearClampGuide
from synthesis.units.thread_cam.unit import ThreadCam
from synthesis.units.thread_eye.unit import ThreadEye
from synthesis.units.throat_plate.unit import ThroatPlate
from synthesis.units.transmission.unit import Transmission
from synthesis.units.unit import Unit

FITTERS: Mapping[type[Unit], Callable[[Bench, Any], None]] = {
    Bracket: fit_bracket,
    CamDrive: fit_cam_drive,
    ClampGuide: fit_clamp_guide,
    CrankDrive: fit_crank_drive,
    Feed: fit_feed,
    FiveBarDrive: fit_five_bar,
    LooperCam: fit_looper_cam,
    Loopers: fit_loopers,
    LooperShaft: fit_looper_shaft,
    NamedCrankHead: fit_needle_drive,
    NeedleDrive: fit_needle_drive,
    NeedleGuard: fit_needle_guard,
    Needles: fit_needles,
    NeedleSwing: fit_needle_swing,
    NeedleTakeUp: fit_needle_take_up,
    ProgramCam: fit_program_cam,
    RearClampGuide: fit_rear_clamp_guide,
    SingleChain: fit_single_chain,
    ThreadCam: fit_thread_cam,
    ThreadEye: fit_thread_eye,
    ThroatPlate: fit_throat_plate,
    Transmission: fit_transmission,
}


def assemble(units: Iterable[Unit], motion: Motion) -> Assembly:
    """Fit the parts of each unit in turn. `motion` is that of all their bodies."""
    bench = Bench(motion)
    for unit in units:
        bench.suffix = unit.suffix
        FITTERS[type(unit)](bench, unit)
    return bench.assembly()
